/** Ties autosave to the browser: its storage, its leaving, and what the user must be told. */
import type { Editor } from "../document/editor.js";
import { Autosave } from "../storage/autosave.js";
import { Items } from "../storage/items.js";
import { Journal } from "../storage/journal.js";
import { legacyDrafts } from "../storage/legacy.js";
import { Library } from "../storage/library.js";
import { withOpened } from "../storage/recorder.js";
import { TabMemory } from "../storage/tab.js";
import { text } from "../text/index.js";
import { attempt, dismiss, notify } from "../ui/notices.js";
import { saveAs } from "./export.js";

const words = text.files.storage;

export interface Persistence {
  autosave: Autosave;
  tab: TabMemory;
}

/** Begun early, so that the database opens while the solver compiles. */
export function connectLibrary(): Library {
  const library = new Library();
  library.connectIfMade().catch(() => {});
  return library;
}

function reportTroubles(editor: Editor, autosave: Autosave): void {
  const saveFile = (): void => {
    const [latest] = autosave.unsaved;
    const { version, settings } = editor.own;
    if (!latest || latest.slot === autosave.place?.slot) saveAs({ document: version.document, settings }, "json");
    else attempt(() => withOpened(latest, (document) => saveAs({ document, settings: document.settings }, "json")));
  };
  autosave.problem.watch(() => {
    const problem = autosave.problem.value;
    if (problem) notify(words[problem], { topic: "storage", problem: true, action: [words.saveFile, saveFile] });
    else dismiss("storage");
  });
  autosave.savedAsCopy.watch(() => notify(words.forked, { topic: "tabs" }));
  autosave.lostChanges.watch(() => notify(words.lostChanges, { topic: "tabs", problem: true }));
  autosave.lostPicture.watch(() => notify(words.lostPicture, { topic: "picture", problem: true }));
}

/** Firefox puts this to the user, so it waits until there is work to keep. */
function askToPersist(autosave: Autosave): void {
  let hasAsked = false;
  autosave.recorded.watch(() => {
    if (hasAsked || !autosave.place) return;
    hasAsked = true;
    navigator.storage?.persist?.().catch(() => {});
  });
}

export async function startPersistence(editor: Editor, library: Library): Promise<Persistence> {
  const local = new Items(() => localStorage);
  const journal = new Journal(local);
  const autosave = new Autosave(editor, library, journal);
  const tab = new TabMemory(editor, autosave, new Items(() => sessionStorage));
  reportTroubles(editor, autosave);
  askToPersist(autosave);
  document.addEventListener("visibilitychange", () => autosave.secure());
  addEventListener("pagehide", () => autosave.secure());
  addEventListener("beforeunload", (event) => autosave.secure() || event.preventDefault());
  await autosave.inherit([...(await legacyDrafts(local)), ...tab.legacyDrafts(), ...journal.drafts()]);
  return { autosave, tab };
}
