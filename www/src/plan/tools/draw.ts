/** Click for a node; drag from a node to link it, to another or to a new one. */

import { addLink, addNode, freshId, inOrder } from "../../document/edits.js";
import { isBold } from "../../map/scene.js";
import type { Tool } from "../../map/tool.js";
import type { Workspace } from "../workspace.js";
import { positionAt, selectAt } from "./pointing.js";

export function drawTool(workspace: Workspace): Tool {
  const { editor, selection } = workspace;
  return {
    click(press) {
      const { surface, at, reach, node } = press;
      const [first, second] = selection.nodes;
      const id = editor.model.value.nodeId(node ?? -1);
      // A keyboard cannot drag, so there a second node links to the first.
      if (
        press.byKeyboard &&
        !press.extending &&
        node !== undefined &&
        first !== undefined &&
        second === undefined &&
        first !== id
      ) {
        editor.edit(addLink(first, id));
        selection.clear();
        // Candidates run everywhere, and must not get in the way of a new node.
      } else if (node !== undefined || surface.linkAt(at, reach / 2, (look) => isBold(look.style)) !== undefined) {
        selectAt(workspace, press);
      } else {
        selection.clear();
        editor.edit(addNode(freshId(editor.drawing.network), positionAt(editor.model.value, surface.view, at)));
      }
    },

    drag({ surface, at: start, reach, node }) {
      if (node === undefined) return undefined;
      const source = editor.model.value.nodeId(node);
      return {
        move(at) {
          const spots = surface.spots();
          surface.sketch.set({ line: [spots[node] ?? start, spots[surface.nodeAt(at, reach) ?? -1] ?? at] });
        },
        end(at) {
          const [target, fresh] = [surface.nodeAt(at, reach), freshId(editor.drawing.network)];
          if (target === undefined)
            editor.edit(
              inOrder(addNode(fresh, positionAt(editor.model.value, surface.view, at)), addLink(source, fresh)),
            );
          else if (target !== node) editor.edit(addLink(source, editor.model.value.nodeId(target)));
        },
      };
    },
  };
}
