/** Watch: one algorithm, step by step. */

import { type Algorithm, type AlgorithmInfo, algorithms } from "../../pkg/api.js";
import { changesOf, react, type Watchable } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import type { Scene } from "../map/scene.js";
import type { Summary } from "../plan/summary.js";
import { precise, text } from "../text/index.js";
import { discloser, field, select } from "../ui/controls.js";
import { type Child, h, showKeepingFocus } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import { glossaryButton } from "./card-view.js";
import { type Exhibit, figuresOf } from "./figures/panel.js";
import { linkStates, momentScene } from "./moment-scene.js";
import { sentenceAt, summaryAt } from "./narration.js";
import { optionControls } from "./options.js";
import { Player } from "./player.js";
import { transport } from "./transport.js";
import { decisionsAt } from "./tree.js";

const words = text.learn;

function chosen(editor: Editor): AlgorithmInfo | undefined {
  return algorithms().find((info) => info.name === editor.algorithm);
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
      const { mode, activity, budgetKind } = editor.preferences.value;
      if (!hasChanged(editor.algorithm, budgetKind, editor.model.value, mode, activity) || mode !== "learn") return;
      showKeepingFocus(choice, ...algorithmChoice(editor));
      showKeepingFocus(parameters, ...optionControls(editor, [chosen(editor) ?? []].flat()));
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
    if (model.needsSlowLinks) return words.notOnOffer(model);
    if (this.#player.isWaiting) return words.waiting;
    if (!now.step) return info ? words.ready(words.name({ ...info, number: null }), info.summary) : "";
    const { algorithm, budget, preferences } = this.#editor;
    const sentence = sentenceAt(now, { model, algorithm, budget, budgetKind: preferences.value.budgetKind });
    return this.#player.hasNoBetter ? `${words.noBetter} ${sentence}` : sentence;
  }
}
