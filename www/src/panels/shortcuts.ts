/** The keys that stand for the bar's buttons. */
import type { Surface } from "../map/surface.js";
import type { Workspace } from "../plan/workspace.js";
import { isTyping, keyName } from "../ui/dom.js";

/** Closes the innermost thing that is open. What was typed into a card's field, and not entered, is dropped. */
function closeOne({ selection, programme }: Workspace, surface: Surface, dismiss: () => boolean, event: Event): void {
  const target = event.target as HTMLElement;
  const isInCard = target.closest("#cards, #works") !== null;
  if (isInCard && target instanceof HTMLInputElement && isTyping(event)) target.value = target.defaultValue;
  if (target.closest("#works")) programme.isOpen.set(false);
  else if (!selection.isEmpty) selection.clear();
  else if (!dismiss() && !isTyping(event)) programme.isOpen.set(false);
  if (isInCard || target === document.body) surface.canvas.focus({ preventScroll: true });
}

/** `dismiss` closes the import's card, and says if it was open. */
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
    f2: () => selection.nodes.length === 1 && renaming.emit(selection.nodes.join()),
  };
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") return closeOne(workspace, surface, dismiss, event);
    if (isTyping(event)) return;
    const key = keyName(event);
    const withControl: Record<string, () => void> = {
      z: () => (event.shiftKey ? editor.redo() : editor.undo()),
      y: () => editor.redo(),
      a: () => selection.selectNodes(editor.drawing.network.nodes.map((node) => String(node.id))),
    };
    const plain = anywhere[key] ?? (editor.preferences.value.mode === "plan" ? inPlan[key] : undefined);
    const action = event.ctrlKey || event.metaKey ? withControl[key] : plain;
    if (!action) return;
    event.preventDefault();
    action();
  });
}
