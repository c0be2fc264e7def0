/** localStorage or sessionStorage, which may be full or blocked. Nothing here throws. */

/** Asked for at each use, since merely naming a blocked storage throws. */
export type StorageSource = () => Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;

export class Items {
  readonly #source: StorageSource;

  constructor(source: StorageSource) {
    this.#source = source;
  }

  text(key: string): string | undefined {
    return this.#attempt((storage) => storage.getItem(key)) ?? undefined;
  }

  /** Undefined if it is not JSON. */
  value<T>(key: string): T | undefined {
    return this.#attempt(() => JSON.parse(this.text(key) ?? "")) ?? undefined;
  }

  /** Returns whether it fitted. */
  set(key: string, text: string): boolean {
    return this.#attempt((storage) => storage.setItem(key, text) ?? true) ?? false;
  }

  remove(key: string): void {
    this.#attempt((storage) => storage.removeItem(key));
  }

  keysFrom(prefix: string): string[] {
    const keys = this.#attempt((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ""));
    return keys?.filter((key) => key.startsWith(prefix)) ?? [];
  }

  #attempt<T>(use: (storage: ReturnType<StorageSource>) => T): T | undefined {
    try {
      return use(this.#source());
    } catch {
      return undefined;
    }
  }
}
