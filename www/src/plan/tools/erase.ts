/** Click a node or a link to erase it, or swipe over several. */

import type { Position } from "../../base/geometry.js";
import type { Editor } from "../../document/editor.js";
import { along } from "../../map/line.js";
import type { Press, Tool } from "../../map/tool.js";
import type { Workspace } from "../workspace.js";

function eraseAt(editor: Editor, press: Press, at: Position, reach: number): void {
  const model = editor.model.value;
  const node = press.surface.nodeAt(at, reach);
  const key = node === undefined ? model.keys[press.surface.linkAt(at, reach) ?? -1] : undefined;
  if (node !== undefined) editor.edit({ eraseNodes: [model.nodeId(node)] }, press);
  else if (key !== undefined) editor.edit({ eraseLink: key }, press);
}

export function eraseTool({ editor }: Workspace): Tool {
  return {
    click: (press) => eraseAt(editor, press, press.at, press.reach),

    drag(press) {
      const SPACING = 6;
      let last = press.at;
      return {
        move(at) {
          const count = Math.ceil(Math.hypot(at.x - last.x, at.y - last.y) / SPACING) || 1;
          for (let step = 0; step <= count; step++)
            eraseAt(editor, press, along([last, at], step / count), SPACING / 2);
          last = at;
        },
      };
    },
  };
}
