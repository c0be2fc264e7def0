/** The figures beside the map. Only those on show take room, and they share all of it. */
import type { Algorithm } from "../../../pkg/api.js";
import { clamp } from "../../base/geometry.js";
import type { Model } from "../../document/model.js";
import { text } from "../../text/index.js";
import { h, show } from "../../ui/dom.js";
import { BEGINNING } from "../moment.js";
import type { Timeline } from "../timeline.js";
import { distanceTable, MAX_TOWNS_IN_TABLE } from "./distances.js";
import { knapsackFigure } from "./knapsack.js";
import { outlineOf } from "./outline.js";
import { progressChart } from "./progress-chart.js";
import { sheetOf } from "./sheet.js";
import { drawTree, type Picking } from "./tree-view.js";

export type FigureName = "outline" | "pairs" | "tree" | "knapsack" | "chart";

/** What the figures are of. */
export interface Exhibit {
  names: FigureName[];
  model: Model;
  /** For the table of distances. */
  links: readonly number[];
  search?: { algorithm: Algorithm; timeline: Timeline; picking?: Picking };
}

const words = text.learn;
const WITHOUT_BOUNDS: Algorithm[] = ["backward", "forward", "local-search"];
/** With more towns, the table has no room beside the outline. */
const MAX_TOWNS_BESIDE = 6;
/** In em. With a knapsack, a chart needs a panel as wide as the first, or a window as high as the second. */
const [WIDE, HIGH] = [36, 52];

export function figuresOf(algorithm: Algorithm, model: Model): FigureName[] {
  if (model.isLarge) return ["chart"];
  if (WITHOUT_BOUNDS.includes(algorithm)) return ["outline", "pairs", "chart"];
  const hasKnapsack = algorithm !== "auto" && algorithm !== "branch-and-cut";
  const pairs: FigureName[] = model.towns.length <= MAX_TOWNS_BESIDE ? ["pairs"] : [];
  return ["outline", ...pairs, "tree", ...(hasKnapsack ? (["knapsack"] as const) : []), "chart"];
}

class Section {
  readonly heading = h("h2");
  readonly box: HTMLElement;
  readonly element: HTMLElement;

  constructor(id: FigureName, scrolls = false) {
    this.box = h("div", scrolls ? { class: "scroller", tabindex: 0 } : {});
    this.element = h("section", { id }, this.heading, this.box);
  }

  title(title: string, keys: readonly string[] = []): void {
    show(this.heading, title, h("small", {}, ...keys.map((key) => h("span", {}, key))));
  }
}

export class FigurePanel {
  readonly element: HTMLElement;
  readonly #sections: Record<FigureName, Section> = {
    outline: new Section("outline"),
    pairs: new Section("pairs", true),
    tree: new Section("tree", true),
    knapsack: new Section("knapsack"),
    chart: new Section("chart"),
  };

  constructor() {
    const [outline, pairs, tree, knapsack, chart] = Object.values(this.#sections).map((section) => section.element);
    const [above, below] = [
      h("div", { class: "above" }, outline, pairs),
      h("div", { class: "below" }, knapsack, chart),
    ];
    this.element = h("div", { id: "figures" }, above, tree, below);
  }

  draw(exhibit: Exhibit | undefined): void {
    this.element.hidden = !exhibit?.names.length;
    if (!exhibit) return;
    const { model, links, search } = exhibit;
    const { outline, pairs, tree, knapsack, chart } = this.#sections;
    const names = this.#fitting(exhibit);
    const isCrowded = names.includes("tree");
    for (const [name, { element }] of Object.entries(this.#sections))
      element.hidden = !names.includes(name as FigureName);
    this.element.classList.toggle("crowded", isCrowded);

    const dots = search && WITHOUT_BOUNDS.includes(search.algorithm) ? "trials" : "bounds";
    outline.title(words.outline);
    pairs.title(words.pairs.title, isCrowded ? [] : [words.pairs.key]);
    tree.title(words.tree.title, words.tree.key);
    knapsack.title(words.knapsack.title, words.knapsack.key);
    chart.title(words.chart.titles[dots], words.chart.keys[dots]);
    // The outline takes the room that it needs, and the others are drawn in what is left.
    const moment = search?.timeline.now ?? BEGINNING;
    show(outline.box, search && !outline.element.hidden && outlineOf(search.algorithm, moment));
    if (!pairs.element.hidden) this.#drawPairs(model, links, isCrowded);
    if (!knapsack.element.hidden) show(knapsack.box, knapsackFigure(model, moment, sheetOf(knapsack.box)));
    if (search && !chart.element.hidden) show(chart.box, progressChart(search.timeline, dots, sheetOf(chart.box)));
    if (!tree.element.hidden) drawTree(tree.box, model, moment, search?.picking);
  }

  #fitting({ names, model }: Exhibit): FigureName[] {
    const { width, em } = sheetOf(this.element);
    const isLow = names.includes("knapsack") && width < WIDE * em && innerHeight < HIGH * em;
    this.element.classList.toggle("wide", names.includes("chart") && names.includes("knapsack") && width >= WIDE * em);
    return names.filter((name) =>
      name === "pairs" ? model.towns.length <= MAX_TOWNS_IN_TABLE : name !== "chart" || !isLow,
    );
  }

  #drawPairs(model: Model, links: readonly number[], isCrowded: boolean): void {
    const { box } = this.#sections.pairs;
    const content = h("div", {}, ...distanceTable(model, links));
    show(box, content);
    if (isCrowded) return;
    const { width, height, em } = sheetOf(box);
    const room = Math.min(width / (content.offsetWidth + 2), height / (content.offsetHeight + 2));
    content.style.fontSize = `${Math.floor(em * clamp(room, 1, 2.5))}px`;
  }
}
