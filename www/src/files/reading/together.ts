/** Later files are read with those that a network came from, so that the order in which they come does not matter. */
import type { LinkMeaning, NamedBytes, ReadOptions, TableMapping } from "../../../pkg/api.js";
import type { Imported, ImportReport } from "../../../pkg/document.js";
import { randomName } from "../../base/names.js";
import type { ListedTable } from "../../document/source.js";
import { type Files, filesOf, type Joining, messagesOf, type Offer, type Reading } from "./state.js";
import type { Read } from "./tasks.js";

/** Whether the later files list other things than the earlier. */
export function complement(earlier: ListedTable[], { tables }: ImportReport): boolean {
  return tables.length > 0 && tables.every(({ mapping }) => earlier.every(({ lists }) => lists !== mapping.lists));
}

/** Tables that are read together take the unit of any one of them, but `beside` a network they take its own. */
export function hasSameUnits(together: ImportReport, beside: ImportReport): boolean {
  const units = ["lengthUnit", "costUnit"] as const;
  return units.every((unit) => !beside.counts[unit] || beside.counts[unit] === together.counts[unit]);
}

function joined(earlier: Files, later: Files): Files {
  const isTaken = (name: string): boolean => earlier.files.some((file) => file.name === name);
  const numbered = (name: string): string => name.replace(/(\.\w+)?$/, ` ${earlier.files.length + 1}$&`);
  const named = (file: NamedBytes): NamedBytes => (isTaken(file.name) ? { ...file, name: numbered(file.name) } : file);
  return { id: later.id, files: [...earlier.files, ...later.files.map(named)], options: earlier.options };
}

/** What was said of earlier links need not hold for the later ones, which have their own `meaning`. */
export async function readTogether(
  earlier: Files,
  tables: ListedTable[],
  later: Files,
  meaning: LinkMeaning,
  read: Read,
): Promise<Reading> {
  const joining = { earlierCount: earlier.files.length, earlier: tables };
  const offered = async (all: Files): Promise<Reading> => offeredTogether(all, joining, await read(all));
  const reading = await offered(joined(earlier, later));
  const differs = laterLinks(reading).some(({ status }) => !status) && meaningOfLaterLinks(reading) !== meaning;
  const options = differs && withLaterLinksAs(reading, meaning);
  return options ? offered({ ...filesOf(reading), options }) : reading;
}

/** `all` is what the `files` give. */
export function offeredTogether(files: Files, { earlierCount, earlier }: Joining, all: Imported): Reading {
  const offer: Offer = { meaning: "candidate", together: { ...all, earlierCount, earlier } };
  return { ...files, report: all.report, remarks: [], doubts: messagesOf(all.report), offer };
}

function earlierTable({ offer }: Reading, { name }: TableMapping): ListedTable | undefined {
  return offer?.together?.earlier.find((table) => table.name === name);
}

/** Just the files that came last, with what was said of their tables, but not of what their links are. */
export function laterFiles(reading: Reading): Files {
  const { files, options, offer } = reading;
  const isAsked = (name: string): boolean => laterLinks(reading).some((table) => table.name === name);
  const tables = options.mapping?.tables
    .filter((mapping) => !earlierTable(reading, mapping))
    .map((mapping) => (isAsked(mapping.name) ? { ...mapping, status: undefined } : mapping));
  const links = hadLinks(reading) ? undefined : options.links;
  const later = files.slice(offer?.together?.earlierCount);
  return { id: randomName(), files: later, options: { ...options, links, mapping: tables && { tables } } };
}

/** Their names. An earlier table shows only if it is in doubt, or the later ones change how it is read. */
export function tablesToShow(reading: Reading): string[] {
  const { tables, doubts } = reading.report;
  const isSettled = (mapping: TableMapping): boolean => {
    const before = earlierTable(reading, mapping);
    const isAsBefore = !!before && before.lists === mapping.lists && before.status === mapping.status;
    return isAsBefore && doubts.every(({ table }) => table !== mapping.name);
  };
  return tables.filter(({ mapping }) => !isSettled(mapping)).map(({ mapping }) => mapping.name);
}

/** Whether earlier files brought links. */
export function hadLinks({ offer }: Reading): boolean {
  return !!offer?.together?.earlier.some(({ lists }) => lists === "links");
}

/** The later tables of links that give no status, where the earlier had links too. These are asked about apart. */
export function laterLinks(reading: Reading): TableMapping[] {
  if (!hadLinks(reading)) return [];
  const isUndecided = ({ lists, columns }: TableMapping): boolean =>
    lists === "links" && !columns?.some(({ role }) => role === "status");
  return reading.report.tables
    .map(({ mapping }) => mapping)
    .filter((own) => isUndecided(own) && !earlierTable(reading, own));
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
  const others = options.mapping?.tables.filter(({ name }) => changed.every((table) => table.name !== name)) ?? [];
  return { ...options, mapping: { tables: [...others, ...changed] } };
}
