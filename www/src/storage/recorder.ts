/** Turns the open document into its stored form and back, at the cost of what has changed. */
import { type Checkpoint, OpenDocument } from "../../pkg/document.js";
import type { OwnWork } from "../document/state.js";
import { type Attachment, attachment, type Saved, withPictureSource } from "./saved.js";

/** Past these, a new snapshot is taken: changed items of one list, and characters of all changes. */
const [MAX_CHANGED_ITEMS, MAX_CHANGES_LENGTH] = [1_000, 300_000];

export type Content = Pick<Saved, "name" | "townCount" | "settings" | "snapshot" | "changes" | "picture">;

/** A document as it was at a checkpoint. */
interface Base extends Pick<Saved, "snapshot" | "changes"> {
  document: OpenDocument;
  checkpoint: Checkpoint;
}

export class Recorder {
  #base: Base | undefined;
  #picture: { src: string; attachment: Attachment } | undefined;

  /** Needs its attachments' bytes. Throws if it is from a later version. */
  open(saved: Saved): OpenDocument {
    return this.#take(OpenDocument.parse(saved.snapshot.bytes ?? new Uint8Array(), saved.changes), saved);
  }

  /** The same, without holding the page up. */
  async load(saved: Saved): Promise<OpenDocument> {
    return this.#take(await OpenDocument.load(saved.snapshot.bytes ?? new Uint8Array(), saved.changes), saved);
  }

  #take(document: OpenDocument, { snapshot, changes, picture, name = "", settings }: Saved): OpenDocument {
    const src = picture?.bytes && new TextDecoder().decode(picture.bytes);
    this.#rebase({ document, snapshot, changes });
    this.#picture = picture && src ? { src, attachment: picture } : undefined;
    Object.assign(document.settings, withPictureSource(settings, src));
    if (name !== (document.overview.name ?? "")) document.edit([{ rename: name }]).free();
    return document;
  }

  record({ version: { document, picture }, settings, townCount }: OwnWork): Content {
    if (picture?.src !== this.#picture?.src)
      this.#picture = picture && { src: picture.src, attachment: attachment(picture.src) };
    return {
      name: document.overview.name,
      townCount,
      settings: withPictureSource(settings, undefined),
      picture: this.#picture?.attachment,
      ...(this.#changesOf(document) ?? this.#snapshotOf(document)),
    };
  }

  free(): void {
    this.#base?.checkpoint.free();
    this.#base = undefined;
  }

  #changesOf(document: OpenDocument): Pick<Saved, "snapshot" | "changes"> | undefined {
    if (this.#base?.document !== document) return undefined;
    const { snapshot, changes: earlier, checkpoint } = this.#base;
    const latest = document.query.changesSince(checkpoint, MAX_CHANGED_ITEMS);
    const changes = latest === undefined ? undefined : [...earlier, latest];
    return changes && changes.join("").length <= MAX_CHANGES_LENGTH ? { snapshot, changes } : undefined;
  }

  #snapshotOf(document: OpenDocument): Pick<Saved, "snapshot" | "changes"> {
    const whole = { snapshot: attachment(document.snapshot()), changes: [] };
    this.#rebase({ document, ...whole });
    return whole;
  }

  #rebase(base: Omit<Base, "checkpoint">): void {
    this.free();
    this.#base = { ...base, checkpoint: base.document.query.checkpoint() };
  }
}

/** Runs `use` on a stored network that is not to be shown. */
export function withOpened<T>(saved: Saved, use: (document: OpenDocument) => T): T {
  const recorder = new Recorder();
  const document = recorder.open(saved);
  try {
    return use(document);
  } finally {
    recorder.free();
    document.free();
  }
}
