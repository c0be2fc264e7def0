/** The small figures beside the tree: the knapsack, the chart of bounds, and the table of distances. */
import type { KnapsackItem } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import { shortened } from "../map/labels.js";
import { amount, precise, text } from "../text/index.js";
import { table } from "../ui/controls.js";
import { type Child, h, svg } from "../ui/dom.js";
import type { Moment } from "./moment.js";
import type { Sample, Timeline } from "./timeline.js";

const [WIDTH, HEIGHT] = [260, 120];
const MOST_BARS = 80;
const MOST_NODES_IN_TABLE = 10;

function figure(label: string, ...shapes: Child[]): Child {
  return svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label }, ...shapes);
}

/** Each bar's area is its link's loss, so the area left of the cut is what the bound adds. */
export function knapsackFigure(model: Model, { knapsack }: Moment): Child {
  const words = text.learn.knapsack;
  const all = knapsack?.items.filter((item) => item.cost > 0) ?? [];
  if (all.length === 0) return h("p", { class: "hint" }, words.none);
  const first = Math.max(0, all.findLastIndex((item) => item.shed > 0) - MOST_BARS / 2);
  const items = all.slice(first, first + MOST_BARS);
  const rate = (item: KnapsackItem): number => (item.loss ?? 0) / item.cost;
  const [perCost, steepest, floor] = [
    WIDTH / items.reduce((sum, item) => sum + item.cost, 0),
    Math.max(...items.map(rate)) || 1,
    HEIGHT - 18,
  ];
  let left = 0;
  const bars = items.flatMap((item): Child[] => {
    const [x, width, height] = [
      left,
      item.cost * perCost,
      item.loss === null ? floor : 3 + ((floor - 20) * rate(item)) / steepest,
    ];
    const label = (y: number, content: string): Child =>
      width > 22 && svg("text", { x: x + width / 2, y }, shortened(content, Math.floor(width / 6.5)));
    left += width;
    return [
      svg("rect", { x, y: floor - height, width, height, class: "kept" }),
      svg("rect", { x, y: floor - height, width: width * item.shed, height, class: "shed" }),
      label(HEIGHT - 3, model.linkName(item.link)),
      label(item.loss === null ? 14 : floor - height - 4, item.loss === null ? words.bridge : amount(item.loss)),
    ];
  });
  const cut = items.reduce((sum, item) => sum + item.cost * item.shed, 0) * perCost;
  return figure(words.key, ...bars, svg("path", { d: `M${cut} 0V${floor}`, class: "cut" }));
}

export function boundChart(timeline: Timeline | undefined): Child {
  const [words, { time = 0, best, step } = {}] = [text.learn.chart, timeline?.now];
  const until = (samples: Sample[] = []): Sample[] => samples.filter((sample) => sample.time <= time);
  const [bounds, bests] = [until(timeline?.bounds.samples), until(timeline?.incumbents.samples)];
  if (best !== undefined) bests.push({ time, value: best });
  if (step?.kind === "done" && step.solution.lowerBound !== null)
    bounds.push({ time, value: step.solution.lowerBound });
  const values = [...bounds, ...bests].map((sample) => sample.value);
  const low = Math.min(...values);
  // A bound far above the best only prunes, and would flatten the rest.
  const high = Math.min(Math.max(...values), low + 2 * ((bests[0]?.value ?? Infinity) - low));
  const x = (sample: Sample): number => 4 + ((WIDTH - 8) * sample.time) / (time || 1);
  const y = ({ value }: Sample): number =>
    high > low ? HEIGHT - 22 - (HEIGHT - 44) * Math.min(1, (value - low) / (high - low)) : HEIGHT / 2;
  const last = bounds.at(-1);
  return figure(
    words.title,
    svg("path", { class: "bounds", d: bounds.map((sample) => `M${x(sample)} ${y(sample)}h0`).join("") }),
    svg("path", {
      class: "bests",
      d: bests.map((sample, at) => (at ? `H${x(sample)}V${y(sample)}` : `M${x(sample)} ${y(sample)}`)).join(""),
    }),
    best !== undefined && svg("text", { x: 4, y: 12, class: "start" }, `━ ${words.best} ${precise(best)}`),
    last && svg("text", { x: 4, y: HEIGHT - 3, class: "start" }, `● ${words.bound} ${amount(last.value, 4)}`),
  );
}

export function distanceTable(model: Model, links: readonly number[]): Child[] {
  const [words, nodes] = [text.learn.pairs, model.towns];
  if (nodes.length > MOST_NODES_IN_TABLE) return [h("p", { class: "hint" }, words.tooMany)];
  const name = (node: number): string => shortened(model.nodeName(node), 5);
  const distance = (a: number, b: number): string => {
    const route = model.planner.route(links, a, b);
    return route ? amount(route.length) : "∞";
  };
  const rows = nodes
    .slice(0, -1)
    .map((a) => [h("b", {}, name(a)), ...nodes.slice(1).map((b) => (b > a ? distance(a, b) : ""))]);
  const { objective } = model.planner.evaluate(links);
  const isWeighted =
    !!model.network.demand?.length || model.decay > 0 || nodes.some((town) => model.weights[town] !== 1);
  return [
    Object.assign(table(["", ...nodes.slice(1).map(name)], rows), { className: nodes.length > 6 ? "tight" : "" }),
    h("p", { class: "sum" }, objective === null ? words.apart : words.sum(precise(objective), isWeighted)),
  ];
}
