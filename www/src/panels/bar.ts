/** The bar over the map, and the keys that stand for its buttons. */

import { react } from "../base/cell.js";
import { editor } from "../document/editor.js";
import { changeNetwork } from "../document/edits.js";
import { eraseSelection, selectNodes } from "../document/selection.js";
import { openShare } from "../files/share.js";
import type { Surface } from "../map/surface.js";
import { type ToolName, toolName } from "../map/tool.js";
import type { Autosave } from "../storage/autosave.js";
import { text } from "../text/index.js";
import { button, icon, iconButton, named, segmented, textInput } from "../ui/controls.js";
import { h, isTyping } from "../ui/dom.js";
import { menu } from "./menu.js";

export function bar(surface: Surface, autosave: Autosave, chooseFile: () => void): HTMLElement {
  const words = text.bar;
  const name = named(
    text.menu.name,
    textInput("", (value) => editor.edit(changeNetwork(() => ({ name: value || undefined }))), text.untitled),
  );
  const [tools, markTool] = segmented<ToolName>(words.tools, words.tool, (tool) => toolName.set(tool), icon);
  const [modes, markMode] = segmented(words.modes, words.mode, (mode) => editor.prefer({ mode }));
  const [undo, redo] = [
    iconButton("undo", words.undo, () => editor.undo()),
    iconButton("redo", words.redo, () => editor.redo()),
  ];

  react([toolName], () => {
    markTool(toolName.value);
    surface.canvas.dataset.tool = toolName.value;
  });
  react([editor.preferences], () => markMode(editor.preferences.value.mode));
  react([editor.model], () => {
    name.value = editor.drawing.network.name ?? "";
    document.title = text.title(name.value || text.untitled);
    undo.disabled = !editor.canUndo;
    redo.disabled = !editor.canRedo;
  });
  listenToShortcuts(surface);

  return h(
    "header",
    { id: "bar" },
    h("h1", { class: "unseen" }, "optnet"),
    h("div", { class: "card document" }, menu(autosave, chooseFile), name),
    h(
      "div",
      { class: "card tools plan-only" },
      tools,
      undo,
      redo,
      iconButton("fit", words.fit, () => surface.fit()),
    ),
    h("div", { class: "card modes" }, modes, button(words.share, openShare, "primary")),
  );
}

function listenToShortcuts(surface: Surface): void {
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
    delete: eraseSelection,
    backspace: eraseSelection,
    escape: () => selectNodes([]),
  };
  document.addEventListener("keydown", (event) => {
    if (isTyping(event) || event.altKey || !event.key || document.querySelector("dialog[open]")) return;
    const key = event.key.toLowerCase();
    const withControl: Record<string, () => void> = {
      z: () => (event.shiftKey ? editor.redo() : editor.undo()),
      y: () => editor.redo(),
      a: () => selectNodes(editor.drawing.network.nodes.map((node) => String(node.id))),
    };
    const plain = anywhere[key] ?? (editor.preferences.value.mode === "plan" ? inPlan[key] : undefined);
    const action = event.ctrlKey || event.metaKey ? withControl[key] : plain;
    if (!action) return;
    event.preventDefault();
    action();
  });
}
