import { text } from "../text/index.js";
import { openDialog, table } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/** Each licence with its packages. The build fills it in. */
declare const LICENCES: [string, string][];
/** Their copyright notices and terms. */
declare const NOTICES: string;

export function openHelp(): void {
  const { title, paragraphs, columns, rows, credits, licences } = text.help;
  const dialog = openDialog(
    title,
    "help",
    ...paragraphs.map((paragraph) => h("p", {}, paragraph)),
    table(columns, rows),
    h("h3", {}, credits.title),
    ...credits.paragraphs.map((paragraph) => h("p", {}, paragraph)),
    table(licences, LICENCES),
    h("details", {}, h("summary", {}, credits.notices), h("pre", {}, NOTICES)),
  );
  // It has no controls, and must still scroll by keyboard.
  dialog.querySelector(".dialog-body")?.setAttribute("tabindex", "0");
}
