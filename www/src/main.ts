/** Starts the solver, opens a network, and puts the page together. */
import init from "../pkg/index.js";
import { Cell, react } from "./base/cell.js";
import { h, setText } from "./base/dom.js";
import { notices } from "./base/notices.js";
import { followDocument, selection } from "./document/selection.js";
import { createStore, store } from "./document/store.js";
import { importSummary } from "./files/import-summary.js";
import { listenForFiles } from "./files/open.js";
import { isEmbed, openFirstNetwork } from "./files/startup.js";
import { Learn } from "./learn/learn.js";
import { listenToKeys } from "./map/keyboard.js";
import { planScene } from "./map/plan-scene.js";
import { listenToPointers } from "./map/pointer.js";
import { Surface } from "./map/surface.js";
import { draw } from "./map/tools/draw.js";
import { erase } from "./map/tools/erase.js";
import { move } from "./map/tools/move.js";
import { type Tool, toolName } from "./map/tools/tool.js";
import { bar } from "./panels/bar.js";
import { inspector } from "./panels/inspector.js";
import { resultLine } from "./panels/result.js";
import { slider } from "./panels/slider.js";
import { pinned, showsWhatIf, startComparisons, whatIf } from "./solver/comparisons.js";
import { prepareWorkers } from "./solver/hand.js";
import { planning, startPlanning } from "./solver/planning.js";
import type { Summary } from "./solver/summary.js";
import { text } from "./text/index.js";

/** One line of help: for a first visit until the first action, and for an empty map. */
function hint(isFirstVisit: boolean): HTMLElement {
  const line = h("p", { id: "hint", class: "plan-only" });
  const [firstModel, firstBudget] = [store.model.value, store.budget];
  let isNew = isFirstVisit;
  react([store.preferences, toolName], () => {
    const isEmpty = store.drawing.network.nodes.length === 0;
    isNew &&= store.model.value === firstModel && store.budget === firstBudget;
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

function assemble(): void {
  createStore();
  const isFirstVisit = openFirstNetwork();
  followDocument();
  startPlanning();
  startComparisons();

  const resultOverride = new Cell<Summary | undefined>(undefined);
  const learn = isEmbed ? undefined : new Learn(resultOverride);
  const isLearning = (): boolean => learn !== undefined && store.preferences.value.mode === "learn";
  const sources = [planning.changed, selection, pinned, whatIf, showsWhatIf, ...(learn?.sources ?? [])];
  const surface = new Surface(() => (isLearning() && learn?.scene()) || planScene(), sources);
  const tool = (): Tool =>
    !learn ? { click() {} } : isLearning() ? learn.tool : { move, draw, erase }[toolName.value];
  listenToPointers(surface, tool);
  react([store.preferences], () => {
    document.body.dataset.mode = isEmbed ? "embed" : store.preferences.value.mode;
  });

  const stage = h("div", { id: "stage" }, surface.canvas, listenToKeys(surface, tool), notices);
  const dock = h("section", { id: "dock", "aria-label": text.slider.dock }, resultLine(resultOverride), slider());
  if (learn) {
    const fileInput = listenForFiles(surface);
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
    document.body.append(bar(surface, () => fileInput.click()));
  }
  document.body.append(h("main", {}, stage, dock, learn?.narration, learn?.panel));
}

Promise.all([init(), prepareWorkers()]).then(assemble, () => {
  document.body.append(h("main", {}, h("p", { class: "blocker", role: "alert" }, text.noWasm)));
});
