/** Watch: one algorithm, step by step. */

import { type Algorithm, type AlgorithmInfo, algorithms, type Params } from "../../pkg/api.js";
import { changesOf, onFrame, react, type Watchable } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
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
import { sentenceAt, summaryAt } from "./narration.js";
import { Player } from "./player.js";
import { transport } from "./transport.js";
import { decisionsAt } from "./tree.js";
import { drawTree } from "./tree-view.js";

const words = text.learn;

function chosen(editor: Editor): AlgorithmInfo | undefined {
  return algorithms().find((info) => info.name === editor.algorithm);
}

function parameterControl(editor: Editor, name: keyof Params): Child {
  const [{ params }, [label = name, placeholder] = []] = [editor.preferences.value, words.parameters[name]];
  const set = (value: number | boolean | undefined): void =>
    editor.prefer({ params: { ...editor.preferences.value.params, [name]: value } });
  const value = params[name];
  if (placeholder === undefined) return checkbox(label, typeof value === "boolean" ? value : name === "warmStart", set);
  return field(label, numberInput(typeof value === "number" ? value : undefined, set, { placeholder }));
}

function settings(editor: Editor): Child[] {
  const { budgetKind } = editor.preferences.value;
  const choices = algorithms().map((info): [Algorithm, string] => [info.name, words.name(info)]);
  const choice = select(choices, editor.algorithm, (name) => editor.prefer({ algorithm: name }));
  for (const option of choice.options) option.disabled = !editor.model.value.admits(option.value as Algorithm);
  return [
    field(words.algorithm, choice),
    [...choice.options].some((option) => option.disabled) && h("p", { class: "hint" }, words.notOnOffer),
    checkbox(words.countLinks, budgetKind === "links", (counts) =>
      editor.prefer({ budgetKind: counts ? "links" : "cost" }),
    ),
    h("div", { class: "row" }, ...(chosen(editor)?.parameters.map((name) => parameterControl(editor, name)) ?? [])),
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
  readonly changed: Watchable;
  readonly controls: HTMLElement;
  readonly panel: HTMLElement;
  readonly #editor: Editor;
  readonly #player: Player;

  constructor(editor: Editor) {
    const player = new Player(editor);
    this.#editor = editor;
    this.#player = player;
    this.changed = player.changed;
    this.controls = transport(
      player,
      () => chosen(editor)?.kind === "exact" && editor.preferences.value.params.warmStart !== false,
    );
    const form = h("div", { class: "algorithm" });
    const hasChanged = changesOf();
    react([editor.preferences], () => {
      if (hasChanged(editor.algorithm, editor.preferences.value.budgetKind, editor.model.value))
        showKeepingFocus(form, ...settings(editor));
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
      box("tree", words.tree.title, tree, words.tree.key.join("  ")),
      box("knapsack", words.knapsack.title, knapsack, words.knapsack.short),
      box("chart", words.chart.title, chart),
    );
    const redraw = onFrame([this.changed], () => {
      const model = editor.model.value;
      const { algorithm } = editor;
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
    return momentScene(this.#editor.model.value, this.#player.now, this.#player.picked);
  }

  summary(): Summary {
    return summaryAt(this.#player.now);
  }

  sentence(): string {
    const { now, picked } = this.#player;
    const model = this.#editor.model.value;
    const info = chosen(this.#editor);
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
    if (this.#player.isWaiting) return words.waiting;
    if (!now.step) return info ? words.ready(words.name({ ...info, number: null }), info.summary) : "";
    const { algorithm, budget, preferences } = this.#editor;
    return sentenceAt(now, { model, algorithm, budget, budgetKind: preferences.value.budgetKind });
  }
}
