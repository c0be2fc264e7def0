/** "What to build": the plan's links in the order of building, beside the map. */

import { changesOf, onFrame, react } from "../base/cell.js";
import { saveWorks } from "../files/export.js";
import { budgetText } from "../plan/measures.js";
import { comparison } from "../plan/summary.js";
import { type Work, workCells, workHeadings, workNotes, worksOf } from "../plan/works.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, playButton, table, titleRow } from "../ui/controls.js";
import { h, setText, show } from "../ui/dom.js";

const words = text.works;
/** A film of many stages goes faster, so as to take no longer than this. */
const [STAGE_MS, FILM_MS] = [900, 14_000];
const DIRECTIONS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

function filmButton({ programme }: Workspace): HTMLButtonElement {
  const { ordered, stage } = programme;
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

/** Pointing at a row, or giving it the focus, shows its stage. */
function stageTable({ programme }: Workspace, works: Work[], headings: string[]): HTMLTableElement {
  const { stage } = programme;
  const element = table(
    headings,
    works.map(() => headings.map(() => "")),
  );
  const rows = [...(element.tBodies[0]?.rows ?? [])];
  rows.forEach((row, at) => {
    const showStage = (): void => stage.set(works[at]?.stage);
    row.tabIndex = at === 0 ? 0 : -1;
    row.onpointermove = ({ pointerType }) => pointerType === "touch" || showStage();
    row.onfocus = showStage;
    row.onclick = () => row.focus();
    row.onblur = () => stage.set(undefined);
    row.onkeydown = (event) => {
      const direction = DIRECTIONS[event.key];
      if (!direction) return;
      event.preventDefault();
      rows[at + direction]?.focus();
    };
  });
  element.onpointerleave = ({ pointerType }) => pointerType === "touch" || stage.set(undefined);
  element.id = "plan";
  element.className = "works";
  return element;
}

function caption({ planning, programme }: Workspace, works: Work[]): string {
  const { curve, plan } = planning;
  const [stage, shown] = [programme.stage.value, programme.stagePlan ?? plan];
  if (!shown) return planning.isFeasible ? text.result.searching : words.noPlan;
  if (!programme.ordered.value) return words.ordering;
  if (works.length === 0) return words.nothing;
  const number = works.find((work) => work.stage === stage)?.number;
  const when = stage === undefined ? words.whole(works.length) : words.stage(number, works.at(-1)?.number ?? 0);
  return words.caption(when, budgetText(curve.model, "cost", shown.cost), comparison(curve, shown.objective));
}

export function worksPanel(workspace: Workspace): HTMLElement {
  const { editor, planning, programme } = workspace;
  const { isOpen, ordered, stage } = programme;
  editor.preferences.watch(() => editor.preferences.value.mode === "plan" || isOpen.set(false));
  const [line, scroller, notes] = [
    h("p", { class: "caption" }),
    h("div", { class: "scroller" }),
    h("div", { class: "hint" }),
  ];
  const actions = [
    filmButton(workspace),
    button(words.export, () => saveWorks(workspace)),
    button(words.print, () => print()),
  ];
  const panel = h(
    "aside",
    { id: "works", class: "plan-only", "aria-label": words.title },
    titleRow(words.title, () => isOpen.set(false)),
    line,
    scroller,
    h("div", { class: "row" }, ...actions),
  );
  const isNewShape = changesOf();
  let element: HTMLTableElement | undefined;

  const render = (): void => {
    panel.hidden = !isOpen.value;
    const [order, { curve }] = [ordered.value, planning];
    const works = order ? worksOf(order, curve) : [];
    setText(line, caption(workspace, works));
    for (const action of actions) action.disabled = works.length === 0;
    // The last table stays, dimmed, until the next is known.
    const isWaiting = isOpen.value && !order && planning.isFeasible;
    scroller.setAttribute("aria-busy", String(isWaiting));
    if (isWaiting) return;
    if (isNewShape(order?.plan, order?.stages.length)) {
      element = order && stageTable(workspace, works, workHeadings(curve.model));
      show(scroller, element, works.length > 0 && notes);
    }
    if (!order) return;
    show(notes, ...workNotes(order, curve).map((note) => h("p", {}, note)));
    workCells(works, curve).forEach((cells, at) => {
      const row = element?.tBodies[0]?.rows[at];
      for (const cell of row?.cells ?? []) setText(cell, cells[cell.cellIndex] ?? "");
      const own = works[at]?.stage ?? 0;
      row?.classList.toggle("current", own === stage.value);
      row?.classList.toggle("later", own > (stage.value ?? Infinity));
    });
  };
  react([isOpen, ordered, stage], render);
  onFrame([planning.changed], () => isOpen.value && render());
  stage.watch(
    () => element?.matches(":hover") || element?.querySelector(".current")?.scrollIntoView({ block: "nearest" }),
  );
  return panel;
}
