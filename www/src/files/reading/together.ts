/** Later files are read with those that a network came from, so that the order in which they come does not matter. */
import type { LinkMeaning, ReadOptions, TableMapping } from "../../../pkg/api.js";
import type { Imported, ImportReport } from "../../../pkg/document.js";
import { randomName } from "../../base/names.js";
import type { ListedTable } from "../../document/source.js";
import { text } from "../../text/index.js";
import { type Files, type Joining, messagesOf, type Offer, type Reading } from "./state.js";
import type { Read } from "./tasks.js";

/** Whether the later files list other things than the earlier. */
export function complement(earlier: ListedTable[], { tables }: ImportReport): boolean {
  return tables.length > 0 && tables.every(({ mapping }) => earlier.every(({ lists }) => lists !== mapping.lists));
}

/** Whether files that are read `together` keep the network's units and know its towns, as they do `beside` it. */
export function agrees(together: ImportReport, beside: ImportReport, nodeCount: number): boolean {
  const units = ["lengthUnit", "costUnit"] as const;
  const keepsUnits = units.every((unit) => !beside.counts[unit] || beside.counts[unit] === together.counts[unit]);
  return keepsUnits && together.counts.towns + together.counts.junctions === nodeCount;
}

/** Pasted cells, or a file of the same name, more likely correct what is there than add to it. */
export function isRevision(earlier: Files, later: Files): boolean {
  const names = [text.files.pasted, ...earlier.files.map(({ name }) => name)];
  return later.files.some(({ name }) => names.includes(name));
}

/** Such as "roads 2.csv". */
function freeName(name: string, taken: string[], number = 2): string {
  const numbered = name.replace(/(\.\w+)?$/, ` ${number}$&`);
  return taken.includes(numbered) ? freeName(name, taken, number + 1) : numbered;
}

export function joined(earlier: Files, later: Files): Files {
  const taken = earlier.files.map(({ name }) => name);
  // A table's name starts with that of its file.
  const renamed = <Named extends { name: string }>(named: Named): Named => {
    const file = later.files.find(({ name }) => taken.includes(name) && named.name.startsWith(name));
    return file ? { ...named, name: freeName(file.name, taken) + named.name.slice(file.name.length) } : named;
  };
  const options = withTables(earlier.options, later.options.mapping?.tables.map(renamed) ?? []);
  return { id: later.id, files: [...earlier.files, ...later.files.map(renamed)], options };
}

/** Those that later files have `beside` the network, which are its own. */
export function inUnitsOf(files: Files, { counts }: ImportReport): Files {
  const { tables = [], units } = files.options.mapping ?? {};
  const asked = { length: counts.lengthUnit ?? units?.length, cost: counts.costUnit ?? units?.cost };
  return { ...files, options: { ...files.options, mapping: { ...files.options.mapping, tables, units: asked } } };
}

/** Later links start as candidates, whatever was said of the earlier. */
export async function readTogether(all: Files, joining: Joining, read: Read): Promise<Reading> {
  const offered = async (files: Files): Promise<Reading> => offeredTogether(files, joining, await read(files));
  const reading = await offered(all);
  const options = withAnswerForEarlierLinks(reading);
  return options ? offered({ ...all, options }) : reading;
}

/** The answer on links was for the earlier tables alone. None if nothing has to change for that. */
function withAnswerForEarlierLinks(reading: Reading): ReadOptions | undefined {
  const { options, report } = reading;
  const links = report.tables.map(({ mapping }) => mapping).filter(({ lists }) => lists === "links");
  const earlier = links.filter((mapping) => earlierTable(reading, mapping));
  if (earlier.length === 0 || earlier.length === links.length) return undefined;
  if (options.links === "slow") return withTables(options, withStatus(laterLinks(reading), "candidate"));
  if (options.links === "existing")
    return withTables({ ...options, links: undefined }, withStatus(earlier, "existing"));
  return undefined;
}

function withStatus(tables: TableMapping[], status: TableMapping["status"]): TableMapping[] {
  return tables.map((mapping) => ({ status, ...mapping }));
}

/** `all` is what the `files` give. */
export function offeredTogether(files: Files, joining: Joining, all: Imported): Reading {
  const offer: Offer = { meaning: "candidate", together: { ...joining, ...all } };
  const doubts = messagesOf(all.report).filter((message) => !joining.accepted?.includes(message));
  return { ...files, report: all.report, remarks: [], doubts, offer };
}

function earlierTable({ offer }: Reading, { name }: TableMapping): ListedTable | undefined {
  return offer?.together?.earlier.find((table) => table.name === name);
}

/** Just the files that came last, with what was said of their tables, and of their links as if they stood alone. */
export function laterFiles(reading: Reading): Files {
  const { files, options, offer } = reading;
  const isAsked = (name: string): boolean => laterLinks(reading).some((table) => table.name === name);
  const tables = options.mapping?.tables
    .filter((mapping) => !earlierTable(reading, mapping))
    .map((mapping) => (isAsked(mapping.name) ? { ...mapping, status: undefined } : mapping));
  const links = hadLinks(reading) ? meaningOfLaterLinks(reading) : options.links;
  const later = files.slice(offer?.together?.earlierCount);
  return { id: randomName(), files: later, options: { ...options, links, mapping: tables && { tables } } };
}

/** Their names. An earlier table comes last, and only if it is in doubt, or the later ones change how it is read. */
export function tablesToShow(reading: Reading): string[] {
  const { tables, doubts } = reading.report;
  const isSettled = (mapping: TableMapping): boolean => {
    const before = earlierTable(reading, mapping);
    const isAsBefore = !!before && before.lists === mapping.lists && before.status === mapping.status;
    return (
      isAsBefore && doubts.every(({ table, message }) => table !== mapping.name || !reading.doubts.includes(message))
    );
  };
  const shown = tables.map(({ mapping }) => mapping).filter((mapping) => !isSettled(mapping));
  const turn = (mapping: TableMapping): number => Number(earlierTable(reading, mapping) !== undefined);
  return shown.sort((a, b) => turn(a) - turn(b)).map(({ name }) => name);
}

/** Whether earlier files brought links. */
export function hadLinks({ offer }: Reading): boolean {
  return !!offer?.together?.earlier.some(({ lists }) => lists === "links");
}

/** The tables of links that have no column of statuses. */
export function linkTables({ report }: Reading): TableMapping[] {
  const isUndecided = ({ lists, columns }: TableMapping): boolean =>
    lists === "links" && !columns?.some(({ role }) => role === "status");
  return report.tables.map(({ mapping }) => mapping).filter(isUndecided);
}

/** Those of them that came after other links, and are asked about apart. */
export function laterLinks(reading: Reading): TableMapping[] {
  return hadLinks(reading) ? linkTables(reading).filter((mapping) => !earlierTable(reading, mapping)) : [];
}

export function meaningOfLaterLinks(reading: Reading): LinkMeaning {
  const status = laterLinks(reading)[0]?.status;
  return status === "existing" || status === "candidate" ? status : (reading.options.links ?? "candidate");
}

/** None if only an edit can give them that meaning: a network's files are slow all together, or not at all. */
export function withLaterLinksAs(reading: Reading, meaning: LinkMeaning): ReadOptions | undefined {
  const isAsEarlier = meaning === (reading.options.links ?? "candidate");
  if (meaning === "slow" && !isAsEarlier) return undefined;
  const status = isAsEarlier || meaning === "slow" ? undefined : meaning;
  return withTables(
    reading.options,
    laterLinks(reading).map((mapping) => ({ ...mapping, status })),
  );
}

export function withTables(options: ReadOptions, changed: TableMapping[]): ReadOptions {
  if (changed.length === 0) return options;
  const others = options.mapping?.tables.filter(({ name }) => changed.every((table) => table.name !== name)) ?? [];
  return { ...options, mapping: { ...options.mapping, tables: [...others, ...changed] } };
}
