import type { BudgetKind, BudgetRange } from "../../pkg/api.js";
import { type core, toText } from "../../pkg/internal.js";

export interface Range extends BudgetRange {
  /** Whether no network is cheaper than `min`. Undefined while that is an estimate, which a worker will settle. */
  isProven?: boolean;
}

export function rangeOf(planner: core.Planner, budgetKind: BudgetKind): Range {
  const params = toText({ budgetKind });
  return { ...planner.budgetRange(params), isProven: planner.isLeastBudgetProven(params) };
}
