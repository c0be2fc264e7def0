/** Files that fit the open network: the user chooses whether they join it, or open on their own. */
import type { NamedBytes } from "../../pkg/api.js";
import { type Addition, addFiles } from "../../pkg/atlas.js";
import type { Editor } from "../document/editor.js";
import { adding, type LinkMeaning } from "../document/imported.js";
import { remarksOn } from "../document/places.js";
import { text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { linkQuestion, noteList, showImportCard } from "./import-summary.js";

const words = text.files.offer;

/** What they would add, if they fit. Any fault of theirs is reported when they are opened on their own. */
export function fittingAddition(editor: Editor, files: NamedBytes[]): Addition | undefined {
  try {
    const addition = editor.drawing.network.nodes.length > 0 ? addFiles(editor.drawing.network, files) : undefined;
    return addition?.fits ? addition : undefined;
  } catch {
    return undefined;
  }
}

/** Where the planner proposes the candidates, links that come with no cost are most likely there already. */
function likelyMeaning(editor: Editor, { network, undecided }: Addition): LinkMeaning {
  const hasCosts = undecided.some((link) => network.links[link]?.cost !== undefined && !network.links[link]?.derived);
  return editor.drawing.candidates === "manual" || hasCosts ? "candidate" : "existing";
}

export function offerAddition(editor: Editor, addition: Addition, added: () => void, openAlone: () => void): void {
  const { newTowns, knownTowns, links, undecided, demandRows, warnings, places } = addition;
  let meaning = likelyMeaning(editor, addition);
  const choose = (chosen: LinkMeaning): void => {
    meaning = chosen;
  };
  const add = button(words.add, () => editor.edit(adding(addition, meaning)) && added(), "primary");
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
