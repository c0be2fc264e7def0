/** Watch: one algorithm, step by step. */

import { type Algorithm, type AlgorithmInfo, algorithms, type Params } from "../../pkg/api.js";
import { changesOf, react, type Watchable } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import type { Scene } from "../map/scene.js";
import type { Summary } from "../plan/summary.js";
import { precise, text } from "../text/index.js";
import { checkbox, discloser, field, numberInput, select } from "../ui/controls.js";
import { type Child, h, showKeepingFocus } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import { glossaryButton } from "./card-view.js";
import { type Exhibit, figuresOf } from "./figures/panel.js";
import { linkStates, momentScene } from "./moment-scene.js";
import { sentenceAt, summaryAt } from "./narration.js";
import { Player } from "./player.js";
import { transport } from "./transport.js";
import { decisionsAt } from "./tree.js";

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

function algorithmChoice(editor: Editor): Child[] {
  const choices = algorithms().map((info): [Algorithm, string] => [info.name, words.name(info)]);
  const choice = select(choices, editor.algorithm, (name) => editor.prefer({ algorithm: name }));
  for (const option of choice.options) option.disabled = !editor.model.value.admits(option.value as Algorithm);
  return [
    field(words.algorithm, choice),
    [...choice.options].some((option) => option.disabled) &&
      h("p", { class: "hint" }, words.notOnOffer(editor.model.value)),
  ];
}

function options(editor: Editor): Child[] {
  return [
    checkbox(words.countLinks, editor.preferences.value.budgetKind === "links", (counts) =>
      editor.setBudget({ budgetKind: counts ? "links" : "cost" }),
    ),
    ...(chosen(editor)?.parameters.map((name) => parameterControl(editor, name)) ?? []),
  ];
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
    const [choice, parameters] = [h("div", { class: "algorithm" }), h("div", { class: "row parameters" })];
    const hasChanged = changesOf();
    react([editor.preferences], () => {
      const { mode, budgetKind } = editor.preferences.value;
      if (mode !== "learn" || !hasChanged(editor.algorithm, budgetKind, editor.model.value)) return;
      showKeepingFocus(choice, ...algorithmChoice(editor));
      showKeepingFocus(parameters, ...options(editor));
    });
    this.panel = h(
      "div",
      { class: "watch" },
      choice,
      discloser(words.options, parameters),
      glossaryButton(),
      parameters,
    );
  }

  exhibit(): Exhibit | undefined {
    const [{ timeline, now, picked }, { algorithm }] = [this.#player, this.#editor];
    const model = this.#editor.model.value;
    const { built, free } = linkStates(model, now, picked);
    const search = timeline && { algorithm, timeline, picking: this.#player };
    return search && { names: figuresOf(algorithm, model), model, links: [...built, ...free], search };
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
