/** The list of the user's networks. */
import { messageOf } from "../base/errors.js";
import type { Editor } from "../document/editor.js";
import type { Autosave, Entry } from "../storage/autosave.js";
import { dateAndTime, text } from "../text/index.js";
import { button, named, openDialog, textInput } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";
import { notify } from "../ui/notices.js";

const words = text.files.library;

export async function openLibrary(editor: Editor, autosave: Autosave): Promise<void> {
  const list = h("ul", { class: "library" });

  const line = ({ slot, time, name = "", townCount, isSaved }: Entry): HTMLElement => {
    const isOpen = slot === autosave.place?.slot;
    const rename = (to: string): void => {
      if (!isOpen) return void autosave.rename(slot, to.trim() || undefined);
      editor.prefer({ mode: "plan" });
      editor.edit({ rename: to });
    };
    const open = async (): Promise<void> => {
      try {
        if (isOpen) editor.prefer({ mode: "plan" });
        else await autosave.open(slot);
        dialog.close();
      } catch (error) {
        notify(text.files.unreadable(messageOf(error)), { problem: true });
      }
    };
    const erase = async (): Promise<void> => {
      try {
        const bringBack = await autosave.remove(slot);
        await render();
        notify(words.deleted(nameField.value || text.untitled), {
          action: [words.restore, () => bringBack().then(render)],
        });
      } catch (error) {
        notify(messageOf(error), { problem: true });
      }
    };
    const nameField = named(words.name(name || text.untitled), textInput(name, rename, text.untitled));
    const details = words.details(townCount, isOpen ? words.current : dateAndTime(time));
    return h(
      "li",
      {},
      h("div", {}, nameField, h("span", { class: "hint" }, details, !isSaved && h("strong", {}, words.unsaved))),
      button(words.open, open),
      button(words.delete, erase, "quiet danger"),
    );
  };

  async function render(): Promise<void> {
    const lines = (await autosave.entries()).map(line);
    show(list, ...lines, lines.length === 0 && h("li", { class: "hint" }, words.empty));
  }
  await render();
  const caution = h("p", { class: "hint" }, words.caution, location.protocol === "file:" && ` ${words.cautionOnDisk}`);
  const dialog: HTMLDialogElement = openDialog(words.title, "form", list, caution);
}
