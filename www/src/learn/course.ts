/** The student's place in the lessons. A card brings its own network. */
import type { Editor } from "../document/editor.js";
import { isSameNetwork } from "../document/examples.js";
import { LESSONS } from "./lessons/index.js";
import type { Card, Lesson } from "./lessons/lesson.js";

export interface Place {
  lesson: Lesson;
  /** From 0. */
  position: number;
  card: Card;
}

function placeAt(lesson: Lesson | undefined, position: number): Place | undefined {
  const card = lesson?.cards[position];
  return lesson && card && { lesson, position, card };
}

export class Course {
  readonly #editor: Editor;
  /** The card that was last on show, until the course is finished. */
  last: Place | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** None unless the map is the card's own. */
  get place(): Place | undefined {
    const { mode, activity, lesson: id, card = 1 } = this.#editor.preferences.value;
    const lesson = LESSONS.find((other) => other.id === id);
    const place = mode === "learn" && activity === "lessons" ? placeAt(lesson, card - 1) : undefined;
    return place && isSameNetwork(place.card.network, this.#editor.model.value) ? place : undefined;
  }

  /** `card` counts from 1. An unknown lesson gives the list of all. */
  open(id: string | undefined, card: number): void {
    const lesson = LESSONS.find((other) => other.id === id);
    this.#go(placeAt(lesson, card - 1) ?? placeAt(lesson, 0));
  }

  begin(): void {
    this.open(LESSONS[0]?.id, 1);
  }

  /** Past a lesson's last card comes the next lesson, and past the last lesson their list. */
  turn(by: 1 | -1): void {
    const { place } = this;
    if (!place) return;
    const other = LESSONS[LESSONS.indexOf(place.lesson) + by];
    this.last = undefined;
    this.#go(placeAt(place.lesson, place.position + by) ?? placeAt(other, by > 0 ? 0 : (other?.cards.length ?? 0) - 1));
  }

  /** To Plan, if a card is on show. */
  leave(): void {
    if (this.place) this.#editor.prefer({ mode: "plan" });
  }

  #go(place: Place | undefined): void {
    this.last = place ?? this.last;
    if (place) this.#show(place);
    else this.#editor.prefer({ mode: "learn", activity: "lessons", lesson: undefined, card: undefined });
  }

  #show({ lesson, position, card: { network, budget, shows } }: Place): void {
    const editor = this.#editor;
    // Watch then goes on with what the card showed.
    const algorithm = typeof shows === "object" && "algorithm" in shows ? shows.algorithm : editor.algorithm;
    const where = { mode: "learn", activity: "lessons", lesson: lesson.id, card: position + 1 } as const;
    const settings = { ...where, budget, algorithm, budgetKind: "cost", params: {}, showLengths: true } as const;
    if (editor.keeping === "never" && isSameNetwork(network, editor.model.value)) editor.prefer(settings);
    else editor.openInLearn({ ...network, settings }, "never");
  }
}
