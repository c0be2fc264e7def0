/** The list of the user's networks. */
import { messageOf } from "../base/errors.js";
import type { Editor } from "../document/editor.js";
import type { Autosave, Entry } from "../storage/autosave.js";
import { dateAndTime, text } from "../text/index.js";
import { button, named, openDialog, textInput } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";
import { attempt, notify } from "../ui/notices.js";

const words = text.files.library;

export function openLibrary(editor: Editor, autosave: Autosave): void {
  const list = h("ul", { class: "library" });

  const line = ({ slot, time, network, isSaved }: Entry): HTMLElement => {
    const name = String(network.name ?? "");
    const isOpen = slot === autosave.slot;
    const rename = (to: string): void => {
      if (isOpen) editor.edit({ rename: to });
      else attempt(() => autosave.rename(slot, to || undefined));
    };
    const open = async (): Promise<void> => {
      try {
        if (!isOpen) await autosave.open(slot);
        dialog.close();
      } catch (error) {
        notify(text.files.unreadable(messageOf(error)), { problem: true });
      }
    };
    const erase = (): void => {
      const bringBack = autosave.remove(slot);
      const restore = (): void => {
        attempt(bringBack);
        render();
      };
      render();
      notify(words.deleted(nameField.value || text.untitled), { action: [words.restore, restore] });
    };
    const nameField = named(words.name(name || text.untitled), textInput(name, rename, text.untitled));
    const details = words.details(network.nodes?.length ?? 0, isOpen ? words.current : dateAndTime(time));
    return h(
      "li",
      {},
      h("div", {}, nameField, h("span", { class: "hint" }, details, !isSaved && h("strong", {}, words.unsaved))),
      button(words.open, open),
      button(words.delete, erase, "quiet danger"),
    );
  };

  function render(): void {
    autosave.saveNow();
    const lines = autosave.entries().map(line);
    show(list, ...lines, lines.length === 0 && h("li", { class: "hint" }, words.empty));
  }
  render();
  const caution = h("p", { class: "hint" }, words.caution, location.protocol === "file:" && ` ${words.cautionOnDisk}`);
  const dialog: HTMLDialogElement = openDialog(words.title, "form", list, caution);
}
