/** Opens what the user brings: by the file chooser, by drop and by paste. */

import type { NamedBytes } from "../../pkg/api.js";
import { core } from "../../pkg/internal.js";
import { messageOf } from "../base/errors.js";
import { text } from "../text/index.js";
import { button, openDialog } from "../ui/controls.js";
import { h, isTyping } from "../ui/dom.js";
import { dismiss, notify } from "../ui/notices.js";
import type { Destination, Importer } from "./importer.js";

/** Enough to trace over, and small enough for the browser's storage. */
const MAX_PICTURE_PIXELS = 1600;

async function bytesOf(file: File): Promise<NamedBytes> {
  core.checkFileSize(file.name, file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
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

async function openFiles(files: File[], importer: Importer, isChosen = false): Promise<void> {
  const [picture, data] = [
    files.find((file) => file.type.startsWith("image/")),
    files.filter((file) => !file.type.startsWith("image/")),
  ];
  try {
    dismiss();
    if (data.length > 0) await importer.bring(await Promise.all(data.map(bytesOf)), isChosen);
    if (picture) await addPicture(picture, importer.destination);
  } catch (error) {
    notify(text.files.unreadable(messageOf(error)), { problem: true });
  }
}

/** For a touch screen, where only a field can be pasted into. */
export function openPaste(importer: Importer): void {
  const words = text.files.paste;
  const cells = h("textarea", { rows: 9, wrap: "off", "aria-label": words.label, placeholder: words.example });
  const read = (): void => {
    if (cells.value.trim() === "") return;
    dialog.close();
    void openFiles([new File([cells.value], text.files.pasted)], importer);
  };
  const dialog: HTMLDialogElement = openDialog(words.title, "form", cells, button(words.read, read, "primary"));
  cells.focus();
}

/** Returns the file input. */
export function listenForFiles(importer: Importer): HTMLInputElement {
  const input = h("input", {
    type: "file",
    id: "open",
    multiple: true,
    class: "unseen",
    tabindex: -1,
    "aria-label": text.files.open,
  });
  input.addEventListener("change", async () => {
    await openFiles([...(input.files ?? [])], importer, true);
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
    void openFiles([...event.dataTransfer.files], importer);
  });
  document.addEventListener("paste", (event) => {
    if (isTyping(event) || !event.clipboardData) return;
    event.preventDefault();
    // A spreadsheet offers its cells both as text and as a picture.
    const [cells, files] = [event.clipboardData.getData("text/plain"), [...event.clipboardData.files]];
    const isText =
      cells.trim() !== "" &&
      (files.length === 0 || (/[\t\n]/.test(cells) && files.every((file) => file.type.startsWith("image/"))));
    void openFiles(isText ? [new File([cells], text.files.pasted)] : files, importer);
  });
  return input;
}
