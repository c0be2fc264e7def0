import { text } from "../text/index.js";
import { openDialog, table } from "../ui/controls.js";
import { h } from "../ui/dom.js";

export function openHelp(): void {
  const { title, paragraphs, columns, rows } = text.help;
  const dialog = openDialog(
    title,
    "help",
    ...paragraphs.map((paragraph) => h("p", {}, paragraph)),
    table(columns, rows),
  );
  // It has no controls, and must still scroll by keyboard.
  dialog.querySelector(".dialog-body")?.setAttribute("tabindex", "0");
}
