/** Sharing with no server: a link that holds the network, or a page that holds it and the planner. */

import type { Editor } from "../document/editor.js";
import { lessonFragment } from "../document/settings.js";
import { text } from "../text/index.js";
import { isLocalPage, pageAddress } from "../ui/address.js";
import { button, openDialog } from "../ui/controls.js";
import { copyable } from "../ui/copyable.js";
import { type Child, h } from "../ui/dom.js";
import { download, fileStem } from "../ui/download.js";

/** Past this, common mail and chat programs cut a link. */
const SAFE_LINK_LENGTH = 8_000;

/** Chromium opens no longer address. */
const MAX_LINK_LENGTH = 2_000_000;

/** Nodes and links. No browser would take the link of a larger network, and making it would take seconds. */
const MAX_ITEMS_IN_LINK = 110_000;

/** The page as it came, before anything was added to it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

function savePage(editor: Editor): void {
  const page = pristine.cloneNode(true) as HTMLElement;
  const json = new TextDecoder().decode(editor.document.toJson(editor.settings));
  // Without a "<", nothing in a name can end the script element.
  page.querySelector("#document")?.replaceChildren(json.replaceAll("<", "\\u003c"));
  // The readers come after the script, so they were not there yet.
  page.querySelector("body")?.append(document.getElementById("PACKED_READERS")?.cloneNode(true) ?? "");
  download(`${fileStem(editor.name)}.html`, `<!doctype html>\n${page.outerHTML}\n`, "text/html");
}

export function openShare(editor: Editor): void {
  const [words, { picture, settings }] = [text.files.share, editor];
  const hint = (message: string): Child => h("p", { class: "hint" }, message);
  const asPage = (isBest: boolean): Child =>
    h(
      "section",
      {},
      button(words.savePage, () => savePage(editor), isBest ? "primary" : undefined),
      hint(words.pageHint),
    );
  const { activity, lesson, card } = editor.preferences.value;
  if (editor.isLearning && activity === "lessons") {
    const link = copyable("share-link", words.link, pageAddress() + lessonFragment(lesson, card));
    const local = isLocalPage() && h("p", {}, words.local);
    openDialog(words.title, "form", local, h("section", {}, link, hint(words.lessonHint)), asPage(false));
    return;
  }
  const dropsPicture = picture !== undefined && picture.src.length > SAFE_LINK_LENGTH / 8;
  const mayFit = editor.document.query.size() <= MAX_ITEMS_IN_LINK;
  const packed = mayFit && editor.document.pack(dropsPicture ? { ...settings, picture: undefined } : settings);
  if (!packed || packed.length > MAX_LINK_LENGTH) {
    openDialog(words.title, "form", h("p", {}, words.noLink), asPage(true));
    return;
  }
  const link = `${pageAddress()}#network=${packed}`;
  const isLocal = isLocalPage();
  const isLong = link.length > SAFE_LINK_LENGTH;
  const frame = h("iframe", { src: `${link}&embed`, width: 800, height: 560, title: editor.name ?? text.untitled });
  const asLink = h(
    "section",
    {},
    copyable("share-link", words.link, link),
    hint(editor.isLearning ? words.learnHint : words.linkHint),
    dropsPicture && hint(words.noPicture),
  );
  openDialog(
    words.title,
    "form",
    isLocal && h("p", {}, words.local),
    isLong && h("p", {}, words.long),
    ...(isLocal || isLong ? [asPage(true), asLink] : [asLink, asPage(false)]),
    h("section", {}, copyable("embed-code", words.embed, frame.outerHTML), hint(words.embedHint)),
  );
}
