/** What this tab shows, to have it again after a reload. */
import type { Network } from "../../pkg/api.js";
import { OpenDocument, type Settings } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import { checkedDocument } from "../document/parse.js";
import type { Version } from "../document/state.js";
import type { Autosave } from "./autosave.js";
import type { Items } from "./items.js";
import { type LegacySave, unsavedDraftOf } from "./legacy.js";
import { type Draft, slotOfCopy } from "./saved.js";

const [KEY, DOCUMENT_KEY] = ["optnet:tab", "optnet:tab:document"];
/** Of a document that is in no slot. A larger one would not fit, and is opened again from where it came. */
const MAX_ITEMS = 20_000;

interface TabRecord {
  page: string;
  slot?: string;
  writer?: string;
  /** Of a document that is in no slot, such as an example that has not been edited. That is under its own key. */
  settings?: Settings;
  /** Releases up to format version 2 kept such a document here, and the work that they could not save. */
  network?: Network;
  unsaved?: LegacySave[];
}

export class TabMemory {
  /** Tells this page, with its link or its own document, from another that the tab showed before. */
  page = "";
  readonly #editor: Editor;
  readonly #autosave: Autosave;
  readonly #items: Items;
  readonly #before: TabRecord | undefined;
  #kept: { version: Version; hasFitted: boolean } | undefined;

  constructor(editor: Editor, autosave: Autosave, items: Items) {
    this.#editor = editor;
    this.#autosave = autosave;
    this.#items = items;
    this.#before = items.value(KEY);
    autosave.recorded.watch(() => this.#remember());
  }

  /** The work that an earlier release could not save in this tab. */
  legacyDrafts(): Draft[] {
    return this.#before?.unsaved?.map(unsavedDraftOf) ?? [];
  }

  /** Opens what the tab showed before, if that was on `page`. Returns whether it did. */
  async resume(page: string): Promise<boolean> {
    if (this.#before?.page !== page) return false;
    const { slot, writer = "", settings, network } = this.#before;
    const json = settings && this.#items.text(DOCUMENT_KEY);
    if (json) {
      const document = OpenDocument.parse(new TextEncoder().encode(json));
      Object.assign(document.settings, settings);
      this.#editor.open(document, { undoable: false });
    } else if (network) {
      this.#editor.open(checkedDocument(network), { undoable: false });
      // Optnet 0.1 noted unsaved work so.
      if (slot !== undefined) this.#autosave.adopt();
    } else if (slot !== undefined) {
      // Its last edit may have become a copy only after it had closed.
      return (await this.#autosave.open(slotOfCopy({ slot, writer }), false)) || this.#autosave.open(slot, false);
    }
    return !!(json || network);
  }

  #remember(): void {
    const { isBorrowed, settings } = this.#editor;
    const { picture: _, ...light } = settings;
    // After a reload, a lesson borrows the map from the same network again.
    const shown = isBorrowed
      ? this.#items.value<TabRecord>(KEY)
      : (this.#autosave.place ?? (this.#keepDocument() ? { settings: light } : {}));
    this.#items.set(KEY, JSON.stringify({ page: this.page, ...shown } satisfies TabRecord));
  }

  /** Returns whether it fitted. */
  #keepDocument(): boolean {
    const { version, document, picture } = this.#editor;
    if (this.#kept?.version !== version) {
      const json = document.query.size() <= MAX_ITEMS && new TextDecoder().decode(document.toJson({ picture }));
      this.#kept = { version, hasFitted: json !== false && this.#items.set(DOCUMENT_KEY, json) };
    }
    return this.#kept.hasFitted;
  }
}
