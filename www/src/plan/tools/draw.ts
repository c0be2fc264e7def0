/** Click for a node; drag from a node to link it, to another or to a new one. */

import { editor } from "../../document/editor.js";
import { addLink, addNode, freshId, inOrder } from "../../document/edits.js";
import { selection, selectNodes } from "../../document/selection.js";
import { isBold } from "../../map/scene.js";
import { selectAt, type Tool } from "../../map/tool.js";

export const draw: Tool = {
  click(press) {
    const { surface, at, reach, node } = press;
    const [first, second] = selection.value.nodes;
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
      selectNodes([]);
      // Candidates run everywhere, and must not get in the way of a new node.
    } else if (node !== undefined || surface.linkAt(at, reach / 2, (look) => isBold(look.style)) !== undefined) {
      selectAt(press);
    } else {
      selectNodes([]);
      editor.edit(addNode(freshId(editor.drawing.network), surface.positionAt(at)));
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
        if (target === undefined) editor.edit(inOrder(addNode(fresh, surface.positionAt(at)), addLink(source, fresh)));
        else if (target !== node) editor.edit(addLink(source, editor.model.value.nodeId(target)));
      },
    };
  },
};
