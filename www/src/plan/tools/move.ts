/** Select things, drag nodes, or draw a box round several. */

import type { Position } from "../../base/geometry.js";
import { editor } from "../../document/editor.js";
import { moveNodes } from "../../document/edits.js";
import { selection, selectNodes } from "../../document/selection.js";
import type { Surface } from "../../map/surface.js";
import { type Drag, type Press, selectAt, type Tool } from "../../map/tool.js";

/** Returns a function that puts the nodes so many pixels from where they are now. */
export function mover(surface: Surface, ids: string[], gesture: unknown): (dx: number, dy: number) => void {
  const spots = surface.spots();
  const starts = ids.map((id) => ({ id, x: 0, y: 0, ...spots[editor.model.value.nodeIndex(id)] }));
  return (dx, dy) => {
    editor.edit(
      moveNodes(new Map(starts.map(({ id, x, y }) => [id, surface.positionAt({ x: x + dx, y: y + dy })]))),
      gesture,
    );
  };
}

function boxSelect({ surface, at: start }: Press): Drag {
  const isBetween = (value: number, a: number, b: number): boolean => (value - a) * (value - b) <= 0;
  return {
    move: (at) => surface.sketch.set({ box: [start, at] }),
    end(at) {
      const isInside = (spot: Position): boolean =>
        isBetween(spot.x, start.x, at.x) && isBetween(spot.y, start.y, at.y);
      selectNodes(surface.spots().flatMap((spot, node) => (isInside(spot) ? editor.model.value.nodeId(node) : [])));
    },
  };
}

export const move: Tool = {
  click: selectAt,

  drag(press) {
    if (press.node === undefined) return press.extending ? boxSelect(press) : undefined;
    const [id, { nodes }] = [editor.model.value.nodeId(press.node), selection.value];
    const shift = mover(press.surface, nodes.includes(id) ? nodes : [id], press);
    return { move: (at) => shift(at.x - press.at.x, at.y - press.at.y) };
  },
};
