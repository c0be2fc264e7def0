/** What the workers have reported of one network, over all budgets. */
import type { BudgetKind } from "../../pkg/api.js";
import { BudgetScale, fits } from "../document/budget-scale.js";
import type { LinkKey, Model } from "../document/model.js";
import type { Answer } from "./protocol.js";

export interface Plan {
  links: number[];
  flows: Float32Array;
  objective: number;
  cost: number;
  /** What it takes from the budget. */
  price: number;
}

/** The budgets at which one plan is the best known. */
export interface Stretch {
  plan: Plan;
  /** Just too little for the next plan. */
  top: number;
  proven: boolean;
}

export function trafficOf(
  model: Model,
  plan: Pick<Plan, "links"> & { flows: ArrayLike<number> },
): Map<LinkKey, number> {
  return new Map(plan.links.map((link) => [model.keys[link] ?? "", plan.flows[link] ?? 0]));
}

export function isNoWorse(value: number, other: number): boolean {
  return value <= other * (1 + 1e-12);
}

export class Curve {
  readonly model: Model;
  readonly kind: BudgetKind;
  readonly scale: BudgetScale;
  /** The objective with everything built. */
  baseline: number | undefined;
  /** By rising price and falling objective. */
  plans: Plan[] = [];
  /** A bound holds at its budget and at all smaller ones. By rising budget and falling bound. */
  #bounds: { budget: number; bound: number }[] = [];

  constructor(model: Model, kind: BudgetKind) {
    this.model = model;
    this.kind = kind;
    this.scale = new BudgetScale(model, kind);
  }

  planOf({ solution: { links, objective, cost }, flows }: Answer): Plan | undefined {
    if (objective === null || cost === null) return undefined;
    return {
      links,
      flows: Float32Array.from(flows),
      objective,
      cost,
      price: this.kind === "cost" ? cost : this.model.price(links, "links"),
    };
  }

  add(answer: Answer, budget: number): void {
    const [plan, bound] = [this.planOf(answer), answer.solution.lowerBound ?? 0];
    if (!plan) return;
    const covers = (a: Plan, b: Plan): boolean => isNoWorse(a.price, b.price) && isNoWorse(a.objective, b.objective);
    if (!this.plans.some((known) => covers(known, plan))) {
      this.plans = [...this.plans.filter((known) => !covers(plan, known)), plan].sort((a, b) => a.price - b.price);
    }
    if (bound > this.bound(budget)) {
      const useful = this.#bounds.filter((known) => known.budget > budget || known.bound > bound);
      this.#bounds = [...useful, { budget, bound }].sort((a, b) => a.budget - b.budget);
    }
  }

  best(budget: number): Plan | undefined {
    return this.plans.findLast((plan) => fits(plan.price, budget));
  }

  bound(budget: number): number {
    return Math.max(this.baseline ?? 0, this.#bounds.find((known) => isNoWorse(budget, known.budget))?.bound ?? 0);
  }

  /** By how much the best network at `budget` could beat `plan`, as a share. 0 when it is proven. */
  gap(plan: Plan, budget: number): number {
    const gap = plan.objective > 0 ? 1 - this.bound(budget) / plan.objective : 0;
    return gap <= 1e-9 ? 0 : gap;
  }

  stretches(): Stretch[] {
    return this.plans.map((plan, at) => {
      const next = this.plans[at + 1]?.price;
      const top =
        next === undefined
          ? this.scale.max
          : this.kind === "links"
            ? next - 1
            : Math.max(plan.price, next * (1 - 2e-9));
      return { plan, top, proven: this.gap(plan, top) === 0 };
    });
  }
}
