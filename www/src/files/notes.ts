/** A card of what there is to say about files that have no tables to show. */
import { text } from "../text/index.js";
import { button, titleRow } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";

export const importNotes: HTMLElement = h("aside", {
  id: "import",
  class: "card",
  "aria-label": text.reading.notesTitle,
  hidden: true,
});

/** Returns whether it was open. */
export function closeImportNotes(): boolean {
  const wasOpen = !importNotes.hidden;
  importNotes.hidden = true;
  return wasOpen;
}

export function noteList(notes: string[]): HTMLElement {
  return h("ul", { class: "notes" }, ...notes.map((note) => h("li", {}, note)));
}

export function showImportNotes(title: string, notes: string[]): void {
  show(importNotes, titleRow(title, closeImportNotes), noteList(notes), button(text.reading.done, closeImportNotes));
  importNotes.hidden = notes.length === 0;
}
