/** Traced pictures are kept apart from their networks, so that one cannot fill localStorage. */
import { createStore, delMany, get, keys, set } from "idb-keyval";
import { Signal } from "../base/cell.js";
import { randomName } from "../base/names.js";

export interface PictureDatabase {
  names(): Promise<string[]>;
  get(name: string): Promise<string | undefined>;
  put(name: string, src: string): Promise<void>;
  remove(names: string[]): Promise<void>;
}

/** Where IndexedDB is blocked, each call is rejected. */
export function indexedPictures(): PictureDatabase {
  const table = createStore("optnet", "pictures");
  return {
    names: async () => keys<string>(table),
    get: async (name) => get<string>(name, table),
    put: async (name, src) => set(name, src, table),
    remove: async (names) => delMany(names, table),
  };
}

export class Pictures {
  /** When a picture has been stored, so that its network can be saved without it. */
  readonly stored = new Signal();
  readonly #database: PictureDatabase;
  readonly #known = new Map<string, { name: string; isStored: boolean }>();

  constructor(database: PictureDatabase) {
    this.#database = database;
  }

  /** The picture's name once it is safely stored. Until then, or if it never is, its network must hold it. */
  keep(src: string): string | undefined {
    const entry = this.#known.get(src) ?? { name: randomName(), isStored: false };
    this.#known.set(src, entry);
    // Checked each time, as another tab may have swept it away while no saved network showed it.
    this.#ensure(src, entry.name).then(
      () => {
        if (entry.isStored) return;
        entry.isStored = true;
        this.stored.emit();
      },
      () => {
        entry.isStored = false;
      },
    );
    return entry.isStored ? entry.name : undefined;
  }

  async load(name: string): Promise<string | undefined> {
    const src = await this.#database.get(name).catch(() => undefined);
    if (src !== undefined) this.#known.set(src, { name, isStored: true });
    return src;
  }

  /** Removes all but the pictures that are `inUse`. */
  async sweep(inUse: () => (string | undefined)[]): Promise<void> {
    const names = await this.#database.names().catch(() => []);
    if (names.length === 0) return;
    const used = new Set([...inUse(), ...[...this.#known.values()].map((entry) => entry.name)]);
    await this.#database.remove(names.filter((name) => !used.has(name)));
  }

  async #ensure(src: string, name: string): Promise<void> {
    if (!(await this.#database.names()).includes(name)) await this.#database.put(name, src);
  }
}
