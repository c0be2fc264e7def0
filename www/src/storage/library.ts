/** The networks that this browser keeps in IndexedDB, each in a slot of its own. Where that is blocked, each call is rejected. */
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { attachmentsOf, type Draft, type Saved, slotOfCopy, withAttachments } from "./saved.js";

const NAME = "optnet-networks";
/** Some browsers never answer a request to open. */
const PATIENCE_MS = 4_000;

interface Schema extends DBSchema {
  networks: { key: string; value: Saved };
  attachments: { key: string; value: Uint8Array };
}

const STORES = ["networks", "attachments"] as const;
type Change = IDBPTransaction<Schema, typeof STORES, "readwrite">;

export function withPatience<T>(opening: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("the database does not open")), PATIENCE_MS);
    opening.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export class Library {
  #connection: Promise<IDBPDatabase<Schema>> | undefined;

  /** Without their attachments' bytes. */
  async all(): Promise<Saved[]> {
    return (await this.connectIfMade())?.getAll("networks") ?? [];
  }

  /** With them. One transaction sees a network whole, whatever other tabs write. */
  async read(slot: string): Promise<Saved | undefined> {
    const transaction = (await this.connect()).transaction(STORES);
    const saved = await transaction.objectStore("networks").get(slot);
    for (const part of saved ? attachmentsOf(saved) : [])
      Object.assign(part, { bytes: await transaction.objectStore("attachments").get(part.id), isStored: true });
    return saved;
  }

  /** Fills in the bytes that a version lacks. */
  async complete(saved: Saved): Promise<void> {
    for (const part of attachmentsOf(saved)) part.bytes ??= await (await this.connect()).get("attachments", part.id);
  }

  /**
   * Returns the slot that it is in now, which is that of a copy if another tab has changed the network since.
   * Mere settings make no copy, and do not bring back what was deleted. Changes whose snapshot is gone are baseless.
   */
  async write({ saved, follows, ancestor }: Draft): Promise<{ slot: string } | "outdated" | "baseless"> {
    const outcome = await this.#change(async (transaction) => {
      for (let { slot } = saved; ; slot = slotOfCopy({ ...saved, slot })) {
        const stored = await transaction.objectStore("networks").get(slot);
        if (saved.stamp === follows && stored?.stamp !== follows) return "outdated";
        const isOwn = stored?.writer === saved.writer || stored?.stamp === saved.stamp;
        if (stored && isOwn && stored.time > saved.time) return { slot };
        if (!stored || isOwn || [follows, ancestor].includes(stored.stamp))
          return (await put(transaction, { ...saved, slot }, stored)) ? { slot } : "baseless";
      }
    });
    if (typeof outcome === "object") for (const part of attachmentsOf(saved)) part.isStored = true;
    return outcome;
  }

  async remove(slot: string): Promise<void> {
    await this.#change(async (transaction) => {
      const stored = await transaction.objectStore("networks").get(slot);
      await transaction.objectStore("networks").delete(slot);
      await sweep(transaction, stored);
    });
  }

  /** Making the database takes a browser long, and a first visit need not wait to find it empty. */
  async connectIfMade(): Promise<IDBPDatabase<Schema> | undefined> {
    const made = this.#connection || !indexedDB.databases ? undefined : await withPatience(indexedDB.databases());
    return made?.every(({ name }) => name !== NAME) ? undefined : this.connect();
  }

  connect(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      this.#connection = undefined;
    };
    const open = async (): Promise<IDBPDatabase<Schema>> => {
      // Releases up to version 2 open "optnet" in its first version, so that one cannot be upgraded.
      const database = await openDB<Schema>(NAME, 1, {
        upgrade(created) {
          created.createObjectStore("networks", { keyPath: "slot" });
          created.createObjectStore("attachments");
        },
        blocking() {
          forget();
          database.close();
        },
        terminated: forget,
      });
      // It may have come too late for those who were waiting.
      this.#connection = Promise.resolve(database);
      return database;
    };
    if (!this.#connection) {
      const opening = open();
      opening.catch(forget);
      this.#connection = withPatience(opening);
    }
    return this.#connection;
  }

  /** All of it takes effect, or none. */
  async #change<T>(change: (transaction: Change) => Promise<T>): Promise<T> {
    const transaction = (await this.connect()).transaction(STORES, "readwrite");
    const outcome = change(transaction).catch((error) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    return (await Promise.all([outcome, transaction.done]))[0];
  }
}

/** Returns false if its snapshot is neither at hand nor stored. */
async function put(transaction: Change, saved: Saved, replaced: Saved | undefined): Promise<boolean> {
  const attachments = transaction.objectStore("attachments");
  const missing = [];
  for (const part of attachmentsOf(saved)) if ((await attachments.getKey(part.id)) === undefined) missing.push(part);
  if (missing.includes(saved.snapshot) && !saved.snapshot.bytes) return false;
  for (const { id, bytes } of missing) if (bytes) await attachments.put(bytes, id);
  await transaction.objectStore("networks").put(withAttachments(saved, ({ id }) => ({ id })));
  if (replaced?.snapshot.id !== saved.snapshot.id || replaced.picture?.id !== saved.picture?.id)
    await sweep(transaction, replaced);
  return true;
}

/** Removes those of a former version's attachments that no network has now. A copy shares them. */
async function sweep(transaction: Change, former: Saved | undefined): Promise<void> {
  if (!former) return;
  const used = new Set((await transaction.objectStore("networks").getAll()).flatMap(attachmentsOf).map(({ id }) => id));
  for (const { id } of attachmentsOf(former))
    if (!used.has(id)) await transaction.objectStore("attachments").delete(id);
}
