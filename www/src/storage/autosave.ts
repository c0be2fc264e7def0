/**
 * Autosave. Each network has a key of its own, and a stamp that changes with each edit. A tab only
 * overwrites the stamp that it last saw; if another has written since, it saves a copy instead.
 */
import type { Network } from "../../pkg/api.js";
import { editor, type Home, newSlot } from "../document/editor.js";
import { parseDocument } from "../document/parse.js";
import { saveAs } from "../files/export.js";
import { text } from "../text/index.js";
import { dismiss, notify } from "../ui/notices.js";

const PREFIX = "optnet:network:";
/** In sessionStorage: what this tab shows, to show again after a reload. */
const TAB_KEY = "optnet:tab";
const DELAY_MS = 300;

export interface Saved {
  time: number;
  stamp: string;
  network: Network;
}

interface TabRecord {
  /** Tells a saved page from another that this tab showed before. */
  page: string;
  slot?: string;
  /** An example or a link that has not been edited is kept here only. */
  network?: Network;
}

function parsed<T>(read: () => string | null): T | undefined {
  try {
    return JSON.parse(read() ?? "") ?? undefined;
  } catch {
    return undefined;
  }
}

export function load(slot: string): Saved | undefined {
  return parsed(() => localStorage.getItem(PREFIX + slot));
}

export function put(slot: string, saved: Saved): void {
  localStorage.setItem(PREFIX + slot, JSON.stringify(saved));
}

export function remove(slot: string): void {
  localStorage.removeItem(PREFIX + slot);
}

/** The latest first. */
export function savedNetworks(): (Saved & { slot: string })[] {
  const keys = parsed<string[]>(() => JSON.stringify(Object.keys(localStorage))) ?? [];
  const slots = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  const all = slots.flatMap((slot) => [load(slot)].flatMap((saved) => (saved?.network ? [{ ...saved, slot }] : [])));
  return all.sort((a, b) => b.time - a.time);
}

/** Throws if it is from a later version, and leaves it as it is. */
export function openSaved(slot: string, undoable = true): boolean {
  const saved = load(slot);
  if (saved)
    editor.open(
      parseDocument(text.files.library.title, JSON.stringify(saved.network)),
      { slot, stamp: saved.stamp },
      undoable,
    );
  return saved !== undefined;
}

/** Opens what this tab showed before a reload. */
export function resumeTab(page: string): boolean {
  const tab = parsed<TabRecord>(() => sessionStorage.getItem(TAB_KEY));
  if (tab?.page !== page) return false;
  if (tab.network)
    editor.open(parseDocument(text.files.library.title, JSON.stringify(tab.network)), { slot: tab.slot }, false);
  return tab.network !== undefined || (tab.slot !== undefined && openSaved(tab.slot, false));
}

function saveTo(home: Home, slot: string): void {
  const [stored, isEdited] = [load(slot), home.saved !== editor.drawing];
  const isOvertaken = stored !== undefined && stored.stamp !== home.stamp;
  // Merely looking must neither make a copy nor bring back what was deleted.
  if (!isEdited && (isOvertaken || !stored)) return;
  const [target, stamp] = [isOvertaken ? newSlot() : slot, (!isEdited && home.stamp) || newSlot()];
  put(target, { time: Date.now(), stamp, network: editor.whole() });
  Object.assign(home, { slot: target, stamp, saved: editor.drawing });
  if (isOvertaken) notify(text.files.storage.forked, { topic: "tabs" });
}

let page = "";
let timer: number | undefined;
let isFailing = false;

/** Returns whether a reload would bring back what is on show. */
export function saveNow(): boolean {
  clearTimeout(timer);
  timer = undefined;
  const { home } = editor;
  let isKept = false;
  try {
    if (home.slot) saveTo(home, home.slot);
    isKept = home.slot !== undefined && load(home.slot) !== undefined;
    if (home.slot) dismiss("storage");
    isFailing = false;
  } catch (error) {
    const { full, blocked, saveFile } = text.files.storage;
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    if (!isFailing)
      notify(isFull ? full : blocked, { topic: "storage", problem: true, action: [saveFile, () => saveAs("json")] });
    isFailing = true;
  }
  const tab: TabRecord = isKept
    ? { page, slot: home.slot }
    : { page, network: editor.whole(), slot: isFailing ? newSlot() : undefined };
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify(tab));
    return true;
  } catch {
    return false;
  }
}

export function startAutosave(pageId: string): void {
  page = pageId;
  const saveIfDue = (): void => void (timer !== undefined && saveNow());
  editor.preferences.watch(() => {
    clearTimeout(timer);
    timer = setTimeout(saveNow, DELAY_MS);
  });
  editor.leaving.watch(saveIfDue);
  document.addEventListener("visibilitychange", saveIfDue);
  addEventListener("pagehide", saveIfDue);
  addEventListener("beforeunload", (event) => {
    saveIfDue();
    if (isFailing) event.preventDefault();
  });
}
