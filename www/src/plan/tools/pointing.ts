/** What a press on the map means for the network. */
import { clamp, type Position } from "../../base/geometry.js";
import type { Model } from "../../document/model.js";
import { MIN_PIXELS_FOR_CORNERS, streetPixels } from "../../map/placement.js";
import type { Press } from "../../map/tool.js";
import type { View } from "../../map/view.js";
import type { Workspace } from "../workspace.js";

/** The network's own coordinates of a pixel, with no more digits than a pixel tells. */
export function positionAt(model: Model, view: View, pixel: Position): Position {
  const digits = clamp(Math.ceil(Math.log10(view.zoom)), 0, 14);
  const { x, y } = model.positionOf(view.toMap(pixel));
  return { x: Number(x.toFixed(digits)), y: Number(y.toFixed(digits)) };
}

/** Selects what is under the press, or nothing. */
export function selectAt({ editor, selection }: Workspace, press: Press): void {
  const [model, { surface, at, reach, named, extending }] = [editor.model.value, press];
  const link = press.node === undefined ? surface.linkAt(at, reach) : undefined;
  const node = press.node ?? (link === undefined ? named : undefined);
  const key = model.keys[link ?? -1];
  // A miss while adding to a selection does not lose it.
  if (extending && key === undefined && node === undefined) return;
  if (key !== undefined && extending) selection.toggleLink(key);
  else if (node === undefined) selection.selectLink(key);
  else if (extending) selection.toggleNode(model.nodeId(node));
  else selection.selectNodes([model.nodeId(node)]);
}

/** Among streets, places are everywhere, and a drag from one is more likely meant to move the map. */
export function mayDragNode({ editor, selection }: Workspace, { surface, node }: Press): boolean {
  const model = editor.model.value;
  const isClose = streetPixels(surface.placement) >= MIN_PIXELS_FOR_CORNERS;
  return !model.hasStreets || isClose || selection.nodes.includes(model.nodeId(node ?? -1));
}

export function renamer({ editor, selection, renaming }: Workspace): (node: number) => void {
  return (node) => {
    selection.clear();
    renaming.emit({ id: editor.model.value.nodeId(node) });
  };
}
