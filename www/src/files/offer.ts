/** Files that fit the open network: the user chooses whether they join it, or open on their own. */
import type { LinkMeaning, NamedBytes } from "../../pkg/api.js";
import type { Addition } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import { remarksOn } from "../document/places.js";
import { text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { linkQuestion, noteList, showImportCard } from "./import-summary.js";

const words = text.files.offer;

/** What they would add, if they fit. Any fault of theirs is reported when they are opened on their own. */
export function fittingAddition(editor: Editor, files: NamedBytes[]): Addition | undefined {
  try {
    const addition = editor.model.value.nodeCount > 0 ? editor.document.addition(files) : undefined;
    if (addition?.fits) return addition;
    addition?.pending.free();
    return undefined;
  } catch {
    return undefined;
  }
}

export function offerAddition(editor: Editor, addition: Addition, added: () => void, openAlone: () => void): void {
  const { newTowns, knownTowns, links, undecided, demandRows, warnings, places } = addition;
  let meaning = addition.likelyMeaning;
  const choose = (chosen: LinkMeaning): void => {
    meaning = chosen;
  };
  const add = button(words.add, () => editor.add(addition, meaning) && added(), "primary");
  const updated = links.length + demandRows === 0 ? knownTowns : 0;
  showImportCard(
    words.title(newTowns, updated, links.length, demandRows),
    undecided.length > 0 && linkQuestion(meaning, choose),
    add,
    button(words.openAlone, openAlone),
    noteList([...remarksOn(places), ...warnings]),
  );
  add.focus({ preventScroll: true });
}
