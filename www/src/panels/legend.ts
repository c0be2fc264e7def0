import { changesOf, onFrame } from "../base/cell.js";
import { type LegendKey, legendKeys, paintSample } from "../map/legend.js";
import { SvgPainter } from "../map/painter.js";
import { currentPalette, darkTheme } from "../map/palette.js";
import { idleLooks } from "../plan/looks.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h, show, svg } from "../ui/dom.js";

function entry(key: LegendKey): HTMLElement {
  const sample = svg("svg", { viewBox: "0 0 26 10", "aria-hidden": "true" });
  paintSample(
    new SvgPainter(sample),
    currentPalette(),
    key,
    [4, 22].map((x) => ({ x, y: 5 })),
  );
  return h("li", {}, sample, text.map.legend[key]);
}

/** It lists what the network can show, so that it keeps still while the budget moves. */
export function legend({ editor, pinning }: Workspace): HTMLElement {
  const list = h("ul", { id: "legend", "aria-label": text.map.legendTitle });
  const hasChanged = changesOf();
  const update = (): void => {
    const model = editor.model.value;
    const keys: LegendKey[] = [
      ...legendKeys(idleLooks(model)),
      ...(pinning.pinned.value ? (["added", "removed"] as const) : []),
    ];
    list.hidden = model.keys.length === 0;
    if (hasChanged(keys.join(), currentPalette())) show(list, ...keys.map(entry));
  };
  onFrame([editor.model, pinning.pinned], update);
  update();
  darkTheme.addEventListener("change", update);
  return list;
}
