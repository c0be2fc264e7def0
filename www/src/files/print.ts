/** What printing gives in place of the screen: a report of one page. */

import {
  orderNotes,
  type StageRow,
  stageCells,
  stageHeadings,
  stageRows,
  withStageNumbers,
} from "../plan/build-order.js";
import { budgetText } from "../plan/measures.js";
import { resultScene } from "../plan/scene.js";
import { comparison, costText, summary } from "../plan/summary.js";
import type { Curve, OrderedPlan, Workspace } from "../plan/workspace.js";
import { amount, percentAtMost, text, today } from "../text/index.js";
import { table } from "../ui/controls.js";
import { type Child, h, show } from "../ui/dom.js";
import { curveForPrint } from "./curve-picture.js";
import { mapForPrint } from "./map-picture.js";

const words = text.report;
/** In pixels of the map, which the stylesheet scales to the page's width. Both A4 and Letter hold this. */
const [MAP_WIDTH, TALLEST_MAP, ROW_HEIGHT] = [800, 530, 17];
/** With more rows than the first the map gives up height, and past the second the rest are added up. */
const [ROOMY_ROWS, MAX_ROWS] = [16, 26];
/** With no more than these, the assumptions fit beneath the table. */
const FEW_ROWS = 9;

function assumptions({ editor }: Workspace): string[] {
  const model = editor.model.value;
  const say = words.assumptions;
  const { unbuiltFactor } = model.overview;
  const { seaFactor, candidates } = editor.document.overview.rules;
  const count = (...statuses: Parameters<typeof model.linksWith>): number => model.linksWith(...statuses).length;
  const areAlike = new Set(model.towns.map((town) => model.weights[town])).size === 1;
  const measured = model.overview.straightLinks;
  const ownSlow = model.hasSlowLinks ? say.ownSlow : say.joined;
  return [
    say.choice(model.towns.length, count("candidate", "required"), count("existing")),
    candidates === "nearby" ? say.nearby : "",
    say.rules(count("required"), count("excluded")),
    model.hasDemand ? say.demand : (areAlike ? say.alike : say.populations) + say.decay(model.overview.decay),
    unbuiltFactor === undefined ? ownSlow : say.slow(amount(unbuiltFactor)),
    measured > 0 ? say.measured(measured === model.keys.length) : "",
    model.overview.hasOwnCosts ? say.ownCosts : say.costIsLength(seaFactor ? amount(seaFactor) : undefined),
    say.routes,
  ].filter((line) => line !== "");
}

/** The height of the taller column, in rows of the table. Beneath the curve, an assumption takes two lines. */
function rowsBeneathMap(stages: number, assumptions: number): number {
  const CURVE_ROWS = 9;
  if (stages <= FEW_ROWS) return stages + assumptions + 3;
  return Math.max(Math.min(stages, MAX_ROWS), CURVE_ROWS + 1.8 * assumptions);
}

function stageTable(stages: StageRow[], curve: Curve): HTMLTableElement {
  const rest = stages.length > MAX_ROWS ? stages.slice(MAX_ROWS - 1) : [];
  const last = rest.at(-1);
  const sum = (part: "cost" | "gain"): number => rest.reduce((total, stage) => total + (stage[part] ?? 0), 0);
  const summed = last && { ...last, cost: sum("cost"), gain: last.gain === undefined ? undefined : sum("gain") };
  const rows = stageCells(summed ? [...stages.slice(0, -rest.length), summed] : stages, curve);
  const [, , cost, total, , gain] = rows.at(-1) ?? [];
  const shown = summed
    ? rows.with(-1, ["", words.rest(rest.length), cost ?? "", total ?? "", "", gain ?? "", ""])
    : rows;
  return Object.assign(table(stageHeadings(curve.model), shown), { className: "stages" });
}

function verdict({ editor, planning: { curve } }: Workspace, { plan }: OrderedPlan): Child[] {
  const [gap, { model }] = [curve.gap(plan, editor.budget), curve];
  const [links, cost] = [model.price(plan.links, "links"), costText(plan)];
  return [
    h("p", { class: "outcome" }, words.outcome(links, cost, comparison(curve, plan.objective))),
    h("p", {}, gap === 0 ? words.proven : words.unproven(percentAtMost(gap))),
  ];
}

function report(workspace: Workspace): Child[] {
  const { editor, planning, ordering } = workspace;
  const { curve } = planning;
  const ordered = ordering.now();
  const stages = ordered ? stageRows(ordered, curve) : [];
  const scene = resultScene(workspace, false);
  const lastListed = stages.length > MAX_ROWS ? (stages[MAX_ROWS - 2]?.stage ?? 0) : Infinity;
  if (ordered) scene.links = withStageNumbers(scene.links, ordered, lastListed);
  const { headline, details } = summary(workspace);
  const assumed = assumptions(workspace);
  const mapHeight = TALLEST_MAP - ROW_HEIGHT * Math.max(0, rowsBeneathMap(stages.length, assumed.length) - ROOMY_ROWS);
  // A lower map gets finer lettering.
  const fineness = Math.sqrt(TALLEST_MAP / mapHeight);
  const note = (line: string): Child => h("p", { class: "hint" }, line);
  const list = ordered &&
    stages.length > 0 && [
      h("h2", {}, text.buildOrder.title),
      stageTable(stages, curve),
      ...orderNotes(ordered, curve).map(note),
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
  (stages.length > FEW_ROWS ? right : left).push(...terms);
  const question = words.budget(budgetText(curve.model, curve.kind, editor.budget, 9));
  const { name = text.untitled } = editor;
  const isNamed = ![text.untitled, text.files.pasted, text.places.listed].includes(name);
  return [
    h("h1", {}, isNamed ? name : question),
    h("p", { class: "question" }, isNamed && question),
    ...(ordered ? verdict(workspace, ordered) : [h("p", { class: "outcome" }, [headline, ...details].join(": "))]),
    mapForPrint(workspace, scene, MAP_WIDTH * fineness, mapHeight * fineness),
    h(
      "div",
      { class: "columns" },
      ...[left, right].filter((column) => column.length > 0).map((column) => h("section", {}, ...column)),
    ),
  ];
}

/** It is empty until the page is printed. */
export function printedReport(workspace: Workspace): HTMLElement {
  const sheet = h("article", { id: "report" });
  const fill = (): void => void show(sheet, ...report(workspace));
  addEventListener("beforeprint", fill);
  // Some browsers' previews announce themselves only in this way.
  matchMedia("print").addEventListener("change", ({ matches }) =>
    matches ? sheet.hasChildNodes() || fill() : show(sheet),
  );
  addEventListener("afterprint", () => matchMedia("print").matches || show(sheet));
  return sheet;
}
