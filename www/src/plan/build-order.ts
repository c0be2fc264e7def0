/** A plan as a list of stages: its corridors in the order of building, with what each costs and brings. */
import type { Model } from "../document/model.js";
import { DEFAULT_KIND } from "../document/settings.js";
import type { Scene } from "../map/scene.js";
import { columnAmount, columnPercent, inUnit, percent, shortened, text } from "../text/index.js";
import { shareOfTrips, tripUnit } from "./measures.js";
import type { OrderedPlan, Runs } from "./workspace.js";

const words = text.buildOrder;
/** A table of thousands would take seconds to lay out, at each better plan. */
export const MAX_ROWS_SHOWN = 300;
/** More would hide the plan among a town's streets. */
export const MAX_NUMBERED_CORRIDORS = 10;

export interface StageRow {
  links: number[];
  /** Set in a row that sums others up. */
  pieces?: number[][];
  /** An index into the order's stages. */
  stage: number;
  /** From 1. The links that join the towns share theirs. None for a short piece. */
  number?: number;
  cost: number;
  runningTotal?: number;
  /** Of all trips, on its busiest link in the finished plan. */
  traffic: number;
  /** By how much it lowers the objective. None in a rough order or for the start. Of rows that share a stage, the first has it all. */
  saving?: number;
  /** The same as a share of the objective at the start. */
  gain?: number;
  /** Whether its gain is still to be worked out. */
  isPending: boolean;
  /** The share of the runs with other costs and trips that built it; of several links, by their length. */
  sureness?: number;
}

function rowOf({ plan }: OrderedPlan, links: number[], stage: number): StageRow {
  const { model, flows } = plan;
  const busiest = links.reduce((most, link) => Math.max(most, flows[link] ?? 0), 0);
  return { links, stage, cost: model.price(links, "cost"), traffic: shareOfTrips(model, busiest), isPending: false };
}

function surenessOf(model: Model, links: number[], found: Runs | undefined): number | undefined {
  if (!found?.runs) return undefined;
  const length = model.lengthOf(links);
  const weight = (link: number): number => (length > 0 ? (model.lengths[link] ?? 0) / length : 1 / links.length);
  return links.reduce((sum, link) => sum + weight(link) * (found.shares[link] ?? 0), 0);
}

export function stageRows(ordered: OrderedPlan, runs?: Runs): StageRow[] {
  const { plan, stages, isRough, corridors, pieces } = ordered;
  const [start] = stages;
  const corridorOf = new Map(corridors.flatMap((links) => links.map((link) => [link, links])));
  let runningTotal = 0;
  return stages.flatMap(({ links, objective = 0 }, stage) => {
    const isOfPieces = pieces.length > 0 && stage === stages.length - 1;
    const isWhole = stage > 0 && (isOfPieces || plan.model.hasStreets);
    const parts = isWhole ? [links] : [...new Set(links.map((link) => (stage > 0 && corridorOf.get(link)) || [link]))];
    const rows = parts.map((own) => rowOf(ordered, own, stage)).sort((a, b) => b.traffic - a.traffic);
    return rows.map((row, at) => {
      const before = stages[stage - 1]?.objective;
      const saving = before === undefined || at > 0 ? undefined : before - objective;
      runningTotal += row.cost;
      return {
        ...row,
        pieces: isOfPieces ? pieces : undefined,
        number: isOfPieces ? undefined : stage + (start?.links.length ? 1 : 0),
        runningTotal,
        saving,
        gain: saving === undefined ? undefined : saving / (start?.objective || 1),
        isPending: isRough && stage > 0,
        sureness: surenessOf(plan.model, row.links, runs),
      };
    });
  });
}

export function pieceRows(ordered: OrderedPlan, runs?: Runs): StageRow[] {
  return ordered.pieces.map((links) => ({
    ...rowOf(ordered, links, ordered.stages.length - 1),
    sureness: surenessOf(ordered.plan.model, links, runs),
  }));
}

/** One row in place of these. */
export function summedRow(rows: StageRow[]): StageRow | undefined {
  const last = rows.at(-1);
  const sum = (part: "cost" | "gain" | "saving"): number | undefined =>
    rows.some((row) => row[part] !== undefined) ? rows.reduce((all, row) => all + (row[part] ?? 0), 0) : undefined;
  const pieces = rows.flatMap((row) => row.pieces ?? [row.links]);
  const sums = { cost: sum("cost") ?? 0, gain: sum("gain"), saving: sum("saving") };
  return last && { ...last, ...sums, links: pieces.flat(), pieces, number: undefined };
}

export function corridorLabel(model: Model, links: number[]): string | undefined {
  const named = links.find((link) => model.linkLabel(link) !== undefined);
  return named === undefined ? undefined : model.linkLabel(named);
}

/** The nodes that only one of its links reaches; or of a ring, any two. */
export function corridorEnds(model: Model, links: number[]): number[] {
  const ends = new Set<number>();
  for (const node of links.flatMap((link) => model.endsOf(link))) ends.delete(node) || ends.add(node);
  return ends.size > 1 ? [...ends] : model.endsOf(links[0] ?? -1);
}

/** A street's name. Elsewhere its ends, with its own name, or else any kind but the usual one. */
export function corridorName(model: Model, links: number[]): string {
  const [label, kind] = [corridorLabel(model, links), model.kindOf(links[0] ?? -1)?.name];
  if (model.hasStreets) return label ?? words.unnamed(kind);
  const ends = corridorEnds(model, links).map((node) => shortened(model.nodeName(node)));
  const note = label ?? (kind === DEFAULT_KIND ? undefined : kind);
  return ends.join("–") + (note ? ` (${shortened(note)})` : "");
}

/** Such a unit goes beneath the table, and not in a heading. */
const isLong = (unit: string): boolean => unit.length > 8;

type Column = [heading: string, cell: (row: StageRow) => string];

function columnsOf(rows: StageRow[], model: Model): Column[] {
  const names = words.columns;
  const amounts = (value: (row: StageRow) => number | undefined, scale = value): Column[1] => {
    const all = rows.map((row) => scale(row) ?? 0);
    const largest = rows.reduce((most, row, at) => (row.pieces ? most : Math.max(most, all[at] ?? 0)), 0);
    const areWhole = all.every(Number.isInteger);
    return (row) => (value(row) === undefined ? "" : columnAmount(value(row) ?? 0, largest, areWhole));
  };
  const single =
    (cell: Column[1]): Column[1] =>
    (row) =>
      row.pieces ? "" : cell(row);
  const scored =
    (cell: Column[1]): Column[1] =>
    (row) =>
      row.gain !== undefined ? cell(row) : row.isPending ? words.pending : row.number ? words.joins : "";
  const costUnit = isLong(model.costUnit ?? "") ? undefined : model.costUnit;
  const name: Column[1] = ({ links, pieces }) =>
    pieces ? words.pieces(pieces.length, model.hasStreets) : corridorName(model, links);
  const number: Column = [names.number, (row) => String(row.number ?? "")];
  const cost: Column = [inUnit(names.cost, costUnit), amounts((row) => row.cost)];
  const total: Column = [
    inUnit(names.total, costUnit),
    amounts(
      (row) => row.runningTotal,
      (row) => row.cost,
    ),
  ];
  const traffic: Column = [names.traffic, single((row) => columnPercent(row.traffic, model.hasStreets ? 1 : 0))];
  const sure: Column[] = rows.some((row) => row.sureness !== undefined)
    ? [[text.sureness.column, single((row) => columnPercent(row.sureness ?? 0, 0))]]
    : [];
  if (!model.hasStreets) {
    const gain = scored((row) => columnPercent(row.gain ?? 0, 1));
    return [number, [names.link, name], cost, total, traffic, [names.gain, gain], ...sure];
  }
  const length: Column = [inUnit(names.length, model.lengthUnit), amounts((row) => model.lengthOf(row.links))];
  const saved = scored(amounts((row) => (row.saving ?? 0) / (model.totalWeight || 1)));
  const costs = model.areCostsLengths ? [total] : [cost, total];
  return [
    number,
    [names.street, name],
    length,
    ...costs,
    traffic,
    [inUnit(names.saved, tripUnit(model)), saved],
    ...sure,
  ];
}

export function stageTableOf(rows: StageRow[], model: Model): { headings: string[]; cells: string[][] } {
  const columns = columnsOf(rows, model);
  return {
    headings: columns.map(([heading]) => heading),
    cells: rows.map((row) => columns.map(([, cell]) => cell(row))),
  };
}

/** What the columns mean, and how sure the order is. */
export function orderNotes({ plan, stages, optimal, isRough, corridors, pieces }: OrderedPlan, found?: Runs): string[] {
  const hasStart = !!stages[0]?.links.length;
  const { costUnit = "", hasStreets, isTimed, areCostsLengths } = plan.model;
  const hasCorridors = corridors.some((links) => links.length > 1);
  const areShared = stages.length - 1 < corridors.length + Math.min(1, pieces.length);
  return [
    ...(isLong(costUnit) ? [words.notes.unit(costUnit)] : []),
    ...(hasStart ? [words.notes.start] : []),
    ...(stages.length > 2 ? [isRough ? words.notes.rough : words.notes.order(optimal)] : []),
    ...(areShared ? [words.notes.shared] : []),
    hasStreets ? words.notes.streetColumns(areCostsLengths) : words.notes.columns(hasStart, isTimed),
    ...(found?.runs && !found.isRunning
      ? [text.sureness.note(found.runs, found.wanted, percent(found.spread), hasCorridors)]
      : []),
  ];
}

/** Gives the corridors of these rows their numbers on the map. */
export function withStageNumbers(scene: Scene, model: Model, rows: Pick<StageRow, "links" | "number">[]): Scene {
  const isBuilt = (link: number): boolean => ["built", "required"].includes(scene.links[link]?.style ?? "");
  const shown = rows.filter(({ links, number }) => number !== undefined && links.every(isBuilt));
  const { captions } = scene;
  if (captions) {
    const first = shown.map(({ links, number }) => ({ links, number, name: corridorLabel(model, links) }));
    return { ...scene, captions: () => [...first, ...captions()] };
  }
  const numbers = new Map(shown.map(({ links, number }) => [links[links.length >> 1], String(number)]));
  const links = scene.links.map((look, link) =>
    numbers.has(link) ? { ...look, label: numbers.get(link), isNumbered: true } : look,
  );
  return { ...scene, links };
}

/** Those that have a stage of their own. */
export function numberedCorridors({ plan, stages, corridors }: OrderedPlan): Pick<StageRow, "links" | "number">[] {
  const first = stages[0]?.links.length ? 2 : 1;
  const sizes = new Map(corridors.map((links) => [links[0], links.length]));
  return stages
    .slice(1, 1 + (plan.model.hasStreets ? MAX_NUMBERED_CORRIDORS : MAX_ROWS_SHOWN))
    .flatMap(({ links }, at) => (sizes.get(links[0]) === links.length ? { links, number: first + at } : []));
}
