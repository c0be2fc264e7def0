/** Click for a town; drag from a town to link it, to another or to a new one. */

import { addLink, addNode, changeLink, type Edit, freshId, inOrder } from "../../document/edits.js";
import { keyOf } from "../../document/model.js";
import { isBold, type LinkLook } from "../../map/scene.js";
import type { Press, Tool } from "../../map/tool.js";
import type { Workspace } from "../workspace.js";
import { positionAt, renamer, selectAt } from "./pointing.js";

/** Among more links than this to a node, there would be no ground left to click on. */
const MAX_LINKS_TO_PICK = 8;

/** A link gets the status of the one drawn before it, so that a chain takes one gesture a link. */
function drawLink({ editor, selection, lastDrawn }: Workspace, source: string, target: string, first?: Edit): void {
  const [model, key] = [editor.model.value, keyOf({ source, target })];
  const status = model.status(model.linkIndex(lastDrawn.value));
  const isUndecided = model.status(model.linkIndex(key)) === "candidate" || model.isErased(model.linkIndex(key));
  const inherits = isUndecided && status !== "candidate" && status !== "excluded";
  const edits = [first, addLink(source, target), inherits && changeLink(key, { status })].filter((edit) => !!edit);
  if (!editor.edit(inOrder(...edits))) return;
  lastDrawn.set(key);
  selection.selectLink(key);
}

/** `dismiss` closes whatever else is open, and says if anything was. */
export function drawTool(workspace: Workspace, dismiss: () => boolean): Tool {
  const { editor, selection } = workspace;

  /** A keyboard cannot drag, so there a second node links to the first. */
  function linkByKeys({ byKeyboard, extending, node }: Press): boolean {
    const [first, second] = selection.nodes;
    const id = editor.model.value.nodeId(node ?? -1);
    if (!byKeyboard || extending || node === undefined || first === undefined || second !== undefined || first === id)
      return false;
    drawLink(workspace, first, id);
    return true;
  }

  return {
    doubleClick: renamer(workspace),

    click(press) {
      const { surface, at, reach, node } = press;
      const model = editor.model.value;
      const isFog = model.keys.length > MAX_LINKS_TO_PICK * model.points.length;
      const reachOf = (look: LinkLook): number =>
        isBold(look.style) ? reach / 2 + look.width / 2 : isFog ? 0 : reach * 0.4;
      if (linkByKeys(press)) return;
      if (node !== undefined) return selectAt(workspace, press);
      const link = model.keys[surface.linkAt(at, reachOf) ?? -1];
      if (link === undefined && press.named !== undefined) selectAt(workspace, { ...press, node: press.named });
      else if (link !== undefined || !selection.isEmpty) selection.selectLink(link);
      else if (!dismiss()) editor.edit(addNode(freshId(model.network), positionAt(model, surface.view, at)));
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
          const model = editor.model.value;
          const [target, fresh] = [surface.nodeAt(at, reach), freshId(model.network)];
          if (target === undefined)
            drawLink(workspace, source, fresh, addNode(fresh, positionAt(model, surface.view, at)));
          else if (target !== node) drawLink(workspace, source, model.nodeId(target));
        },
      };
    },
  };
}
