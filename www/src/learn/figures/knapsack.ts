/** Each bar's area is its link's loss, so the area left of the cut is what the bound adds. */
import type { KnapsackItem } from "../../../pkg/api.js";
import type { Model } from "../../document/model.js";
import { textWidth } from "../../map/text-metrics.js";
import { amount, text } from "../../text/index.js";
import { type Child, h, svg } from "../../ui/dom.js";
import type { Moment } from "../moment.js";
import { figure, type Sheet } from "./sheet.js";

const MAX_BARS = 80;

export function knapsackFigure(model: Model, { knapsack }: Moment, sheet: Sheet): Child {
  const [words, { em }] = [text.learn.knapsack, sheet];
  const all = knapsack?.items.filter((item) => item.cost > 0) ?? [];
  if (all.length === 0) return h("p", { class: "hint" }, words.none);
  const first = Math.max(0, all.findLastIndex((item) => item.shed > 0) - MAX_BARS / 2);
  const items = all.slice(first, first + MAX_BARS);
  const rate = (item: KnapsackItem): number => (item.loss ?? 0) / item.cost;
  const perCost = (sheet.width - 2) / items.reduce((sum, item) => sum + item.cost, 0);
  const [steepest, floor] = [Math.max(...items.map(rate)) || 1, sheet.height - 1.4 * em];
  const tallest = floor - 1.3 * em;
  let left = 1;
  const bars = items.flatMap((item): Child[] => {
    const [x, width] = [left, item.cost * perCost];
    const height = item.loss === null ? tallest : Math.max(2, (tallest * rate(item)) / steepest);
    const label = (y: number, content: string): Child =>
      textWidth(content, em) < width - 1 && svg("text", { x: x + width / 2, y }, content);
    left += width;
    return [
      svg("rect", { x, y: floor - height, width, height, class: "kept" }),
      svg("rect", { x, y: floor - height, width: width * item.shed, height, class: "shed" }),
      label(floor + 1.1 * em, model.linkName(item.link)),
      label(floor - height - 0.3 * em, item.loss === null ? "∞" : `+${amount(item.loss)}`),
    ];
  });
  const cut = 1 + items.reduce((sum, item) => sum + item.cost * item.shed, 0) * perCost;
  return figure(sheet, words.label, svg("path", { d: `M${cut} 0V${floor}`, class: "cut" }), ...bars);
}
