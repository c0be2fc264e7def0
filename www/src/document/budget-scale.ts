/** The slider's scale, and budgets that read well. */

import type { BudgetKind } from "../../pkg/api.js";
import { clamp } from "../base/geometry.js";
import type { Model } from "./model.js";
import type { Range } from "./range.js";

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

/** Among scattered places, the cheapest tree costs about this many times what their cheapest links do. */
const TREE_PER_NEAREST = 1.3;

/** A city needs no tree over all its corners: this share of the cost of everything brings about half of the gain. */
const CITY_SHARE = 0.025;
const MIN_CITY_NODES = 1_000;

/** Each node's cheapest link that is still to build, added up. */
function nearestPrices(model: Model, kind: BudgetKind): number {
  const least = new Float64Array(model.nodeCount).fill(Infinity);
  for (const link of model.linksWith("candidate", "required")) {
    const price = kind === "links" ? 1 : (model.costs[link] ?? 0);
    for (const node of model.endsOf(link)) least[node] = Math.min(price, least[node] ?? price);
  }
  return least.reduce((sum, price) => (price < Infinity ? sum + price : sum), 0);
}

const scales = new WeakMap<Range, BudgetScale>();

/** Positions from 0 to 1. Most changes at low budgets, so these get more of the room. */
export class BudgetScale {
  readonly min: number;
  readonly max: number;
  /** A modest budget, by which others are generous or not. */
  readonly referenceBudget: number;
  readonly #bend: number;
  readonly #whole: boolean;

  /** The same one for as long as the model's range is. */
  static of(model: Model, kind: BudgetKind): BudgetScale {
    const scale = scales.get(model.range(kind)) ?? new BudgetScale(model, kind);
    scales.set(model.range(kind), scale);
    return scale;
  }

  private constructor(model: Model, kind: BudgetKind) {
    const range = model.range(kind);
    this.min = range.min ?? 0;
    this.max = Math.max(this.min, range.max);
    // Slow links need nothing built. About what a tree would cost then takes the place of the least.
    const tree = model.hasSlowLinks ? TREE_PER_NEAREST * nearestPrices(model, kind) : 0;
    const isCity = model.nodeCount > MIN_CITY_NODES && model.nodeCount > 2 * model.towns.length;
    const modest = isCity && model.hasSlowLinks ? CITY_SHARE * this.max : Math.min(tree, this.max / 2);
    this.referenceBudget = Math.max(this.min, modest) || this.max / 4;
    this.#bend = clamp(Math.log(this.max / (model.hasSlowLinks ? this.referenceBudget : this.min) || 1) + 1, 2, 6);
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
