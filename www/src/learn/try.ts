/** Try it yourself: the student builds a network, and only then sees the optimum. The attempt is a saved plan. */

import type { Evaluation } from "../../pkg/api.js";
import { Cell, onFrame, Signal } from "../base/cell.js";
import { fits } from "../document/budget-scale.js";
import type { Editor } from "../document/editor.js";
import type { Scene } from "../map/scene.js";
import type { Tool } from "../map/tool.js";
import { linkLooks } from "../plan/looks.js";
import { budgetText } from "../plan/measures.js";
import { type Summary, summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { isNoWorse } from "../solver/plan.js";
import { percent, precise, text } from "../text/index.js";
import { button, checkbox } from "../ui/controls.js";
import { h, showKeepingFocus } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import type { Exhibit } from "./figures/panel.js";
import { ATTEMPT, attemptIn } from "./homework/assignment.js";
import { openHandIn, openHomeworkIn } from "./homework/homework.js";
import { openMarking } from "./homework/mark-dialog.js";
import { openSetting } from "./homework/set-dialog.js";
import { lessonScene, lessonWidth } from "./moment-scene.js";

const words = text.learn.try;
const MAX_CHECKBOXES = 200;

export class TryIt implements Activity {
  readonly changed = new Cell(null);
  readonly leftHomework = new Signal();
  readonly askedForNumber = new Signal();
  readonly panel: HTMLElement;
  readonly controls: HTMLElement;
  readonly tool: Tool = { click: ({ surface, at, reach }) => this.#toggle(surface.linkAt(at, reach * 1.5)) };
  #score: Evaluation | undefined;
  #isRevealed = false;
  readonly #workspace: Workspace;
  readonly #editor: Editor;

  constructor(workspace: Workspace) {
    const { editor, planning } = workspace;
    this.#workspace = workspace;
    this.#editor = editor;
    const reveal = button(words.reveal, () => this.#update(!this.#isRevealed), "primary");
    const handIn = button(
      text.homework.handIn,
      () => openHandIn(editor, this.summary().details, this.score !== undefined),
      "primary",
    );
    const [choices, noLock] = [h("fieldset"), h("p", { class: "hint no-lock" }, text.homework.noLock)];
    const set = button(text.homework.set.open, openSetting, "quiet link");
    const leave = button(text.homework.leave, () => this.leftHomework.emit(), "quiet link");
    const renumber = button(text.homework.changeNumber, () => this.askedForNumber.emit(), "quiet link");
    const teaching = h(
      "div",
      { class: "row" },
      set,
      leave,
      renumber,
      button(text.homework.mark.open, openMarking, "quiet link"),
    );
    this.controls = h(
      "div",
      { class: "row" },
      reveal,
      handIn,
      button(words.clear, () => this.#change(this.#picked, false)),
    );
    this.panel = h("div", { class: "try" }, choices, noLock, teaching);
    let budget = editor.budget;
    editor.model.watch(() => this.#update(false));
    editor.preferences.watch(() => {
      this.#isRevealed &&= budget === editor.budget && editor.preferences.value.activity === "try";
      budget = editor.budget;
      this.changed.touch();
    });
    planning.changed.watch(() => this.#isRevealed && this.changed.touch());
    onFrame([this.changed], () => {
      const [model, { mode, activity }] = [editor.model.value, editor.preferences.value];
      const homework = openHomeworkIn(editor);
      const isHomework = homework !== undefined;
      reveal.hidden = set.hidden = isHomework;
      handIn.hidden = noLock.hidden = leave.hidden = !isHomework;
      renumber.hidden = !homework?.assignment.isIndividual;
      if (mode !== "learn" || activity !== "try") return;
      const picked = this.#picked;
      const choice = (link: number): HTMLElement =>
        checkbox(
          `${model.linkName(link)} (${budgetText(model, "cost", model.costs[link] ?? 0)})`,
          picked.includes(link),
          () => this.#toggle(link),
        );
      reveal.textContent = this.#isRevealed ? words.hide : model.isLarge ? words.revealBest : words.reveal;
      showKeepingFocus(
        choices,
        h("legend", {}, words.links),
        ...model.linksWith("candidate").slice(0, MAX_CHECKBOXES).map(choice),
      );
    });
  }

  get #picked(): number[] {
    return attemptIn(this.#editor.model.value);
  }

  get #links(): number[] {
    return [...this.#editor.model.value.linksWith("required", "existing"), ...this.#picked];
  }

  get #evaluation(): Evaluation {
    this.#score ??= this.#editor.model.value.evaluate(this.#links);
    return this.#score;
  }

  /** Z, once the network joins the towns within the budget. */
  get score(): number | undefined {
    return fits(this.#spent, this.#editor.budget) ? (this.#evaluation.objective ?? undefined) : undefined;
  }

  get #spent(): number {
    return this.#editor.model.value.price(this.#links, this.#editor.preferences.value.budgetKind);
  }

  #update(isRevealed: boolean): void {
    [this.#isRevealed, this.#score] = [isRevealed, undefined];
    this.changed.touch();
  }

  #toggle(link: number | undefined): void {
    if (link !== undefined && this.#editor.model.value.status(link) === "candidate")
      this.#change([link], !this.#picked.includes(link));
  }

  #change(indices: number[], areBuilt: boolean): void {
    const model = this.#editor.model.value;
    const [name, links] = [ATTEMPT, model.linkKeys(indices)];
    if (model.savedPlans.some((plan) => plan.name === name))
      this.#editor.edit({ changePlan: { name, links, areBuilt } });
    else if (areBuilt) this.#editor.edit({ savePlan: { name, links, budget: undefined } });
  }

  scene(): Scene {
    const model = this.#editor.model.value;
    const built = new Set(model.linkKeys(this.#links));
    const answer = this.#isRevealed ? this.#workspace.planning.plan : undefined;
    const looks = answer ? linkLooks(model, answer.traffic(), built) : linkLooks(model, { built, flows: new Map() });
    const isFew = model.keys.length <= 30 && !answer;
    return lessonScene(
      model,
      looks.map((look) => ({
        ...look,
        width: lessonWidth(model),
        slowWidth: look.slowWidth === undefined ? undefined : lessonWidth(model) * 0.7,
        style: look.style === "candidate" && isFew ? "free" : look.style,
      })),
    );
  }

  exhibit(): Exhibit {
    return { names: ["pairs"], model: this.#editor.model.value, links: this.#links };
  }

  summary(): Summary {
    const price = (value: number): string =>
      budgetText(this.#editor.model.value, this.#editor.preferences.value.budgetKind, value);
    const { objective } = this.#evaluation;
    const over = fits(this.#spent, this.#editor.budget) ? [] : [words.over(price(this.#spent - this.#editor.budget))];
    const details = [
      words.spent(price(this.#spent), price(this.#editor.budget)),
      ...over,
      objective === null ? words.apart : words.score(precise(objective)),
    ];
    return { state: "found", headline: words.yours, details };
  }

  sentence(): string {
    const { plan, curve } = this.#workspace.planning;
    if (!this.#isRevealed) return this.#editor.model.value.hasSlowLinks ? words.introWithSlowLinks : words.intro;
    const { headline, details } = summary(this.#workspace);
    if (!plan) return [headline, ...details].join(": ");
    const [{ score }, own] = [this, this.#links];
    const optimum = words.optimum(precise(plan.objective), curve.gap(plan, this.#editor.budget) === 0);
    if (score !== undefined && isNoWorse(score, plan.objective)) return `${optimum} ${words.matched}`;
    const added = plan.links.filter((link) => !own.includes(link)).length;
    const behind = score === undefined ? "" : ` ${words.behind(percent(score / plan.objective - 1))}`;
    return `${optimum}${behind} ${words.difference(added, own.length + added - plan.links.length)}`;
  }
}
