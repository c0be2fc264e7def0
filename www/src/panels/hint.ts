import { react } from "../base/cell.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h, setText } from "../ui/dom.js";

/** One line of help: for a first visit until the first action, and for an empty map. */
export function hint({ editor, toolName }: Workspace, isFirstVisit: boolean): HTMLElement {
  const line = h("p", { id: "hint", class: "plan-only" });
  const [firstVersion, firstBudget] = [editor.version, editor.budget];
  let isNew = isFirstVisit;
  react([editor.preferences, toolName], () => {
    const isEmpty = editor.model.value.nodeCount === 0;
    isNew &&= editor.version === firstVersion && editor.budget === firstBudget;
    line.classList.toggle("central", isEmpty);
    const whenEmpty = toolName.value === "draw" ? text.hint.empty : text.hint.emptyWithoutDraw;
    setText(line, isEmpty ? whenEmpty : isNew ? text.hint.first : "");
  });
  return line;
}
