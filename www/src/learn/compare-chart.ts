/** One curve per algorithm against the budget, as in the paper's figures. */
import type { AlgorithmInfo, Solution } from "../../pkg/api.js";
import { amount, text } from "../text/index.js";
import { type Child, h, svg } from "../ui/dom.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM] = [520, 190, 64, 20];

export interface Trial {
  info: AlgorithmInfo;
  budget: number;
  solution?: Solution;
}

export type Measure = keyof typeof text.learn.compare.measures;

/** Each curve's points are letters, so that no colour has to be told from another. */
export function curves(infos: AlgorithmInfo[], trials: Trial[], measure: Measure): Child {
  const isLog = measure !== "objective";
  const heightOf = ({ objective, stats }: Solution): number =>
    measure === "objective" ? (objective ?? 0) : Math.log10(Math.max(stats[measure], measure === "seconds" ? 1e-4 : 1));
  const points = trials.flatMap(({ info, budget, solution }) =>
    solution ? [{ info, budget, value: heightOf(solution) }] : [],
  );
  const range = (values: number[]): [number, number] =>
    values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const [[least, most], [low, high]] = [
    range(trials.map((trial) => trial.budget)),
    range(points.map((point) => point.value)),
  ];
  const x = (budget: number): number => LEFT + ((WIDTH - LEFT - 24) * (budget - least)) / (most - least || 1);
  const y = (value: number): number =>
    HEIGHT - BOTTOM - 10 - ((HEIGHT - BOTTOM - 20) * (value - low)) / (high - low || 1);
  const mark = (at: number): string =>
    String(infos[at]?.number ?? text.learn.name({ name: infos[at]?.name ?? "auto", number: null })[0]);
  const curve = (info: AlgorithmInfo, at: number): Child => {
    const own = points.filter((point) => point.info === info);
    const line = svg("polyline", { points: own.map(({ budget, value }) => `${x(budget)},${y(value)}`).join(" ") });
    return svg(
      "g",
      { class: "series", style: `--hue: ${220 + at * 67}` },
      line,
      ...own.map(({ budget, value }) => svg("text", { x: x(budget), y: y(value) + 4 }, mark(at))),
    );
  };
  const axes = [
    svg("path", { class: "axis", d: `M${LEFT - 10} 0V${HEIGHT - BOTTOM}H${WIDTH}` }),
    ...[low, high].map((value) =>
      svg("text", { x: LEFT - 14, y: y(value) + 4, class: "end" }, amount(isLog ? 10 ** value : value, 2)),
    ),
    ...[least, most].map((budget) => svg("text", { x: x(budget), y: HEIGHT - 4 }, amount(budget))),
  ];
  const legend = infos.map((info, at) =>
    h(
      "span",
      { class: "series", style: `--hue: ${220 + at * 67}` },
      `${mark(at)} ${text.learn.name({ ...info, number: null })}`,
    ),
  );
  const label = text.learn.compare.measures[measure];
  return h(
    "figure",
    {},
    svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label }, ...axes, ...infos.map(curve)),
    h("figcaption", { class: "row" }, ...legend),
  );
}
