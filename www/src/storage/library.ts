/** The networks that this browser keeps, each in a slot of its own. */
import type { Network } from "../../pkg/api.js";
import type { Pictures } from "./pictures.js";

const PREFIX = "optnet:network:";
/** A picture of up to this many characters stays in its network. */
const SMALL_PICTURE = 4_000;

export interface Saved {
  time: number;
  /** Changes with each edit. */
  stamp: string;
  network: Network;
  /** The name of the picture whose `src` the network lacks. */
  picture?: string;
}

/** Asked for at each use, since merely naming a blocked storage throws. */
export type StorageSource = () => Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;

/** Undefined if there is none, or it is not JSON, or the storage is blocked. */
export function readItem<T>(storage: StorageSource, key: string): T | undefined {
  try {
    return JSON.parse(storage().getItem(key) ?? "") ?? undefined;
  } catch {
    return undefined;
  }
}

type WithPicture = { picture?: { src?: unknown } } | undefined;

function withPictureSource(network: Network, src: string | undefined): Network {
  const settings = network.settings as WithPicture;
  return { ...network, settings: { ...settings, picture: { ...settings?.picture, src } } };
}

export class Library {
  readonly #storage: StorageSource;
  readonly pictures: Pictures;

  constructor(storage: StorageSource, pictures: Pictures) {
    this.#storage = storage;
    this.pictures = pictures;
  }

  read(slot: string): Saved | undefined {
    const saved = readItem<Saved>(this.#storage, PREFIX + slot);
    return saved?.network ? saved : undefined;
  }

  /** Throws if the storage is full or blocked. */
  write(slot: string, saved: Saved): void {
    const picture = this.keepPicture((saved.network.settings as WithPicture)?.picture?.src);
    const light = picture ? { ...saved, network: withPictureSource(saved.network, undefined), picture } : saved;
    this.#storage().setItem(PREFIX + slot, JSON.stringify(light));
  }

  /** Starts to store a large picture, and returns its name if that is done. */
  keepPicture(src: unknown): string | undefined {
    return typeof src === "string" && src.length > SMALL_PICTURE ? this.pictures.keep(src) : undefined;
  }

  remove(slot: string): void {
    if (this.read(slot)) this.#storage().removeItem(PREFIX + slot);
  }

  all(): Map<string, Saved> {
    const entries = this.#slots().map((slot) => [slot, this.read(slot)] as const);
    return new Map(entries.filter((entry): entry is [string, Saved] => entry[1] !== undefined));
  }

  /** The network with its picture back in place; undefined if that is gone. */
  async withPicture({ network, picture }: Saved): Promise<Network | undefined> {
    if (picture === undefined) return network;
    const src = await this.pictures.load(picture);
    return src === undefined ? undefined : withPictureSource(network, src);
  }

  sweepPictures(): Promise<void> {
    return this.pictures.sweep(() => [...this.all().values()].map((saved) => saved.picture));
  }

  #slots(): string[] {
    try {
      const storage = this.#storage();
      const keys = Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? "");
      return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
    } catch {
      return [];
    }
  }
}
