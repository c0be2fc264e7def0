import { emptyNetwork } from "../document/editor.js";
import { openExport, saveAs } from "../files/export.js";
import type { Importer } from "../files/importer.js";
import { openLibrary } from "../files/library.js";
import { openPaste } from "../files/open.js";
import { printReport } from "../files/print.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, iconButton } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { openGallery } from "./gallery.js";
import { openHelp } from "./help.js";
import { openPlaces } from "./places.js";
import { openSettings } from "./settings.js";
import { tablesDialog } from "./tables.js";

export function menu(workspace: Workspace, importer: Importer, chooseFile: () => void): HTMLElement {
  const { destination } = importer;
  const { surface, autosave } = destination;
  const { editor, toolName } = workspace;
  const words = text.menu;
  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
  };
  const item = ([label, action]: [string, () => void]): HTMLElement =>
    button(
      label,
      () => {
        setOpen(false);
        opener.focus();
        action();
      },
      "quiet",
    );
  const startAfresh = (): void => {
    editor.open(emptyNetwork());
    toolName.set("draw");
  };
  const commands: [string, () => void][] = [
    [words.new, startAfresh],
    [words.places, () => openPlaces(destination)],
    [words.examples, () => openGallery(editor)],
    [words.open, chooseFile],
    [words.paste, () => openPaste(importer)],
    [words.library, () => openLibrary(editor, autosave)],
    [words.save, () => saveAs(editor, "json")],
    [words.export, () => openExport(workspace)],
    [words.print, () => printReport(workspace)],
    [words.tables, tablesDialog(workspace, importer)],
    [words.settings, () => openSettings(workspace, chooseFile)],
    [words.help, openHelp],
  ];
  const opener: HTMLElement = iconButton("menu", text.bar.menu, () => setOpen(list.hidden === true));
  const list: HTMLElement = h("div", { id: "menu", class: "card" }, ...commands.map(item));
  const whole = h("nav", { "aria-label": text.bar.menu }, opener, list);
  // A press that closes the menu draws nothing.
  surface.canvas.addEventListener(
    "pointerdown",
    (event) => {
      if (!list.hidden) event.stopImmediatePropagation();
      setOpen(false);
    },
    { capture: true },
  );
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => whole.contains(event.target as Node) || setOpen(false));
  }
  whole.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || list.hidden) return;
    event.preventDefault();
    setOpen(false);
    opener.focus();
  });
  setOpen(false);
  return whole;
}
