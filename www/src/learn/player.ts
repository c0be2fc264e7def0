/** Drives a timeline a few milliseconds a frame, with the steps that a worker sends. */

import { Cell, changesOf, react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { StepFeed } from "../solver/step-feed.js";
import { SolverThread } from "../solver/thread.js";
import { text } from "../text/index.js";
import { notify } from "../ui/notices.js";
import { BEGINNING, type Moment } from "./moment.js";
import { Timeline } from "./timeline.js";
import type { Branch } from "./tree.js";

const MS_PER_FRAME = 12;

interface Goal {
  time: number;
  stops?: (moment: Moment) => boolean;
}

const isBetter = ({ step }: Moment): boolean => step?.kind === "incumbent";

export class Player {
  readonly changed = new Cell(null);
  timeline: Timeline | undefined;
  /** A tree node that the user has picked to look at. */
  picked: Branch | undefined;
  stepsPerSecond = 2;
  #goal: Goal | undefined;
  #isSeekingBetter = false;
  /** While playing: the clock's reading when the next step is due. */
  #due: number | undefined;
  #frame: number | undefined;
  #lookingAhead: number | undefined;
  readonly #editor: Editor;
  readonly #thread = new SolverThread();

  constructor(editor: Editor) {
    this.#editor = editor;
    const hasChanged = changesOf();
    react([editor.preferences], () => {
      const { mode, activity, algorithm, params, budget, budgetKind } = editor.preferences.value;
      const instance =
        mode === "learn" && activity === "watch" ? [editor.model.value, algorithm, params, budget, budgetKind] : [];
      if (!hasChanged(...instance)) return;
      this.timeline?.free();
      this.timeline = undefined;
      if (instance.length > 0 && !editor.model.value.needsSlowLinks) this.#load();
      this.pause();
    });
  }

  #load(): void {
    const model = this.#editor.model.value;
    const { algorithm } = this.#editor;
    const { params, budget = 0, budgetKind } = this.#editor.preferences.value;
    const arrived = (): void => {
      const hasMoreToTake = this.timeline?.lookAhead(performance.now() + MS_PER_FRAME) === false;
      cancelAnimationFrame(this.#lookingAhead ?? 0);
      if (hasMoreToTake) this.#lookingAhead = requestAnimationFrame(arrived);
      this.changed.touch();
    };
    const failed = (cause: string = text.result.stopped): void => {
      notify(cause, { problem: true });
      this.timeline = undefined;
      this.pause();
    };
    const watched = { model, budget, budgetKind, algorithm, params };
    this.timeline = new Timeline(() => new StepFeed(this.#thread, watched, { arrived, failed }), model.keys.length);
  }

  get now(): Moment {
    return this.timeline?.now ?? BEGINNING;
  }

  get isRunning(): boolean {
    return this.#due !== undefined || this.#goal !== undefined;
  }

  /** Whether the first step has been asked for, and has not come yet. */
  get isWaiting(): boolean {
    return this.isRunning && this.now.time === 0;
  }

  /** Whether the search came to its end on the way to a better network. */
  get hasNoBetter(): boolean {
    return this.#isSeekingBetter && this.now.step?.kind === "done";
  }

  pick(branch: Branch | undefined): void {
    this.pause();
    this.picked = branch;
    this.changed.touch();
  }

  pause(): void {
    [this.#goal, this.#due, this.picked] = [undefined, undefined, undefined];
    this.changed.touch();
  }

  togglePlay(): void {
    if (this.isRunning) this.pause();
    else this.#play();
  }

  #play(): void {
    if (this.now.step?.kind === "done") this.goTo(0);
    [this.#due, this.picked, this.#isSeekingBetter] = [performance.now(), undefined, false];
    this.#work();
  }

  goTo(time: number, stops?: Goal["stops"]): void {
    [this.#goal, this.#due, this.picked] = [{ time: Math.max(0, time), stops }, undefined, undefined];
    this.#isSeekingBetter = stops === isBetter;
    this.#work();
  }

  goToBetter(): void {
    this.goTo(Infinity, isBetter);
  }

  /** During a replay, steps count from where it is heading. */
  step(by: number): void {
    const heading = this.#goal?.time ?? Infinity;
    this.goTo((Number.isFinite(heading) ? heading : this.now.time) + by);
  }

  #work(): void {
    cancelAnimationFrame(this.#frame ?? 0);
    const began = performance.now();
    if (this.#due !== undefined && began >= this.#due) {
      const count = 1 + Math.floor((Math.min(began - this.#due, 50) * this.stepsPerSecond) / 1000);
      this.#due = Math.max(this.#due, began - 50) + (1000 * count) / this.stepsPerSecond;
      this.timeline?.seek(this.now.time + count, began + MS_PER_FRAME);
      if (this.now.step?.kind === "done" || !this.timeline) this.#due = undefined;
      this.changed.touch();
    } else if (this.#goal) {
      if (this.timeline?.seek(this.#goal.time, began + MS_PER_FRAME, this.#goal.stops) ?? true) this.#goal = undefined;
      this.changed.touch();
    }
    if (this.isRunning) this.#frame = requestAnimationFrame(() => this.#work());
  }
}
