/** The slider's scale, and budgets that read well. */

import type { BudgetKind } from "../../pkg/api.js";
import { clamp } from "../base/geometry.js";
import type { Model } from "./model.js";

export function fits(price: number, budget: number): boolean {
  return price <= budget * (1 + 1e-9);
}

/** The shortest number from `low` up to, but not including, `high`. */
export function roundedUp(low: number, high: number = low * 1.002): number {
  for (let digits = 3; digits <= 12 && low > 0; digits++) {
    const step = Math.min(1, 10 ** (Math.floor(Math.log10(low)) + 1 - digits));
    const rounded = Number((Math.ceil(low / step - 1e-10) * step).toPrecision(13));
    if (fits(low, rounded) && !fits(high, rounded)) return rounded;
  }
  return low;
}

/** Positions from 0 to 1. Most changes at low budgets, so these get more of the room. */
export class BudgetScale {
  readonly min: number;
  readonly max: number;
  /** A modest budget, by which others are generous or not. */
  readonly yardstick: number;
  readonly #bend: number;
  readonly #whole: boolean;

  constructor(model: Model, kind: BudgetKind) {
    const range = model.range(kind);
    this.min = range.min ?? 0;
    this.max = Math.max(this.min, range.max);
    // Slow links need nothing built. About what a tree would cost then takes the place of the least.
    const tree = (this.max * model.network.nodes.length) / (2 * model.keys.length);
    this.yardstick = (model.hasSlowLinks ? Math.max(this.min, Math.min(tree, this.max / 2)) : this.min) || this.max / 4;
    this.#bend = clamp(Math.log(this.max / (model.hasSlowLinks ? this.yardstick : this.min) || 1) + 1, 2, 6);
    this.#whole = kind === "links";
  }

  position(budget: number): number {
    const share = this.max > this.min ? clamp((budget - this.min) / (this.max - this.min), 0, 1) : 1;
    return Math.log1p(share * Math.expm1(this.#bend)) / this.#bend;
  }

  budget(position: number): number {
    const exact = this.min + ((this.max - this.min) * Math.expm1(position * this.#bend)) / Math.expm1(this.#bend);
    return this.rounded(exact);
  }

  rounded(budget: number): number {
    const within = clamp(budget, this.min, this.max);
    return this.#whole ? Math.round(within) : roundedUp(within, within * 1.005);
  }
}
