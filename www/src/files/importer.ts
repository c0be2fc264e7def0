/** Brings files in: opens them, or offers them to the open network, and reads them again as the user corrects that. */
import type { Circle, NamedBytes, ReadOptions, TableMapping } from "../../pkg/api.js";
import { type Addition, type Imported, OpenDocument, type Settings } from "../../pkg/document.js";
import { Cell, changesOf, react } from "../base/cell.js";
import { messageOf } from "../base/errors.js";
import { randomName } from "../base/names.js";
import type { Editor } from "../document/editor.js";
import { Model } from "../document/model.js";
import { remarksOn } from "../document/places.js";
import { type Source, sourcesIn } from "../document/source.js";
import type { Identity } from "../document/state.js";
import type { Surface } from "../map/surface.js";
import type { Autosave } from "../storage/autosave.js";
import { Sources, sizeOf } from "../storage/sources.js";
import { text } from "../text/index.js";
import { dismiss, notify } from "../ui/notices.js";
import { arePlacesForStreets, readAsAddition } from "./addition.js";
import { located, openNames } from "./cities.js";
import { askForPart } from "./extract-part.js";
import { closeImportNotes, showImportNotes } from "./notes.js";
import { showProgress } from "./progress.js";
import { readFiles } from "./reader.js";
import {
  complement,
  type Files,
  filesOf,
  joined,
  messagesOf,
  nameOf,
  type Offer,
  type Outcome,
  type Reading,
  sourceOf,
  streetNotes,
} from "./reading/state.js";

/** Larger files that stand on their own are not read a second time, to see whether they fit the open network. */
const MAX_BYTES_TO_FIT = 2 << 20;
/** Of a network, that can be opened again. Each addition is stored with a copy of the network. */
const MAX_SOURCES = 10;

/** Where opened files go. */
export interface Destination {
  editor: Editor;
  autosave: Autosave;
  surface: Surface;
  /** Whether the map is still that of a first visit, untouched. */
  showsFirstExample(): boolean;
}

export class Importer {
  readonly reading = new Cell<Reading | undefined>(undefined);
  /** Whether any stands about how the open network was read. */
  readonly isDoubted = new Cell(false);
  readonly isBusy = new Cell(false);
  readonly destination: Destination;
  readonly #editor: Editor;
  readonly #stored = new Sources();
  #running: AbortController | undefined;
  #brought = Promise.resolve();
  #isOpening = false;

  constructor(destination: Destination) {
    this.destination = destination;
    this.#editor = destination.editor;
    const { editor } = destination;
    const hasChanged = changesOf();
    hasChanged(editor.version, editor.preferences.value.mode);
    react([editor.preferences], () => {
      this.isDoubted.set(this.sources.some(isInDoubt));
      if (!hasChanged(editor.version, editor.preferences.value.mode) || this.#isOpening) return;
      this.close();
      closeImportNotes();
    });
  }

  get sources(): readonly Source[] {
    return this.#editor.version.sources;
  }

  /** Whether a correction may lose edits. */
  get mayBeEdited(): boolean {
    const { identity, id } = this.reading.value ?? {};
    return identity !== undefined && id !== this.#editor.version.unchangedSince;
  }

  /** What is pasted or dropped is offered to the open network first. So is what is chosen, unless it stands on its own. */
  bring(files: NamedBytes[], isChosen: boolean): Promise<void> {
    const own = { id: randomName(), files, options: { junctions: true } };
    // Places may well be dropped while their streets are still being read.
    this.#brought = this.#brought.then(() => this.#run((read) => this.#bring(own, isChosen, read)));
    return this.#brought;
  }

  correct(changes: ReadOptions): Promise<void> {
    const now = this.reading.value;
    if (!now) return Promise.resolve();
    const files = { ...filesOf(now), options: { ...now.options, ...changes } };
    return this.#run(async (read) => {
      const together = now.offer?.together;
      if (together) this.#offerTogether(files, together, await read(files));
      else if (now.offer) this.#offer(files, await read(files, true));
      else if (now.identity) await this.#open(files, await read(files), now.identity);
      else await this.#bring(files, false, read);
    });
  }

  mapTable(mapping: TableMapping): Promise<void> {
    const others = this.reading.value?.options.mapping?.tables.filter(({ name }) => name !== mapping.name) ?? [];
    return this.correct({ mapping: { tables: [...others, mapping] } });
  }

  acceptDoubt(message: string): void {
    const now = this.reading.value;
    if (!now) return;
    const doubts = now.doubts.filter((other) => other !== message);
    this.#keepDoubts({ ...now, doubts });
    this.reading.set({ ...now, doubts });
  }

  /** Takes the offer. */
  async add(): Promise<void> {
    const now = this.reading.value;
    if (now?.offer?.together) {
      const { together } = now.offer;
      await this.#run(() => this.#open(now, together, this.#editor.identity));
      this.#keepDoubts(now);
      this.close();
    } else if (now?.offer) this.#addAsEdit(now, now.offer);
  }

  openAlone(): Promise<void> {
    const now = this.reading.value;
    if (!now) return Promise.resolve();
    const { own = now.files, earlierTables = [] } = now.offer?.together ?? {};
    const tables = now.options.mapping?.tables.filter(({ name }) => !earlierTables.includes(name));
    const files = { id: randomName(), files: own, options: { ...now.options, mapping: tables && { tables } } };
    return this.#run(async (read) => this.#openNew(files, await read(files)));
  }

  /** Goes back to the network that was open, and offers the files to it. */
  addInstead(): Promise<void> {
    const now = this.reading.value;
    this.#editor.undoOpening();
    return this.#run(async (read) => now && this.#offer(now, await read(now, true)));
  }

  /** Shows again how some of the open network's files were read: unless named, the last that are in doubt, or the last. */
  reopen(id?: string): Promise<void> {
    return this.#run(async (read) => {
      const { sources } = this;
      const source = sources.find((source) => source.id === id) ?? sources.findLast(isInDoubt) ?? sources.at(-1);
      if (!source) return;
      const found = await this.#stored.find(source.id);
      if (!found) return this.#forget(source);
      const files = { ...found, id: source.id, options: source.options };
      const { report, remarks = [] } = await read(files);
      this.#show({ ...files, report, remarks, doubts: source.doubts, identity: this.#editor.identity });
    });
  }

  /** Returns whether it was open. */
  close(): boolean {
    const wasOpen = this.reading.value !== undefined;
    if (wasOpen) this.#show(undefined);
    return wasOpen;
  }

  /** A later task ends one that is still reading, as the user can. */
  async #run(task: (read: Read) => Promise<void>): Promise<void> {
    this.#running?.abort();
    const running = new AbortController();
    this.#running = running;
    let hideProgress: (() => void) | undefined;
    const read: Read = async (all, isBeside) => {
      const { files, options, addedTo } = all;
      const { version, document } = this.#editor;
      hideProgress ??= showProgress(nameOf(all), () => running.abort());
      if (addedTo) return readAsAddition(all, addedTo, running.signal);
      const imported = await readFiles(files, options, running.signal, isBeside ? document.query.host() : undefined);
      return isBeside && version !== this.#editor.version ? read(all, true) : imported;
    };
    dismiss();
    this.isBusy.set(true);
    try {
      await task(read);
    } catch (error) {
      if (!running.signal.aborted) notify(text.files.unreadable(messageOf(error)), { problem: true });
    }
    hideProgress?.();
    if (running === this.#running) this.isBusy.set(false);
  }

  async #bring(files: Files, isChosen: boolean, read: Read): Promise<void> {
    const alone = await read(files);
    const { isWhole, tables, names, centres, counts } = alone.report;
    const readPart = (around: Circle): Promise<void> =>
      this.#run((again) => this.#bring({ ...files, options: { ...files.options, around } }, isChosen, again));
    if (centres.length > 0) return askForPart(alone.report, readPart);
    const isDocument = tables.length === 0 && !names.list;
    if (!isDocument) this.#editor.prefer({ mode: "plan" });
    if (!isDocument && !(isWhole && counts.links > 0) && this.#editor.model.value.hasStreets) {
      const beside = await read(files, true);
      if (beside.report.counts.links === 0) return this.#offer(files, beside);
    }
    const isWorthTrying = !isWhole || sizeOf(files) <= MAX_BYTES_TO_FIT;
    if (isDocument || !isWorthTrying || alone.report.hasStreets || this.#editor.model.value.nodeCount === 0)
      return this.#openNew(files, alone);

    const beside = await read(files, true);
    const addition = this.#additionOf(beside);
    addition?.pending.free();
    const { fits = false, knownTowns = 0, newTowns = 0, links = [], demandRows = 0 } = addition ?? {};
    const mayJoin = (fits || knownTowns > newTowns) && !(isChosen && isWhole);
    if (mayJoin && (await this.#offerWithEarlier(files, beside, read))) return;
    // A list of towns is no answer to the example that a first visit shows.
    const isWanted = fits && (!this.destination.showsFirstExample() || links.length + demandRows > 0);
    if (isWanted && !(isChosen && isWhole)) return this.#offer(files, beside);
    const name = this.#editor.name ?? text.untitled;
    await this.#openNew(files, alone);
    const now = this.reading.value;
    if (isWanted && now?.identity) this.reading.set({ ...now, alsoFits: name });
  }

  /** Where the open network is just as its files gave it, and these add what those lack. Returns whether that is so. */
  async #offerWithEarlier(files: Files, beside: Imported, read: Read): Promise<boolean> {
    const { version } = this.#editor;
    const source = version.sources.find(({ id }) => id === version.unchangedSince);
    const stored = source?.tables && complement(source.tables, beside.report) && (await this.#stored.find(source.id));
    if (!stored) return false;
    const all = joined({ ...source, ...stored }, files);
    const together = await read(all);
    if (together.report.error || version !== this.#editor.version) return false;
    this.#offerTogether(all, { own: files.files, earlierTables: source.tables.map(({ name }) => name) }, together);
    return true;
  }

  #additionOf(beside: Imported): Addition | undefined {
    try {
      return this.#editor.document.addition(beside);
    } catch {
      return undefined;
    }
  }

  #offer(files: Files, beside: Imported): void {
    if (arePlacesForStreets(beside)) {
      const offer: Offer = { meaning: "candidate", places: beside };
      this.#show({ ...filesOf(files), report: beside.report, remarks: [], doubts: messagesOf(beside.report), offer });
      return;
    }
    const addition = this.#additionOf(beside);
    // As a list of names, it has no table to get wrong.
    const isNames = addition?.isOfNames === true;
    const report = isNames
      ? { ...beside.report, tables: [], error: undefined, doubts: [], warnings: [] }
      : beside.report;
    const remarks = addition ? remarksOn(addition.places) : [];
    const offer = { addition: report.error ? undefined : addition, meaning: addition?.likelyMeaning ?? "candidate" };
    if (report.error) addition?.pending.free();
    this.#show({ ...filesOf(files), report, remarks, doubts: messagesOf(report), offer });
  }

  #offerTogether(
    files: Files,
    { own, earlierTables }: { own: NamedBytes[]; earlierTables: string[] },
    all: Imported,
  ): void {
    const offer: Offer = { meaning: "candidate", together: { ...all, own, earlierTables } };
    this.#show({ ...files, report: all.report, remarks: [], doubts: messagesOf(all.report), offer });
  }

  #addAsEdit(offered: Reading, { addition, places, meaning }: Offer): void {
    const editor = this.#editor;
    const { version, document } = editor;
    const hasTables = offered.report.tables.length > 0;
    const addedTo = hasTables ? document.toJson({}) : undefined;
    const added = { ...offered, id: randomName(), addedTo, options: { ...offered.options, links: meaning } };
    const sources = [...version.sources, sourceOf(added, false)].slice(-MAX_SOURCES);
    const attachments = hasTables ? { sources, unchangedSince: added.id } : {};
    const notes = places && editor.addPlaces(places, attachments);
    if (notes) showImportNotes(text.streets.added, notes);
    if (addition && editor.add(addition, meaning, attachments) && addition.newTowns > 0) this.destination.surface.fit();
    // What changes nothing leaves no step to undo, and nothing to correct.
    if (hasTables && editor.version !== version) this.#store(added);
  }

  async #openNew(files: Files, alone: Imported): Promise<void> {
    if (!files.options.mapping && openNames(this.#editor, alone.report)) {
      this.destination.surface.fit();
      this.destination.autosave.adopt();
    } else await this.#open(files, alone, undefined);
  }

  /** With an `identity`, it takes that network's place, so that a correction leaves no wrong copy behind. */
  async #open(files: Files, imported: Outcome, identity: Identity | undefined): Promise<void> {
    const { report, remarks = [] } = imported;
    const reading = { ...filesOf(files), report, remarks, doubts: messagesOf(report), identity };
    const hasChoice = report.tables.some(({ choices }) => choices.length > 1);
    if (report.error && !hasChoice && !identity) throw new Error(report.error);
    if (report.error) this.#show(reading);
    else await this.#install(reading, imported);
  }

  async #install(reading: Reading, imported: Imported): Promise<void> {
    const [{ report, network }, { identity, addedTo }] = [imported, reading];
    const signal = this.#running?.signal;
    const [document, remarks] = report.isUnplaced
      ? located(imported)
      : [await OpenDocument.load(network), reading.remarks];
    const model = await Model.load(document);
    if (signal?.aborted) {
      model.free();
      document.free();
      return;
    }
    const isPlacedByAtlas = report.isUnplaced && document.overview.isOnGlobe;
    // A document may have been changed outside the page.
    const settings =
      report.tables.length > 0 ? this.#settingsAfter(reading, !isPlacedByAtlas) : { unchangedSince: undefined };
    Object.assign(document.settings, settings);
    // The view stays as it is, with its focus, while the network behind it is replaced.
    this.#isOpening = true;
    this.#editor.open(model, { identity, isEdit: addedTo !== undefined });
    this.#isOpening = false;
    closeImportNotes();
    this.destination.autosave.adopt();
    if (report.tables.length === 0) {
      this.close();
      showImportNotes(text.reading.counts(report.counts, report.hasStreets), report.warnings);
      return;
    }
    const opened = { ...reading, remarks: [...remarks, ...streetNotes(report)], identity: this.#editor.identity };
    this.#store(opened);
    this.#show(opened);
  }

  /** An addition that is read anew goes on from the files that came before it, under the same picture and view. */
  #settingsAfter(reading: Reading, canBeJoined: boolean): Settings {
    if (!reading.addedTo) return { readings: [sourceOf(reading, canBeJoined)], unchangedSince: reading.id };
    const at = this.sources.findIndex(({ id }) => id === reading.id);
    const readings = [...this.sources.slice(0, at), sourceOf(reading, false)];
    return { ...this.#editor.settings, builtLinks: undefined, readings, unchangedSince: reading.id };
  }

  #store({ id, files, addedTo }: Files): void {
    const used = async (): Promise<string[]> =>
      (await this.destination.autosave.entries()).flatMap(({ settings }) => sourcesIn(settings).map(({ id }) => id));
    void this.#stored.keep(id, { files, addedTo }, used);
  }

  #keepDoubts({ id, doubts }: Reading): void {
    const source = this.sources.find((source) => source.id === id);
    if (source) source.doubts = doubts;
    this.#editor.preferences.touch();
  }

  #forget(source: Source): void {
    const { sources } = this.#editor.version;
    if (sources.includes(source)) sources.splice(sources.indexOf(source), 1);
    this.#editor.preferences.touch();
    this.close();
    showImportNotes(text.reading.title, [...source.doubts, text.reading.filesGone]);
  }

  #show(reading: Reading | undefined): void {
    const before = this.reading.value?.offer?.addition;
    this.reading.set(reading);
    before?.pending.free();
  }
}

/** `isBeside` the open network, whose towns the files may then refer to. */
type Read = (files: Files, isBeside?: boolean) => Promise<Outcome>;

function isInDoubt({ doubts }: Source): boolean {
  return doubts.length > 0;
}
