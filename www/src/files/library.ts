/** The list of the user's networks. */

import { editor, newSlot } from "../document/editor.js";
import { changeNetwork } from "../document/edits.js";
import { load, openSaved, put, remove, type Saved, savedNetworks, saveNow } from "../storage/autosave.js";
import { dateAndTime, text } from "../text/index.js";
import { button, named, openDialog, textInput } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";
import { attempt, notify } from "../ui/notices.js";

export function openLibrary(): void {
  const words = text.files.library;
  const list = h("ul", { class: "library" });

  const entry = ({ slot, ...saved }: Saved & { slot: string }): HTMLElement => {
    const [name, isCurrent] = [String(saved.network.name ?? ""), slot === editor.home.slot];
    const rename = (to: string): void => {
      const latest = load(slot) ?? saved;
      if (isCurrent) editor.edit(changeNetwork(() => ({ name: to || undefined })));
      else
        attempt(() =>
          put(slot, { ...latest, stamp: newSlot(), network: { ...latest.network, name: to || undefined } }),
        );
    };
    const open = (): void => {
      if (isCurrent || attempt(() => openSaved(slot), text.files.unreadable)) dialog.close();
    };
    const erase = (): void => {
      saveNow();
      const latest = load(slot) ?? saved;
      const restore = (): void => {
        attempt(() => put(slot, latest));
        render();
      };
      remove(slot);
      render();
      notify(words.deleted(latest.network.name ?? text.untitled), { action: [words.restore, restore] });
    };
    const details = words.details(
      saved.network.nodes?.length ?? 0,
      isCurrent ? words.current : dateAndTime(saved.time),
    );
    return h(
      "li",
      {},
      h(
        "div",
        {},
        named(words.name(name || text.untitled), textInput(name, rename, text.untitled)),
        h("span", { class: "hint" }, details),
      ),
      button(words.open, open),
      button(words.delete, erase, "quiet danger"),
    );
  };

  function render(): void {
    saveNow();
    const entries = savedNetworks().map(entry);
    show(list, ...entries, entries.length === 0 && h("li", { class: "hint" }, words.empty));
  }
  render();
  const dialog: HTMLDialogElement = openDialog(words.title, "form", list);
}
