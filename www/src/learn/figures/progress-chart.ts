/** The best Z so far, step by step, among the bounds or else the networks that were tried. */
import { ticks } from "../../base/ticks.js";
import { textWidth } from "../../map/text-metrics.js";
import { amount, text } from "../../text/index.js";
import { type Child, h, svg } from "../../ui/dom.js";
import type { Sample, Timeline } from "../timeline.js";
import { figure, gridLines, type Sheet, scale } from "./sheet.js";

export function progressChart(timeline: Timeline, dots: "bounds" | "trials", sheet: Sheet): Child {
  const [words, { time, best }, { em }] = [text.learn.chart, timeline.now, sheet];
  const until = (samples: Sample[]): Sample[] => samples.filter((sample) => sample.time <= time);
  const [others, bests] = [until(timeline[dots].samples), until(timeline.incumbents.samples)];
  if (best !== undefined) bests.push({ time, value: best });
  // The steps before the first bound would squeeze the rest into a corner.
  const start = dots === "bounds" ? Math.max(0, (others[0]?.time ?? 0) - 1) : 0;
  const shown = bests.slice(
    Math.max(
      0,
      bests.findLastIndex((sample) => sample.time <= start),
    ),
  );
  const values = [...others, ...shown].map((sample) => sample.value);
  if (values.length === 0) return h("p", { class: "hint" }, words.none);
  const low = Math.min(...values);
  // What is far above the best would flatten the rest.
  const high = Math.min(Math.max(...values), Math.max(1.2 * low, low + 2 * ((shown[0]?.value ?? Infinity) - low)));
  const toY = scale([low, high], [sheet.height - 0.7 * em, 0.7 * em]);
  const lines = ticks(low, high, Math.max(2, sheet.height / (3 * em))).map((value): [number, string] => [
    toY(value),
    amount(value, 6),
  ]);
  const left = Math.max(0, ...lines.map(([, label]) => textWidth(label, em))) + em / 2;
  const toX = scale([start, time], [left + 8, sheet.width - 8]);
  const x = (sample: Sample): number => toX(Math.max(start, sample.time));
  const y = ({ value }: Sample): number => toY(Math.min(value, high));
  const line = shown.map((sample, at) => (at ? `H${x(sample)}V${y(sample)}` : `M${x(sample)} ${y(sample)}h0`));
  return figure(
    sheet,
    words.titles[dots],
    ...gridLines(lines, left, sheet),
    svg("path", { class: "bests", d: line.join("") }),
    best !== undefined && svg("circle", { class: "best", cx: toX(time), cy: y({ time, value: best }), r: 6 }),
    svg("path", {
      class: others.length > 60 ? "dots many" : "dots",
      d: others.map((sample) => `M${x(sample)} ${y(sample)}h0`).join(""),
    }),
  );
}
