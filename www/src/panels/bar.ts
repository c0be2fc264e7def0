/** The bar over the map. */

import { react } from "../base/cell.js";
import { openShare } from "../files/share.js";
import type { Surface } from "../map/surface.js";
import type { ToolName, Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, icon, iconButton, named, segmented, textInput } from "../ui/controls.js";
import { h } from "../ui/dom.js";

export function bar(workspace: Workspace, surface: Surface, menu: HTMLElement): HTMLElement {
  const { editor, toolName } = workspace;
  const words = text.bar;
  const name = named(
    text.menu.name,
    textInput("", (value) => editor.edit({ rename: value }), text.untitled),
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
    name.value = editor.name ?? "";
    document.title = text.title(name.value || text.untitled);
  });
  react([editor.preferences], () => {
    undo.disabled = !editor.canUndo;
    redo.disabled = !editor.canRedo;
  });

  return h(
    "header",
    { id: "bar" },
    h("h1", { class: "unseen" }, "optnet"),
    h("div", { class: "card document" }, menu, name),
    h(
      "div",
      { class: "card tools plan-only" },
      tools,
      undo,
      redo,
      iconButton("fit", words.fit, () => surface.fit()),
    ),
    h(
      "div",
      { class: "card modes" },
      modes,
      button(words.share, () => openShare(editor), "primary"),
    ),
  );
}
