/** Click for a town; drag from a town to link it, to another or to a new one. */

import type { Edit } from "../../../pkg/document.js";
import type { Position } from "../../base/geometry.js";
import type { Model } from "../../document/model.js";
import { isBold, type LinkLook } from "../../map/scene.js";
import type { Press, Tool } from "../../map/tool.js";
import { text } from "../../text/index.js";
import type { Workspace } from "../workspace.js";
import { mayDragNode, positionAt, renamer, selectAt } from "./pointing.js";

/** Among more links than this to a node, there would be no ground left to click on. */
const MAX_LINKS_TO_PICK = 8;

/** A link gets the status of the one drawn before it, so that a chain takes one gesture a link. */
function drawLink({ editor, selection, lastDrawn }: Workspace, source: string, target: string, first?: Edit): void {
  const model = editor.model.value;
  const last = model.status(model.linkIndex(lastDrawn.value));
  const status = last === "existing" || last === "required" ? last : undefined;
  if (!editor.edit([...(first ? [first] : []), { drawLink: { ends: [source, target], status } }])) return;
  const key = editor.document.query.findLink(source, target) ?? null;
  lastDrawn.set(key);
  selection.selectLink(key ?? undefined);
}

function addTown(id: string, { x, y }: Position): Edit {
  return { addTown: { id, at: [x, y] } };
}

function freshPlaceId(model: Model): string {
  let number = 1;
  while (model.nodeIndex(text.streets.newPlace(number)) >= 0) number++;
  return text.streets.newPlace(number);
}

/** `dismiss` closes whatever else is open, and says if anything was. */
export function drawTool(workspace: Workspace, dismiss: () => boolean): Tool {
  const { editor, selection, newTown } = workspace;

  /** While one town follows another, a faint link is ground like any other. */
  function linkReach(look: LinkLook, reach: number): number {
    if (isBold(look.style)) return reach / 2 + look.width / 2;
    if (look.style === "street") return 0;
    const model = editor.model.value;
    const isFog = model.keys.length > MAX_LINKS_TO_PICK * model.nodeCount;
    return isFog || newTown.value !== undefined ? 0 : reach * 0.4;
  }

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
    linkReach,

    click(press) {
      const { surface, at, reach, node } = press;
      const model = editor.model.value;
      if (linkByKeys(press)) return;
      if (node !== undefined || (press.extending && selection.links.length > 0)) return selectAt(workspace, press);
      const link = model.keys[surface.linkAt(at, (look) => linkReach(look, reach)) ?? -1];
      if (link === undefined && press.named !== undefined) selectAt(workspace, { ...press, node: press.named });
      else if (link !== undefined || !selection.isEmpty) selection.selectLink(link);
      else if (!dismiss()) {
        const { x, y } = positionAt(model, surface.view, at);
        const id = model.hasStreets ? freshPlaceId(model) : editor.document.query.freshId();
        if (!editor.edit(model.hasStreets ? { addPlace: { id, at: [x, y] } } : addTown(id, { x, y }))) return;
        newTown.set(id);
        // It is too small to be noticed otherwise.
        if (model.hasStreets) selection.selectNodes([id]);
      }
    },

    drag(press) {
      const { surface, reach, node } = press;
      if (node === undefined || !mayDragNode(workspace, press)) return undefined;
      const source = editor.model.value.nodeId(node);
      return {
        move(at) {
          const [{ placement }, target] = [surface, surface.nodeAt(at, reach)];
          surface.sketch.set({ line: [placement.spot(node), target === undefined ? at : placement.spot(target)] });
        },
        end(at) {
          const model = editor.model.value;
          const [target, fresh] = [surface.nodeAt(at, reach), editor.document.query.freshId()];
          if (target === undefined)
            drawLink(workspace, source, fresh, addTown(fresh, positionAt(model, surface.view, at)));
          else if (target !== node) drawLink(workspace, source, model.nodeId(target));
        },
      };
    },
  };
}
