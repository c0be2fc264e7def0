/**
 * Saves the user's documents as they change. A tab only overwrites the stamp that it last saw; if
 * another has written since, it saves a copy instead. What cannot be saved is held, and tried again.
 */
import { Cell, changesOf, Signal } from "../base/cell.js";
import { randomName } from "../base/names.js";
import type { Editor } from "../document/editor.js";
import { Model } from "../document/model.js";
import type { Identity } from "../document/state.js";
import { Binding } from "./binding.js";
import type { Journal } from "./journal.js";
import type { Library } from "./library.js";
import { Recorder } from "./recorder.js";
import { type Draft, type Saved, slotOfCopy, withPictureSource } from "./saved.js";

const DELAY_MS = 300;

/** A line of "My networks". */
export interface Entry extends Pick<Saved, "slot" | "time" | "name" | "townCount" | "settings"> {
  isSaved: boolean;
}

export class Autosave {
  /** Why some work is not saved. */
  readonly problem = new Cell<"full" | "blocked" | undefined>(undefined);
  /** Whenever the open document has been recorded, or has moved to another slot. */
  readonly recorded = new Signal();
  readonly savedAsCopy = new Signal();
  readonly lostPicture = new Signal();
  /** A tab closed on changes to a large network, which another had deleted or replaced. */
  readonly lostChanges = new Signal();
  readonly #editor: Editor;
  readonly #library: Library;
  readonly #journal: Journal;
  /** An example or a link has none until it is edited. */
  readonly #bindings = new Map<Identity, Binding>();
  readonly #hasChanged = changesOf();
  #recorder = new Recorder();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(editor: Editor, library: Library, journal: Journal) {
    this.#editor = editor;
    this.#library = library;
    this.#journal = journal;
    editor.editing.watch(() => editor.isLearning || this.adopt());
    editor.leaving.watch(() => void this.save());
    for (const change of [editor.preferences, editor.view]) change.watch(() => this.#saveSoon());
    // A search that keeps improving must not put saving off.
    editor.built.watch(() => this.#timer === undefined && this.#saveSoon());
  }

  /** Where the open document is, if it is the user's own and has not been deleted. */
  get place(): Pick<Saved, "slot" | "writer"> | undefined {
    const binding = this.#bindings.get(this.#editor.ownVersion.identity);
    return binding && !binding.isDeleted ? { slot: binding.slot, writer: binding.writer } : undefined;
  }

  /** The work that the database does not have, the latest first. */
  get unsaved(): Saved[] {
    return [...this.#bindings.values()].flatMap((binding) => binding.unsaved ?? []).sort((a, b) => b.time - a.time);
  }

  /** Makes the open document one of the user's own. */
  adopt(): void {
    const { identity } = this.#editor.ownVersion;
    if (!this.#bindings.has(identity)) this.#bindings.set(identity, new Binding());
    this.#saveSoon();
  }

  /** Takes over what an earlier visit or release left, and saves it. */
  inherit(drafts: Draft[]): Promise<void> {
    for (const draft of drafts.toSorted((a, b) => a.saved.time - b.saved.time)) {
      const { saved, follows, ancestor } = draft;
      const isRival = ({ slot, stamp }: Saved): boolean =>
        slot === saved.slot && ![saved.stamp, follows, ancestor].includes(stamp);
      const hasRival = saved.stamp !== follows && this.unsaved.some(isRival);
      this.#bindings.set({}, Binding.inheriting(draft, hasRival ? slotOfCopy(saved) : saved.slot));
    }
    return this.save();
  }

  /** The latest first. */
  entries(): Promise<Entry[]> {
    return this.#inTurn(async () => {
      const all = [
        ...(await this.#library.all().catch(() => [])).map((saved) => ({ ...saved, isSaved: true })),
        ...this.unsaved.toReversed().map((saved) => ({ ...saved, isSaved: false })),
      ];
      return [...new Map(all.map((entry) => [entry.slot, entry])).values()].sort((a, b) => b.time - a.time);
    });
  }

  /** Returns whether there was such a network. Throws if it is from a later version, and leaves it as it is. */
  open(slot: string, undoable = true): Promise<boolean> {
    return this.#inTurn(async () => {
      const [saved, identity, binding] = await this.#find(slot);
      if (!saved) return false;
      const recorder = new Recorder();
      this.#editor.open(await Model.load(await recorder.load(saved)), { identity, undoable });
      this.#recorder.free();
      this.#recorder = recorder;
      binding.version = this.#editor.ownVersion;
      if (!binding.unsaved) binding.latest = saved;
      if (saved.picture && !saved.picture.bytes) this.lostPicture.emit();
      return true;
    });
  }

  /** For a network that is not open. */
  rename(slot: string, name: string | undefined): Promise<void> {
    return this.#inTurn(async () => {
      const [saved, , binding] = await this.#find(slot);
      if (saved) binding.stage({ ...saved, name, time: saved.time + 1, stamp: randomName(), writer: binding.writer });
      await this.#writeAll();
    });
  }

  /** Returns a way to bring it back. */
  remove(slot: string): Promise<() => Promise<void>> {
    return this.#inTurn(async () => {
      const [saved, , binding] = await this.#find(slot);
      await this.#library.remove(slot).catch((error) => binding.unsaved ?? Promise.reject(error));
      await binding.markDeleted(this.#journal);
      this.recorded.emit();
      await this.#writeAll();
      return () => {
        // An edit since has brought it back already.
        if (binding.isDeleted && saved) binding.stage({ ...saved, writer: binding.writer });
        this.recorded.emit();
        return this.save();
      };
    });
  }

  /** Records what is due at once, and then writes all that is pending. It is never rejected. */
  save(): Promise<void> {
    return this.#inTurn(async () => {});
  }

  /** For a page that may be about to close. Returns whether all work will outlive it. */
  secure(): boolean {
    void this.save();
    return [...this.#bindings.values()].map((binding) => binding.secure(this.#journal)).every(Boolean);
  }

  #saveSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), DELAY_MS);
  }

  /** Runs a task after those before it, once all that is due has been saved. */
  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    if (this.#timer !== undefined) this.#record();
    const outcome = this.#queue.then(() => this.#writeAll()).then(task);
    this.#queue = outcome.catch(() => {});
    return outcome;
  }

  /** A slot's latest version, with its bytes. It has a new identity if another tab has changed it, so that undo cannot overwrite that. */
  async #find(slot: string): Promise<[Saved | undefined, Identity, Binding]> {
    const known = [...this.#bindings].filter(([, binding]) => binding.slot === slot);
    const held = known.findLast(([, binding]) => binding.unsaved);
    const saved = held?.[1].unsaved ?? (await this.#library.read(slot).catch(() => undefined));
    if (held && saved) await this.#library.complete(saved).catch(() => {});
    const [identity = {}, binding = new Binding(slot, saved?.stamp)] =
      held ?? known.findLast(([, { seen }]) => seen === saved?.stamp) ?? [];
    if (saved) this.#bindings.set(identity, binding);
    return [saved, identity, binding];
  }

  #record(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { own } = this.#editor;
    const { version, settings } = own;
    const binding = this.#bindings.get(version.identity);
    // What happens in Learn must not write old settings over those of another tab.
    if (binding && this.#hasChanged(binding, version, JSON.stringify(withPictureSource(settings, undefined)))) {
      const { slot, writer, latest } = binding;
      // A writer's versions are ordered by their times, even if the clock is put back.
      const time = Math.max(Date.now(), (latest?.time ?? 0) + 1);
      if (!latest || version !== binding.version)
        binding.stage({ slot, writer, time, stamp: randomName(), ...this.#recorder.record(own) });
      else if (!binding.isDeleted)
        binding.stage({ ...latest, writer, time, settings: withPictureSource(settings, undefined) });
      binding.version = version;
    }
    this.recorded.emit();
  }

  async #writeAll(): Promise<void> {
    let problem: "full" | "blocked" | undefined;
    for (const binding of this.#bindings.values()) {
      const outcome = await binding.write(this.#library, this.#journal).catch((error) => {
        // A view or a budget is no work to warn of.
        if (binding.unsaved) problem ??= error?.name === "QuotaExceededError" ? "full" : "blocked";
      });
      if (outcome === "lost") this.lostChanges.emit();
      if (outcome === "copied") for (const signal of [this.recorded, this.savedAsCopy]) signal.emit();
    }
    this.problem.set(problem);
  }
}
