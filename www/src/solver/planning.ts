/** Keeps the workers on what matters most: the current budget, then the curve. */
import { type Cell, changesOf, react, Signal } from "../base/cell.js";
import { fits } from "../document/budget-scale.js";
import type { Editor } from "../document/editor.js";
import { workersFor } from "./capacity.js";
import { Curve } from "./curve.js";
import { isNoWorse, NO_TRAFFIC, Plan, type Traffic } from "./plan.js";
import type { News, Report, Task } from "./protocol.js";
import type { SolverThread } from "./thread.js";

const CURRENT_BUDGET_SECONDS = 20;
/** Of each worker, before the curve rests. */
const SWEEP_SECONDS = 12;
const CITY_SWEEP_SECONDS = 60;
/** After an edit, the curve waits for a pause. */
const SWEEP_DELAY_MS = 150;
/** With more, no answer would come in time for the next step of a drag, so all searching waits for that pause. */
const MAX_LINKS_TO_FOLLOW = 2_000;
/** A proven plan on so few is not stored, which keeps links short. */
const MAX_NODES_TO_PROVE_AGAIN = 20;

/** The work on one curve. */
interface Effort {
  current?: { budget: number; done: boolean };
  maySweep: boolean;
  maySearch: boolean;
  /** The workers whose sweep has used its time. */
  swept: Set<SolverThread>;
  /** How often the user has asked to go on. Each round has twice the time. */
  round: number;
  failed: boolean;
}

function freshEffort(round = 0): Effort {
  return { maySweep: true, maySearch: true, swept: new Set(), round, failed: false };
}

export class Planning {
  /** Whenever anything here changes. */
  readonly changed = new Signal();
  /** Only when the plan on show does. A city takes long to draw. */
  readonly planChanged = new Signal();
  curve: Curve;
  /** The best known network within the budget. */
  plan: Plan | undefined;
  /** The traffic on the links last shown, to stand in until a changed network has a plan. */
  previousPlan: Traffic;
  readonly #editor: Editor;
  readonly #isHidden: Cell<boolean>;
  readonly #threads: SolverThread[];
  /** The one that leaves the curve for the current budget. */
  readonly #lead: SolverThread;
  #effort = freshEffort();
  #sweepTimer: ReturnType<typeof setTimeout> | undefined;
  #isNewDocument = false;
  readonly #hasOtherPlan = changesOf();

  /** With fewer `cores` than it takes to draw and sweep at once, the sweep waits for the first picture, and while the budget moves. */
  constructor(editor: Editor, lead: SolverThread, helpers: SolverThread[], isHidden: Cell<boolean>, cores = Infinity) {
    this.#editor = editor;
    this.#isHidden = isHidden;
    this.#lead = lead;
    this.#threads = [lead, ...helpers];
    this.curve = new Curve(editor.model.value, editor.preferences.value.budgetKind, editor.built.value.keys);
    this.previousPlan = { ...NO_TRAFFIC, built: new Set(editor.built.value.keys) };
    editor.leaving.watch(() => {
      this.plan = undefined;
      this.#isNewDocument = true;
    });
    // The page then has their cores for the rest of the edit.
    editor.outdated.watch(() => this.#stop());
    const isShortOfCores = cores <= this.#threads.length;
    editor.movedBudget.watch(() => {
      this.#effort.maySearch = true;
      if (isShortOfCores) this.#delaySweep(false);
    });
    if (isShortOfCores) this.#delaySweep(false);
    react([editor.model, editor.preferences, isHidden], () => this.#update());
  }

  get failed(): boolean {
    return this.#effort.failed;
  }

  get isFeasible(): boolean {
    const least = this.curve.model.range(this.curve.kind).min;
    // Among many junctions, the sweep may find a network below the least budget known.
    return least !== null && fits(Math.min(least, this.curve.stretches[0]?.plan.price ?? least), this.#editor.budget);
  }

  get isSearching(): boolean {
    return this.#effort.current?.done === false;
  }

  /** Whether the search at this budget stopped without a proof. */
  get isResting(): boolean {
    return !this.failed && this.#effort.current?.done === true && !this.#isBudgetSettled;
  }

  /** Whether the sweep stopped with other budgets still unproven. */
  get isCurveResting(): boolean {
    return !this.failed && this.#effort.swept.size === this.#sweepers.length && !this.curve.isComplete;
  }

  /** Whether better plans may yet be found at other budgets, without being asked for. */
  get isSweeping(): boolean {
    return !this.failed && !this.curve.isComplete && !this.isCurveResting;
  }

  goOn(): void {
    this.#stop();
    this.#effort = freshEffort(this.#effort.round + 1);
    this.#update();
  }

  /** Has a spare thread improve the curve at another budget than the current one. */
  improveAt(budget: number, thread: SolverThread, onDone: () => void): void {
    const hint = this.curve.best(budget)?.links ?? [];
    this.#run(thread, { kind: "improve", budget, seconds: CURRENT_BUDGET_SECONDS, hint }, onDone);
  }

  /** Each needs a copy of the network. */
  get #sweepers(): SolverThread[] {
    const { nodeCount, keys, towns } = this.curve.model;
    return this.#threads.slice(0, workersFor({ nodes: nodeCount, links: keys.length, towns: towns.length }));
  }

  get #isBudgetSettled(): boolean {
    const { curve, plan } = this;
    return this.isFeasible ? plan !== undefined && curve.gap(plan, this.#editor.budget) === 0 : true;
  }

  #stop(): void {
    for (const thread of this.#threads) thread.stop();
  }

  #update(): void {
    const { model, preferences, budget, built } = this.#editor;
    const { budgetKind } = preferences.value;
    if (this.curve.model !== model.value || this.curve.kind !== budgetKind)
      this.#restart(new Curve(model.value, budgetKind, built.value.keys));
    const best = this.isFeasible ? this.curve.best(budget) : undefined;
    const staysOnShow =
      best && this.plan && fits(this.plan.price, budget) && isNoWorse(this.plan.objective, best.objective);
    if (!staysOnShow) this.plan = best;
    const isQuicklyFound = model.value.nodeCount <= MAX_NODES_TO_PROVE_AGAIN && this.#isBudgetSettled;
    if (this.plan && (!staysOnShow || isQuicklyFound !== built.value.isQuicklyFound))
      built.set({ keys: model.value.linkKeys(this.plan.links), isQuicklyFound });
    if (!this.failed && !model.value.needsSlowLinks && this.curve.model.range(budgetKind).min !== null) {
      if (this.#effort.maySearch) this.#followBudget();
      this.#sweep();
    }
    this.changed.emit();
    if (this.#hasOtherPlan(this.curve, this.plan, this.previousPlan, this.isFeasible)) this.planChanged.emit();
  }

  #restart(curve: Curve): void {
    if (this.#isNewDocument) this.previousPlan = { ...NO_TRAFFIC, built: new Set(this.#editor.built.value.keys) };
    else if (this.plan) this.previousPlan = this.plan.traffic();
    this.#stop();
    this.curve.free();
    this.curve = curve;
    this.plan = undefined;
    this.#effort = freshEffort();
    this.#effort.maySearch = this.#isNewDocument || curve.model.keys.length <= MAX_LINKS_TO_FOLLOW;
    this.#delaySweep(this.#isNewDocument);
    this.#isNewDocument = false;
  }

  #delaySweep(maySweepMeanwhile: boolean): void {
    this.#effort.maySweep = maySweepMeanwhile;
    clearTimeout(this.#sweepTimer);
    this.#sweepTimer = setTimeout(() => {
      Object.assign(this.#effort, { maySweep: true, maySearch: true });
      this.#update();
    }, SWEEP_DELAY_MS);
  }

  #followBudget(): void {
    const { curve } = this;
    const { budget } = this.#editor;
    const effort = this.#effort;
    if (this.#isBudgetSettled) {
      if (this.isSearching) this.#lead.stop();
      effort.current = undefined;
    } else if (effort.current?.budget !== budget) {
      const current = { budget, done: false };
      const hint = curve.best(budget)?.links ?? curve.model.linkIndices(this.#editor.built.value.keys);
      effort.current = current;
      this.#run(
        this.#lead,
        { kind: "improve", budget, seconds: CURRENT_BUDGET_SECONDS * 2 ** effort.round, hint },
        () => {
          current.done = true;
        },
      );
    }
  }

  #sweep(): void {
    const { maySweep, swept, round } = this.#effort;
    const isWatched = !this.#isHidden.value && this.#editor.preferences.value.mode !== "learn";
    const seconds = (this.curve.model.isLarge ? CITY_SWEEP_SECONDS : SWEEP_SECONDS) * 2 ** round;
    const lanes = this.#sweepers.length;
    this.#sweepers.forEach((thread, lane) => {
      if (thread === this.#lead && this.isSearching) return;
      if (!isWatched || !maySweep || this.curve.isComplete) thread.stop();
      else if (!thread.job && !swept.has(thread))
        this.#run(thread, { kind: "sweep", round, seconds, lane, lanes }, () => swept.add(thread));
    });
  }

  #run(thread: SolverThread, task: Task, onDone: () => void): void {
    const { curve } = this;
    const { identity } = this.#editor;
    const onReport = ({ news, done }: Report): void => {
      const hasNewScale = news && curve === this.curve && curve.model.settleRange(curve.kind, news.range);
      if (news && curve === this.curve) this.#share(news, thread);
      else if (news && identity === this.#editor.identity && !this.plan) this.#previousPlanFrom(curve, news);
      if (done) onDone();
      if (hasNewScale) this.#editor.preferences.touch();
      else this.#update();
    };
    const onFailure = (): void => {
      this.#effort.failed = true;
      this.#effort.current = undefined;
      this.#update();
    };
    thread.run({ instance: curve.instance, known: () => curve.findings(), task, onReport, onFailure });
  }

  #share(news: News, finder: SolverThread): void {
    const findings = { plans: news.plans.map(({ flows: _, ...plan }) => plan), bounds: news.bounds };
    if (findings.plans.length + findings.bounds.length === 0) return;
    this.curve.add(news);
    for (const thread of this.#threads) if (thread !== finder) thread.tell(this.curve.instance, findings);
  }

  /** While a town is dragged, every answer is for where it just was. */
  #previousPlanFrom({ model }: Curve, news: News): void {
    const late = news.plans.findLast((plan) => plan.flows && fits(plan.price, this.#editor.budget));
    if (!late) return;
    this.previousPlan = new Plan(model, late.links, late.objective, late.price, late.flows).traffic();
    this.#editor.built.set({ keys: [...this.previousPlan.built] });
  }
}
