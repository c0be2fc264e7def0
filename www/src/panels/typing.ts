/** Tells the letters of a name from shortcuts, by what is selected and what came before, and never by their pace. */
import type { Surface } from "../map/surface.js";
import type { ToolName, Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { isTyping, keyName } from "../ui/dom.js";
import { dismiss, notify } from "../ui/notices.js";

const CURSOR_LETTERS = ["n", "l"];
const SHORTCUT_LETTERS = ["v", "d", "e", "f", ...CURSOR_LETTERS];
const CAPITALISED = /^\p{Lu}\p{Ll}/u;
/** With those that begin an accent, or a word in an input method. */
const FIRST_OF_NAME = /^([^\s+=-]|Dead|Process)$/u;
const MODIFIERS = ["Shift", "AltGraph", "Alt", "CapsLock"];

/** AltGr and Option type letters too. */
function isCommand({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return metaKey || (altKey ? /^[a-z\d]$/i.test(key) : ctrlKey);
}

export function listenToTyping({ editor, selection, toolName, renaming, newTown }: Workspace, surface: Surface): void {
  /** The letters typed since the last press of a pointer, or of a key that is no part of a word. */
  let run: { letters: string; isWord: boolean; toolBefore: ToolName } | undefined;

  /** The field takes the focus, so that the browser types this very key into it. */
  const name = (event: KeyboardEvent, id: string): void => {
    const movesCursor = surface.sketch.value.cursor && CURSOR_LETTERS.includes(keyName(event)) && !event.shiftKey;
    if (movesCursor || !FIRST_OF_NAME.test(event.key)) return;
    event.stopImmediatePropagation();
    renaming.emit({ id, typed: "" });
  };

  /** A word names a town that has just been added, or else does nothing. It puts back the tool that its first letter changed. */
  const catchWord = (event: KeyboardEvent): void => {
    run ??= { letters: "", isWord: false, toolBefore: toolName.value };
    run.letters += event.key;
    run.isWord ||= !SHORTCUT_LETTERS.includes(keyName(event)) || CAPITALISED.test(run.letters);
    if (!run.isWord) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    toolName.set(run.toolBefore);
    if (newTown.value !== undefined) renaming.emit({ id: newTown.value, typed: run.letters });
    else if (run.letters.length > 1) notify(text.map.selectToName, { topic: "typing" });
  };

  const goesOnWithWord = ({ key }: KeyboardEvent): boolean =>
    run?.isWord ? /^(.|Dead|Backspace)$/u.test(key) : key === " " && (run?.letters.length ?? 0) > 2;

  const endRun = (): void => {
    if (run?.isWord) dismiss("typing");
    run = undefined;
  };

  const onKey = (event: KeyboardEvent): void => {
    if (MODIFIERS.includes(event.key)) return;
    const isPlanning = editor.preferences.value.mode === "plan" && !document.querySelector("dialog[open]");
    const [town, other] = selection.nodes;
    const isOnMap = event.target === surface.canvas;
    if (!isPlanning || isTyping(event) || isCommand(event)) endRun();
    else if (town !== undefined && other === undefined) name(event, town);
    else if (/^\p{L}$/u.test(event.key) || goesOnWithWord(event)) catchWord(event);
    else {
      if (run?.isWord && isOnMap && event.key === "Enter") event.stopImmediatePropagation();
      endRun();
    }
  };
  document.addEventListener("keydown", onKey, { capture: true });
  document.addEventListener("pointerdown", endRun, { capture: true });
  selection.watch(endRun);
}
