/** Ties autosave to the browser: its storage, its leaving, and what the user must be told. */
import { using } from "../../pkg/boundary.js";
import { OpenDocument } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import { Autosave } from "../storage/autosave.js";
import { Library } from "../storage/library.js";
import { indexedPictures, Pictures } from "../storage/pictures.js";
import { TabMemory } from "../storage/tab.js";
import { text } from "../text/index.js";
import { dismiss, notify } from "../ui/notices.js";
import { saveAs } from "./export.js";

const words = text.files.storage;

export interface Persistence {
  autosave: Autosave;
  tab: TabMemory;
}

function reportTroubles(autosave: Autosave): void {
  const saveFile = (): void => {
    autosave.saveIfDue();
    const [latest] = autosave.unsaved;
    if (latest)
      using(OpenDocument.of(latest.network), (document) => saveAs({ document, settings: document.settings }, "json"));
  };
  autosave.problem.watch(() => {
    const problem = autosave.problem.value;
    if (problem) notify(words[problem], { topic: "storage", problem: true, action: [words.saveFile, saveFile] });
    else dismiss("storage");
  });
  autosave.savedAsCopy.watch(() => notify(words.forked, { topic: "tabs" }));
  autosave.lostPicture.watch(() => notify(words.lostPicture, { topic: "picture", problem: true }));
}

/** Firefox puts this to the user, so it waits until there is work to keep. */
function askToPersist(autosave: Autosave): void {
  let hasAsked = false;
  autosave.attempted.watch(() => {
    if (hasAsked || !autosave.slot) return;
    hasAsked = true;
    navigator.storage?.persist?.().catch(() => {});
  });
}

export function startPersistence(editor: Editor): Persistence {
  const library = new Library(() => localStorage, new Pictures(indexedPictures()));
  const autosave = new Autosave(editor, library);
  const tab = new TabMemory(editor, autosave, () => sessionStorage);
  reportTroubles(autosave);
  askToPersist(autosave);
  library.sweepPictures().catch(() => {});
  document.addEventListener("visibilitychange", () => autosave.saveIfDue());
  addEventListener("pagehide", () => autosave.saveIfDue());
  addEventListener("beforeunload", (event) => {
    autosave.saveIfDue();
    if (autosave.unsaved.length > 0) event.preventDefault();
  });
  return { autosave, tab };
}
