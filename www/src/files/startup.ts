/** Decides which network the page opens with. */
import { unpack } from "../../pkg/api.js";
import { editor } from "../document/editor.js";
import { firstExample } from "../document/examples.js";
import { parseDocument } from "../document/parse.js";
import { openSaved, resumeTab, savedNetworks, saveNow, startAutosave } from "../storage/autosave.js";
import { text } from "../text/index.js";
import { attempt } from "../ui/notices.js";

const fragment = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

/** An embed shows only map and slider, and stores nothing. */
export const isEmbed: boolean = fragment().has("embed") || new URLSearchParams(location.search).has("embed");

/** Whether `open` found something, and opened it. An error is shown, and what caused it left alone. */
function opens(open: () => unknown): boolean {
  let opened: unknown;
  attempt(() => {
    opened = open();
  }, text.files.unreadable);
  return Boolean(opened);
}

function openLink(undoable: boolean): boolean {
  const packed = fragment().get("network");
  if (packed === null) return false;
  editor.open(unpack(packed), {}, undoable);
  // From here on, a reload should show the user's changes and not the link again.
  if (!isEmbed && saveNow()) history.replaceState(null, "", location.href.split("#")[0]);
  return true;
}

function checksum(content: string): string {
  return String(
    [...content].reduce((sum, character) => (Math.imul(sum, 31) + character.charCodeAt(0)) | 0, content.length),
  );
}

/** Returns whether this is a first visit. */
export function openFirstNetwork(): boolean {
  const embedded = document.getElementById("document")?.textContent ?? "";
  const openEmbedded = (): boolean => {
    if (embedded) editor.open(parseDocument(document.title, embedded), {}, false);
    return embedded !== "";
  };
  const openLatest = (): boolean => openSaved(savedNetworks()[0]?.slot ?? "", false);
  const sources = isEmbed ? [openEmbedded] : [() => resumeTab(checksum(embedded)), openEmbedded, openLatest];
  if (!isEmbed) startAutosave(checksum(embedded));
  addEventListener("hashchange", () => opens(() => openLink(true)));
  const isFirstVisit = ![() => openLink(false), ...sources].some(opens);
  if (isFirstVisit) editor.open(firstExample(), {}, false);
  if (isEmbed) editor.prefer({ mode: "plan" });
  return isFirstVisit;
}
