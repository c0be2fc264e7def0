/** Plans side by side, and what there is to say of one against another. */
import type { Model } from "../document/model.js";
import { amount, inUnit, roughly, shortened, signed, text } from "../text/index.js";
import type { Alternative } from "./alternatives.js";
import {
  averageTrip,
  budgetText,
  type ColumnFormat,
  costColumn,
  costText,
  lengthText,
  tripColumn,
} from "./measures.js";
import type { Workspace } from "./workspace.js";
import { ratioText, savedBy, type Worth, worthOf } from "./worth.js";

const words = text.plans;
const MAX_NAMES = 3;
/** A difference of less than this share of a gain or a price is no finding. */
const NEGLIGIBLE = 0.005;
/** Two plans for one budget differ in cost by such a share. */
const ROUNDING = 1e-4;

export interface PlanRow {
  alternative: Alternative;
  cost: number;
  length: number;
  /** NaN if it leaves towns apart, and undefined while it is being scored. */
  objective: number | undefined;
  saved: number | undefined;
  worth: Worth | undefined;
}

/** A link that is never to be built needs no cost per km, and its length must not pass for money. */
function isUnpriced(model: Model, link: number): boolean {
  const hasNoRate = model.status(link) === "excluded" && model.kindOf(link)?.kind.costRate === undefined;
  return hasNoRate && model.overview.hasCostRates && model.linkDetails(link).cost === undefined;
}

export function planRow({ alternatives, planning: { curve } }: Workspace, alternative: Alternative): PlanRow {
  const [{ model }, { links }, objective] = [curve, alternative, alternatives.objectiveOf(alternative)];
  const cost = links.some((link) => isUnpriced(model, link)) ? Number.NaN : model.price(links, "cost");
  const [saved, worth] =
    objective === undefined ? [] : [savedBy(curve, objective), worthOf(curve, { objective, cost })];
  return { alternative, cost, length: model.lengthOf(links), objective, saved, worth };
}

type Column = [heading: string, cell: (row: PlanRow) => string];

/** All but the name. The screen has no room for those of a report. */
export function planColumns({ alternatives, planning: { curve } }: Workspace, isForReport = false): Column[] {
  const [{ model }, names] = [curve, words.columns];
  const { hoursPerMinute, benefitPerMinute, isFelt } = model.overview;
  const column = (name: string, [unit, write]: ColumnFormat, value: (row: PlanRow) => number | undefined): Column => [
    inUnit(name, unit),
    (row) => {
      const own = value(row);
      return own === undefined || Number.isNaN(own) || row.alternative.id === "today" ? "" : write(own);
    },
  ];
  const costs = [alternatives.current ?? [], alternatives.saved].flat().map(({ links }) => model.price(links, "cost"));
  const [money, trips] = [costColumn(model, Math.max(0, ...costs)), tripColumn(model)];
  const average = ({ objective }: PlanRow): string =>
    objective === undefined
      ? words.pending
      : Number.isNaN(objective)
        ? words.apart
        : trips[1](objective / (model.totalWeight || 1));
  const [hasToday, hasMoney] = [curve.statusQuo !== undefined, !!curve.statusQuo && benefitPerMinute !== undefined];
  const hasHours = hasToday && hoursPerMinute !== undefined && (isForReport || !hasMoney);
  const isCostLength = model.areCostsLengths && !model.overview.rules.seaFactor;
  const columns: (Column | false)[] = [
    !isCostLength && column(names.cost, money, (row) => row.cost),
    column(names.length, [model.lengthUnit, (length) => amount(length, isCostLength ? 4 : 3)], (row) => row.length),
    [inUnit(names.average, trips[0]), average],
    hasToday && column(names.saved, trips, (row) => row.saved),
    hasHours && column(names.hours(isFelt), [undefined, roughly], (row) => row.worth?.hours),
    hasMoney && isForReport && column(names.benefit, money, (row) => row.worth?.benefit),
    hasMoney && isForReport && column(names.net, money, (row) => row.worth?.net),
    hasMoney && column(names.ratio, [undefined, ratioText], (row) => row.worth?.ratio),
  ];
  return columns.filter((own) => own !== false);
}

/** With a mark if it has any caveat. */
export function markedName(workspace: Workspace, alternative: Alternative): string {
  const isMarked = alternative.erasedLinks !== undefined && caveatsOf(workspace, alternative).length > 0;
  return isMarked ? words.marked(alternative.name) : alternative.name;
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

/** With the names of the longest. */
function namedExtent(model: Model, links: number[]): string | undefined {
  const lengths = new Map<string, number>();
  const named = model.hasStreets ? model.labelsOf(links) : links.map((link) => [link, model.linkName(link)] as const);
  for (const [link, name] of named) lengths.set(name, (lengths.get(name) ?? 0) + (model.lengths[link] ?? 0));
  const longest = [...lengths].sort((a, b) => b[1] - a[1]).slice(0, MAX_NAMES);
  const extent = extentText(model, links);
  return (
    extent &&
    words.withNames(
      extent,
      longest.map(([name]) => shortened(name)),
      lengths.size > MAX_NAMES,
    )
  );
}

export function changesSentence(workspace: Workspace, shown: Alternative, reference: Alternative): string {
  const { model } = workspace.planning.curve;
  const [added, removed] = changesBetween(shown, reference).map((links) => namedExtent(model, links));
  if (!added && !removed) return words.same(shown, reference);
  const [own, other] = [planRow(workspace, shown), planRow(workspace, reference)];
  const change = (own.objective ?? Number.NaN) - (other.objective ?? Number.NaN);
  const trip = Number.isNaN(change) ? undefined : signed(change, (size) => averageTrip(model, size));
  const dearer = own.cost - other.cost;
  const isSameCost = Math.abs(dearer) < ROUNDING * own.cost;
  const cost = Number.isNaN(dearer) || isSameCost ? undefined : signed(dearer, (size) => costText(model, size));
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
export function standingOf(workspace: Workspace, alternative: Alternative, isSearching = false): string[] {
  const { alternatives, planning } = workspace;
  const [{ curve }, { objective, cost }] = [planning, planRow(workspace, alternative)];
  const { model, kind } = curve;
  const [price, best] = [alternatives.priceOf(alternative), alternatives.betterThan(alternative)];
  const known = curve.best(price);
  if (objective === undefined || alternative.links.length === 0 || Number.isNaN(cost)) return [];
  if (Number.isNaN(objective)) return [words.leavesApart];
  const isProven = known !== undefined && curve.gap(known, price) === 0;
  const cheaper = alternatives.cheaperThan(alternative);
  const budget = (sum: number): string => budgetText(model, kind, sum);
  const trip = (total: number): string => averageTrip(model, total);
  const isClose = best && curve.statusQuo && objective - best.objective < NEGLIGIBLE * (curve.statusQuo - objective);
  const same = words.measures[kind];
  const beaten =
    best &&
    (isClose
      ? words.nearlyBest(isProven, same)
      : words.beaten(isProven, same, trip(best.objective), trip(objective - best.objective)));
  const isOpen = !isProven && (isSearching || planning.isSweeping);
  const isCheaper = cheaper && cheaper.price < (1 - NEGLIGIBLE) * price;
  return [
    beaten ?? (known && (isOpen ? words.unsearched(same) : words.unbeaten(isProven, same))),
    isCheaper && words.cheaper(budget(cheaper.price), budget(price - cheaper.price)),
    isSearching && (beaten || !known) && words.searching,
  ].flatMap((sentence) => sentence || []);
}
