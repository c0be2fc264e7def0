/** Watch: one algorithm, step by step. */
import { type AlgorithmInfo, algorithms, type Params } from "../../pkg/api.js";
import { onFrame, react } from "../base/cell.js";
import { editor } from "../document/editor.js";
import type { Scene } from "../map/scene.js";
import type { Summary } from "../plan/summary.js";
import { precise, text } from "../text/index.js";
import type { OutlineLine } from "../text/steps.js";
import { checkbox, field, numberInput, select } from "../ui/controls.js";
import { type Child, h, show, showKeepingFocus } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import { boundChart, distanceTable, knapsackFigure } from "./figures.js";
import type { Moment } from "./moment.js";
import { linkStates, momentScene } from "./moment-scene.js";
import { Player } from "./player.js";
import { transport } from "./transport.js";
import { decisionsAt } from "./tree.js";
import { drawTree } from "./tree-view.js";

const words = text.learn;

function chosen(): AlgorithmInfo | undefined {
  return algorithms().find((info) => info.name === editor.preferences.value.algorithm);
}

function parameterControl(name: keyof Params): Child {
  const [{ params }, [label = name, placeholder] = []] = [editor.preferences.value, words.parameters[name]];
  const set = (value: number | boolean | undefined): void =>
    editor.prefer({ params: { ...editor.preferences.value.params, [name]: value } });
  const value = params[name];
  if (placeholder === undefined) return checkbox(label, typeof value === "boolean" ? value : name === "warmStart", set);
  return field(label, numberInput(typeof value === "number" ? value : undefined, set, { placeholder }));
}

function settings(): Child[] {
  const { algorithm, budgetKind } = editor.preferences.value;
  const choices = algorithms().map((info): [typeof algorithm, string] => [info.name, words.name(info)]);
  return [
    field(
      words.algorithm,
      select(choices, algorithm, (name) => editor.prefer({ algorithm: name })),
    ),
    checkbox(words.countLinks, budgetKind === "links", (counts) =>
      editor.prefer({ budgetKind: counts ? "links" : "cost" }),
    ),
    h("div", { class: "row" }, ...(chosen()?.parameters.map(parameterControl) ?? [])),
  ];
}

/** A line that names only phases takes all steps within them. Otherwise the step's kind decides. */
function currentLine(outline: OutlineLine[], { step, phase }: Moment, isOwnPhase: boolean): number {
  const lineOf = (name: string | undefined): number =>
    outline.findIndex(([, ...names]) => name !== undefined && names.includes(name));
  if (step?.kind === "done") return lineOf("done");
  const [byKind, byPhase] = [lineOf(step?.kind), lineOf(phase)];
  const takesAll = outline[byPhase]?.slice(1).every((name) => name !== "bound" && name !== "relax") && !isOwnPhase;
  return takesAll || byKind < 0 ? byPhase : byKind;
}

export class Watch implements Activity {
  readonly #player = new Player();
  readonly changed = this.#player.changed;
  readonly controls = transport(
    this.#player,
    () => chosen()?.kind === "exact" && editor.preferences.value.params.warmStart !== false,
  );
  readonly panel: HTMLElement;

  constructor() {
    const form = h("div", { class: "algorithm" });
    let shown: unknown[] = [];
    react([editor.preferences], () => {
      const { algorithm, budgetKind } = editor.preferences.value;
      const wanted = [algorithm, budgetKind, editor.identity];
      if (wanted.some((part, at) => part !== shown[at])) showKeepingFocus(form, ...settings());
      shown = wanted;
    });
    const box = (id: string, title: string, content: HTMLElement, key?: string): HTMLElement =>
      h("section", { id }, h("h2", {}, title, key && h("small", {}, key)), content);
    const scrolling = (): HTMLElement => h("div", { class: "scroller", tabindex: 0 });
    const [outline, tree, pairs, knapsack, chart] = [h("ol"), scrolling(), scrolling(), h("div"), h("div")];
    this.panel = h(
      "div",
      { class: "watch" },
      form,
      box("outline", words.outline, outline),
      box("pairs", words.pairs.title, pairs),
      box("tree", words.tree.title, tree, words.tree.key),
      box("knapsack", words.knapsack.title, knapsack, words.knapsack.short),
      box("chart", words.chart.title, chart),
    );
    const redraw = onFrame([this.changed], () => {
      const [player, model, { algorithm }] = [this.#player, editor.model.value, editor.preferences.value];
      if (!player.timeline) return;
      const lines = text.steps.outlines[algorithm];
      const current = currentLine(lines, player.now, player.now.phase === algorithm);
      const { built, free } = linkStates(model, player.now, player.picked);
      show(outline, ...lines.map(([line], at) => h("li", { "aria-current": at === current && "step" }, line)));
      show(pairs, ...distanceTable(model, [...built, ...free]));
      show(knapsack, knapsackFigure(model, player.now));
      show(chart, boundChart(player.timeline));
      drawTree(tree, model, player);
    });
    addEventListener("resize", redraw);
  }

  scene(): Scene {
    return momentScene(editor.model.value, this.#player.now, this.#player.picked);
  }

  summary(): Summary {
    const { best, evaluations, nodes } = this.#player.now;
    return {
      state: "found",
      headline: words.bestSoFar(best === undefined ? undefined : precise(best)),
      details: words.watching(evaluations, nodes),
    };
  }

  sentence(): string {
    const [{ now, picked }, model, info] = [this.#player, editor.model.value, chosen()];
    const { built, out } = decisionsAt(picked ?? now.branch, now.time);
    const link = (index: number): string => model.linkName(index);
    if (picked) {
      const decisions = [
        ...built.map((index) => words.tree.decision(link(index), true)),
        ...out.map((index) => words.tree.decision(link(index), false)),
      ];
      return words.tree.selected(
        decisions.join(", "),
        picked.bound && picked.bound.time <= now.time ? precise(picked.bound.value) : "",
      );
    }
    if (!now.step) return info ? words.ready(words.name({ ...info, number: null }), info.summary) : "";
    return text.steps.sentence(now.step, {
      link,
      budget: editor.budget,
      phase: now.phase,
      built,
      out,
      base: now.links,
    });
  }
}
