/** Select things, drag nodes, or draw a box round several. */

import type { Position } from "../../base/geometry.js";
import type { Editor } from "../../document/editor.js";
import { along, lengthOf } from "../../map/line.js";
import type { Surface } from "../../map/surface.js";
import type { Drag, Press, Tool } from "../../map/tool.js";
import type { Workspace } from "../workspace.js";
import { mayDragNode, positionAt, renamer, selectAt } from "./pointing.js";

/** In pixels. */
const BOX_PRECISION = 5;

/** Returns a function that puts the nodes so many pixels from where they are now. */
function mover(
  editor: Editor,
  surface: Surface,
  ids: readonly string[],
  gesture: unknown,
): (dx: number, dy: number) => void {
  const starts = ids.map((id) => ({ id, ...surface.placement.spot(editor.model.value.nodeIndex(id)) }));
  return (dx, dy) => {
    const { view } = surface;
    const moveNodes = starts.map(({ id, x, y }): [string, [number, number]] => {
      const place = positionAt(editor.model.value, view, { x: x + dx, y: y + dy });
      return [id, [place.x, place.y]];
    });
    editor.amend({ moveNodes }, gesture);
  };
}

function boxSelect({ editor, selection }: Workspace, { surface, at: start }: Press): Drag {
  const isBetween = (value: number, a: number, b: number): boolean => (value - a) * (value - b) <= 0;
  return {
    move: (at) => surface.sketch.set({ box: [start, at] }),
    end(at) {
      const isInside = (spot: Position): boolean =>
        isBetween(spot.x, start.x, at.x) && isBetween(spot.y, start.y, at.y);
      const [{ placement }, model] = [surface, editor.model.value];
      const nodes = model.roles.flatMap((_, node) =>
        placement.spot(node).radius > 0 && isInside(placement.spot(node)) ? model.nodeId(node) : [],
      );
      const passesThrough = (link: number): boolean => {
        const line = placement.line(link);
        const steps = Math.ceil(lengthOf(line) / BOX_PRECISION);
        return Array.from({ length: steps }, (_, step) => along(line, step / steps)).some(isInside);
      };
      // A box with no town in it takes the links that it crosses.
      if (nodes.length > 0) selection.selectNodes(nodes);
      else {
        const crossed = placement.shown.links.filter((link) => !model.isErased(link) && passesThrough(link));
        selection.selectLinks(model.linkKeys(crossed));
      }
    },
  };
}

export function moveTool(workspace: Workspace): Tool {
  const { editor, selection } = workspace;
  return {
    click: (press) => selectAt(workspace, press),
    doubleClick: renamer(workspace),

    nudge(surface, dx, dy) {
      if (selection.nodes.length > 0) mover(editor, surface, selection.nodes, selection.nodes)(dx, dy);
    },

    drag(press) {
      if (press.node === undefined || !mayDragNode(workspace, press))
        return press.extending ? boxSelect(workspace, press) : undefined;
      const id = editor.model.value.nodeId(press.node);
      const { nodes } = selection;
      const shift = mover(editor, press.surface, nodes.includes(id) ? nodes : [id], press);
      return { move: (at) => shift(at.x - press.at.x, at.y - press.at.y) };
    },
  };
}
