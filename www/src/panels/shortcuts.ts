/** The keys that stand for the bar's buttons. */
import type { Surface } from "../map/surface.js";
import type { Workspace } from "../plan/workspace.js";
import { isTyping, keyName } from "../ui/dom.js";

/** Closes the innermost thing that is open. What was typed into a card's field, and not entered, is dropped. */
function closeOne({ selection, ordering }: Workspace, surface: Surface, dismiss: () => boolean, event: Event): void {
  const target = event.target as HTMLElement;
  const isInCard = target.closest("#cards, #build-order") !== null;
  if (isInCard && target instanceof HTMLInputElement && isTyping(event)) target.value = target.defaultValue;
  if (target.closest("#build-order")) ordering.isOpen.set(false);
  else if (!selection.isEmpty) selection.clear();
  else if (!dismiss() && !isTyping(event)) ordering.isOpen.set(false);
  if (isInCard || target === document.body) surface.canvas.focus({ preventScroll: true });
}

/** Letters further apart than this are no word. */
const WORD_GAP_MS = 700;
const CAPITALISED = /^\p{Lu}\p{Ll}/u;
const SHORTCUT_LETTERS = "vdefnl";

/** A word is no run of shortcuts: the tool is put back, and a town that is selected gets it as its name. */
function wordCatcher({ editor, selection, toolName, renaming }: Workspace): (event: KeyboardEvent) => void {
  let run = { typed: "", hasOthers: false, time: -Infinity, tool: toolName.value };
  return (event) => {
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !isTyping(event);
    if (!isPlain || !/^\p{L}$/u.test(event.key) || document.querySelector("dialog[open]")) {
      run.time = -Infinity;
      return;
    }
    if (event.timeStamp - run.time > WORD_GAP_MS) run = { typed: "", hasOthers: false, time: 0, tool: toolName.value };
    const hasOthers = run.hasOthers || !SHORTCUT_LETTERS.includes(keyName(event));
    run = { ...run, typed: run.typed + event.key, hasOthers, time: event.timeStamp };
    const isWord = run.typed.length > 1 && (hasOthers || CAPITALISED.test(run.typed));
    if (!isWord || editor.preferences.value.mode !== "plan") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    toolName.set(run.tool);
    if (selection.nodes.length === 1) renaming.emit({ id: selection.nodes.join(), typed: run.typed });
  };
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
    f2: () => selection.nodes.length === 1 && renaming.emit({ id: selection.nodes.join() }),
  };
  document.addEventListener("keydown", wordCatcher(workspace), { capture: true });
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") return closeOne(workspace, surface, dismiss, event);
    if (isTyping(event)) return;
    const key = keyName(event);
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
