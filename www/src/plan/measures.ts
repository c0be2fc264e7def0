/** Trips, traffic and costs in words that suit the network: counts where trips are counted, else shares and averages. */
import type { BudgetKind } from "../../pkg/api.js";
import { type KindRow, lengthFactor } from "../../pkg/document.js";
import type { Model } from "../document/model.js";
import { DEFAULT_KIND } from "../document/settings.js";
import {
  amount,
  counted,
  MULTIPLES,
  minutes,
  minuteUnit,
  money,
  moneyUnit,
  parseMoney,
  percent,
  precise,
  signed,
  text,
  withUnit,
} from "../text/index.js";

const words = text.measures;

export function lengthText(model: Model, length: number, digits = 4): string {
  return withUnit(amount(length, digits), model.lengthUnit);
}

/** As money where the network has kinds. A plain one keeps its unit as it was written. */
export function costText(model: Model, cost: number, digits = 4): string {
  const unit = model.overview.kinds.length > 0 ? parseMoney(model.costUnit) : undefined;
  return unit ? money(cost, unit, digits === 4 ? 3 : digits) : withUnit(amount(cost, digits), model.costUnit);
}

export function budgetText(model: Model, kind: BudgetKind, budget: number, digits = 4): string {
  return kind === "links" ? counted(budget, "link") : costText(model, budget, digits);
}

/** That of the numbers which the solver adds up. */
export function tripUnit({ isTimed, overview, lengthUnit }: Model): string | undefined {
  return isTimed ? minuteUnit(overview.isFelt) : lengthUnit;
}

/** A journey's time, or in an untimed network its length. */
export function tripText(model: Model, trip: number, digits = 3): string {
  return model.isTimed ? minutes(trip, model.overview.isFelt) : lengthText(model, trip, digits);
}

/** For a table: the unit that goes into the heading, and the way to write the cells beneath it. */
export type ColumnFormat = [unit: string | undefined, write: (value: number) => string];

/** Times on a clock keep their units, as they go from minutes to hours. */
export function tripColumn(model: Model): ColumnFormat {
  const isOnClock = model.isTimed && !model.overview.isFelt;
  return isOnClock
    ? [undefined, (trip) => tripText(model, trip)]
    : [tripUnit(model), (trip) => amount(trip, trip < 1 ? 2 : 3)];
}

/** Money is in the multiple that suits the `largest` sum. */
export function costColumn(model: Model, largest: number): ColumnFormat {
  const unit = model.overview.kinds.length > 0 ? parseMoney(model.costUnit) : undefined;
  if (!unit) return [model.costUnit, (cost) => amount(cost, 4)];
  const size = MULTIPLES[unit.multiple];
  const multiple = (["bn", "M"] as const).find((name) => largest * size >= MULTIPLES[name]) ?? "";
  return [
    moneyUnit({ ...unit, multiple }).replace(" ", "\u00a0"),
    (cost) => amount((cost * size) / MULTIPLES[multiple], 3),
  ];
}

export function averageTrip(model: Model, objective: number, digits = 3): string {
  return tripText(model, objective / (model.totalWeight || 1), digits);
}

/** Kinds have km/h and a cost a km, which are shown by the mile where lengths are. */
export function rateUnits({ isImperial }: Model): { speed: string; length: string; perKm: number } {
  return isImperial
    ? { speed: "mph", length: "mile", perKm: lengthFactor("km", "mi") ?? 1 }
    : { speed: "km/h", length: "km", perKm: 1 };
}

export function kindName({ name }: Pick<KindRow, "name">): string {
  return name === DEFAULT_KIND ? text.assumptions.kinds.standard : name;
}

export function shareOfTrips(model: Model, flow: number): number {
  return Math.min(1, flow / (model.totalWeight || 1));
}

export function trafficText(model: Model, flow: number): string {
  const share = percent(shareOfTrips(model, flow));
  return model.overview.countsTrips ? words.trips(amount(flow), share) : words.share(share);
}

const speaksOfTotals = ({ overview, isTimed }: Model): boolean => overview.countsTrips && !isTimed;

/** Such as "totals 1,204 (+2%)", against another objective. */
export function outcomeText(model: Model, objective: number, other: number): string {
  const change = signed(objective / other - 1 || 0, percent);
  return speaksOfTotals(model)
    ? words.total(precise(objective), change)
    : words.average(averageTrip(model, objective, 4), change);
}
