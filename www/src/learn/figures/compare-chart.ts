/** The algorithms side by side: a bar each at one budget, and over several a curve each, as in the paper. */
import type { AlgorithmInfo } from "../../../pkg/api.js";
import { ticks } from "../../base/ticks.js";
import { textWidth } from "../../map/text-metrics.js";
import { amount, duration, precise, text } from "../../text/index.js";
import { type Child, h, svg } from "../../ui/dom.js";
import { isScored, type Trial } from "../trials.js";
import { figure, gridLines, type Sheet, scale } from "./sheet.js";

export type Measure = keyof typeof text.learn.compare.measures;

/** A browser's clock tells no less. */
const MIN_SECONDS = 1e-4;

export function timeTaken(seconds: number): string {
  return seconds < 0.99 * MIN_SECONDS ? text.learn.compare.tooShort(duration(MIN_SECONDS)) : duration(seconds);
}

const WRITERS = { objective: precise, evaluations: amount, seconds: timeTaken };

function measured(trial: Trial, measure: Measure): number | undefined {
  const solution = isScored(trial) ? trial.solution : undefined;
  return measure === "objective" ? (solution?.objective ?? undefined) : solution?.stats[measure];
}

const hueOf = (at: number): string => `--hue: ${220 + at * 67}`;

/** A curve's points are these, so that no colour has to be told from another. */
const markOf = (info: AlgorithmInfo): string => String(info.number ?? text.learn.name(info)[0]);

export function bars(trials: Trial[], measure: Measure): Child {
  const most = Math.max(...trials.map((trial) => measured(trial, measure) ?? 0)) || 1;
  const row = (trial: Trial): Child[] => {
    const value = measured(trial, measure);
    const bar = h("i", { style: `--share: ${(value ?? 0) / most}` });
    return [h("dt", {}, text.learn.name(trial.info)), h("dd", {}, bar, value !== undefined && WRITERS[measure](value))];
  };
  return h("dl", { class: "bars" }, ...trials.flatMap(row));
}

export function curves(infos: AlgorithmInfo[], trials: Trial[], measure: Measure, sheet: Sheet): Child {
  const [{ em }, isLog] = [sheet, measure !== "objective"];
  const points = trials.flatMap((trial) => {
    const value = measured(trial, measure);
    const floor = measure === "seconds" ? MIN_SECONDS : 1;
    return value === undefined ? [] : [{ ...trial, height: isLog ? Math.log10(Math.max(value, floor)) : value }];
  });
  const range = (values: number[]): [number, number] =>
    values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const [budgets, [least, most]] = [
    range(trials.map(({ budget }) => budget)),
    range(points.map(({ height }) => height)),
  ];
  const [low, high] = isLog ? [Math.floor(least), Math.max(Math.ceil(most), Math.floor(least) + 1)] : [least, most];
  const y = scale([low, high], [sheet.height - 3.4 * em, 0.8 * em]);
  const levels = ticks(low, high, Math.min(isLog ? high - low : Infinity, sheet.height / (3 * em)));
  const lines = levels.map((level): [number, string] => [y(level), WRITERS[measure](isLog ? 10 ** level : level)]);
  const left = Math.max(0, ...lines.map(([, label]) => textWidth(label, em))) + em / 2;
  const x = scale(budgets, [left + em, sheet.width - 1.6 * em]);
  const curve = (info: AlgorithmInfo, at: number): Child => {
    const own = points.filter((point) => point.info === info);
    return svg(
      "g",
      { class: "series", style: hueOf(at) },
      svg("polyline", { points: own.map(({ budget, height }) => `${x(budget)},${y(height)}`).join(" ") }),
      ...own.map(({ budget, height }) => svg("text", { x: x(budget), y: y(height) + 0.35 * em }, markOf(info))),
    );
  };
  const caption = (at: number, line: number, content: string): Child =>
    svg("text", { x: x(at), y: sheet.height - line * em, class: "note" }, content);
  return figure(
    sheet,
    text.learn.compare.measures[measure],
    ...gridLines(lines, left, sheet),
    ...ticks(...budgets, sheet.width / (6 * em)).map((budget) => caption(budget, 1.6, amount(budget))),
    caption((budgets[0] + budgets[1]) / 2, 0.3, text.slider.budget),
    ...infos.map(curve),
  );
}

/** For the table, which is the curves' legend. */
export function seriesName(info: AlgorithmInfo, at: number): Child {
  return h(
    "span",
    { class: "series", style: hueOf(at) },
    `${markOf(info)} · ${text.learn.name({ ...info, number: null })}`,
  );
}
