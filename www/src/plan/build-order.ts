/** A plan as a list of stages: its links in the order of building, with what each costs and brings. */
import type { Model } from "../document/model.js";
import { DEFAULT_KIND } from "../document/settings.js";
import type { LinkLook } from "../map/scene.js";
import { columnAmount, columnPercent, inUnit, shortened, text } from "../text/index.js";
import { shareOfTrips } from "./measures.js";
import type { Curve, OrderedPlan } from "./workspace.js";

const words = text.buildOrder;
/** A table of thousands would take seconds to lay out, at each better plan. */
export const MAX_ROWS_SHOWN = 300;

export interface StageRow {
  link: number;
  /** An index into the order's stages. */
  stage: number;
  /** From 1. The links that join the towns share theirs. */
  number: number;
  cost: number;
  runningTotal: number;
  /** Of all trips, in the finished plan. */
  traffic: number;
  /** By what share of their length at the start it shortens trips. None in a rough order or for the start. Of links that share a stage, the first has it all. */
  gain?: number;
  /** Whether its gain is still to be worked out. */
  isPending: boolean;
  /** Over how much of the budget range it is in the best network. */
  presence: number;
}

export function stageRows({ plan, stages, isRough }: OrderedPlan, curve: Curve): StageRow[] {
  const { model, flows } = plan;
  const presence = curve.presence();
  const [start] = stages;
  const busiestFirst = (a: number, b: number): number => (flows[b] ?? 0) - (flows[a] ?? 0);
  let runningTotal = 0;
  return stages.flatMap(({ links, objective = 0 }, stage) =>
    links.toSorted(busiestFirst).map((link, at) => {
      const [cost = 0, before] = [model.costs[link], stages[stage - 1]?.objective];
      runningTotal += cost;
      return {
        link,
        stage,
        number: stage + (start?.links.length ? 1 : 0),
        cost,
        runningTotal,
        traffic: shareOfTrips(model, flows[link] ?? 0),
        gain: before === undefined || at > 0 ? undefined : (before - objective) / (start?.objective || 1),
        isPending: isRough && stage > 0,
        presence: presence[link] ?? 0,
      };
    }),
  );
}

/** Such a unit goes beneath the table, and not in a heading. */
const isLong = (unit: string): boolean => unit.length > 8;

export function stageHeadings({ costUnit }: Model): string[] {
  const { number, link, cost, total, traffic, gain, presence } = words.columns;
  const unit = isLong(costUnit ?? "") ? undefined : costUnit;
  return [number, link, inUnit(cost, unit), inUnit(total, unit), traffic, gain, presence];
}

/** Its ends, with its own name, or else any kind but the usual one. */
function rowName(model: Model, link: number): string {
  const ends = model.endsOf(link).map((node) => shortened(model.nodeName(node)));
  const kind = model.kindOf(link)?.name;
  const note = model.linkDetails(link).label ?? (kind === DEFAULT_KIND ? undefined : kind);
  return ends.join("–") + (note ? ` (${shortened(note)})` : "");
}

export function stageCells(stages: StageRow[], { model, isComplete }: Curve): string[][] {
  const highestCost = stages.reduce((most, { cost }) => Math.max(most, cost), 0);
  const areWhole = stages.every(({ cost }) => Number.isInteger(cost));
  return stages.map(({ number, isPending, link, cost, runningTotal, traffic, gain, presence }) => [
    String(number),
    rowName(model, link),
    ...[cost, runningTotal].map((value) => columnAmount(value, highestCost, areWhole)),
    columnPercent(traffic, 0),
    gain === undefined ? (isPending ? words.pending : words.joins) : columnPercent(gain, 1),
    `${isComplete ? "" : "≈"}${columnPercent(presence, 0)}`,
  ]);
}

/** What the columns mean, and how sure the order is. */
export function orderNotes({ stages, optimal, isRough }: OrderedPlan, curve: Curve): string[] {
  const hasStart = !!stages[0]?.links.length;
  const { costUnit = "" } = curve.model;
  return [
    ...(isLong(costUnit) ? [words.notes.unit(costUnit)] : []),
    ...(hasStart ? [words.notes.start] : []),
    ...(stages.length > 2 ? [isRough ? words.notes.rough : words.notes.order(optimal)] : []),
    ...(stages.slice(1).some(({ links }) => links.length > 1) ? [words.notes.shared] : []),
    words.notes.columns(hasStart, curve.isComplete, curve.model.isTimed),
  ];
}

/** Gives the links of these rows their numbers. */
export function withStageNumbers(looks: LinkLook[], rows: Pick<StageRow, "link" | "number">[]): LinkLook[] {
  const numbers = new Map(rows.map(({ link, number }) => [link, String(number)]));
  return looks.map((look, link) =>
    numbers.has(link) && (look.style === "built" || look.style === "required")
      ? { ...look, label: numbers.get(link), isNumbered: true }
      : look,
  );
}

/** Those that have a stage of their own. */
export function numberedLinks({ stages }: OrderedPlan): Pick<StageRow, "link" | "number">[] {
  const first = stages[0]?.links.length ? 2 : 1;
  return stages
    .slice(1, MAX_ROWS_SHOWN + 1)
    .flatMap(({ links }, at) => (links.length === 1 ? { link: links[0] ?? -1, number: first + at } : []));
}
