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
import { withPatience } from "./library.js";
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

async function withPictures<T>(use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await withPatience(
    openDB("optnet", 1, { upgrade: (created) => void created.createObjectStore("pictures") }),
  );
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
function draftOf({ slot, time, stamp = String(time), network, picture }: LegacySave, pictureSource?: string): Draft {
  const { json, settings } = snapshotOf(network);
  const src = pictureSource ?? (settings.picture as { src?: unknown } | undefined)?.src;
  const writer = `legacy-${stamp}`;
  // It may not open, and must still be listed.
  const towns = network.nodes?.filter?.((node) => network.version !== 2 || node?.junction !== true);
  const about = { name: network.name ?? undefined, townCount: towns?.length ?? 0 };
  const content = {
    settings: withPictureSource(settings, undefined),
    snapshot: attachment(json),
    changes: [],
    // One that is gone is reported when its network is opened.
    picture: typeof src === "string" ? attachment(src) : picture ? { id: picture } : undefined,
  };
  return { saved: { slot, time, stamp: writer, writer, ...about, ...content } };
}

/** Work that a tab could not save. Its stamp is that of the version before. */
export function unsavedDraftOf(save: LegacySave): Draft {
  return { ...draftOf({ ...save, stamp: `unsaved-${save.time}` }), follows: save.stamp && `legacy-${save.stamp}` };
}

export async function legacyDrafts(items: Items): Promise<Draft[]> {
  const drafts: Draft[] = [];
  let hasPictures = true;
  for (const key of items.keysFrom(PREFIX)) {
    const [text, save] = [items.text(key), items.value<LegacySave>(key)];
    if (!save?.network) continue;
    const { picture } = save;
    const loading = picture && hasPictures ? withPictures((database) => database.get("pictures", picture)) : undefined;
    const src: string | undefined = await Promise.resolve(loading).catch(() => {
      hasPictures = false;
    });
    const [isWhole, isCurrent] = [!picture || hasPictures, (): boolean => items.text(key) === text];
    const remove = async (): Promise<void> => {
      if (!isWhole || !isCurrent()) return;
      items.remove(key);
      const isShared = items.keysFrom(PREFIX).some((other) => items.value<LegacySave>(other)?.picture === picture);
      if (picture && !isShared) await withPictures((database) => database.delete("pictures", picture));
    };
    drafts.push({
      ...draftOf({ ...save, slot: key.slice(PREFIX.length) }, src),
      source: { isCurrent, isWholeCopy, remove },
    });
  }
  return drafts;
}

/** Whether what was read back from the database has all of the original, and opens. */
function isWholeCopy(copy: Saved | undefined, original: Saved): boolean {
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
