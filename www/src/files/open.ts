/** Opens what the user brings: by the file chooser, by drop and by paste. */

import type { NamedBytes } from "../../pkg/api.js";
import { core } from "../../pkg/internal.js";
import { changesOf } from "../base/cell.js";
import { messageOf } from "../base/errors.js";
import type { Editor } from "../document/editor.js";
import { documentInPage } from "../document/parse.js";
import type { Surface } from "../map/surface.js";
import type { Autosave } from "../storage/autosave.js";
import { text } from "../text/index.js";
import { button, openDialog } from "../ui/controls.js";
import { h, isTyping } from "../ui/dom.js";
import { attempt, dismiss, notify } from "../ui/notices.js";
import { closeImportSummary, openImport } from "./import-summary.js";
import { openCityList } from "./names.js";
import { fittingAddition, offerAddition } from "./offer.js";

/** Enough to trace over, and small enough for the browser's storage. */
const MAX_PICTURE_PIXELS = 1600;

/** Where opened files go. */
export interface Destination {
  editor: Editor;
  autosave: Autosave;
  surface: Surface;
  /** Whether the map is still that of a first visit, untouched. */
  showsFirstExample(): boolean;
}

async function bytesOf(file: File): Promise<NamedBytes> {
  core.checkFileSize(file.name, file.size);
  const embedded = /\.html?$/i.test(file.name) ? documentInPage(await file.text()) : undefined;
  return {
    name: file.name,
    bytes: embedded ? new TextEncoder().encode(embedded) : new Uint8Array(await file.arrayBuffer()),
  };
}

async function addPicture(file: File, { editor, surface }: Destination): Promise<void> {
  const image = h("img", { src: URL.createObjectURL(file) });
  await image.decode().catch(() => Promise.reject(new Error(`${file.name}: ${text.files.badPicture}`)));
  const shrink = Math.min(1, MAX_PICTURE_PIXELS / Math.max(image.width, image.height));
  const canvas = h("canvas", { width: Math.ceil(image.width * shrink), height: Math.ceil(image.height * shrink) });
  const context = canvas.getContext("2d");
  if (context) context.fillStyle = "white";
  context?.fillRect(0, 0, canvas.width, canvas.height);
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  const { frame, centre } = surface.view;
  const scale = 0.85 * Math.min(frame.width / canvas.width, frame.height / canvas.height);
  const [width, height] = [canvas.width * scale, canvas.height * scale];
  const picture = {
    src: canvas.toDataURL("image/jpeg", 0.8),
    x: centre.x - width / 2,
    y: centre.y + height / 2,
    width,
    height,
  };
  editor.setPicture(picture);
  notify(text.settings.pictureAdded);
}

function openAlone({ editor, autosave, surface }: Destination, files: NamedBytes[]): void {
  const isCities = files.length === 1 && files.every((file) => openCityList(editor, file));
  if (isCities) surface.fit();
  else openImport(editor, files);
  autosave.adopt();
}

/** What is pasted or dropped is offered to the open network first. What is chosen to open is offered afterwards. */
function openData(destination: Destination, files: NamedBytes[], isChosen: boolean): void {
  const { editor, surface } = destination;
  const addition = fittingAddition(editor, files);
  const alone = (): boolean => attempt(() => openAlone(destination, files), text.files.unreadable);
  // A list of towns is no answer to the example that a first visit shows.
  const isWanted = addition && (!destination.showsFirstExample() || addition.links.length + addition.demandRows > 0);
  const offer = (): void =>
    addition && offerAddition(editor, addition, () => addition.newTowns > 0 && surface.fit(), alone);
  const name = editor.name ?? text.untitled;
  const offerInstead = (): void => {
    editor.undoOpening();
    offer();
  };
  if (!isWanted) alone();
  else if (isChosen && alone())
    notify(text.files.offer.instead(name), { action: [text.files.offer.addInstead, offerInstead] });
  else {
    dismiss();
    offer();
  }
}

async function openFiles(files: File[], destination: Destination, isChosen = false): Promise<void> {
  const [picture, data] = [
    files.find((file) => file.type.startsWith("image/")),
    files.filter((file) => !file.type.startsWith("image/")),
  ];
  try {
    dismiss();
    if (data.length > 0) openData(destination, await Promise.all(data.map(bytesOf)), isChosen);
    if (picture) await addPicture(picture, destination);
  } catch (error) {
    notify(text.files.unreadable(messageOf(error)), { problem: true });
  }
}

/** For a touch screen, where only a field can be pasted into. */
export function openPaste(destination: Destination): void {
  const words = text.files.paste;
  const cells = h("textarea", { rows: 9, wrap: "off", "aria-label": words.label, placeholder: words.example });
  const read = (): void => {
    if (cells.value.trim() === "") return;
    dialog.close();
    void openFiles([new File([cells.value], text.files.pasted)], destination);
  };
  const dialog: HTMLDialogElement = openDialog(words.title, "form", cells, button(words.read, read, "primary"));
  cells.focus();
}

/** Returns the file input. */
export function listenForFiles(destination: Destination): HTMLInputElement {
  const input = h("input", {
    type: "file",
    id: "open",
    multiple: true,
    class: "unseen",
    tabindex: -1,
    "aria-label": text.files.open,
  });
  input.addEventListener("change", async () => {
    await openFiles([...(input.files ?? [])], destination, true);
    input.value = "";
  });
  const showDropZone = (shown: boolean): void => {
    if (shown) document.body.dataset.drop = text.files.drop;
    else delete document.body.dataset.drop;
  };
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    showDropZone(true);
  });
  document.addEventListener("dragleave", (event) =>
    showDropZone(event.relatedTarget !== null && "drop" in document.body.dataset),
  );
  document.addEventListener("drop", (event) => {
    showDropZone(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files], destination);
  });
  document.addEventListener("paste", (event) => {
    if (isTyping(event) || !event.clipboardData) return;
    event.preventDefault();
    // A spreadsheet offers its cells both as text and as a picture.
    const [cells, files] = [event.clipboardData.getData("text/plain"), [...event.clipboardData.files]];
    const isText =
      cells.trim() !== "" &&
      (files.length === 0 || (/[\t\n]/.test(cells) && files.every((file) => file.type.startsWith("image/"))));
    void openFiles(isText ? [new File([cells], text.files.pasted)] : files, destination);
  });
  const [{ editor }, hasChanged] = [destination, changesOf()];
  hasChanged(editor.version, editor.preferences.value.mode);
  editor.preferences.watch(() => hasChanged(editor.version, editor.preferences.value.mode) && closeImportSummary());
  return input;
}
