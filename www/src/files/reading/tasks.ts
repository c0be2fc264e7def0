/** Runs one task that reads files at a time, with its progress on show. */
import { Cell } from "../../base/cell.js";
import { messageOf } from "../../base/errors.js";
import type { Editor } from "../../document/editor.js";
import { text } from "../../text/index.js";
import { dismiss, notify } from "../../ui/notices.js";
import { readAsAddition } from "../addition.js";
import { showProgress } from "../progress.js";
import { readFiles } from "../reader.js";
import { type Files, nameOf, type Outcome } from "./state.js";

/** `isBeside` the open network, whose towns the files may then refer to. */
export type Read = (files: Files, isBeside?: boolean) => Promise<Outcome>;

export class ReadingTasks {
  readonly isBusy = new Cell(false);
  readonly #editor: Editor;
  #running: AbortController | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Of the latest task. */
  get signal(): AbortSignal | undefined {
    return this.#running?.signal;
  }

  /** A later task ends one that is still reading, as the user can. */
  async run(task: (read: Read) => Promise<void>): Promise<void> {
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
}
