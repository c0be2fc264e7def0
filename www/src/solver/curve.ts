/** The frontier of one network, as far as the workers have reported it. Its bookkeeping is the solver's. */
import type { BudgetKind } from "../../pkg/api.js";
import { type Findings, Replica } from "../../pkg/internal.js";
import { BudgetScale, fits } from "../document/budget-scale.js";
import type { LinkKey, Model } from "../document/model.js";
import { instanceOf } from "./instance.js";
import { Plan } from "./plan.js";
import type { Instance, News } from "./protocol.js";

/** The budgets at which one plan is the best known. */
export interface Stretch {
  plan: Plan;
  /** Just too little for the next plan. */
  top: number;
  proven: boolean;
}

/** No two efficient plans have the same. */
function keyOf({ price, objective }: Pick<Plan, "price" | "objective">): string {
  return `${price} ${objective}`;
}

export class Curve {
  readonly model: Model;
  readonly kind: BudgetKind;
  /** The objective with everything built. */
  baseline: number | undefined;
  /** With nothing built, if the towns are joined then. */
  statusQuo: number | undefined;
  /** By ascending price and descending objective. */
  stretches: Stretch[] = [];
  readonly #replica: Replica;
  #instance: Instance | undefined;
  readonly #start: readonly LinkKey[];

  constructor(model: Model, kind: BudgetKind, start: readonly LinkKey[] = []) {
    this.#start = start;
    this.model = model;
    this.kind = kind;
    this.#replica = Replica.listening(kind, model.keys.length);
  }

  /** Its model must still be the open one. */
  get instance(): Instance {
    this.#instance ??= { ...instanceOf(this.model, this.kind), start: this.model.linkIndices(this.#start) };
    return this.#instance;
  }

  get scale(): BudgetScale {
    return BudgetScale.of(this.model, this.kind);
  }

  get isComplete(): boolean {
    return this.stretches.length > 0 && this.stretches.every((stretch) => stretch.proven);
  }

  add({ plans, bounds, baseline, statusQuo }: News): void {
    this.statusQuo = statusQuo;
    this.baseline = baseline;
    this.#replica.merge({ plans, bounds: [...bounds, [Number.MAX_VALUE, baseline]] });
    const found = plans.map(
      ({ links, objective, price, flows }) => new Plan(this.model, links, objective, price, flows),
    );
    // Of two that are as good, the known one stays.
    const byKey = new Map([...found, ...this.stretches.map(({ plan }) => plan)].map((plan) => [keyOf(plan), plan]));
    this.stretches = this.#replica.steps(this.scale.max).flatMap((step) => {
      const plan = byKey.get(keyOf(step));
      return plan ? [{ plan, top: step.top, proven: step.proven }] : [];
    });
  }

  findings(): Findings {
    return this.#replica.findings();
  }

  best(budget: number): Plan | undefined {
    return this.stretches.findLast(({ plan }) => fits(plan.price, budget))?.plan;
  }

  /** By how much the best network at `budget` could beat `plan`, as a fraction. 0 when it is proven. */
  gap(plan: Plan, budget: number): number {
    return this.#replica.gap(plan.objective, budget);
  }

  free(): void {
    this.#replica.free();
  }
}
