import { changesOf, onFrame } from "../base/cell.js";
import { paintSample } from "../map/legend.js";
import { SvgPainter } from "../map/painter.js";
import { currentPalette, darkTheme } from "../map/palette.js";
import type { LegendEntry } from "../map/scene.js";
import { gainsLegend, gainsOnShow } from "../plan/gains.js";
import { CHANGES, idleLooks, legendOf } from "../plan/looks.js";
import { marksChanges } from "../plan/scene.js";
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
export function legend(workspace: Workspace): HTMLElement {
  const { editor, panel, alternatives, scoring, planning } = workspace;
  const list = h("ul", { id: "legend", "aria-label": text.map.legendTitle });
  const hasChanged = changesOf();
  let ofNetwork: LegendEntry[] = [];
  const update = (): void => {
    const model = editor.model.value;
    const gains = panel.value === "gains" ? gainsOnShow(workspace) : undefined;
    const marks = marksChanges(workspace) ? CHANGES : gains ? gainsLegend(gains) : [];
    const entries = [...marks, ...ofNetwork];
    list.classList.toggle("beside-credit", model.hasStreets && model.overview.credit !== undefined);
    list.hidden = model.keys.length === 0;
    if (hasChanged(JSON.stringify(entries), currentPalette()))
      show(
        list,
        ...entries.map((entry, at) =>
          h("li", { class: at < marks.length && "mark" }, legendSample(entry), entry.label),
        ),
      );
  };
  const request = onFrame([panel, alternatives.changed, scoring.changed], update);
  planning.planChanged.watch(() => panel.value && request());
  const renew = (): void => {
    ofNetwork = legendOf(editor.model.value, idleLooks(editor.model.value));
    update();
  };
  onFrame([editor.model], renew);
  renew();
  darkTheme.addEventListener("change", update);
  return list;
}
