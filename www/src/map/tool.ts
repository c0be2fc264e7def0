import type { Position } from "../base/geometry.js";
import type { LinkLook } from "./scene.js";
import type { Surface } from "./surface.js";

/** A press of the mouse, a finger, a pen, or Enter at the keyboard's cursor. */
export interface Press {
  surface: Surface;
  at: Position;
  /** How far from a thing still counts as on it, in pixels. */
  reach: number;
  /** The node under it. */
  node: number | undefined;
  /** The node whose name is under it. */
  named?: number;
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
  /** A second click on a node, in place of `click`. */
  doubleClick?(node: number): void;
  /** How near a click must be to a link that looks so, if not within the press's `reach`. */
  linkReach?(look: LinkLook, reach: number): number;
  /** Without a drag of the tool's own, the map pans. */
  drag?(press: Press): Drag | undefined;
  /** An arrow key has moved the cursor by so many pixels. */
  nudge?(surface: Surface, dx: number, dy: number): void;
  /** Whether the arrow keys are another's, and do not move the cursor. */
  leavesArrows?: boolean;
}
