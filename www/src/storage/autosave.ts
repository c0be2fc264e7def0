/**
 * Saves the user's documents as they change. A tab only overwrites the stamp that it last saw; if
 * another has written since, it saves a copy instead. What cannot be saved is held, and tried again.
 */
import { Cell, Signal } from "../base/cell.js";
import { randomName } from "../base/names.js";
import type { Editor, Identity, Version } from "../document/editor.js";
import type { Journal } from "./journal.js";
import { isLegacy, isWholeCopy } from "./legacy.js";
import type { Library } from "./library.js";
import { Recorder } from "./recorder.js";
import { type Draft, type Saved, withAttachments, withPictureSource } from "./saved.js";

const DELAY_MS = 300;

/** Where one document is saved, and how far that has got. */
interface Binding {
  slot: string;
  readonly writer: string;
  /** Of the stored version that this tab last read or wrote. */
  seen?: string;
  /** The last version that was read or recorded, and which of the editor's that is. */
  latest?: Saved;
  version?: Version;
  /** Whether `latest` has yet to be written. */
  isPending?: boolean;
  isDeleted?: boolean;
  /** What an earlier visit or release left, and this took over. */
  inherited?: Draft;
}

/** A line of "My networks". */
export interface Entry extends Pick<Saved, "slot" | "time" | "name" | "nodeCount"> {
  isSaved: boolean;
}

function hasUnsavedWork(binding: Binding): binding is Binding & { latest: Saved } {
  return !!binding.isPending && binding.latest?.stamp !== binding.seen;
}

export class Autosave {
  /** Why some work is not saved. */
  readonly problem = new Cell<"full" | "blocked" | undefined>(undefined);
  /** Whenever the open document has been recorded, or has moved to another slot. */
  readonly recorded = new Signal();
  readonly savedAsCopy = new Signal();
  readonly lostPicture = new Signal();
  readonly #editor: Editor;
  readonly #library: Library;
  readonly #journal: Journal;
  /** An example or a link has none until it is edited. */
  readonly #bindings = new Map<Identity, Binding>();
  #recorder = new Recorder();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(editor: Editor, library: Library, journal: Journal) {
    this.#editor = editor;
    this.#library = library;
    this.#journal = journal;
    editor.editing.watch(() => this.adopt());
    editor.leaving.watch(() => void this.save());
    for (const change of [editor.preferences, editor.view]) change.watch(() => this.#saveSoon());
  }

  /** Where the open document is, if it is the user's own and has not been deleted. */
  get place(): Pick<Saved, "slot" | "writer"> | undefined {
    const binding = this.#bindings.get(this.#editor.identity);
    return binding && !binding.isDeleted ? { slot: binding.slot, writer: binding.writer } : undefined;
  }

  /** The work that the database does not have, the latest first. */
  get unsaved(): Saved[] {
    const versions = [...this.#bindings.values()]
      .filter(hasUnsavedWork)
      .map(({ slot, latest }) => ({ ...latest, slot }));
    return versions.sort((a, b) => b.time - a.time);
  }

  /** Makes the open document one of the user's own. */
  adopt(): void {
    const { identity } = this.#editor;
    if (!this.#bindings.has(identity)) this.#bindings.set(identity, { slot: randomName(), writer: randomName() });
    this.#saveSoon();
  }

  /** Takes over what an earlier visit or release left, and saves it. */
  inherit(drafts: Draft[]): Promise<void> {
    for (const inherited of drafts.toSorted((a, b) => a.saved.time - b.saved.time)) {
      const { saved: latest, follows: seen } = inherited;
      this.#bindings.set({}, { slot: latest.slot, writer: randomName(), seen, latest, isPending: true, inherited });
    }
    return this.save();
  }

  /** The latest first. */
  async entries(): Promise<Entry[]> {
    await this.save();
    const stored = await this.#inTurn(() => this.#library.all().catch(() => []));
    const all = [
      ...stored.map((saved) => ({ ...saved, isSaved: true })),
      ...this.unsaved.toReversed().map((saved) => ({ ...saved, isSaved: false })),
    ];
    return [...new Map(all.map((entry) => [entry.slot, entry])).values()].sort((a, b) => b.time - a.time);
  }

  /** Returns whether there was such a network. Throws if it is from a later version, and leaves it as it is. */
  async open(slot: string, undoable = true): Promise<boolean> {
    const [saved, known] = await this.#find(slot);
    if (!saved) return false;
    // The same document again, unless another tab has changed it: then undo must not overwrite that.
    const [identity = {}, binding = { slot, writer: randomName(), seen: saved.stamp }] = known ?? [];
    const recorder = new Recorder();
    this.#editor.open(recorder.open(saved), { identity, undoable });
    this.#recorder.free();
    this.#recorder = recorder;
    this.#bindings.set(identity, Object.assign(binding, { latest: saved, version: this.#editor.version }));
    if (saved.picture && !saved.picture.bytes) this.lostPicture.emit();
    return true;
  }

  /** For a network that is not open. */
  async rename(slot: string, name: string | undefined): Promise<void> {
    const [saved, known] = await this.#find(slot);
    if (!saved) return;
    const [identity = {}, binding = { slot, writer: randomName(), seen: saved.stamp }] = known ?? [];
    const latest = { ...saved, name, time: saved.time + 1, stamp: randomName(), writer: binding.writer };
    this.#bindings.set(identity, Object.assign(binding, { latest, isPending: true }));
    await this.save();
  }

  /** Returns a way to bring it back. */
  async remove(slot: string): Promise<() => Promise<void>> {
    const [saved, known] = await this.#find(slot);
    const [identity = {}, binding = { slot, writer: randomName() }] = known ?? [];
    const wasUnsaved = hasUnsavedWork(binding);
    await this.#inTurn(() => this.#library.remove(slot).catch((error) => wasUnsaved || Promise.reject(error)));
    Object.assign(binding, { isPending: false, isDeleted: true });
    await this.#settle(binding, Infinity, true);
    this.recorded.emit();
    await this.save();
    return () => {
      // An edit since has brought it back already.
      if (binding.isDeleted && saved)
        this.#bindings.set(
          identity,
          Object.assign(binding, { latest: saved, seen: undefined, isPending: true, isDeleted: false }),
        );
      this.recorded.emit();
      return this.save();
    };
  }

  /** Records what is due at once, and then writes all that is pending. It is never rejected. */
  save(): Promise<void> {
    if (this.#timer !== undefined) this.#record();
    return this.#inTurn(async () => {
      let problem: "full" | "blocked" | undefined;
      for (const binding of this.#bindings.values()) {
        await this.#write(binding).catch((error) => {
          // A view or a budget is no work to warn of.
          if (hasUnsavedWork(binding)) problem ??= error?.name === "QuotaExceededError" ? "full" : "blocked";
        });
      }
      this.problem.set(problem);
    });
  }

  /** For a page that may be about to close. Returns whether all work will outlive it. */
  secure(): boolean {
    void this.save();
    const isSafe = (binding: Binding): boolean => {
      const { latest, slot, seen, isPending, inherited } = binding;
      if (!latest || !isPending || (isLegacy(inherited) && latest === inherited.saved)) return true;
      const isKept = this.#journal.keep({ saved: { ...latest, slot }, follows: seen });
      if (isKept && inherited && latest !== inherited.saved) this.#journal.settle(inherited.saved);
      return isKept || !hasUnsavedWork(binding);
    };
    return [...this.#bindings.values()].map(isSafe).every(Boolean);
  }

  #saveSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), DELAY_MS);
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const outcome = this.#queue.then(task);
    this.#queue = outcome.catch(() => {});
    return outcome;
  }

  /** A slot's latest version, with its bytes, and the binding that knows that version, if there is one. */
  async #find(slot: string): Promise<[Saved | undefined, [Identity, Binding] | undefined]> {
    await this.save();
    const known = [...this.#bindings].filter(([, binding]) => binding.slot === slot);
    const held = known.findLast(([, binding]) => hasUnsavedWork(binding));
    const saved = held?.[1].latest ?? (await this.#inTurn(() => this.#library.read(slot).catch(() => undefined)));
    if (held && saved) await this.#library.complete(saved).catch(() => {});
    return [saved, held ?? known.findLast(([, binding]) => binding.seen === saved?.stamp)];
  }

  #record(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { identity, version, settings } = this.#editor;
    const binding = this.#bindings.get(identity);
    if (binding) {
      const { slot, writer, latest } = binding;
      // A writer's versions are ordered by their times, even if the clock is put back.
      const time = Math.max(Date.now(), (latest?.time ?? 0) + 1);
      if (!latest || version !== binding.version) {
        const saved = { slot, writer, time, stamp: randomName(), ...this.#recorder.record(this.#editor) };
        Object.assign(binding, { latest: saved, version, isPending: true, isDeleted: false });
      } else if (!binding.isDeleted) {
        const saved = { ...latest, writer, time, settings: withPictureSource(settings, undefined) };
        Object.assign(binding, { latest: saved, isPending: true });
      }
    }
    this.recorded.emit();
  }

  async #write(binding: Binding): Promise<void> {
    const { latest, isPending, seen } = binding;
    if (!latest || !isPending) return;
    const slot = await this.#library.write({ saved: { ...latest, slot: binding.slot }, follows: seen });
    const isCopy = slot !== undefined && slot !== binding.slot;
    if (slot !== undefined) Object.assign(binding, { slot, seen: latest.stamp });
    // From here on, the recorder alone keeps the bytes, and only those of the open document.
    if (binding.latest === latest)
      Object.assign(binding, {
        isPending: false,
        latest: withAttachments(latest, ({ id }) => ({ id, isStored: true })),
      });
    if (isCopy) this.recorded.emit();
    if (isCopy && latest !== binding.inherited?.saved) this.savedAsCopy.emit();
    const isWhole = isLegacy(binding.inherited) && isWholeCopy(await this.#library.read(binding.slot), latest);
    await this.#settle(binding, latest.time, isWhole);
  }

  /** Drops what localStorage has of a binding's versions up to that time. */
  async #settle(binding: Binding, time: number, deletesLegacy: boolean): Promise<void> {
    const { writer, inherited } = binding;
    this.#journal.settle({ writer, time });
    if (!inherited || (isLegacy(inherited) && !deletesLegacy)) return;
    binding.inherited = undefined;
    if (isLegacy(inherited)) await inherited.deleteOriginal().catch(() => {});
    else this.#journal.settle(inherited.saved);
  }
}
