/** Traffic and distance in words that suit the network: counts where trips are counted, else shares and averages. */
import type { BudgetKind } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import { amount, counted, percent, precise, signed, text, withUnit } from "../text/index.js";

const words = text.measures;

export function budgetText(model: Model, kind: BudgetKind, budget: number, digits = 4): string {
  return kind === "links" ? counted(budget, "link") : withUnit(amount(budget, digits), model.costUnit);
}

export function shareOfTrips(model: Model, flow: number): number {
  return Math.min(1, flow / (model.totalWeight || 1));
}

export function trafficText(model: Model, flow: number): string {
  const share = percent(shareOfTrips(model, flow));
  return model.overview.countsTrips ? words.trips(amount(flow), share) : words.share(share);
}

export function averageTrip(model: Model, objective: number, digits = 3): string {
  return withUnit(amount(objective / (model.totalWeight || 1), digits), model.lengthUnit);
}

/** Such as "totals 1,204 (+2%)", against another objective. */
export function outcomeText(model: Model, objective: number, other: number): string {
  const change = signed(objective / other - 1 || 0, percent);
  return model.overview.countsTrips
    ? words.total(precise(objective), change)
    : words.average(averageTrip(model, objective, 4), change);
}

export function changeText(model: Model, change: number): string {
  return model.overview.countsTrips
    ? text.result.total(signed(change, precise))
    : words.averageChange(signed(change, (size) => averageTrip(model, size)));
}
