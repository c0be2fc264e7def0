/** Where one document is saved, and how far that has got. */
import { randomName } from "../base/names.js";
import type { Version } from "../document/state.js";
import type { Journal } from "./journal.js";
import type { Library } from "./library.js";
import { type Draft, type Saved, withAttachments } from "./saved.js";

export class Binding {
  slot: string;
  readonly writer: string = randomName();
  /** The stamp of the stored version that this tab last read or wrote. */
  seen: string | undefined;
  /** The last version that was read or recorded, and which of the editor's that is. */
  latest: Saved | undefined;
  version: Version | undefined;
  #state: "written" | "pending" | "failed" | "deleted" = "written";
  /** What an earlier visit or release left, and this took over. */
  #inherited: Draft | undefined;

  constructor(slot: string = randomName(), seen?: string) {
    this.slot = slot;
    this.seen = seen;
  }

  static inheriting(draft: Draft, slot: string): Binding {
    const binding = new Binding(slot, draft.follows);
    binding.#inherited = draft;
    binding.stage(draft.saved);
    return binding;
  }

  get isDeleted(): boolean {
    return this.#state === "deleted";
  }

  /** Work that the database does not have. New settings alone are none. */
  get unsaved(): Saved | undefined {
    return this.latest?.stamp === this.seen ? undefined : this.#draft?.saved;
  }

  /** Makes it the version to write. */
  stage(saved: Saved): void {
    this.latest = saved;
    if (this.#state !== "failed") this.#state = "pending";
  }

  /** Returns what became of any version that was staged. If the database refuses, it stays staged. */
  async write(library: Library, journal: Journal): Promise<"copied" | "lost" | undefined> {
    // Another tab has taken it over, or has gone on with it.
    if (this.#isAsInherited && this.#inherited?.source?.isCurrent() === false) this.#state = "written";
    const [draft, { latest }, isOwn] = [this.#draft, this, !this.#isAsInherited];
    if (!draft || !latest) return undefined;
    const outcome = await library.write(draft).catch((error) => {
      this.#state = "failed";
      throw error;
    });
    const slot = typeof outcome === "object" ? outcome.slot : undefined;
    if (slot !== undefined) [this.slot, this.seen] = [slot, latest.stamp];
    if (this.latest === latest) {
      this.#state = "written";
      // From here on, the recorder alone keeps the bytes, and only those of the open document.
      this.latest = withAttachments(latest, ({ id }) => ({ id, isStored: true }));
    }
    journal.settle({ writer: this.writer, time: latest.time });
    const source = this.#inherited?.source;
    if (!source?.isWholeCopy || source.isWholeCopy(await library.read(this.slot), latest)) await this.#release();
    if (outcome === "baseless") return "lost";
    return isOwn && slot !== undefined && slot !== draft.saved.slot ? "copied" : undefined;
  }

  /** Notes in the journal what is not written yet. Returns whether its work would outlive the page. */
  secure(journal: Journal): boolean {
    const draft = this.#draft;
    const source = this.#inherited?.source;
    if (!draft || (this.#isAsInherited && source)) return true;
    const isKept = journal.keep(draft, this.seen !== undefined && this.#state !== "failed");
    // An earlier release's original stays until a copy has been read back.
    if (isKept && source && !source.isWholeCopy) void source.remove();
    return isKept || !this.unsaved;
  }

  async markDeleted(journal: Journal): Promise<void> {
    this.#state = "deleted";
    this.seen = undefined;
    journal.settle({ writer: this.writer, time: Infinity });
    await this.#release();
  }

  get #isAsInherited(): boolean {
    return this.latest === this.#inherited?.saved;
  }

  get #draft(): Draft | undefined {
    const { latest, slot, seen: follows } = this;
    if (!latest || this.#state === "written" || this.#state === "deleted") return undefined;
    const inherited = this.#inherited;
    return { saved: { ...latest, slot }, follows, ancestor: inherited?.ancestor ?? inherited?.saved.stamp };
  }

  async #release(): Promise<void> {
    const source = this.#inherited?.source;
    this.#inherited = undefined;
    await source?.remove().catch(() => {});
  }
}
