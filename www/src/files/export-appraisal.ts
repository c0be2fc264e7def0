/** The report's second page as CSV. */
import type { Alternative } from "../plan/alternatives.js";
import { tripUnit } from "../plan/measures.js";
import { caveatsOf, changesBetween, planRow } from "../plan/plans-table.js";
import type { Workspace } from "../plan/workspace.js";
import { bestValue } from "../plan/worth.js";
import { text, written } from "../text/index.js";
import { notifyWhile } from "../ui/notices.js";
import { linkNames, saveCsv, type Table } from "./csv.js";
import { appraisalLines, assumptionLines } from "./report-assumptions.js";

function everyPlan({ alternatives: { today, current, saved } }: Workspace): Alternative[] {
  return [today, current ?? [], saved].flat();
}

export async function scoreEveryPlan(workspace: Workspace): Promise<void> {
  const scored = workspace.scoring.prepare(everyPlan(workspace).map(({ links }) => links));
  await notifyWhile(scored, text.plans.scoring, "scoring");
}

export async function savePlans(workspace: Workspace): Promise<void> {
  await scoreEveryPlan(workspace);
  const { alternatives, planning, scoring } = workspace;
  const [{ curve }, { current }] = [planning, alternatives];
  const { model } = curve;
  const average = (objective = Number.NaN): number => objective / model.totalWeight;
  const paying = bestValue(curve)?.plan;
  const best: Alternative[] = paying
    ? [{ id: "best", name: text.worth.bestPlan, links: paying.newLinks, plan: paying }]
    : [];
  const rows: Table = [...everyPlan(workspace), ...best].map((alternative) => {
    if (!alternative.plan) scoring.now(alternative.links);
    const { cost, length, objective, saved, worth } = planRow(workspace, alternative);
    const better = alternatives.betterThan(alternative)?.objective ?? objective;
    const cheaper = alternatives.cheaperThan(alternative)?.price ?? alternatives.priceOf(alternative);
    const figures = [cost, length, average(objective), saved, worth?.hours, worth?.benefit, worth?.net, worth?.ratio];
    return [
      alternative.name,
      ...[...figures, average(better), cheaper].map(written),
      alternative.links.length,
      ...(current ? changesBetween(alternative, current).map((links) => links.length) : [null, null]),
      linkNames(model, alternative.links),
      alternative.erasedLinks === undefined ? null : caveatsOf(workspace, alternative).join(" "),
    ];
  });
  const budgetUnit = curve.kind === "links" ? text.slider.links : model.costUnit;
  const header = text.plans.fileColumns(
    model.costUnit,
    model.lengthUnit,
    tripUnit(model),
    budgetUnit,
    model.overview.isFelt,
  );
  saveCsv(model, "plans", header, rows);
}

/** Each plan against today, and the two that are being compared. */
export async function saveGains(workspace: Workspace): Promise<void> {
  await scoreEveryPlan(workspace);
  const { alternatives, planning, scoring } = workspace;
  const [{ model }, { shown, reference, today }, plans] = [planning.curve, alternatives, everyPlan(workspace)];
  const [names, unit] = [text.gains.fileColumns, tripUnit(model)];
  const pairs = plans.slice(1).map((plan) => [plan, today] as const);
  if (shown && reference !== today) pairs.push([shown, reference]);
  const average = ({ links }: Alternative, node: number): number => scoring.now(links).towns[node]?.plan ?? Number.NaN;
  const rows = model.towns.map((node) => [
    model.nodeName(node),
    model.nodeId(node),
    ...plans.map((plan) => written(average(plan, node))),
    ...pairs.map(([plan, other]) => written(Number((average(other, node) - average(plan, node)).toFixed(9)))),
  ]);
  const header = [
    ...names.ofTown(model.hasStreets),
    ...plans.map(({ name }) => names.average(name, unit)),
    ...pairs.map(([plan, other]) => names.saved(plan.name, other.name, unit)),
  ];
  saveCsv(model, "who-gains", header, rows);
}

export function saveAssumptions({ editor }: Workspace): void {
  const model = editor.model.value;
  const lines = [...assumptionLines(model), ...appraisalLines(model)].map((line) => [line.replaceAll("\u00a0", " ")]);
  saveCsv(model, "assumptions", [text.files.export.assumption], lines);
}
