/** Starts the solver, opens a network, and puts the page together. */
import init from "../pkg/index.js";
import { compile } from "../pkg/module.js";
import { Cell, react } from "./base/cell.js";
import { Editor } from "./document/editor.js";
import { Importer } from "./files/importer.js";
import { closeImportNotes, importNotes } from "./files/notes.js";
import { listenForFiles } from "./files/open.js";
import { connectLibrary, startPersistence } from "./files/persistence.js";
import { printedReport } from "./files/print.js";
import { readingPanel } from "./files/reading/view.js";
import { isEmbed, openFirstNetwork } from "./files/startup.js";
import { Learn } from "./learn/learn.js";
import { listenToKeys } from "./map/keyboard.js";
import { listenToPointers } from "./map/pointer.js";
import { Surface } from "./map/surface.js";
import { textWidth } from "./map/text-metrics.js";
import type { Tool } from "./map/tool.js";
import { answerPanel } from "./panels/answer.js";
import { assumptionsPanel } from "./panels/assumptions/panel.js";
import { bar } from "./panels/bar.js";
import { cardHolder } from "./panels/cards.js";
import { hint } from "./panels/hint.js";
import { inspector } from "./panels/inspector.js";
import { legend } from "./panels/legend.js";
import { menu } from "./panels/menu.js";
import { renameField } from "./panels/rename.js";
import { resultLine } from "./panels/result.js";
import { listenToShortcuts } from "./panels/shortcuts.js";
import { slider } from "./panels/slider.js";
import { planScene } from "./plan/scene.js";
import type { Summary } from "./plan/summary.js";
import { drawTool } from "./plan/tools/draw.js";
import { eraseTool } from "./plan/tools/erase.js";
import { moveTool } from "./plan/tools/move.js";
import { pickTool } from "./plan/tools/pick.js";
import { createWorkspace, type Workspace } from "./plan/workspace.js";
import { prepareWorkers } from "./solver/thread.js";
import { amount, text } from "./text/index.js";
import { iconButton } from "./ui/controls.js";
import { h } from "./ui/dom.js";
import { dismiss, notices, notify } from "./ui/notices.js";

/** The map and its stage, in whichever mode is on. An embed has no `learn`, and no tools. */
function mapStage(workspace: Workspace, learn: Learn | undefined): { surface: Surface; stage: HTMLElement } {
  const { editor, selection, planning, comparisons, ordering, scoring, alternatives, panel, toolName } = workspace;
  const { whatIf, showsWhatIf } = comparisons;
  const overlays = [
    selection,
    whatIf,
    showsWhatIf,
    ordering.ordered,
    ordering.stage,
    panel,
    alternatives.changed,
    scoring.changed,
  ];
  const surface = new Surface({
    scene: () =>
      editor.isLearning ? { ...(learn?.scene() ?? planScene(workspace)), isProjected: true } : planScene(workspace),
    graph: () => editor.model.value,
    picture: () => editor.picture,
    credit: () => (editor.model.value.hasStreets ? editor.document.overview.credit : undefined),
    frame: editor.view,
    changes: [editor.preferences, editor.model, planning.planChanged, ...overlays, ...(learn?.sources ?? [])],
    replaced: editor.leaving,
  });
  const tools = {
    move: moveTool(workspace),
    draw: drawTool(workspace, closeImportNotes),
    erase: eraseTool(workspace),
    pick: pickTool(workspace),
  };
  const tool = (): Tool =>
    !learn ? { click() {} } : editor.isLearning ? learn.tool : tools[alternatives.isPicking ? "pick" : toolName.value];
  listenToPointers(surface, tool, isEmbed);
  return {
    surface,
    stage: h("div", { id: "stage" }, surface.canvas, listenToKeys(surface, tool), legend(workspace), notices),
  };
}

/** An embed stores nothing. */
const library = isEmbed ? undefined : connectLibrary();

async function assemble(): Promise<void> {
  const editor = new Editor();
  editor.refused.watch((cause) => notify(text.refused(cause), { problem: true }));
  const persistence = library && (await startPersistence(editor, library));
  const isFirstVisit = await openFirstNetwork(editor, persistence);
  for (const change of [editor.editing, editor.leaving]) change.watch(() => dismiss());
  if (isEmbed) editor.prefer({ mode: "plan" });
  react([editor.preferences], () => {
    document.body.dataset.mode = isEmbed ? "embed" : editor.preferences.value.mode;
  });

  const workspace = createWorkspace(editor);
  const resultOverride = new Cell<Summary | undefined>(undefined);
  const learn = isEmbed ? undefined : new Learn(workspace, resultOverride);
  const { surface, stage } = mapStage(workspace, learn);
  const firstExample = isFirstVisit ? editor.ownVersion : undefined;
  const showsFirstExample = (): boolean => editor.ownVersion === firstExample;
  const importer = persistence && new Importer({ editor, autosave: persistence.autosave, surface, showsFirstExample });
  const result = resultLine(workspace, resultOverride, importer);
  const dock = h("section", { id: "dock", "aria-label": text.slider.dock }, result, slider(workspace));
  // The map comes first, so that one Tab reaches it.
  const main = h("main", {}, stage);
  if (importer) {
    const fileInput = listenForFiles(importer);
    const card = inspector(workspace, () => surface.fit());
    const cards = cardHolder(surface, workspace.selection, card, importNotes);
    stage.append(hint(workspace, isFirstVisit), renameField(workspace, surface), cards, fileInput);
    main.append(
      bar(
        workspace,
        surface,
        menu(workspace, importer, () => fileInput.click()),
      ),
      dock,
      assumptionsPanel(workspace, importer, () => surface.fit()),
      readingPanel(importer, workspace),
      answerPanel(workspace),
    );
    listenToShortcuts(workspace, surface, () => closeImportNotes() || importer.close());
  } else {
    stage.append(
      h(
        "div",
        { id: "refit", class: "card" },
        iconButton("fit", text.bar.fit, () => surface.fit()),
      ),
    );
    surface.canvas.title = text.map.inHost;
    main.append(dock);
  }
  if (learn) main.append(learn.narration, learn.panel);
  document.body.append(main, printedReport(workspace));
  // After the first picture, so that the first edit finds the database made.
  requestAnimationFrame(() => setTimeout(() => library?.connect().catch(() => {})));
}

/** A browser takes a while to load its number formats and fonts. */
const warmUp = (): number => textWidth(amount(1), 1);

Promise.all([compile(warmUp), init(), prepareWorkers()]).then(assemble, () => {
  document.body.append(h("main", {}, h("p", { class: "blocker", role: "alert" }, text.noWasm)));
});
