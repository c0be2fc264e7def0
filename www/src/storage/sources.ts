/** The files that networks were read from, so that a reading can be changed later. Losing them loses no work. */
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { NamedBytes } from "../../pkg/api.js";
import { withPatience } from "./library.js";

const MAX_BYTES_STORED = 20 << 20;
/** Another tab may not have saved its network yet. */
const GRACE_MS = 60_000;

export interface StoredFiles {
  files: NamedBytes[];
  /** The network that they were added to, as it was then, in the native format. */
  addedTo?: Uint8Array;
}

interface Schema extends DBSchema {
  files: { key: string; value: StoredFiles };
  times: { key: string; value: number };
}

async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const upgrade = (created: IDBPDatabase<Schema>): void => {
    for (const store of ["files", "times"] as const) created.createObjectStore(store);
  };
  const database = await withPatience(openDB<Schema>("optnet-sources", 1, { upgrade }));
  return use(database).finally(() => database.close());
}

export function sizeOf({ files, addedTo }: StoredFiles): number {
  return files.reduce((sum, { bytes }) => sum + bytes.length, addedTo?.length ?? 0);
}

export class Sources {
  /** Those of this visit, but of large ones only the last. */
  readonly #held = new Map<string, StoredFiles>();

  /** Those that no network in `used` refers to make room. */
  async keep(id: string, files: StoredFiles, used: () => Promise<string[]>): Promise<void> {
    if (this.#held.has(id)) return;
    for (const [other, held] of this.#held) if (sizeOf(held) > MAX_BYTES_STORED) this.#held.delete(other);
    this.#held.set(id, files);
    if (sizeOf(files) > MAX_BYTES_STORED) return;
    await withDatabase(async (database) => {
      await database.put("times", Date.now(), id);
      await database.put("files", files, id);
      const needed = [...(await used()), ...this.#held.keys()];
      for (const other of await database.getAllKeys("times"))
        if (!needed.includes(other) && Date.now() - ((await database.get("times", other)) ?? 0) > GRACE_MS)
          for (const store of ["files", "times"] as const) await database.delete(store, other);
    }).catch(() => {});
  }

  async find(id: string): Promise<StoredFiles | undefined> {
    return this.#held.get(id) ?? withDatabase((database) => database.get("files", id)).catch(() => undefined);
  }
}
