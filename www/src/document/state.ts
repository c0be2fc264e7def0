/** What the editor shows at one time, and what its history keeps of that. */
import type { OpenDocument, Patch, Settings } from "../../pkg/document.js";
import type { Frame, Picture } from "../base/geometry.js";
import type { LinkKey } from "./model.js";
import { type Preferences, readSettings } from "./settings.js";
import { type Source, sourcesIn } from "./source.js";

/** Tells networks apart. One keeps its identity when it is edited, or read again. */
export type Identity = object;

/** All that an edit can change. Each edit makes a new one, and an undo brings the old one back. */
export interface Version {
  readonly identity: Identity;
  /** Edits change it in place. */
  readonly document: OpenDocument;
  readonly picture: Picture | undefined;
  /** Changed in place when a doubt is accepted or files are found missing, as neither is a step to undo. */
  readonly sources: Source[];
  /** The id of the last of them, until the next edit. */
  readonly unchangedSince: string | undefined;
}

/** The last plan on show. */
export interface Built {
  readonly keys: readonly LinkKey[];
  /** Whether it can be proven again at once, and so need not be stored. */
  readonly isQuicklyFound?: boolean;
}

export interface State {
  version: Version;
  preferences: Preferences;
  view: Frame | undefined;
  built: Built;
}

/** What is saved of the user's, whatever Learn shows. */
export interface OwnWork {
  readonly version: Version;
  readonly settings: Settings;
  readonly townCount: number;
}

/** A state to go to, with the patch that takes its document there. */
export interface Step extends State {
  patch?: Patch;
  /** What it keeps in memory besides the patch. */
  weight: number;
}

export function stateOf(document: OpenDocument, identity: Identity): State {
  const { picture, preferences, view, builtLinks } = readSettings(document.settings);
  const keys = document.query.linkKeys();
  const built = { keys: builtLinks.flatMap((link) => keys[link] ?? []) };
  const sources = sourcesIn(document.settings);
  const unchangedSince = sources.find(({ id }) => id === document.settings.unchangedSince)?.id;
  return { version: { identity, document, picture, sources, unchangedSince }, preferences, view, built };
}
