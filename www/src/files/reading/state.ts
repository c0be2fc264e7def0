/** Files and what was made of them, as the importer keeps that and the view shows it. */
import type { LinkMeaning, ReadOptions } from "../../../pkg/api.js";
import type { Addition, Imported, ImportReport, Repeats } from "../../../pkg/document.js";
import type { ListedTable, Source } from "../../document/source.js";
import type { Identity } from "../../document/state.js";
import type { StoredFiles } from "../../storage/sources.js";
import { text } from "../../text/index.js";

export interface Files extends StoredFiles {
  id: string;
  options: ReadOptions;
}

/** Files whose reading is on show. */
export interface Reading extends Files {
  report: ImportReport;
  /** The atlas's, beside the report's warnings. */
  remarks: string[];
  /** The messages of the doubts that stand. */
  doubts: string[];
  /** Of the network that they have become, which a correction replaces. */
  identity?: Identity;
  /** Set while they are offered to the open network. */
  offer?: Offer;
  /** The name of a network that was open, and that they fit. */
  alsoFits?: string;
}

/** A network from files, with any remarks of the atlas on towns that they add. */
export interface Outcome extends Imported {
  remarks?: string[];
}

export interface Offer {
  addition?: Addition;
  /** For the open network's streets. */
  places?: Imported;
  meaning: LinkMeaning;
  /** With the files that the open network came from, as if they had all come at once. */
  together?: Imported & Joining;
}

/** Which of the files that are read together came when. */
export interface Joining {
  /** How many are earlier, and their tables. */
  earlierCount: number;
  earlier: ListedTable[];
  /** The doubts about those that the user has put aside. */
  accepted?: string[];
  repeats?: Repeats;
}

export function filesOf({ id, files, addedTo, options }: Files): Files {
  return { id, files, addedTo, options };
}

export function nameOf({ files }: StoredFiles): string {
  return files.map(({ name }) => name).join(", ");
}

export function sourceOf(reading: Reading, canBeJoined: boolean): Source {
  const { id, options, doubts, report } = reading;
  const name = `${nameOf(reading)}: ${text.reading.counts(report.counts, report.hasStreets)}`;
  const tables = report.tables.map(({ mapping: { name, lists, status } }) => ({ name, lists, status }));
  return { id, name, options, doubts, tables: canBeJoined ? tables : undefined };
}

/** What was left out or made up must be seen without asking. */
export function streetNotes({ hasStreets, warnings }: ImportReport): string[] {
  return warnings.filter(
    (warning) => hasStreets && /^(Left out|Merged \d+ places|The trips are|One-way)/.test(warning),
  );
}

export function messagesOf({ doubts }: ImportReport): string[] {
  return doubts.map(({ message }) => message);
}
