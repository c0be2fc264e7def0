/** Decides which network the page opens with, and keeps its address true. */
import { unpack } from "../../pkg/api.js";
import { OpenDocument } from "../../pkg/document.js";
import { messageOf } from "../base/errors.js";
import type { Editor } from "../document/editor.js";
import { firstExample } from "../document/examples.js";
import { parseDocument } from "../document/parse.js";
import type { Version } from "../document/state.js";
import { text } from "../text/index.js";
import { fragment, replaceFragment } from "../ui/address.js";
import { notify } from "../ui/notices.js";
import type { Persistence } from "./persistence.js";
import { readFiles } from "./reader.js";

const linkInAddress = (): string | null => fragment().get("network");

/** An embed shows only map and slider, and stores nothing. */
export const isEmbed: boolean = fragment().has("embed") || new URLSearchParams(location.search).has("embed");

/** Returns whether it found a network, and opened it. */
type Source = () => boolean | Promise<boolean>;

/** An error is shown, and what caused it left alone. */
async function opens(source: Source): Promise<boolean> {
  try {
    return await source();
  } catch (error) {
    notify(text.files.unreadable(messageOf(error)), { problem: true });
    return false;
  }
}

/** A program may have packed a network in another program's manner. */
async function documentInLink(link: string): Promise<OpenDocument> {
  const network = unpack(link);
  const [name, json] = [String(network.name ?? "network"), JSON.stringify(network)];
  const own = OpenDocument.repair(name, json);
  if (own) return own;
  const { report, network: read } = await readFiles([{ name, bytes: new TextEncoder().encode(json) }], {});
  if (report.error) throw new Error(report.error);
  return OpenDocument.parse(read);
}

function checksum(content: string): string {
  let sum = content.length;
  for (const character of content) sum = (Math.imul(sum, 31) + character.charCodeAt(0)) | 0;
  return String(sum);
}

/** Returns whether this is a first visit. An embed has no `persistence`. */
export async function openFirstNetwork(editor: Editor, persistence: Persistence | undefined): Promise<boolean> {
  const embedded = document.getElementById("document")?.textContent ?? "";
  const ownPage = checksum(embedded);
  const pageWith = (link: string | null): string => (link === null ? ownPage : checksum(link));
  /** The link whose network is on show, just as it came. */
  let shownLink: string | null = null;
  const showing = (link: string | null): void => {
    shownLink = link;
    if (persistence) persistence.tab.page = pageWith(link);
  };
  const resume = async (link: string | null): Promise<boolean> =>
    (await persistence?.tab.resume(pageWith(link))) ?? false;

  const openEmbedded = (): boolean => {
    if (embedded) editor.open(parseDocument(document.title, embedded), { undoable: false });
    return embedded !== "";
  };
  const openLatest = async (): Promise<boolean> => {
    const [latest] = (await persistence?.autosave.entries()) ?? [];
    return !!latest && !!(await persistence?.autosave.open(latest.slot, false));
  };

  let example: Version | undefined;
  const openOwn = async (): Promise<void> => {
    for (const source of [() => resume(null), openEmbedded, openLatest]) if (await opens(source)) return;
    editor.open(firstExample(), { undoable: false });
    example = editor.version;
  };
  /** A link that was made in Learn opens there, and leaves the user's own network in Plan, if they have one. */
  const show = async (document: OpenDocument, isFirst: boolean): Promise<void> => {
    const { mode, lesson, homework } = document.settings;
    const isForLearn = mode === "learn" && !isEmbed;
    if (isForLearn && isFirst) await openOwn();
    if (isForLearn && (lesson ?? homework) !== undefined) editor.openInLearn(document, "never");
    else if (isForLearn && editor.ownVersion !== example) editor.openInLearn(document, "always");
    else editor.open(document, { undoable: !isFirst });
  };
  const openLink = async (isFirst: boolean): Promise<boolean> => {
    const link = linkInAddress();
    if (link === null) return false;
    if (!(isFirst && (await resume(link)))) await show(await documentInLink(link), isFirst);
    showing(link);
    return true;
  };

  // A link stays in the address, for a bookmark, until the page shows something else.
  const leaveLink = (): void => {
    if (shownLink !== null && shownLink === linkInAddress()) replaceFragment("");
    showing(null);
  };
  showing(null);
  if (!(await opens(() => openLink(true)))) await openOwn();
  await opens(() => persistence?.tab.resumeLearn(pageWith(linkInAddress())) ?? false);
  editor.editing.watch(leaveLink);
  editor.leaving.watch(leaveLink);
  addEventListener("hashchange", () => opens(() => openLink(false)));
  return editor.ownVersion === example;
}
