/** Try it yourself: the student builds a network, and only then sees the optimum. */
import type { Evaluation } from "../../pkg/api.js";
import { Cell, onFrame } from "../base/cell.js";
import { fits } from "../document/budget-scale.js";
import { editor } from "../document/editor.js";
import { linkLooks, type Scene } from "../map/scene.js";
import type { Tool } from "../map/tool.js";
import { budgetText, type Summary, summary } from "../plan/summary.js";
import { isNoWorse, trafficOf } from "../solver/curve.js";
import { planning } from "../solver/planning.js";
import { percent, precise, text } from "../text/index.js";
import { button, checkbox } from "../ui/controls.js";
import { h, show, showKeepingFocus } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import { distanceTable } from "./figures.js";
import { lessonScene, lessonWidth } from "./moment-scene.js";

const words = text.learn.try;
const MOST_CHECKBOXES = 200;

export class TryIt implements Activity {
  readonly changed = new Cell(null);
  readonly panel: HTMLElement;
  readonly controls: HTMLElement;
  readonly tool: Tool = { click: ({ surface, at, reach }) => this.#toggle(surface.linkAt(at, reach * 1.5)) };
  #picked = new Set<number>();
  #score: Evaluation | undefined;
  #isRevealed = false;

  constructor() {
    const reveal = button(words.reveal, () => this.#update(this.#picked, !this.#isRevealed), "primary");
    const [choices, pairs] = [h("fieldset"), h("div", { id: "own-pairs" })];
    this.controls = h(
      "div",
      { class: "row" },
      reveal,
      button(words.clear, () => this.#update(new Set())),
    );
    this.panel = h("div", { class: "try" }, choices, h("h2", {}, text.learn.pairs.title), pairs);
    let budget = editor.budget;
    editor.model.watch(() => this.#update(new Set()));
    editor.preferences.watch(() => {
      this.#isRevealed &&= budget === editor.budget;
      budget = editor.budget;
      this.changed.touch();
    });
    planning.changed.watch(() => this.#isRevealed && this.changed.touch());
    onFrame([this.changed], () => {
      const [model, { mode, activity }] = [editor.model.value, editor.preferences.value];
      if (mode !== "learn" || activity !== "try") return;
      const choice = (link: number): HTMLElement =>
        checkbox(
          `${model.linkName(link)} (${budgetText(model, "cost", model.survey.costs[link] ?? 0)})`,
          this.#picked.has(link),
          () => this.#toggle(link),
        );
      reveal.textContent = this.#isRevealed ? words.hide : words.reveal;
      showKeepingFocus(
        choices,
        h("legend", {}, words.links),
        ...model.linksWith("candidate").slice(0, MOST_CHECKBOXES).map(choice),
      );
      show(pairs, ...distanceTable(model, this.#links));
    });
  }

  get #links(): number[] {
    return [...editor.model.value.linksWith("required", "existing"), ...this.#picked];
  }

  get #evaluation(): Evaluation {
    this.#score ??= editor.model.value.planner.evaluate(this.#links);
    return this.#score;
  }

  get #spent(): number {
    return editor.model.value.price(this.#links, editor.preferences.value.budgetKind);
  }

  #update(picked: Set<number>, isRevealed = false): void {
    [this.#picked, this.#isRevealed, this.#score] = [picked, isRevealed, undefined];
    this.changed.touch();
  }

  #toggle(link: number | undefined): void {
    if (link === undefined || editor.model.value.status(link) !== "candidate") return;
    if (!this.#picked.delete(link)) this.#picked.add(link);
    this.#update(this.#picked);
  }

  scene(): Scene {
    const model = editor.model.value;
    const [own, answer] = [
      trafficOf(model, { links: this.#links, flows: [] }),
      this.#isRevealed ? planning.plan : undefined,
    ];
    const looks = answer ? linkLooks(model, trafficOf(model, answer), new Set(own.keys())) : linkLooks(model, own);
    const isFew = model.keys.length <= 30 && !answer;
    return lessonScene(
      model,
      looks.map((look) => ({
        ...look,
        width: lessonWidth(model),
        style: look.style === "candidate" && isFew ? "free" : look.style,
      })),
    );
  }

  summary(): Summary {
    const price = (value: number): string => budgetText(editor.model.value, editor.preferences.value.budgetKind, value);
    const { objective } = this.#evaluation;
    const over = fits(this.#spent, editor.budget) ? [] : [words.over(price(this.#spent - editor.budget))];
    const details = [
      words.spent(price(this.#spent), price(editor.budget)),
      ...over,
      objective === null ? words.apart : words.score(precise(objective)),
    ];
    return { state: "found", headline: words.yours, details };
  }

  sentence(): string {
    const { plan, curve } = planning;
    if (!this.#isRevealed) return words.intro;
    if (!plan) return [summary().headline, ...summary().details].join(": ");
    const [{ objective }, own] = [this.#evaluation, this.#links];
    const optimum = words.optimum(precise(plan.objective), curve.gap(plan, editor.budget) === 0);
    const isLawful = objective !== null && fits(this.#spent, editor.budget);
    if (isLawful && isNoWorse(objective, plan.objective)) return `${optimum} ${words.matched}`;
    const added = plan.links.filter((link) => !own.includes(link)).length;
    const behind = isLawful ? ` ${words.behind(percent(objective / plan.objective - 1))}` : "";
    return `${optimum}${behind} ${words.difference(added, own.length + added - plan.links.length)}`;
  }
}
