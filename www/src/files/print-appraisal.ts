/** The report's second page: the plans side by side, who gains, and whether it is worth it. */
import type { Alternative } from "../plan/alternatives.js";
import { type Gains, gainMarks, gainsBetween, gainsLegend, gainsRows, gainsSentence } from "../plan/gains.js";
import { CHANGES } from "../plan/looks.js";
import { budgetText, costText } from "../plan/measures.js";
import { caveatsOf, changesSentence, markedName, planColumns, planRow, standingOf } from "../plan/plans-table.js";
import { alternativeScene } from "../plan/scene.js";
import type { Workspace } from "../plan/workspace.js";
import { bestValue, nearlyBestBudgets, ratioText, worthOf } from "../plan/worth.js";
import { roughly, text } from "../text/index.js";
import { table } from "../ui/controls.js";
import { type Child, h, show, svg } from "../ui/dom.js";
import { legendForPrint, mapForPrint, thumbnailsForPrint } from "./map-picture.js";
import { appraisalLines } from "./report-assumptions.js";

const [MAX_PLANS, MAX_MAPS] = [8, 4];
/** In the maps' own pixels, of which the page is 967 wide. */
const [THUMBNAIL_HEIGHT, GAINS_WIDTH, MAX_GAINS_HEIGHT, MIN_GAINS_HEIGHT] = [230, 510, 620, 260];
const [ROW_HEIGHT, SHRINKING_STEP] = [23, 20];

const note = (line: string): Child => h("p", { class: "hint" }, line);
const figures = (headings: string[], cells: string[][]): Child =>
  Object.assign(table(headings, cells), { className: "plans" });

export function hasSecondPage({ alternatives, planning }: Workspace): boolean {
  return alternatives.saved.length > 0 || (!!planning.plan && !!worthOf(planning.curve, planning.plan));
}

function plansTable(workspace: Workspace, saved: Alternative[]): Child[] {
  const [{ today, current, saved: all }, columns] = [workspace.alternatives, planColumns(workspace, true)];
  const plans = [workspace.planning.curve.statusQuo ? today : [], current ?? [], saved].flat();
  const rows = plans.map((plan) => {
    const row = planRow(workspace, plan);
    return [markedName(workspace, plan), ...columns.map(([, cell]) => cell(row))];
  });
  return [
    h("h2", {}, text.report.plans),
    figures([text.plans.columns.plan, ...columns.map(([heading]) => heading)], rows),
    saved.some((plan) => markedName(workspace, plan) !== plan.name) && note(text.plans.markNote),
    all.length > saved.length && note(text.plans.more(all.length - saved.length)),
  ];
}

function planMaps(workspace: Workspace, saved: Alternative[], width: number): Child[] {
  const { current, today } = workspace.alternatives;
  const scenes = saved.map((plan) => alternativeScene(workspace, plan, current));
  const maps = thumbnailsForPrint(workspace, scenes, width / Math.max(3, saved.length), THUMBNAIL_HEIGHT);
  const figure = (plan: Alternative, at: number): Child => {
    const lines = [
      changesSentence(workspace, plan, current ?? today),
      ...standingOf(workspace, plan),
      ...caveatsOf(workspace, plan),
    ];
    return h("figure", {}, h("h3", {}, plan.name), maps[at], note(lines.join(" ")));
  };
  const key = [{ key: "built" as const, label: text.plans.inBoth }, ...CHANGES];
  return [h("div", { class: "thumbnails" }, ...saved.map(figure)), current && legendForPrint(key, width)];
}

function worthSection({ planning: { curve, plan } }: Workspace): Child[] {
  const [worth, best, words, { model }] = [plan && worthOf(curve, plan), bestValue(curve), text.worth.report, curve];
  if (!plan || !worth) return [];
  const { hours, benefit, ratio } = worth;
  const money = (sum: number): string => costText(model, sum);
  const budget = (sum: number): string => budgetText(model, curve.kind, sum);
  const near = best && nearlyBestBudgets(curve, best.net);
  const sentences = [
    words.hours(text.worth.hours(roughly(hours), model.overview.isFelt)),
    benefit !== undefined &&
      words.benefit(money(benefit), money(plan.cost), ratio === undefined ? undefined : ratioText(ratio)),
    best && words.best(budget(best.plan.price), money(best.net), curve.isComplete),
    near && words.asGood(budget(near[0]), budget(near[1])),
    best === null && words.nonePays(curve.isComplete),
  ];
  return [
    h("h2", {}, text.worth.title),
    h("p", { class: "verdict" }, sentences.filter(Boolean).join(" ")),
    note(appraisalLines(model).join(" ")),
  ];
}

/** Of the two plans that Who gains is showing, and else of the current one against today. */
function reportedGains({ alternatives, scoring, panel, planning }: Workspace): Gains | undefined {
  const [shown, reference] =
    panel.value === "gains"
      ? [alternatives.shown, alternatives.reference]
      : [alternatives.current, planning.curve.statusQuo ? alternatives.today : alternatives.saved[0]];
  return shown && reference && gainsBetween(shown, reference, scoring.now(shown.links), scoring.now(reference.links));
}

function gainsSection(gains: Gains | undefined, height: number, map: (gains: Gains) => Child): Child[] {
  if (!gains) return [];
  const list = figures(...gainsRows(gains, Math.floor(height / ROW_HEIGHT) - 1));
  return [
    h("h2", {}, text.gains.title),
    h("p", {}, gainsSentence(gains)),
    h("div", { class: "gains" }, map(gains), h("div", {}, list, note(text.gains.note(gains.model.hasStreets)))),
  ];
}

/** `fits` says whether a page is short enough. Who gains takes the room that is left, and the small maps give way to it. */
export function secondPage(
  workspace: Workspace,
  title: string,
  width: number,
  fits: (page: HTMLElement) => boolean,
): HTMLElement {
  const saved = workspace.alternatives.saved.slice(0, MAX_PLANS);
  for (const { links } of [workspace.alternatives.today, ...saved]) workspace.scoring.now(links);
  const hasPlans = saved.length > 0;
  const maps = h("div", {}, ...(hasPlans ? planMaps(workspace, saved.slice(0, MAX_MAPS), width) : []));
  const reported = reportedGains(workspace);
  const gains = h("div");
  const page = h(
    "div",
    { class: "second-page" },
    h("h1", {}, title),
    h("p", { class: "question" }, text.report.second),
    workspace.planning.isSweeping && note(text.worth.report.unfinished),
    ...worthSection(workspace),
    ...(hasPlans ? plansTable(workspace, saved) : []),
    maps,
    gains,
  );
  // A city's map is slow to draw, so an empty box of its size stands in until the height is known.
  const fitsWith = (height: number): boolean => {
    const standIn = svg("svg", { viewBox: `0 0 ${GAINS_WIDTH} ${height}` });
    show(gains, ...gainsSection(reported, height, () => standIn));
    return fits(page);
  };
  for (const size of ["small", "no-pictures"]) if (!fitsWith(MIN_GAINS_HEIGHT)) maps.className = size;
  if (!fitsWith(MIN_GAINS_HEIGHT)) maps.remove();
  let height = MAX_GAINS_HEIGHT;
  while (height > MIN_GAINS_HEIGHT && !fitsWith(height)) height -= SHRINKING_STEP;
  const draw = (shown: Gains): Child => {
    const scene = { ...alternativeScene(workspace, shown.shown), gains: gainMarks(shown) };
    return mapForPrint(workspace, scene, GAINS_WIDTH, height, gainsLegend(shown));
  };
  show(gains, ...gainsSection(reported, height, draw));
  return page;
}
