/** The map without a pointer: a cursor that the arrow keys move, and that Enter presses. */

import { clamp, type Position } from "../base/geometry.js";
import { text } from "../text/index.js";
import { h, keyName } from "../ui/dom.js";
import { along } from "./line.js";
import type { Surface } from "./surface.js";
import type { Tool } from "./tool.js";

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Returns the element that tells a screen reader where the cursor is. */
export function listenToKeys(surface: Surface, tool: () => Tool): HTMLElement {
  const whereabouts = h("p", { class: "unseen", "aria-live": "polite" });
  const visited = { n: -1, l: -1 };
  const cursor = (): Position =>
    surface.sketch.value.cursor ?? { x: surface.view.width / 2, y: surface.view.height / 2 };

  /** The map follows a cursor that would leave it. */
  const moveTo = (wanted: Position): void => {
    const { view } = surface;
    const at = { x: clamp(wanted.x, 20, view.width - 20), y: clamp(wanted.y, 20, view.height - 20) };
    if (at.x !== wanted.x || at.y !== wanted.y) surface.view = view.panned(at.x - wanted.x, at.y - wanted.y);
    surface.sketch.set({ cursor: at });
  };

  const jump = (kind: "n" | "l", by: number): void => {
    const { graph, placement } = surface;
    const count = kind === "n" ? graph.roles.length : graph.keys.length;
    if (count === 0) return;
    const index = (Math.max(visited[kind] + by, -1) + count) % count;
    visited[kind] = index;
    // Off the middle, where two diagonals would cross.
    moveTo(kind === "n" ? placement.spot(index) : along(placement.line(index), 0.45));
    whereabouts.textContent = text.map.cursorAt(kind === "n" ? graph.nodeName(index) : graph.linkName(index));
  };

  surface.canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const letter = keyName(event);
    const at = cursor();
    if (arrow && !tool().leavesArrows) {
      const [dx = 0, dy = 0] = arrow.map((unit) => unit * (event.shiftKey ? 4 : 20));
      tool().nudge?.(surface, dx, dy);
      moveTo({ x: at.x + dx, y: at.y + dy });
    } else if (letter === "n" || letter === "l") {
      jump(letter, event.shiftKey ? -1 : 1);
    } else if (event.key === "Enter") {
      moveTo(at);
      tool().click({
        surface,
        at,
        reach: 10,
        node: surface.nodeAt(at, 8),
        extending: event.shiftKey,
        byKeyboard: true,
      });
    } else {
      return;
    }
    event.preventDefault();
  });
  surface.canvas.addEventListener("blur", () => surface.sketch.set({}));
  return whereabouts;
}
