/** The plan's corridors in the order of building. */

import { Cell, changesOf, onFrame, react } from "../base/cell.js";
import { saveBuildOrder } from "../files/export.js";
import { printReport } from "../files/print.js";
import { MAX_ROWS_SHOWN, orderNotes, pieceRows, type StageRow, stageRows, stageTableOf } from "../plan/build-order.js";
import { budgetText } from "../plan/measures.js";
import { comparison } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, playButton, table } from "../ui/controls.js";
import { h, setText, show } from "../ui/dom.js";
import { streetSearch } from "./street-search.js";

const words = text.buildOrder;
/** A film of many stages goes faster, so as to take no longer than this. */
const [STAGE_MS, FILM_MS] = [900, 14_000];
const DIRECTIONS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

function filmButton({ ordering }: Workspace): HTMLButtonElement {
  const { ordered, stage } = ordering;
  let timer: number | undefined;
  const [control, mark] = playButton(words.play, () => (timer === undefined ? showFrom(0) : stage.set(undefined)));
  function showFrom(next: number): void {
    const count = ordered.value?.stages.length ?? 0;
    stage.set(next < count ? next : undefined);
    timer = next < count ? setTimeout(showFrom, Math.min(STAGE_MS, FILM_MS / count), next + 1) : undefined;
    mark(timer !== undefined);
  }
  // Whoever else chooses a stage takes over.
  stage.watch(() => {
    clearTimeout(timer);
    timer = undefined;
    mark(false);
  });
  return control;
}

/** Pointing at a row, or giving it the focus, shows its stage. On streets, a click selects its corridor. */
function stageTable(
  { editor, ordering, selection }: Workspace,
  stages: StageRow[],
  headings: string[],
  showsPieces: Cell<boolean>,
): HTMLTableElement {
  const { stage } = ordering;
  const element = table(
    headings,
    stages.map(() => headings.map(() => "")),
  );
  const rows = [...(element.tBodies[0]?.rows ?? [])];
  rows.forEach((row, at) => {
    const { stage: own, links = [], pieces, runningTotal } = stages[at] ?? {};
    const model = editor.model.value;
    const showStage = (): void => stage.set(runningTotal === undefined ? undefined : own);
    const choose = (): void => {
      if (pieces) showsPieces.set(!showsPieces.value);
      else if (model.hasStreets) selection.selectLinks(model.linkKeys(links));
      if (model.hasStreets) stage.set(undefined);
    };
    row.tabIndex = at === 0 ? 0 : -1;
    // A plain table's row cannot say that it opens. The row takes the button's clicks and keys.
    if (pieces)
      row.cells[1]?.append(h("button", { type: "button", tabindex: -1, "aria-expanded": `${showsPieces.value}` }));
    row.classList.toggle("piece", runningTotal === undefined);
    row.onpointermove = ({ pointerType }) => pointerType === "touch" || showStage();
    row.onfocus = showStage;
    row.onclick = () => {
      row.focus();
      choose();
    };
    row.onblur = () => stage.set(undefined);
    row.onkeydown = (event) => {
      if (event.key === "Enter") choose();
      const direction = DIRECTIONS[event.key];
      if (!direction) return;
      event.preventDefault();
      rows[at + direction]?.focus();
    };
  });
  element.onpointerleave = ({ pointerType }) => pointerType === "touch" || stage.set(undefined);
  element.id = "plan";
  element.className = "stages";
  return element;
}

function caption({ planning, ordering }: Workspace, stages: StageRow[]): string {
  const { curve, plan } = planning;
  const [stage, shown] = [ordering.stage.value, ordering.stagePlan ?? plan];
  if (!shown) return planning.isFeasible ? text.result.searching : words.noPlan;
  if (stages.length === 0) return words.nothing;
  const number = stages.find((row) => row.stage === stage)?.number;
  const isWhole = stage === undefined || (stage > 0 && number === undefined);
  const whole = stages.every(({ links }) => links.length === 1) ? words.whole(stages.length) : words.wholePlan;
  const when = isWhole ? whole : words.stage(number, stages.findLast((row) => row.number)?.number ?? 0);
  const trips = Number.isNaN(shown.objective) ? undefined : comparison(curve, shown.objective);
  return words.caption(when, budgetText(curve.model, "cost", shown.cost), trips);
}

/** Asks for the runs, and tells how far they are. */
function surenessControls({ sensitivity }: Workspace): [HTMLButtonElement, HTMLElement] {
  const { found } = sensitivity;
  const ask = button("", () => (found.value?.isRunning ? sensitivity.stop() : sensitivity.start()));
  const [bar, line] = [h("progress", { "aria-label": text.sureness.ask }), h("span")];
  const progress = h("p", { class: "hint progress" }, bar, line);
  react([found], () => {
    const { isRunning = false, runs = 0, wanted = 1 } = found.value ?? {};
    setText(ask, isRunning ? text.sureness.stop : text.sureness.ask);
    setText(line, text.sureness.progress(runs, wanted));
    Object.assign(bar, { max: wanted, value: runs });
    progress.hidden = !isRunning;
  });
  return [ask, progress];
}

export function buildOrderView(workspace: Workspace): HTMLElement {
  const { planning, ordering, sensitivity } = workspace;
  const { isOpen, ordered, stage } = ordering;
  const [line, scroller, notes] = [
    h("p", { class: "caption" }),
    h("div", { class: "scroller" }),
    h("div", { class: "hint" }),
  ];
  const [search, showsPieces] = [streetSearch(workspace), new Cell(false)];
  const [ask, progress] = surenessControls(workspace);
  const actions = [
    filmButton(workspace),
    ask,
    button(words.export, () => saveBuildOrder(workspace)),
    button(words.print, () => printReport(workspace)),
  ];
  const view = h("div", { class: "view" }, line, search, scroller, progress, h("div", { class: "row" }, ...actions));
  const isNewShape = changesOf();
  let element: HTMLTableElement | undefined;

  const render = (): void => {
    view.hidden = !isOpen.value;
    const [order, { curve }, runs] = [ordered.value, planning, sensitivity.found.value];
    const stages = order ? stageRows(order, runs) : [];
    const all = order && showsPieces.value ? [...stages, ...pieceRows(order, runs)] : stages;
    const shown = all.slice(0, MAX_ROWS_SHOWN);
    search.hidden = !curve.model.hasStreets;
    setText(line, caption(workspace, stages));
    for (const action of actions) action.disabled = stages.length === 0;
    // The last table stays, dimmed, until the next is known.
    const isWaiting = isOpen.value && !order && planning.isFeasible;
    scroller.setAttribute("aria-busy", String(isWaiting));
    if (isWaiting) return;
    const { headings, cells } = stageTableOf(shown, curve.model);
    if (isNewShape(order?.plan, String(shown.map(({ links }) => links[0])), String(headings))) {
      element = order && stageTable(workspace, shown, headings, showsPieces);
      show(scroller, element, stages.length > 0 && notes);
    }
    if (!order) return;
    const rest = all.length > shown.length ? [words.notes.rest(all.length - shown.length)] : [];
    show(notes, ...[...rest, ...orderNotes(order, runs)].map((note) => h("p", {}, note)));
    cells.forEach((texts, at) => {
      const row = element?.tBodies[0]?.rows[at];
      for (const cell of row?.cells ?? []) setText(cell.firstElementChild ?? cell, texts[cell.cellIndex] ?? "");
      const own = shown[at]?.stage ?? 0;
      row?.classList.toggle("current", own === stage.value);
      row?.classList.toggle("later", own > (stage.value ?? Infinity));
    });
  };
  react([stage, showsPieces], render);
  // A city's order is work enough for the task that opens the panel.
  isOpen.watch(() => (isOpen.value && planning.curve.model.isLarge) || render());
  onFrame([isOpen, ordered, planning.changed, sensitivity.found], () => isOpen.value && render());
  stage.watch(
    () => element?.matches(":hover") || element?.querySelector(".current")?.scrollIntoView({ block: "nearest" }),
  );
  return view;
}
