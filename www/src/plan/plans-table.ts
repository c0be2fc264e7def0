/** Plans side by side, and what there is to say of one against another. */
import type { Model } from "../document/model.js";
import { roughly, signed, text } from "../text/index.js";
import type { Alternative } from "./alternatives.js";
import { averageTrip, budgetText, costText, lengthText, tripText } from "./measures.js";
import type { Workspace } from "./workspace.js";
import { ratioText, savedBy, type Worth, worthOf } from "./worth.js";

const words = text.plans;

export interface PlanRow {
  alternative: Alternative;
  cost: number;
  length: number;
  /** NaN if it leaves towns apart, and undefined while it is being scored. */
  objective: number | undefined;
  saved: number | undefined;
  worth: Worth | undefined;
}

export function planRow({ alternatives, planning: { curve } }: Workspace, alternative: Alternative): PlanRow {
  const { model } = curve;
  const [cost, objective] = [model.price(alternative.links, "cost"), alternatives.objectiveOf(alternative)];
  const [saved, worth] =
    objective === undefined ? [] : [savedBy(curve, objective), worthOf(curve, { objective, cost })];
  return { alternative, cost, length: model.lengthOf(alternative.links), objective, saved, worth };
}

type Column = [heading: string, cell: (row: PlanRow) => string];

/** All but the name. The screen has no room for those of a report. */
export function planColumns({ planning: { curve } }: Workspace, isForReport = false): Column[] {
  const [{ model }, names] = [curve, words.columns];
  const { hoursPerMinute, benefitPerMinute, isFelt } = model.overview;
  const ifBuilt =
    <T>(value: (row: PlanRow) => T | undefined, write: (value: T) => string): Column[1] =>
    (row) => {
      const own = value(row);
      return own === undefined || row.alternative.id === "today" ? "" : write(own);
    };
  const money = (sum: number): string => costText(model, sum);
  const average = ({ objective }: PlanRow): string =>
    objective === undefined ? words.pending : Number.isNaN(objective) ? words.apart : averageTrip(model, objective);
  const [hasToday, hasMoney] = [curve.statusQuo !== undefined, !!curve.statusQuo && benefitPerMinute !== undefined];
  const hasHours = hasToday && hoursPerMinute !== undefined && (isForReport || !hasMoney);
  const isCostLength = model.areCostsLengths && !model.overview.rules.seaFactor;
  const columns: (Column | false)[] = [
    !isCostLength && [names.cost, ifBuilt((row) => row.cost, money)],
    [
      names.length,
      ifBuilt(
        (row) => row.length,
        (length) => lengthText(model, length, isCostLength ? 4 : 3),
      ),
    ],
    [names.average, average],
    hasToday && [
      names.saved,
      ifBuilt(
        (row) => row.saved,
        (saved) => tripText(model, saved),
      ),
    ],
    hasHours && [names.hours(isFelt), ifBuilt((row) => row.worth?.hours, roughly)],
    hasMoney && isForReport && [names.benefit, ifBuilt((row) => row.worth?.benefit, money)],
    hasMoney && [names.ratio, ifBuilt((row) => row.worth?.ratio, ratioText)],
  ];
  return columns.filter((column) => column !== false);
}

/** The links that only the first has, and those that only the second has. */
export function changesBetween(shown: Alternative, reference: Alternative): [added: number[], removed: number[]] {
  const without = (links: readonly number[], others: Set<number>): number[] =>
    links.filter((link) => !others.has(link));
  return [without(shown.links, new Set(reference.links)), without(reference.links, new Set(shown.links))];
}

function extentText(model: Model, links: number[]): string | undefined {
  if (links.length === 0) return undefined;
  return model.hasStreets ? lengthText(model, model.lengthOf(links), 3) : words.links(links.length);
}

export function changesSentence(workspace: Workspace, shown: Alternative, reference: Alternative): string {
  const { model } = workspace.planning.curve;
  const [added, removed] = changesBetween(shown, reference).map((links) => extentText(model, links));
  if (!added && !removed) return words.same(shown, reference);
  const [own, other] = [planRow(workspace, shown), planRow(workspace, reference)];
  const change = (own.objective ?? Number.NaN) - (other.objective ?? Number.NaN);
  const trip = Number.isNaN(change) ? undefined : signed(change, (size) => averageTrip(model, size));
  const cost = signed(own.cost - other.cost, (size) => costText(model, size));
  return words.changes(shown, reference, added, removed, cost, trip);
}

/** Where a saved plan is no longer what it was, or could not be chosen today. */
export function caveatsOf({ planning }: Workspace, { links, erasedLinks }: Alternative): string[] {
  const [{ model }, built] = [planning.curve, new Set(links)];
  const lacking = extentText(
    model,
    model.linksWith("required").filter((link) => !built.has(link)),
  );
  const forbidden = extentText(
    model,
    links.filter((link) => model.status(link) === "excluded"),
  );
  const notes = [
    erasedLinks && words.erased(erasedLinks),
    lacking && words.lacks(lacking),
    forbidden && words.forbidden(forbidden),
  ];
  return notes.flatMap((note) => note || []);
}

/** Against the best plan of the same cost, and the cheapest that gains as much. */
export function standingOf({ alternatives, planning: { curve } }: Workspace, alternative: Alternative): string[] {
  const [{ model, kind }, objective] = [curve, alternatives.objectiveOf(alternative)];
  const [price, best] = [alternatives.priceOf(alternative), alternatives.betterThan(alternative)];
  const known = curve.best(price);
  if (objective === undefined || alternative.links.length === 0) return [];
  if (Number.isNaN(objective)) return [words.leavesApart];
  const isProven = known !== undefined && curve.gap(known, price) === 0;
  const cheaper = alternatives.cheaperThan(alternative);
  const budget = (sum: number): string => budgetText(model, kind, sum);
  const trip = (total: number): string => averageTrip(model, total);
  return [
    best
      ? words.beaten(isProven, trip(best.objective), trip(objective - best.objective))
      : known && words.unbeaten(isProven),
    cheaper && words.cheaper(budget(cheaper.price), budget(price - cheaper.price)),
  ].flatMap((sentence) => sentence ?? []);
}
