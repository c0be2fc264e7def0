/** Starts the solver, opens a network, and puts the page together. */

import init from "../pkg/index.js";
import { Cell, react } from "./base/cell.js";
import { createEditor, editor } from "./document/editor.js";
import { followDocument, selection } from "./document/selection.js";
import { importSummary } from "./files/import-summary.js";
import { startKeeping } from "./files/keeping.js";
import { listenForFiles } from "./files/open.js";
import { isEmbed, openFirstNetwork } from "./files/startup.js";
import { Learn } from "./learn/learn.js";
import { listenToKeys } from "./map/keyboard.js";
import { listenToPointers } from "./map/pointer.js";
import { Surface } from "./map/surface.js";
import { type Tool, toolName } from "./map/tool.js";
import { bar } from "./panels/bar.js";
import { inspector } from "./panels/inspector.js";
import { resultLine } from "./panels/result.js";
import { slider } from "./panels/slider.js";
import { planScene } from "./plan/scene.js";
import type { Summary } from "./plan/summary.js";
import { draw } from "./plan/tools/draw.js";
import { erase } from "./plan/tools/erase.js";
import { move } from "./plan/tools/move.js";
import { pinned, showsWhatIf, startComparisons, whatIf } from "./solver/comparisons.js";
import { planning, startPlanning } from "./solver/planning.js";
import { prepareWorkers } from "./solver/thread.js";
import { text } from "./text/index.js";
import { h, setText } from "./ui/dom.js";
import { dismiss, notices, notify } from "./ui/notices.js";

/** One line of help: for a first visit until the first action, and for an empty map. */
function hint(isFirstVisit: boolean): HTMLElement {
  const line = h("p", { id: "hint", class: "plan-only" });
  const [firstModel, firstBudget] = [editor.model.value, editor.budget];
  let isNew = isFirstVisit;
  react([editor.preferences, toolName], () => {
    const isEmpty = editor.drawing.network.nodes.length === 0;
    isNew &&= editor.model.value === firstModel && editor.budget === firstBudget;
    line.classList.toggle("central", isEmpty);
    setText(
      line,
      isEmpty
        ? toolName.value === "draw"
          ? text.hint.empty
          : text.hint.emptyWithoutDraw
        : isNew
          ? text.hint.first
          : "",
    );
  });
  return line;
}

async function assemble(): Promise<void> {
  createEditor();
  editor.editing.watch(() => dismiss());
  editor.refused.watch((cause) => notify(text.refused(cause), { problem: true }));
  const keeping = isEmbed ? undefined : startKeeping(editor);
  const isFirstVisit = await openFirstNetwork(editor, keeping);
  if (isEmbed) editor.prefer({ mode: "plan" });
  followDocument();
  startPlanning();
  startComparisons();

  const resultOverride = new Cell<Summary | undefined>(undefined);
  const learn = isEmbed ? undefined : new Learn(resultOverride);
  const isLearning = (): boolean => learn !== undefined && editor.preferences.value.mode === "learn";
  const sources = [planning.changed, selection, pinned, whatIf, showsWhatIf, ...(learn?.sources ?? [])];
  const surface = new Surface(() => (isLearning() && learn?.scene()) || planScene(), sources);
  const tool = (): Tool =>
    !learn ? { click() {} } : isLearning() ? learn.tool : { move, draw, erase }[toolName.value];
  listenToPointers(surface, tool);
  react([editor.preferences], () => {
    document.body.dataset.mode = isEmbed ? "embed" : editor.preferences.value.mode;
  });

  const stage = h("div", { id: "stage" }, surface.canvas, listenToKeys(surface, tool), notices);
  const dock = h("section", { id: "dock", "aria-label": text.slider.dock }, resultLine(resultOverride), slider());
  if (keeping) {
    const fileInput = listenForFiles(surface, keeping.autosave);
    stage.append(
      hint(isFirstVisit),
      h(
        "div",
        { id: "cards" },
        inspector(() => surface.fit()),
        importSummary,
      ),
      fileInput,
    );
    document.body.append(bar(surface, keeping.autosave, () => fileInput.click()));
  }
  document.body.append(h("main", {}, stage, dock, learn?.narration, learn?.panel));
}

Promise.all([init(), prepareWorkers()]).then(assemble, () => {
  document.body.append(h("main", {}, h("p", { class: "blocker", role: "alert" }, text.noWasm)));
});
