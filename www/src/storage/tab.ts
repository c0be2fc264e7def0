/** What this tab shows, to have it again after a reload. */
import type { Network } from "../../pkg/api.js";
import { OpenDocument, type Settings } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import type { Keeping } from "../document/learn-copy.js";
import { checkedDocument } from "../document/parse.js";
import { readSettings } from "../document/settings.js";
import type { Version } from "../document/state.js";
import type { Autosave } from "./autosave.js";
import type { Items } from "./items.js";
import { type LegacySave, unsavedDraftOf } from "./legacy.js";
import { type Draft, slotOfCopy } from "./saved.js";

const [KEY, DOCUMENT_KEY, COPY_KEY] = ["optnet:tab", "optnet:tab:document", "optnet:tab:learn"];
/** Of a document that is in no slot. A larger one would not fit, and is opened again from where it came. */
const MAX_ITEMS = 20_000;

interface TabRecord {
  page: string;
  slot?: string;
  writer?: string;
  /** Of a document that is in no slot, such as an example that has not been edited. That is under its own key. */
  settings?: Settings;
  /** With `keeping`, Learn has a document of its own, under its own key. */
  learn?: { settings: Settings; keeping?: Keeping };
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
  readonly #kept = new Map<string, { version: Version; hasFitted: boolean }>();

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
    const document = settings && this.#documentAt(DOCUMENT_KEY, settings);
    if (document) {
      this.#editor.open(document, { undoable: false });
    } else if (network) {
      this.#editor.open(checkedDocument(network), { undoable: false });
      // Optnet 0.1 noted unsaved work so.
      if (slot !== undefined) this.#autosave.adopt();
    } else if (slot !== undefined) {
      // Its last edit may have become a copy only after it had closed.
      return (await this.#autosave.open(slotOfCopy({ slot, writer }), false)) || this.#autosave.open(slot, false);
    }
    return !!(document || network);
  }

  /** Likewise for what Learn showed, once the user's own network is open. */
  resumeLearn(page: string): boolean {
    const learn = this.#before?.page === page ? this.#before.learn : undefined;
    if (!learn) return false;
    const copy = learn.keeping && this.#documentAt(COPY_KEY, learn.settings);
    if (copy) this.#editor.openInLearn(copy, learn.keeping);
    else this.#editor.prefer(readSettings(learn.settings).preferences);
    return true;
  }

  #documentAt(key: string, settings: Settings): OpenDocument | undefined {
    const json = this.#items.text(key);
    const document = json ? OpenDocument.parse(new TextEncoder().encode(json)) : undefined;
    if (document) Object.assign(document.settings, settings);
    return document;
  }

  #remember(): void {
    const { own, isLearning, keeping, version } = this.#editor;
    const light = ({ picture: _, ...others }: Settings): Settings => others;
    const shown = this.#autosave.place ?? (this.#keep(DOCUMENT_KEY, own.version) && { settings: light(own.settings) });
    const isCopyKept = keeping !== undefined && this.#keep(COPY_KEY, version);
    const learn = isLearning ? { settings: light(this.#editor.settings), ...(isCopyKept && { keeping }) } : undefined;
    this.#items.set(KEY, JSON.stringify({ page: this.page, ...shown, learn } satisfies TabRecord));
  }

  /** Returns whether it fitted. */
  #keep(key: string, version: Version): boolean {
    const { document, picture } = version;
    if (this.#kept.get(key)?.version !== version) {
      const json = document.query.size() <= MAX_ITEMS && new TextDecoder().decode(document.toJson({ picture }));
      this.#kept.set(key, { version, hasFitted: json !== false && this.#items.set(key, json) });
    }
    return this.#kept.get(key)?.hasFitted === true;
  }
}
