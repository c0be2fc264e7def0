/** The stored form of a network: a snapshot in the native format, the changes since, and the page's settings. */
import type { Settings } from "../../pkg/document.js";
import { randomName } from "../base/names.js";

/** Something large that seldom changes, and so is stored apart. It is never altered. */
export interface Attachment {
  readonly id: string;
  /** Absent while they are only in the database. */
  bytes?: Uint8Array;
  isStored?: boolean;
}

export interface Saved {
  slot: string;
  time: number;
  /** Changes with each edit. */
  stamp: string;
  /** Tells apart the tabs that have worked on it. */
  writer: string;
  /** It counts, rather than the snapshot's, so that a network can be renamed without being opened. */
  name?: string;
  townCount: number;
  /** Their picture has no `src`. */
  settings: Settings;
  snapshot: Attachment;
  /** Each follows from the one before. */
  changes: string[];
  /** Its `src`. */
  picture?: Attachment;
}

/** A version on its way into the database, which may only replace the one that it `follows`. */
export interface Draft {
  saved: Saved;
  /** A stamp. If it is the version's own, only the settings are new. */
  follows?: string;
  /** The stamp of a draft that it grew out of, which another tab may have written meanwhile. */
  ancestor?: string;
  /** Where an earlier visit or release left it. */
  source?: Source;
}

export interface Source {
  /** Whether the draft is still there, unchanged. */
  isCurrent(): boolean;
  /** Set if it may only be removed once a copy has been read back. */
  isWholeCopy?(copy: Saved | undefined, original: Saved): boolean;
  remove(): Promise<void>;
}

export function attachment(content: Uint8Array | string): Attachment {
  return { id: randomName(), bytes: typeof content === "string" ? new TextEncoder().encode(content) : content };
}

export function attachmentsOf({ snapshot, picture }: Saved): Attachment[] {
  return picture ? [snapshot, picture] : [snapshot];
}

/** The same with each attachment in another form. */
export function withAttachments(saved: Saved, change: (attachment: Attachment) => Attachment): Saved {
  return { ...saved, snapshot: change(saved.snapshot), picture: saved.picture && change(saved.picture) };
}

export function withPictureSource(settings: Settings, src: string | undefined): Settings {
  return { ...settings, picture: settings.picture ? { ...settings.picture, src } : undefined };
}

/** Where a writer's version goes when another has taken its slot. It is the same at each attempt. */
export function slotOfCopy({ slot, writer }: Pick<Saved, "slot" | "writer">): string {
  return `${slot}+${writer}`;
}
