/** The bar over the map, and the keys that stand for its buttons. */
import { react } from "../base/cell.js";
import { button, icon, iconButton, named, segmented, textInput } from "../base/controls.js";
import { h, isTyping } from "../base/dom.js";
import { changeNetwork } from "../document/edits.js";
import { eraseSelection, selectNodes } from "../document/selection.js";
import { store } from "../document/store.js";
import { openShare } from "../files/share.js";
import type { Surface } from "../map/surface.js";
import { type ToolName, toolName } from "../map/tools/tool.js";
import { text } from "../text/index.js";
import { menu } from "./menu.js";

export function bar(surface: Surface, chooseFile: () => void): HTMLElement {
  const words = text.bar;
  const name = named(
    text.menu.name,
    textInput("", (value) => store.edit(changeNetwork(() => ({ name: value || undefined }))), text.untitled),
  );
  const [tools, markTool] = segmented<ToolName>(words.tools, words.tool, (tool) => toolName.set(tool), icon);
  const [modes, markMode] = segmented(words.modes, words.mode, (mode) => store.prefer({ mode }));
  const [undo, redo] = [
    iconButton("undo", words.undo, () => store.undo()),
    iconButton("redo", words.redo, () => store.redo()),
  ];

  react([toolName], () => {
    markTool(toolName.value);
    surface.canvas.dataset.tool = toolName.value;
  });
  react([store.preferences], () => markMode(store.preferences.value.mode));
  react([store.model], () => {
    name.value = store.drawing.network.name ?? "";
    document.title = text.title(name.value || text.untitled);
    undo.disabled = !store.canUndo;
    redo.disabled = !store.canRedo;
  });
  listenToShortcuts(surface);

  return h(
    "header",
    { id: "bar" },
    h("h1", { class: "unseen" }, "optnet"),
    h("div", { class: "card document" }, menu(chooseFile), name),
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
      z: () => (event.shiftKey ? store.redo() : store.undo()),
      y: () => store.redo(),
      a: () => selectNodes(store.drawing.network.nodes.map((node) => String(node.id))),
    };
    const plain = anywhere[key] ?? (store.preferences.value.mode === "plan" ? inPlan[key] : undefined);
    const action = event.ctrlKey || event.metaKey ? withControl[key] : plain;
    if (!action) return;
    event.preventDefault();
    action();
  });
}
