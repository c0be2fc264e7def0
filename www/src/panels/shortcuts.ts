/** The keys that stand for the bar's buttons. */
import type { Surface } from "../map/surface.js";
import type { Workspace } from "../plan/workspace.js";
import { isTyping, keyName } from "../ui/dom.js";
import { listenToTyping } from "./typing.js";

/** Closes the innermost thing that is open. What was typed into a card's field, and not entered, is dropped. */
function closeOne(workspace: Workspace, surface: Surface, dismiss: () => boolean, event: Event): void {
  const { selection, panel, alternatives } = workspace;
  const target = event.target as HTMLElement;
  const isInCard = target.closest("#cards, .side-panel") !== null;
  const closePanels = (): void => (alternatives.isPicking ? alternatives.setPicking(false) : panel.set(undefined));
  if (isInCard && target instanceof HTMLInputElement && isTyping(event)) target.value = target.defaultValue;
  if (target.closest("#reading")) dismiss();
  else if (target.closest(".side-panel")) closePanels();
  else if (!selection.isEmpty) selection.clear();
  else if (!dismiss() && !isTyping(event)) closePanels();
  if (isInCard || target === document.body) surface.canvas.focus({ preventScroll: true });
}

/** A choice or a budget takes effect at once, so the field's own undo would be the wrong one. */
function isUndoOfPage(event: KeyboardEvent): boolean {
  const isUndo = (event.ctrlKey || event.metaKey) && ["z", "y"].includes(keyName(event));
  return isUndo && (event.target as Element).matches("select, #budget");
}

/** `dismiss` closes what shows an import, and says if it was open. */
export function listenToShortcuts(workspace: Workspace, surface: Surface, dismiss: () => boolean): void {
  const { editor, selection, toolName, renaming } = workspace;
  const zoom = (factor: number) => (): void => {
    surface.view = surface.view.zoomed(factor, { x: surface.view.width / 2, y: surface.view.height / 2 });
  };
  const anywhere: Record<string, () => void> = {
    f: () => surface.fit(),
    "+": zoom(1.25),
    "=": zoom(1.25),
    "-": zoom(0.8),
  };
  const inPlan: Record<string, () => void> = {
    v: () => toolName.set("move"),
    d: () => toolName.set("draw"),
    e: () => toolName.set("erase"),
    delete: () => selection.erase(),
    backspace: () => selection.erase(),
    f2: () => selection.nodes.length === 1 && renaming.emit({ id: selection.nodes.join() }),
  };
  listenToTyping(workspace, surface);
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") return closeOne(workspace, surface, dismiss, event);
    const key = keyName(event);
    if (isTyping(event) && !isUndoOfPage(event)) return;
    const withControl: Record<string, () => void> = {
      z: () => (event.shiftKey ? editor.redo() : editor.undo()),
      y: () => editor.redo(),
      a: () => selection.selectNodes(editor.model.value.roles.map((_, node) => editor.model.value.nodeId(node))),
    };
    const plain = anywhere[key] ?? (editor.preferences.value.mode === "plan" ? inPlan[key] : undefined);
    const action = event.ctrlKey || event.metaKey ? withControl[key] : plain;
    if (!action) return;
    event.preventDefault();
    action();
  });
}
