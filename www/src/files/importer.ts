/** Brings files in: opens them, or offers them to the open network, and reads them again as the user corrects that. */
import type { Circle, LinkMeaning, NamedBytes, ReadOptions, TableMapping } from "../../pkg/api.js";
import { type Imported, OpenDocument } from "../../pkg/document.js";
import { Cell, changesOf, react } from "../base/cell.js";
import { randomName } from "../base/names.js";
import type { Editor } from "../document/editor.js";
import { Model } from "../document/model.js";
import type { Source } from "../document/source.js";
import type { Identity } from "../document/state.js";
import type { Surface } from "../map/surface.js";
import type { Autosave } from "../storage/autosave.js";
import { sizeOf } from "../storage/sources.js";
import { text } from "../text/index.js";
import { notify } from "../ui/notices.js";
import { located, openNames } from "./cities.js";
import { askForPart } from "./extract-part.js";
import { closeImportNotes, showImportNotes } from "./notes.js";
import { SourceHistory } from "./reading/history.js";
import { offeredAsEdit, repeatsIn, type Summary, summaryOf } from "./reading/offer.js";
import {
  type Files,
  filesOf,
  messagesOf,
  type Offer,
  type Outcome,
  type Reading,
  streetNotes,
} from "./reading/state.js";
import { type Read, ReadingTasks } from "./reading/tasks.js";
import {
  agrees,
  complement,
  inUnitsOf,
  isRevision,
  joined,
  laterFiles,
  laterLinks,
  offeredTogether,
  readTogether,
  withLaterLinksAs,
  withTables,
} from "./reading/together.js";

/** Larger files that stand on their own are not read a second time, to see whether they fit the open network. */
const MAX_BYTES_TO_FIT = 2 << 20;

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
  readonly isBusy: Cell<boolean>;
  readonly destination: Destination;
  readonly #editor: Editor;
  readonly #tasks: ReadingTasks;
  readonly #history: SourceHistory;
  #brought = Promise.resolve();
  #isOpening = false;

  constructor(destination: Destination) {
    this.destination = destination;
    this.#editor = destination.editor;
    const { editor, autosave } = destination;
    this.#tasks = new ReadingTasks(editor);
    this.isBusy = this.#tasks.isBusy;
    this.#history = new SourceHistory(editor, autosave);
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
    return this.#history.sources;
  }

  /** Whether a correction may lose edits. */
  get mayBeEdited(): boolean {
    const { identity, id } = this.reading.value ?? {};
    return identity !== undefined && id !== this.#editor.version.unchangedSince;
  }

  /** Whether more files could be read together with those that the open network came from. */
  get canReadTogether(): boolean {
    return this.#history.unedited?.tables !== undefined;
  }

  /** What is pasted or dropped is offered to the open network first. So is what is chosen, unless it stands on its own. */
  bring(files: NamedBytes[], isChosen: boolean): Promise<void> {
    const own = { id: randomName(), files, options: { junctions: true } };
    // Places may well be dropped while their streets are still being read.
    this.#brought = this.#brought.then(() => this.#tasks.run((read) => this.#bring(own, isChosen, read)));
    return this.#brought;
  }

  correct(changes: ReadOptions): Promise<void> {
    const now = this.reading.value;
    if (!now) return Promise.resolve();
    const files = { ...filesOf(now), options: { ...now.options, ...changes } };
    return this.#tasks.run(async (read) => {
      const together = now.offer?.together;
      if (together) this.#show(offeredTogether(files, together, await read(files)));
      else if (now.offer) this.#offer(files, await read(files, true));
      else if (now.identity) await this.#open(files, await read(files), now.identity, now.addedTo !== undefined);
      else await this.#bring(files, false, read);
    });
  }

  mapTable(mapping: TableMapping): Promise<void> {
    return this.correct(withTables(this.reading.value?.options ?? {}, [mapping]));
  }

  /** Of the links that are read together with earlier ones. */
  async chooseMeaning(meaning: LinkMeaning): Promise<void> {
    const now = this.reading.value;
    if (!now) return;
    const options = withLaterLinksAs(now, meaning);
    if (options) return this.correct(options);
    const files = { ...laterFiles(now), id: now.id };
    await this.#tasks.run(async (read) => this.#offer(files, await read(files, true), meaning));
  }

  /** Whether the files on offer replace the links and trips that they repeat, or are read together with them. */
  chooseReplacing(replaces: boolean): Promise<void> {
    const now = this.reading.value;
    if (!now) return Promise.resolve();
    const files = { ...laterFiles(now), id: now.id };
    return this.#tasks.run(async (read) => {
      const beside = await read(files, true);
      if (replaces || !(await this.#offerWithEarlier(files, beside, read, { keepsRepeats: true })))
        this.#offer(files, beside);
      if (!replaces && !this.reading.value?.offer?.together) notify(text.reading.mustReplace);
    });
  }

  acceptDoubt(message: string): void {
    const now = this.reading.value;
    if (!now) return;
    const doubts = now.doubts.filter((other) => other !== message);
    this.#history.keepDoubts({ ...now, doubts });
    this.reading.set({ ...now, doubts });
  }

  /** Takes the offer. */
  async add(): Promise<void> {
    const now = this.reading.value;
    if (now?.offer?.together) {
      const { together } = now.offer;
      await this.#tasks.run(() => this.#open(now, together, this.#editor.identity, laterLinks(now).length > 0));
      this.#history.keepDoubts(now);
      this.close();
    } else if (now?.offer) this.#addAsEdit(now, now.offer);
  }

  openAlone(): Promise<void> {
    const now = this.reading.value;
    if (!now) return Promise.resolve();
    const files = laterFiles(now);
    return this.#tasks.run(async (read) => this.#openNew(files, await read(files)));
  }

  /** Goes back to the network that was open, and offers the files to it. */
  addInstead(): Promise<void> {
    const now = this.reading.value;
    this.#editor.undoOpening();
    return this.#tasks.run(async (read) => {
      if (!now) return;
      const beside = await read(now, true);
      if (!(await this.#offerWithEarlier(now, beside, read))) this.#offer(now, beside);
    });
  }

  /** Shows again how some of the open network's files were read: unless named, the last that are in doubt, or the last. */
  reopen(id?: string): Promise<void> {
    return this.#tasks.run(async (read) => {
      const { sources } = this;
      const source = sources.find((source) => source.id === id) ?? sources.findLast(isInDoubt) ?? sources.at(-1);
      if (!source) return;
      const files = await this.#history.filesOf(source);
      if (!files) return this.#forget(source);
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

  async #bring(files: Files, isChosen: boolean, read: Read): Promise<void> {
    const alone = await read(files);
    const { isWhole, tables, names, centres, counts } = alone.report;
    const readPart = (around: Circle): Promise<void> =>
      this.#tasks.run((again) => this.#bring({ ...files, options: { ...files.options, around } }, isChosen, again));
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
    const summary = summaryOf(this.#editor.document, beside);
    const { fits = false, knownTowns = 0, newTowns = 0, links = [], demandRows = 0 } = summary ?? {};
    const mayJoin = (fits || knownTowns > newTowns) && !(isChosen && isWhole);
    if (mayJoin && (await this.#offerWithEarlier(files, beside, read, { summary }))) return;
    // A list of towns is no answer to the example that a first visit shows.
    const isWanted = fits && (!this.destination.showsFirstExample() || links.length + demandRows > 0);
    if (isWanted && !(isChosen && isWhole)) return this.#offer(files, beside);
    const name = this.#editor.name ?? text.untitled;
    await this.#openNew(files, alone);
    const now = this.reading.value;
    if (isWanted && now?.identity) this.reading.set({ ...now, alsoFits: name });
  }

  /**
   * Where the open network is just as its files gave it. Returns whether that is so. What they repeat of it is
   * left to an edit if they are a revision, unless `keepsRepeats`.
   */
  async #offerWithEarlier(
    files: Files,
    beside: Imported,
    read: Read,
    { keepsRepeats, summary: known }: { keepsRepeats?: boolean; summary?: Summary } = {},
  ): Promise<boolean> {
    const { version, document } = this.#editor;
    const source = this.#history.unedited;
    if (!source?.tables) return false;
    const summary = known ?? summaryOf(document, beside);
    const isComplement = complement(source.tables, beside.report);
    const isMore = !isComplement && summary?.fits && summary.canBeReadTogether && !beside.report.hasStreets;
    const stored = (isComplement || isMore) && (await this.#history.filesOf(source));
    const repeats = repeatsIn(summary);
    if (!stored || (repeats && !keepsRepeats && isRevision(stored, files))) return false;
    const joining = { earlierCount: stored.files.length, earlier: source.tables, accepted: source.accepted, repeats };
    const all = joined(stored, files);
    const reading = await readTogether(isMore ? inUnitsOf(all, beside.report) : all, joining, read);
    if (reading.report.error || version !== this.#editor.version) return false;
    if (isMore && !agrees(reading.report, beside.report, this.#editor.model.value.nodeCount + summary.newTowns))
      return false;
    this.#show(reading);
    return true;
  }

  #offer(files: Files, beside: Imported, meaning?: LinkMeaning): void {
    this.#show(offeredAsEdit(this.#editor.document, files, beside, meaning));
  }

  #addAsEdit(offered: Reading, { addition, places, meaning }: Offer): void {
    const editor = this.#editor;
    const { version, document } = editor;
    const hasTables = offered.report.tables.length > 0;
    const addedTo = hasTables ? document.toJson({}) : undefined;
    const added = { ...offered, id: randomName(), addedTo, options: { ...offered.options, links: meaning } };
    const attachments = hasTables ? this.#history.attachmentsFor(added) : {};
    const notes = places && editor.addPlaces(places, attachments);
    if (notes) showImportNotes(text.streets.added, notes);
    if (addition && editor.add(addition, meaning, attachments) && addition.newTowns > 0) this.destination.surface.fit();
    // What changes nothing leaves no step to undo, and nothing to correct.
    if (hasTables && editor.version !== version) this.#history.store(added);
  }

  async #openNew(files: Files, alone: Imported): Promise<void> {
    if (!files.options.mapping && openNames(this.#editor, alone.report)) {
      this.destination.surface.fit();
      this.destination.autosave.adopt();
    } else await this.#open(files, alone);
  }

  /**
   * With an `identity`, it takes that network's place, so that a correction leaves no wrong copy behind.
   * If it `isEdit`, the budget goes on as after one.
   */
  async #open(files: Files, imported: Outcome, identity?: Identity, isEdit = false): Promise<void> {
    const { report, remarks = [] } = imported;
    const reading = { ...filesOf(files), report, remarks, doubts: messagesOf(report), identity };
    const hasChoice = report.tables.some(({ choices }) => choices.length > 1);
    if (report.error && !hasChoice && !identity) throw new Error(report.error);
    if (report.error) this.#show(reading);
    else await this.#install(reading, imported, isEdit);
  }

  async #install(reading: Reading, imported: Imported, isEdit: boolean): Promise<void> {
    const { report, network } = imported;
    const signal = this.#tasks.signal;
    const [document, remarks] = report.isUnplaced
      ? located(imported)
      : [await OpenDocument.load(network), reading.remarks];
    const { name } = this.#editor;
    // Several files give no name.
    if (reading.identity && name && !document.overview.name) document.edit([{ rename: name }]).free();
    const model = await Model.load(document);
    if (signal?.aborted) {
      model.free();
      document.free();
      return;
    }
    const isPlacedByAtlas = report.isUnplaced && document.overview.isOnGlobe;
    // A document may have been changed outside the page.
    const settings =
      report.tables.length > 0 ? this.#history.settingsAfter(reading, !isPlacedByAtlas) : { unchangedSince: undefined };
    Object.assign(document.settings, settings);
    // The view stays as it is, with its focus, while the network behind it is replaced.
    this.#isOpening = true;
    this.#editor.open(model, { identity: reading.identity, isEdit });
    this.#isOpening = false;
    closeImportNotes();
    this.destination.autosave.adopt();
    if (report.tables.length === 0) {
      this.close();
      showImportNotes(text.reading.counts(report.counts, report.hasStreets), report.warnings);
      return;
    }
    const opened = { ...reading, remarks: [...remarks, ...streetNotes(report)], identity: this.#editor.identity };
    this.#history.store(opened);
    this.#show(opened);
  }

  #forget(source: Source): void {
    this.#history.forget(source);
    this.close();
    showImportNotes(text.reading.title, [...source.doubts, text.reading.filesGone]);
  }

  #show(reading: Reading | undefined): void {
    const before = this.reading.value?.offer?.addition;
    this.reading.set(reading);
    before?.pending.free();
  }
}

function isInDoubt({ doubts }: Source): boolean {
  return doubts.length > 0;
}
