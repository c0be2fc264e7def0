/** What this tab shows and could not save, to have both again after a reload. */
import type { Network } from "../../pkg/api.js";
import type { Editor } from "../document/editor.js";
import { checkedDocument } from "../document/parse.js";
import type { Autosave, Unsaved } from "./autosave.js";
import { readItem, type StorageSource } from "./library.js";

const KEY = "optnet:tab";

interface TabRecord {
  page: string;
  slot?: string;
  /** A document that is in no slot, such as an example that has not been edited. */
  network?: Network;
  unsaved?: Unsaved[];
}

export class TabMemory {
  /** Tells this page, with its link or its own document, from another that the tab showed before. */
  page = "";
  readonly #editor: Editor;
  readonly #autosave: Autosave;
  readonly #storage: StorageSource;
  readonly #before: TabRecord | undefined;

  constructor(editor: Editor, autosave: Autosave, storage: StorageSource) {
    this.#editor = editor;
    this.#autosave = autosave;
    this.#storage = storage;
    this.#before = readItem(storage, KEY);
    autosave.hold(this.#before?.unsaved ?? []);
    autosave.attempted.watch(() => this.#remember());
  }

  /** Opens what the tab showed before, if that was on `page`. Returns whether it did. */
  async resume(page: string): Promise<boolean> {
    const { slot, network } = this.#before ?? {};
    if (this.#before?.page !== page) return false;
    if (!network) return slot !== undefined && this.#autosave.open(slot, false);
    this.#editor.open(checkedDocument(network), { undoable: false });
    // Optnet 0.1 noted unsaved work so.
    if (slot !== undefined) this.#autosave.adopt();
    return true;
  }

  #remember(): void {
    const { slot, unsaved } = this.#autosave;
    const own = (): object => (this.#autosave.holdsOpenDocument ? { slot } : { network: this.#editor.whole() });
    // After a reload, a lesson borrows the map from the same network again.
    const shown = this.#editor.isBorrowed ? readItem<TabRecord>(this.#storage, KEY) : own();
    try {
      this.#storage().setItem(KEY, JSON.stringify({ page: this.page, ...shown, unsaved } satisfies TabRecord));
    } catch {
      // Whoever has unsaved work is warned before leaving.
    }
  }
}
