/** Click for a node; drag from a node to link it, to another or to a new one. */
import { addLink, addNode, freshId, inOrder } from "../../document/edits.js";
import { selection, selectNodes } from "../../document/selection.js";
import { store } from "../../document/store.js";
import { isBold } from "../scene.js";
import { selectAt, type Tool } from "./tool.js";

export const draw: Tool = {
  click(press) {
    const { surface, at, reach, node } = press;
    const [first, second] = selection.value.nodes;
    const id = store.model.value.nodeId(node ?? -1);
    // A keyboard cannot drag, so there a second node links to the first.
    if (
      press.byKeyboard &&
      !press.extending &&
      node !== undefined &&
      first !== undefined &&
      second === undefined &&
      first !== id
    ) {
      store.edit(addLink(first, id));
      selectNodes([]);
      // Candidates run everywhere, and must not get in the way of a new node.
    } else if (node !== undefined || surface.linkAt(at, reach / 2, (look) => isBold(look.style)) !== undefined) {
      selectAt(press);
    } else {
      selectNodes([]);
      store.edit(addNode(freshId(store.drawing.network), surface.positionAt(at)));
    }
  },

  drag({ surface, at: start, reach, node }) {
    if (node === undefined) return undefined;
    const source = store.model.value.nodeId(node);
    return {
      move(at) {
        const spots = surface.spots();
        surface.sketch.set({ line: [spots[node] ?? start, spots[surface.nodeAt(at, reach) ?? -1] ?? at] });
      },
      end(at) {
        const [target, fresh] = [surface.nodeAt(at, reach), freshId(store.drawing.network)];
        if (target === undefined) store.edit(inOrder(addNode(fresh, surface.positionAt(at)), addLink(source, fresh)));
        else if (target !== node) store.edit(addLink(source, store.model.value.nodeId(target)));
      },
    };
  },
};
