/** Lessons: cards that each set the map, say a little, and now and then ask. */
import { Cell, changesOf, react } from "../base/cell.js";
import { lessonExample, openExample } from "../document/examples.js";
import type { Scene } from "../map/scene.js";
import type { Tool } from "../map/tool.js";
import type { Summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { precise, text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { h, setText, show } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import { cardContent, lessonList } from "./card-view.js";
import type { Course, Place } from "./course.js";
import type { Exhibit } from "./figures/panel.js";
import { listenToStepKeys } from "./keys.js";
import { Facts } from "./lessons/facts.js";
import { momentOf, momentScene } from "./moment-scene.js";
import { type Still, stillOf, summaryOf } from "./sight.js";
import type { TryIt } from "./try.js";

const words = text.lessons;

export class TakeLessons implements Activity {
  readonly changed = new Cell(null);
  readonly panel: HTMLElement;
  readonly #workspace: Workspace;
  readonly #course: Course;
  readonly #tryIt: TryIt;
  #place: Place | undefined;
  #still: Still | undefined;
  /** For the next card, on what the student did with this one. */
  #remark = "";

  constructor(workspace: Workspace, course: Course, tryIt: TryIt) {
    const { editor, planning } = workspace;
    [this.#workspace, this.#course, this.#tryIt] = [workspace, course, tryIt];
    const openNetwork = (): void => {
      openExample(editor, lessonExample());
      editor.prefer({ activity: "watch" });
    };
    const [position, content] = [h("span"), h("div", { "aria-live": "polite" })];
    const next = button(words.next, () => this.#goOn(), "primary");
    const openAt = (id: string | undefined, card: number): void => {
      course.open(id, card);
      next.focus({ preventScroll: true });
    };
    const lastCard = (): number => (course.last?.position ?? 0) + 1;
    const list = lessonList(({ id }) => openAt(id, 1), openNetwork);
    const resume = button("", () => openAt(course.last?.lesson.id, lastCard()), "primary");
    list.prepend(resume);
    const turning = h(
      "div",
      { class: "turning" },
      position,
      button(words.back, () => course.turn(-1)),
      next,
    );
    const card = h("article", { id: "lesson" }, turning, content);
    this.panel = h("div", {}, list, card);
    listenToStepKeys(() => this.#place !== undefined, { forward: () => this.#goOn(), back: () => course.turn(-1) });

    const hasChanged = changesOf();
    react([editor.preferences], () => {
      const { place } = course;
      if (!hasChanged(place?.card)) return;
      [this.#place, this.#still] = [place, place && stillOf(place.card)];
      [list.hidden, card.hidden] = [place !== undefined, place === undefined];
      card.classList.toggle("fixed-budget", place !== undefined && place.card.shows !== "slider");
      resume.hidden = lastCard() === 1;
      setText(resume, words.resume(lastCard()));
      if (!place) return;
      const hadFocus = content.contains(document.activeElement);
      setText(position, words.position(place.lesson.title, place.position + 1, place.lesson.cards.length));
      show(content, ...cardContent(place, this.#remark, (choice) => this.#goOn(choice)));
      if (hadFocus) next.focus({ preventScroll: true });
    });
    planning.changed.watch(() => this.#place?.card.shows === "slider" && this.changed.touch());
  }

  #goOn(choice?: string): void {
    const card = this.#place?.card;
    const score = card?.shows === "yours" ? this.#tryIt.score : undefined;
    if (card?.asks && choice)
      this.#remark = words[choice === card.asks.answer(Facts.of(card)) ? "right" : "wrong"](choice);
    else if (score !== undefined) this.#remark = words.ownScore(precise(score));
    this.#course.turn(1);
    this.#remark = "";
  }

  get #own(): TryIt | undefined {
    return this.#place?.card.shows === "yours" ? this.#tryIt : undefined;
  }

  get tool(): Tool | undefined {
    return this.#own?.tool;
  }

  scene(): Scene | undefined {
    const { editor, planning } = this.#workspace;
    const model = editor.model.value;
    if (this.#place?.card.shows === "slider") return momentScene(model, momentOf(planning.plan?.links ?? []));
    return this.#own?.scene() ?? this.#still?.scene(model);
  }

  summary(): Summary | undefined {
    const [card, { plan }] = [this.#place?.card, this.#workspace.planning];
    if (card?.shows === "slider") return plan && summaryOf(plan.links, Facts.of(card));
    return this.#own?.summary() ?? this.#still?.summary;
  }

  exhibit(): Exhibit | undefined {
    const { editor, planning } = this.#workspace;
    if (this.#place?.card.shows !== "slider") return this.#own?.exhibit() ?? this.#still?.exhibit;
    return { names: ["pairs"], model: editor.model.value, links: planning.plan?.links ?? [] };
  }

  sentence(): string {
    return this.#place ? "" : words.intro;
  }
}
