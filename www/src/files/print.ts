/** What printing gives in place of the screen: a report of one page, and a second for any alternatives or appraisal. */

import { clamp } from "../base/geometry.js";
import {
  corridorEnds,
  orderNotes,
  type StageRow,
  stageRows,
  stageTableOf,
  summedRow,
  withStageNumbers,
} from "../plan/build-order.js";
import { budgetText } from "../plan/measures.js";
import { resultScene, sceneOf } from "../plan/scene.js";
import { comparison, linesText, planCost, shareOfGain, summary } from "../plan/summary.js";
import type { Curve, OrderedPlan, Workspace } from "../plan/workspace.js";
import { percentAtLeast, percentAtMost, text, today } from "../text/index.js";
import { table } from "../ui/controls.js";
import { type Child, h, show } from "../ui/dom.js";
import { curveForPrint } from "./curve-picture.js";
import { scoredOrder } from "./export.js";
import { scoreEveryPlan } from "./export-appraisal.js";
import { mapForPrint } from "./map-picture.js";
import { hasSecondPage, secondPage } from "./print-appraisal.js";
import { assumptionLines } from "./report-assumptions.js";

const words = text.report;
/** In millimetres. A4 holds this with a little to spare, and on Letter the stylesheet shrinks the map. */
const [PAGE_WIDTH, PAGE_HEIGHT] = [186, 268];
const LETTER_HEIGHT = 250;
const [MIN_MAP_HEIGHT, MAX_MAP_HEIGHT] = [100, 170];
/** Of the map's own. Its names are then 7 points high. */
const PIXELS_PER_MM = 5.2;
/** Past the second, or where long names leave no room, the rest are added up. */
const [MIN_ROWS, MAX_ROWS] = [10, 26];
/** Streets need more of the page for their map. */
const MAX_STREET_ROWS = 16;
/** With no more than these, the assumptions fit beneath the table. */
const FEW_ROWS = 9;

const sheet = h("article", { id: "report" });

function stageTable(stages: StageRow[], listed: number, { model }: Curve): HTMLTableElement {
  const summed = summedRow(stages.slice(listed));
  const { headings, cells } = stageTableOf([...stages.slice(0, listed), ...(summed ? [summed] : [])], model);
  return Object.assign(table(headings, cells), { className: "stages" });
}

function verdict({ editor, planning: { curve } }: Workspace, { plan }: OrderedPlan): Child[] {
  const [gap, { model }] = [curve.gap(plan, editor.budget), curve];
  const [links, trips] = [model.price(plan.links, "links"), comparison(curve, plan.objective)];
  const outcome = model.isTimed
    ? words.timedOutcome(linesText(plan), trips, links === 0)
    : words.outcome(links, planCost(plan), trips);
  const share = shareOfGain(curve, plan.objective, gap);
  const unproven = share === undefined ? words.unproven(percentAtMost(gap)) : words.shareOfGain(percentAtLeast(share));
  return [h("p", { class: "outcome" }, outcome), h("p", {}, gap === 0 ? words.proven : unproven)];
}

/** The words above the map, and the columns beneath it. So many `stages` are `listed` one by one. */
function wording(workspace: Workspace, ordered: OrderedPlan | undefined, stages: StageRow[], listed: number): Child[] {
  const { editor, planning } = workspace;
  const { curve } = planning;
  const { headline, details } = summary(workspace);
  const assumed = [...assumptionLines(curve.model), ...editor.version.sources.flatMap(({ doubts }) => doubts)];
  const note = (line: string): Child => h("p", { class: "hint" }, line);
  const list = ordered &&
    stages.length > 0 && [
      h("h2", {}, text.buildOrder.title),
      stageTable(stages, listed, curve),
      listed < stages.length && note(text.buildOrder.notes.summed),
      ...orderNotes(ordered, workspace.sensitivity.found.value).map(note),
    ];
  const chart = ordered &&
    curve.stretches.length > 1 && [
      h("h2", {}, words.curve),
      curveForPrint(curve, editor.budget, ordered.plan.objective),
      !curve.isComplete && note(words.dashed),
    ];
  const terms = [
    h("h2", {}, words.assumptions.title),
    h("ul", {}, ...assumed.map((line) => h("li", {}, line))),
    note(words.made(today())),
  ];
  const [left, right]: [Child[], Child[]] = [[...(list || [])], [...(chart || [])]];
  // Those of streets are too many for either column.
  const beneath = curve.model.hasStreets && h("section", { class: "wide" }, ...terms);
  if (!beneath) (listed > FEW_ROWS ? right : left).push(...terms);
  const question = words.budget(budgetText(curve.model, curve.kind, editor.budget, 9));
  const { name = text.untitled } = editor;
  const isNamed = ![text.untitled, text.files.pasted, text.places.listed].includes(name);
  return [
    h("h1", {}, isNamed ? name : question),
    h("p", { class: "question" }, isNamed && question),
    ...(ordered ? verdict(workspace, ordered) : [h("p", { class: "outcome" }, [headline, ...details].join(": "))]),
    h(
      "div",
      { class: "columns" },
      ...[left, right].filter((column) => column.length > 0).map((column) => h("section", {}, ...column)),
      beneath,
    ),
  ];
}

/** In millimetres. */
function heightOf(part: HTMLElement): number {
  sheet.classList.add("measuring");
  const { width, height } = part.getBoundingClientRect();
  sheet.classList.remove("measuring");
  return (height / width) * PAGE_WIDTH;
}

function roomForMap(): number {
  return PAGE_HEIGHT - heightOf(sheet);
}

/** The map gets all the height that the words leave, and the table gives up rows until that is enough. */
function fillSheet(workspace: Workspace, ordered: OrderedPlan | undefined): void {
  const { curve } = workspace.planning;
  const stages = ordered ? stageRows(ordered, workspace.sensitivity.found.value) : [];
  const maxRows = curve.model.hasStreets ? MAX_STREET_ROWS : MAX_ROWS;
  let listed = stages.length > maxRows ? maxRows - 1 : stages.length;
  show(sheet, ...wording(workspace, ordered, stages, listed));
  while (roomForMap() < MIN_MAP_HEIGHT && listed > MIN_ROWS) {
    // A last row never stands for just one link.
    listed = Math.min(listed - 1, stages.length - 2);
    show(sheet, ...wording(workspace, ordered, stages, listed));
  }
  const rows = stages.slice(0, listed);
  const plain = ordered ? sceneOf(workspace, ordered.plan.traffic()) : resultScene(workspace);
  const scene = withStageNumbers(plain, curve.model, rows);
  scene.listedNodes = new Set(rows.flatMap(({ links, pieces }) => (pieces ? [] : corridorEnds(curve.model, links))));
  const height = clamp(roomForMap(), MIN_MAP_HEIGHT / 2, MAX_MAP_HEIGHT);
  sheet.style.setProperty("--map-height", `${height}mm`);
  sheet.lastElementChild?.before(mapForPrint(workspace, scene, PAGE_WIDTH * PIXELS_PER_MM, height * PIXELS_PER_MM));
  const title = sheet.querySelector("h1")?.textContent ?? "";
  const fits = (page: HTMLElement): boolean => heightOf(sheet.appendChild(page)) <= LETTER_HEIGHT;
  if (hasSecondPage(workspace)) sheet.append(secondPage(workspace, title, PAGE_WIDTH * PIXELS_PER_MM, fits));
}

/** Waits for the workers, which the browser's own Print cannot. */
export async function printReport(workspace: Workspace): Promise<void> {
  if (hasSecondPage(workspace)) await scoreEveryPlan(workspace);
  fillSheet(workspace, await scoredOrder(workspace));
  print();
}

/** It is empty until the page is printed. */
export function printedReport(workspace: Workspace): HTMLElement {
  const fill = (): unknown => sheet.hasChildNodes() || fillSheet(workspace, workspace.ordering.now());
  addEventListener("beforeprint", fill);
  // Some browsers' previews announce themselves only in this way.
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? fill() : show(sheet)));
  addEventListener("afterprint", () => matchMedia("print").matches || show(sheet));
  // In case printing was refused, and no event came.
  workspace.editor.preferences.watch(() => matchMedia("print").matches || show(sheet));
  return sheet;
}
