/** Keeps the workers on what matters most: the budget under the thumb, then the curve. */

import { Cell, react } from "../base/cell.js";
import { clamp } from "../base/geometry.js";
import { fits } from "../document/budget-scale.js";
import { editor } from "../document/editor.js";
import type { LinkKey } from "../document/model.js";
import { Curve, isNoWorse, type Plan, trafficOf } from "./curve.js";
import { Filler } from "./filler.js";
import type { Report, Task } from "./protocol.js";
import { SolverThread } from "./thread.js";

const THUMB_SECONDS = 20;
/** The curve waits for a pause in editing. */
const FILL_DELAY_MS = 150;

class Planning {
  /** Touched whenever anything here changes. */
  readonly changed = new Cell(null);
  curve: Curve;
  /** The best known network within the budget. */
  plan: Plan | undefined;
  /** The traffic on the links last shown, to stand in until a changed network has a plan. */
  standIn = new Map<LinkKey, number>();
  failed = false;
  #filler: Filler;
  #mayFill = false;
  #fillTimer: number | undefined;
  #thumb: { budget: number; done: boolean } | undefined;
  #patience = 1;
  /** Counts the documents opened, to tell an answer for an earlier one. */
  #documents = 0;
  readonly #lead = new SolverThread();
  readonly #helpers = Array.from({ length: clamp(navigator.hardwareConcurrency - 2, 1, 3) }, () => new SolverThread());

  constructor() {
    this.curve = new Curve(editor.model.value, editor.preferences.value.budgetKind);
    this.#filler = new Filler(this.curve);
    editor.leaving.watch(() => {
      this.plan = undefined;
      this.standIn = new Map();
      this.#documents += 1;
    });
    document.addEventListener("visibilitychange", () => this.#update());
    this.#restart(this.curve);
    react([editor.preferences], () => this.#update());
    editor.model.watch(() => this.#update());
  }

  get isFeasible(): boolean {
    const least = this.curve.model.range(this.curve.kind).min;
    return least !== null && fits(least, editor.budget);
  }

  get isSearching(): boolean {
    return this.#thumb?.done === false;
  }

  /** Whether searching stopped with something still unproven. */
  get isResting(): boolean {
    const thumbGaveUp = this.#thumb?.done && this.plan && this.curve.gap(this.plan, editor.budget) > 0;
    return !this.failed && (this.#filler.isSpent || thumbGaveUp === true);
  }

  goOn(): void {
    this.failed = false;
    this.#thumb = undefined;
    this.#patience *= 2;
    this.#filler.allowMore();
    this.#update();
  }

  #update(): void {
    const { budgetKind } = editor.preferences.value;
    if (this.curve.model !== editor.model.value || this.curve.kind !== budgetKind)
      this.#restart(new Curve(editor.model.value, budgetKind));
    const best = this.isFeasible ? this.curve.best(editor.budget) : undefined;
    const staysOnShow =
      best && this.plan && fits(this.plan.price, editor.budget) && isNoWorse(this.plan.objective, best.objective);
    if (!staysOnShow) this.plan = best;
    if (!this.failed) this.#assign();
    this.changed.touch();
  }

  #restart(curve: Curve): void {
    if (this.plan) this.standIn = trafficOf(this.curve.model, this.plan);
    for (const thread of [this.#lead, ...this.#helpers]) thread.stop();
    this.curve = curve;
    this.#filler = new Filler(curve);
    [this.plan, this.#thumb, this.failed, this.#mayFill, this.#patience] = [undefined, undefined, false, false, 1];
    clearTimeout(this.#fillTimer);
    this.#fillTimer = setTimeout(() => {
      this.#mayFill = true;
      this.#update();
    }, FILL_DELAY_MS);
  }

  #assign(): void {
    const { curve, plan } = this;
    if (curve.model.range(curve.kind).min === null) return;
    const isSettled =
      curve.baseline !== undefined && (!this.isFeasible || (plan && curve.gap(plan, editor.budget) === 0));
    if (isSettled) {
      if (this.isSearching) this.#lead.stop();
      this.#thumb = undefined;
    } else if (this.#thumb?.budget !== editor.budget) {
      const thumb = { budget: editor.budget, done: false };
      this.#thumb = thumb;
      this.#run(this.#lead, thumb.budget, THUMB_SECONDS * this.#patience, () => {
        thumb.done = true;
      });
    }
    const free = this.isSearching ? this.#helpers : [...this.#helpers, this.#lead];
    if (document.hidden || editor.preferences.value.mode === "learn") {
      for (const thread of free) thread.stop();
    } else if (this.#mayFill && curve.baseline !== undefined) {
      for (const thread of free.filter((idle) => !idle.job)) this.#fill(thread);
    }
  }

  #fill(thread: SolverThread): void {
    const filler = this.#filler;
    const next = filler.next([this.#lead, ...this.#helpers].flatMap((busy) => busy.job?.task.budget ?? []));
    if (next)
      this.#run(thread, next.budget, next.seconds, (report) =>
        filler.finished(next.budget, report.solution.stats.seconds),
      );
  }

  #run(thread: SolverThread, budget: number, timeLimit: number, onDone: (report: Report) => void): void {
    const [curve, documents] = [this.curve, this.#documents];
    const hint = curve.best(budget)?.links ?? curve.model.linkIndices(this.standIn.keys());
    const task: Task = {
      budget,
      algorithm: "auto",
      params: { budgetKind: curve.kind, timeLimit },
      hint,
      wantsEnds: curve.baseline === undefined,
    };
    const onReport = (report: Report): void => {
      if (report.ends) {
        curve.baseline = report.ends.baseline;
        curve.add(report.ends.cheapest, curve.scale.min);
      }
      curve.add(report, budget);
      if (report.done) onDone(report);
      // While a node is dragged, every answer is for where it just was.
      const late = curve !== this.curve && documents === this.#documents && !this.plan && curve.best(editor.budget);
      if (late) this.standIn = trafficOf(curve.model, late);
      this.#update();
    };
    const onFailure = (): void => {
      [this.failed, this.#thumb] = [true, undefined];
      this.#update();
    };
    thread.run({ network: curve.model.network, task, onReport, onFailure });
  }
}

/** Set once, after the editor. */
export let planning: Planning;

export function startPlanning(): void {
  planning = new Planning();
}
