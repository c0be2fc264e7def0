/**
 * Drafts that the database may not have yet, kept in localStorage when the page is hidden. Unlike the
 * database, that takes them at once, so they outlive a tab that is closing.
 */
import type { Items } from "./items.js";
import { type Attachment, attachmentsOf, type Draft, type Saved, withAttachments } from "./saved.js";

const PREFIX = "optnet:journal:";
/** No browser gives localStorage more. */
const MAX_BYTES = 5_000_000;
type Noted = Attachment & { text?: string };

export class Journal {
  readonly #items: Items;

  constructor(items: Items) {
    this.#items = items;
  }

  /**
   * Returns whether it fitted. It replaces any earlier draft of the same writer. Even stored attachments go
   * along, as another tab may replace them, unless they are too large and it `mayRely` on the database.
   */
  keep({ saved, follows, ancestor }: Draft, mayRely: boolean): boolean {
    const fitsWith = (goesAlong: (part: Attachment) => boolean): boolean => {
      if (attachmentsOf(saved).some((part) => goesAlong(part) && (part.bytes?.length ?? 0) > MAX_BYTES)) return false;
      const noted = (part: Attachment): Noted => ({
        id: part.id,
        text: goesAlong(part) ? part.bytes && new TextDecoder().decode(part.bytes) : undefined,
      });
      return this.#items.set(
        PREFIX + saved.writer,
        JSON.stringify({ saved: withAttachments(saved, noted), follows, ancestor }),
      );
    };
    return fitsWith(() => true) || (mayRely && fitsWith((part) => !part.isStored));
  }

  drafts(): Draft[] {
    const revived = ({ id, text }: Noted): Attachment =>
      text === undefined ? { id, isStored: true } : { id, bytes: new TextEncoder().encode(text) };
    return this.#items.keysFrom(PREFIX).flatMap((key) => {
      const draft = this.#items.value<Draft>(key);
      if (!draft?.saved?.snapshot) return [];
      const { writer, time } = draft.saved;
      const source = {
        isCurrent: () => this.#items.value<Draft>(key)?.saved.time === time,
        remove: async () => this.settle({ writer, time }),
      };
      return { ...draft, saved: withAttachments(draft.saved, revived), source };
    });
  }

  /** Drops a writer's draft, unless that is later than this time. */
  settle({ writer, time }: Pick<Saved, "writer" | "time">): void {
    const kept = this.#items.value<Draft>(PREFIX + writer);
    if (kept && kept.saved.time <= time) this.#items.remove(PREFIX + writer);
  }
}
