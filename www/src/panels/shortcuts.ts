/** The keys that stand for the bar's buttons. */
import type { Surface } from "../map/surface.js";
import type { Workspace } from "../plan/workspace.js";
import { isTyping, keyName } from "../ui/dom.js";

export function listenToShortcuts({ editor, selection, toolName }: Workspace, surface: Surface): void {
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
    escape: () => selection.clear(),
  };
  document.addEventListener("keydown", (event) => {
    if (isTyping(event) || event.altKey || document.querySelector("dialog[open]")) return;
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
