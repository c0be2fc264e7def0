import { Cell } from "../base/cell.js";
import type { Position } from "../base/geometry.js";
import { editor } from "../document/editor.js";
import { selectLink, selectNodes, toggleNode } from "../document/selection.js";
import type { Surface } from "./surface.js";

/** A press of the mouse, a finger, a pen, or Enter at the keyboard's cursor. */
export interface Press {
  surface: Surface;
  at: Position;
  /** How far from a thing still counts as on it, in pixels. */
  reach: number;
  /** The node under it. */
  node: number | undefined;
  /** With Shift, or held still for a moment. */
  extending: boolean;
  byKeyboard?: boolean;
}

export interface Drag {
  move(at: Position): void;
  end?(at: Position): void;
}

export interface Tool {
  click(press: Press): void;
  /** Without a drag of the tool's own, the map pans. */
  drag?(press: Press): Drag | undefined;
}

export type ToolName = "move" | "draw" | "erase";

export const toolName = new Cell<ToolName>("draw");

/** Selects what is under the press, or nothing. */
export function selectAt({ surface, at, reach, node, extending }: Press): void {
  const model = editor.model.value;
  if (node === undefined) selectLink(model.keys[surface.linkAt(at, reach) ?? -1]);
  else if (extending) toggleNode(model.nodeId(node));
  else selectNodes([model.nodeId(node)]);
}
