/**
 * What releases up to format version 2 stored: each network whole in localStorage, and large pictures in a
 * database. Their saved pages may still write there, so this is looked for at every start.
 */
import { type IDBPDatabase, openDB } from "idb";
import type { Network } from "../../pkg/api.js";
import { using } from "../../pkg/boundary.js";
import type { Settings } from "../../pkg/document.js";
import { checkedDocument } from "../document/parse.js";
import type { Items } from "./items.js";
import { withOpened } from "./recorder.js";
import { attachment, attachmentsOf, type Draft, type Saved, withPictureSource } from "./saved.js";

const PREFIX = "optnet:network:";

export interface LegacySave {
  slot: string;
  time: number;
  stamp?: string;
  network: Network;
  /** The name of the picture whose `src` the network lacks. */
  picture?: string;
}

export interface LegacyDraft extends Draft {
  /** Deletes the original, unless it has been written to since. */
  deleteOriginal(): Promise<void>;
}

export function isLegacy(draft: Draft | undefined): draft is LegacyDraft {
  return draft !== undefined && "deleteOriginal" in draft;
}

async function withPictures<T>(use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB("optnet", 1, { upgrade: (created) => void created.createObjectStore("pictures") });
  return use(database).finally(() => database.close());
}

/** One that cannot be read goes along as it is, and says why when it is opened. */
function snapshotOf(network: Network): { json: Uint8Array | string; settings: Settings } {
  try {
    return using(checkedDocument(network), (document) => ({ json: document.toJson({}), settings: document.settings }));
  } catch {
    return { json: JSON.stringify(network), settings: {} };
  }
}

/** Each version has a writer of its own, so that it never replaces another. */
export function draftOf({ slot, time, stamp = "", network, picture }: LegacySave, pictureSource?: string): Draft {
  const { json, settings } = snapshotOf(network);
  const src = pictureSource ?? (settings.picture as { src?: unknown } | undefined)?.src;
  const writer = `legacy-${stamp}-${time}`;
  const about = { name: network.name ?? undefined, nodeCount: network.nodes?.length ?? 0 };
  const content = {
    settings: withPictureSource(settings, undefined),
    snapshot: attachment(json),
    changes: [],
    // One that is gone is reported when its network is opened.
    picture: typeof src === "string" ? attachment(src) : picture ? { id: picture } : undefined,
  };
  return { saved: { slot, time, stamp: writer, writer, ...about, ...content } };
}

export async function legacyDrafts(items: Items): Promise<LegacyDraft[]> {
  const drafts: LegacyDraft[] = [];
  for (const key of items.keysFrom(PREFIX)) {
    const [text, save] = [items.text(key), items.value<LegacySave>(key)];
    if (!save?.network) continue;
    const { picture } = save;
    let isWhole = true;
    const loading = picture && withPictures((database) => database.get("pictures", picture));
    const src: string | undefined = await Promise.resolve(loading).catch(() => {
      isWhole = false;
    });
    const deleteOriginal = async (): Promise<void> => {
      if (!isWhole || items.text(key) !== text) return;
      items.remove(key);
      const isShared = items.keysFrom(PREFIX).some((other) => items.value<LegacySave>(other)?.picture === picture);
      if (picture && !isShared) await withPictures((database) => database.delete("pictures", picture));
    };
    drafts.push({ ...draftOf({ ...save, slot: key.slice(PREFIX.length) }, src), deleteOriginal });
  }
  return drafts;
}

/** Whether what was read back from the database has all of the original, and opens. */
export function isWholeCopy(copy: Saved | undefined, original: Saved): boolean {
  const contents = (saved: Saved): string =>
    attachmentsOf(saved)
      .map(({ bytes }) => new TextDecoder().decode(bytes))
      .join();
  try {
    return copy !== undefined && contents(copy) === contents(original) && withOpened(copy, () => true);
  } catch {
    return false;
  }
}
