/** Who gains: each town's average trip with one plan, against another. */
import type { Model } from "../document/model.js";
import type { GainMarks, LegendEntry } from "../map/scene.js";
import type { Score } from "../solver/scoring.js";
import { inUnit, percent, shortened, signed, text } from "../text/index.js";
import type { Alternative } from "./alternatives.js";
import { tripColumn, tripText } from "./measures.js";
import type { Workspace } from "./workspace.js";

const words = text.gains;
/** Of a plan's name over a narrow column. */
const MAX_HEADING_LENGTH = 12;

export interface TownGain {
  node: number;
  /** Null where some of its trips have no route. */
  before: number | null;
  after: number | null;
  /** Below zero for a loser. */
  saved: number | undefined;
}

export interface Gains {
  model: Model;
  shown: Alternative;
  reference: Alternative;
  /** The greatest winner first. */
  towns: TownGain[];
}

function savedBetween(before: number | null, after: number | null): number | undefined {
  if (before === null || after === null) return undefined;
  return Math.abs(before - after) <= 1e-9 * before ? 0 : before - after;
}

export function gainsBetween(shown: Alternative, reference: Alternative, after: Score, before: Score): Gains {
  const { model } = after.plan;
  const towns = model.towns.flatMap((node) => {
    const [from, to] = [before.towns[node]?.plan ?? null, after.towns[node]];
    return to ? { node, before: from, after: to.plan, saved: savedBetween(from, to.plan) } : [];
  });
  return { model, shown, reference, towns: towns.sort((a, b) => (b.saved ?? 0) - (a.saved ?? 0)) };
}

/** Undefined while a plan is being found or scored. */
export function gainsOnShow({ alternatives, scoring }: Workspace): Gains | undefined {
  const { shown, reference } = alternatives;
  const [after, before] = [shown && scoring.of(shown.links), scoring.of(reference.links)];
  return shown && after && before && gainsBetween(shown, reference, after, before);
}

const extremes = ({ towns }: Gains): [gain: number, loss: number] => [
  Math.max(0, towns[0]?.saved ?? 0),
  Math.max(0, -(towns.at(-1)?.saved ?? 0)),
];

export function gainMarks(gains: Gains): GainMarks {
  const largest = Math.max(...extremes(gains));
  const mark = (saved: number) => ({
    share: saved / largest,
    label: signed(-saved, (size) => tripText(gains.model, size)),
  });
  return new Map(gains.towns.flatMap(({ node, saved }) => (saved ? [[node, mark(saved)]] : [])));
}

export function gainsLegend(gains: Gains): LegendEntry[] {
  const [gain, loss] = extremes(gains);
  return [
    ...(gain > 0 ? [{ key: "winner" as const, label: words.legend.winner(tripText(gains.model, gain)) }] : []),
    ...(loss > 0 ? [{ key: "loser" as const, label: words.legend.loser(tripText(gains.model, loss)) }] : []),
  ];
}

export function gainsSentence({ model, towns, shown, reference }: Gains): string {
  const count = (holds: (saved: number) => boolean): number =>
    towns.filter(({ saved }) => saved !== undefined && holds(saved)).length;
  if (count(() => true) === 0) return words.notJoined(towns.some(({ after }) => after === null) ? shown : reference);
  const [winners, losers, same] = [
    count((saved) => saved > 0),
    count((saved) => saved < 0),
    count((saved) => saved === 0),
  ];
  return words.sentence(shown, reference, model.hasStreets, winners, losers, same);
}

/** Of more than `most` towns, those at both ends. */
export function gainsRows({ model, shown, reference, towns }: Gains, most: number): [string[], string[][]] {
  const last = Math.floor(most / 3);
  const listed = towns.length > most ? [...towns.slice(0, most - last - 1), ...towns.slice(-last)] : towns;
  const [unit, write] = tripColumn(model);
  const trip = (value: number | null): string => (value === null ? words.noRoute : write(value));
  const rows = listed.map(({ node, before, after, saved }) => [
    shortened(model.nodeName(node)),
    trip(before),
    trip(after),
    saved ? signed(-saved, write) : saved === 0 ? write(0) : "",
    saved && before ? signed(-saved / before, percent) : "",
  ]);
  if (listed !== towns) rows.splice(-last, 0, [words.between(towns.length - listed.length), "", "", "", ""]);
  const trips = [...[reference, shown].map(({ name }) => shortened(name, MAX_HEADING_LENGTH)), words.change];
  return [[words.town(model.hasStreets), ...trips.map((heading) => inUnit(heading, unit)), words.share], rows];
}

/** For a town's card. */
export function aboutTown({ alternatives, scoring, planning }: Workspace, node: number): string {
  const { shown } = alternatives;
  const town = shown && scoring.of(shown.links)?.towns[node];
  if (!shown || !town || town.plan === null) return "";
  const trip = (value: number): string => tripText(planning.curve.model, value);
  return words.ofTown(town.today === null ? undefined : trip(town.today), trip(town.plan), shown);
}
