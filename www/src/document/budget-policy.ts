/** What becomes of the budget when the network changes under it. */
import type { BudgetKind } from "../../pkg/api.js";
import { BudgetScale, fits } from "./budget-scale.js";
import type { Model } from "./model.js";
import type { Budgeting } from "./settings.js";

/** A network with no budget of its own starts at this multiple of the reference budget. */
const DEFAULT_BUDGET_RATIO = 1.4;

export class BudgetPolicy {
  /** The budget as the user last set it. */
  #wanted = 0;
  /** The same, as a multiple of the scale's reference budget. */
  #budgetRatio = DEFAULT_BUDGET_RATIO;

  /** Notes a budget that the user chose, or that came with a document. */
  chosen(model: Model, kind: BudgetKind, budget: number): void {
    const { min, max } = model.range(kind);
    const hasChoice = min !== null && (min > 0 || model.hasSlowLinks) && max > min;
    this.#wanted = budget;
    this.#budgetRatio = hasChoice
      ? Math.max(min, budget) / BudgetScale.of(model, kind).referenceBudget
      : DEFAULT_BUDGET_RATIO;
  }

  /** For a document that has none. */
  opening(model: Model, kind: BudgetKind): number {
    // A sparse network would otherwise open with everything built.
    const middle = BudgetScale.of(model, kind).budget(0.5);
    const budget = Math.min(middle, this.atRatio(model, kind, DEFAULT_BUDGET_RATIO));
    return model.hasStreets && model.range(kind).min === 0 ? Number(budget.toPrecision(1)) : budget;
  }

  /** As generous as the last that was chosen, for another network or another kind of budget. */
  atRatio(model: Model, kind: BudgetKind, budgetRatio: number = this.#budgetRatio): number {
    const scale = BudgetScale.of(model, kind);
    return scale.rounded(scale.referenceBudget * budgetRatio);
  }

  /** Whether a budget suits a network that is read anew: if it was typed, or the slider has the same ends. */
  carriesOver(before: Model, after: Model, { isBudgetTyped, budgetKind: kind }: Budgeting): boolean {
    const [was, is] = [before.range(kind), after.range(kind)];
    return isBudgetTyped || (was.min === is.min && was.max === is.max);
  }

  /** More towns get more budget, unless it was typed. Other edits keep it, unless they would make it too small. */
  afterEdit(before: Model, after: Model, { budget = 0, isBudgetTyped, budgetKind: kind }: Budgeting): number {
    const leastBefore = before.range(kind).min;
    const least = after.range(kind).min;
    if (least === null) return budget;
    const hasOtherTowns = after.towns.length !== before.towns.length;
    if (after.hasSlowLinks !== before.hasSlowLinks && !hasOtherTowns && leastBefore !== null)
      this.chosen(after, kind, this.#wanted);
    if (isBudgetTyped) return budget;
    if (leastBefore === null || this.#wanted === 0) this.#wanted = this.atRatio(after, kind);
    else if (hasOtherTowns) {
      const pick = after.towns.length > before.towns.length ? Math.max : Math.min;
      this.#wanted = pick(this.#wanted, this.atRatio(after, kind));
    }
    const wasTooSmall = leastBefore !== null && !fits(leastBefore, budget);
    return fits(least, this.#wanted) || wasTooSmall ? this.#wanted : BudgetScale.of(after, kind).budget(0);
  }
}
