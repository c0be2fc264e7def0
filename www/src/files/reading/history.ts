/** Keeps track of the files that the open network came from, so that they can be read again. */
import type { Settings } from "../../../pkg/document.js";
import type { Attachments, Editor } from "../../document/editor.js";
import { type Source, sourcesIn } from "../../document/source.js";
import type { Autosave } from "../../storage/autosave.js";
import { Sources } from "../../storage/sources.js";
import { type Files, messagesOf, type Reading, sourceOf } from "./state.js";

/** Of a network, that can be opened again. Each addition is stored with a copy of the network. */
const MAX_SOURCES = 10;

export class SourceHistory {
  readonly #editor: Editor;
  readonly #autosave: Autosave;
  readonly #stored = new Sources();

  constructor(editor: Editor, autosave: Autosave) {
    this.#editor = editor;
    this.#autosave = autosave;
  }

  /** The earliest first. */
  get sources(): readonly Source[] {
    return this.#editor.version.sources;
  }

  /** The one after which the network has not been edited. */
  get unedited(): Source | undefined {
    return this.sources.find(({ id }) => id === this.#editor.version.unchangedSince);
  }

  /** Unless this browser no longer has them. */
  async filesOf({ id, options }: Source): Promise<Files | undefined> {
    const found = await this.#stored.find(id);
    return found && { ...found, id, options };
  }

  /** For the edit that adds these files. */
  attachmentsFor(added: Reading): Attachments {
    return { sources: [...this.sources, sourceOf(added, false)].slice(-MAX_SOURCES), unchangedSince: added.id };
  }

  /** An addition that is read anew goes on from the files that came before it, under the same picture and view. */
  settingsAfter(reading: Reading, canBeJoined: boolean): Settings {
    if (!reading.addedTo) return { readings: [sourceOf(reading, canBeJoined)], unchangedSince: reading.id };
    const at = this.sources.findIndex(({ id }) => id === reading.id);
    const readings = [...this.sources.slice(0, at), sourceOf(reading, false)];
    return { ...this.#editor.settings, builtLinks: undefined, readings, unchangedSince: reading.id };
  }

  store({ id, files, addedTo }: Files): void {
    const used = async (): Promise<string[]> =>
      (await this.#autosave.entries()).flatMap(({ settings }) => sourcesIn(settings).map(({ id }) => id));
    void this.#stored.keep(id, { files, addedTo }, used);
  }

  keepDoubts({ id, doubts, report }: Reading): void {
    const source = this.sources.find((source) => source.id === id);
    const accepted = messagesOf(report).filter((message) => !doubts.includes(message));
    if (source) Object.assign(source, { doubts, accepted });
    this.#editor.preferences.touch();
  }

  forget(source: Source): void {
    const { sources } = this.#editor.version;
    if (sources.includes(source)) sources.splice(sources.indexOf(source), 1);
    this.#editor.preferences.touch();
  }
}
