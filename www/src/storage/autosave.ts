/**
 * Saves the user's documents as they change. A tab only overwrites the stamp that it last saw; if
 * another has written since, it saves a copy instead. What cannot be saved is held, and tried again.
 */
import type { Network } from "../../pkg/api.js";
import { Cell, Signal } from "../base/cell.js";
import { randomName } from "../base/names.js";
import type { Version as Drawing, Editor, Identity } from "../document/editor.js";
import { checkedDocument } from "../document/parse.js";
import type { Library, Saved } from "./library.js";

const DELAY_MS = 300;

/** Where one document is saved. */
interface Home {
  slot: string;
  /** Of the saved version that this tab last read or wrote. */
  stamp?: string;
  saved?: Drawing;
  /** A later version, which could not be written. */
  unsaved?: { time: number; network: Network; drawing?: Drawing };
}

/** Work that could not be saved, in a form that can outlive the page. */
export interface Unsaved {
  slot: string;
  stamp?: string;
  time: number;
  network: Network;
}

/** A line of "My networks". */
export interface Entry {
  slot: string;
  time: number;
  network: Network;
  isSaved: boolean;
}

export class Autosave {
  /** Why some work is not saved. */
  readonly problem = new Cell<"full" | "blocked" | undefined>(undefined);
  /** After each attempt, whether or not there was anything to write. */
  readonly attempted = new Signal();
  readonly savedAsCopy = new Signal();
  readonly lostPicture = new Signal();
  readonly #editor: Editor;
  readonly #library: Library;
  /** An example or a link has none until it is edited. */
  readonly #homes = new Map<Identity, Home>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(editor: Editor, library: Library) {
    this.#editor = editor;
    this.#library = library;
    editor.editing.watch(() => this.adopt());
    editor.leaving.watch(() => this.saveIfDue());
    for (const change of [editor.preferences, editor.view]) change.watch(() => this.#saveSoon());
    // Begun at once, a picture is mostly stored by the time its network is.
    editor.model.watch(() => this.slot && library.keepPicture(editor.picture?.src));
    library.pictures.stored.watch(() => this.saveNow());
  }

  /** That of the open document, if it is the user's own. */
  get slot(): string | undefined {
    return this.#homes.get(this.#editor.identity)?.slot;
  }

  /** Whether opening its slot would bring the open document back. */
  get holdsOpenDocument(): boolean {
    const home = this.#homes.get(this.#editor.identity);
    return home !== undefined && (home.unsaved ?? this.#library.read(home.slot)) !== undefined;
  }

  /** The latest first. */
  get unsaved(): Unsaved[] {
    const held = [...this.#homes.values()].flatMap(({ slot, stamp, unsaved }) =>
      unsaved ? [{ slot, stamp, time: unsaved.time, network: unsaved.network }] : [],
    );
    return held.sort((a, b) => b.time - a.time);
  }

  /** Makes the open document one of the user's own. */
  adopt(): void {
    if (!this.slot) this.#homes.set(this.#editor.identity, { slot: randomName() });
  }

  /** Takes back what an earlier visit could not save. */
  hold(work: Unsaved[]): void {
    for (const { slot, stamp, time, network } of work) this.#homes.set({}, { slot, stamp, unsaved: { time, network } });
  }

  /** The latest first. */
  entries(): Entry[] {
    const saved = [...this.#library.all()].map(([slot, { time, network }]) => ({ slot, time, network, isSaved: true }));
    const all = [...saved, ...this.unsaved.map((work) => ({ ...work, isSaved: false }))];
    return [...new Map(all.map((entry) => [entry.slot, entry])).values()].sort((a, b) => b.time - a.time);
  }

  /** Returns whether there was such a network. Throws if it is from a later version, and leaves it as it is. */
  async open(slot: string, undoable = true): Promise<boolean> {
    this.saveIfDue();
    const saved = this.#library.read(slot);
    // The same document again, unless another tab has changed it: then undo must not overwrite that.
    const [identity = {}, home = { slot, stamp: saved?.stamp }] = this.#homeAt(slot, saved) ?? [];
    const network = home.unsaved?.network ?? (saved && (await this.#networkOf(saved)));
    if (!network) return false;
    this.#editor.open(checkedDocument(network), { identity, undoable });
    this.#homes.set(identity, { ...home, saved: home.unsaved ? undefined : this.#editor.version });
    return true;
  }

  /** For a network that is not open. Throws if the storage is full. */
  rename(slot: string, name: string | undefined): void {
    const saved = this.#library.read(slot);
    const home = this.#homeAt(slot, saved)?.[1];
    if (home?.unsaved) {
      home.unsaved = { time: home.unsaved.time, network: { ...home.unsaved.network, name } };
      this.saveNow();
    } else if (saved) {
      const stamp = randomName();
      this.#library.write(slot, { ...saved, stamp, network: { ...saved.network, name } });
      if (home) home.stamp = stamp;
    }
  }

  /** Returns a way to bring it back, which throws if the storage is full. */
  remove(slot: string): () => void {
    this.saveIfDue();
    const saved = this.#library.read(slot);
    const home = this.#homeAt(slot, saved)?.[1];
    const unsaved = home?.unsaved;
    if (home && unsaved) Object.assign(home, { saved: unsaved.drawing, unsaved: undefined });
    // Once no saved network shows the picture, another tab may sweep it away.
    const picture = saved?.picture ? this.#library.pictures.load(saved.picture) : undefined;
    this.#library.remove(slot);
    this.saveNow();
    return () => {
      if (home && unsaved) home.unsaved = unsaved;
      else if (saved) this.#library.write(slot, saved);
      void picture?.then((src) => this.#library.keepPicture(src));
      this.saveNow();
    };
  }

  saveIfDue(): void {
    if (this.#timer !== undefined) this.saveNow();
  }

  saveNow(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const open = this.#homes.get(this.#editor.identity);
    if (open) this.#noteChanges(open);
    const failures = [...this.#homes.values()].map((home) => this.#write(home));
    this.problem.set(failures.find((failure) => failure !== undefined));
    this.attempted.emit();
  }

  #saveSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.saveNow(), DELAY_MS);
  }

  #homeAt(slot: string, saved: Saved | undefined): [Identity, Home] | undefined {
    return [...this.#homes].findLast(([, home]) => home.slot === slot && (home.unsaved || home.stamp === saved?.stamp));
  }

  async #networkOf(saved: Saved): Promise<Network> {
    const whole = await this.#library.withPicture(saved);
    if (!whole) this.lostPicture.emit();
    return whole ?? saved.network;
  }

  #noteChanges(home: Home): void {
    const drawing = this.#editor.version;
    const version = { time: Date.now(), network: this.#editor.whole() };
    if (drawing !== home.saved || home.unsaved) {
      home.unsaved = { ...version, drawing };
    } else if (home.stamp !== undefined && this.#library.read(home.slot)?.stamp === home.stamp) {
      // Merely looking must neither make a copy nor bring back what was deleted.
      try {
        this.#library.write(home.slot, { ...version, stamp: home.stamp });
      } catch {
        // A view or a budget is no work to warn of.
      }
    }
  }

  /** Returns why it failed, if it did. */
  #write(home: Home): "full" | "blocked" | undefined {
    if (!home.unsaved) return undefined;
    const { time, network, drawing } = home.unsaved;
    const stored = this.#library.read(home.slot);
    const isOvertaken = stored !== undefined && stored.stamp !== home.stamp;
    const slot = isOvertaken ? randomName() : home.slot;
    const stamp = randomName();
    try {
      this.#library.write(slot, { time, stamp, network });
    } catch (error) {
      return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    }
    Object.assign(home, { slot, stamp, saved: drawing, unsaved: undefined });
    if (isOvertaken) this.savedAsCopy.emit();
    return undefined;
  }
}
