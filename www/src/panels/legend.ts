import { changesOf, onFrame } from "../base/cell.js";
import { paintSample } from "../map/legend.js";
import { SvgPainter } from "../map/painter.js";
import { currentPalette, darkTheme } from "../map/palette.js";
import type { LegendEntry, LinkLook } from "../map/scene.js";
import { idleLooks, legendOf } from "../plan/looks.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h, show, svg } from "../ui/dom.js";

export function legendSample(entry: Omit<LegendEntry, "label">): SVGSVGElement {
  const sample = svg("svg", { class: "sample", viewBox: "0 0 26 10", "aria-hidden": "true" });
  const line = [3, 23].map((x) => ({ x, y: 5 }));
  paintSample(new SvgPainter(sample), currentPalette(), entry, line);
  return sample;
}

/** It lists what the network can show, so that it keeps still while the budget moves. */
export function legend({ editor, pinning }: Workspace): HTMLElement {
  const list = h("ul", { id: "legend", "aria-label": text.map.legendTitle });
  const hasChanged = changesOf();
  const update = (): void => {
    const model = editor.model.value;
    const changes: LinkLook[] = pinning.pinned.value
      ? [
          { style: "added", width: 1 },
          { style: "removed", width: 1 },
        ]
      : [];
    const entries = legendOf(model, [...idleLooks(model), ...changes]);
    list.hidden = model.keys.length === 0;
    if (hasChanged(JSON.stringify(entries), currentPalette()))
      show(list, ...entries.map((entry) => h("li", {}, legendSample(entry), entry.label)));
  };
  onFrame([editor.model, pinning.pinned], update);
  update();
  darkTheme.addEventListener("change", update);
  return list;
}
