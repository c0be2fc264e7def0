/** The result line's words, which the exported map repeats. */

import type { BudgetKind } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import type { Plan } from "../solver/plan.js";
import { amount, counted, percent, percentAtMost, precise, text, withUnit } from "../text/index.js";
import type { Workspace } from "./workspace.js";

/** A total of more than nine digits tells nobody anything. */
const MOST_TOTAL = 1e9;

export interface Summary {
  state: "empty" | "parts" | "too-little" | "failed" | "searching" | "found" | "proven";
  headline: string;
  details: string[];
}

export function budgetText(model: Model, kind: BudgetKind, budget: number, digits = 4): string {
  return kind === "links" ? counted(budget, "link") : withUnit(amount(budget, digits), model.costUnit);
}

function planDetails(model: Model, plan: Plan, baseline: number | undefined): string[] {
  const [words, { totalWeight }] = [text.result, model.survey];
  const [built, open] = [model.price(plan.links, "links"), model.range("links").max];
  const above = baseline ? plan.objective / baseline - 1 : 0;
  const average = words.average(
    withUnit(amount(plan.objective / totalWeight), model.lengthUnit),
    above > 1e-9 ? percent(above) : null,
  );
  return [
    words.links(built, open, budgetText(model, "cost", plan.cost)),
    totalWeight > 0 ? average : words.noTrips(!!model.network.demand?.length),
    ...(plan.objective < MOST_TOTAL ? [words.total(precise(plan.objective))] : []),
  ];
}

export function summary({ editor, planning }: Workspace): Summary {
  const words = text.result;
  const { curve, plan } = planning;
  const { model } = curve;
  if (model.towns.length < 2)
    return { state: "empty", headline: model.towns.length ? words.single : words.empty, details: [] };
  if (model.survey.parts.length > 1)
    return { state: "parts", headline: words.impossible, details: [words.parts(model.survey.parts.length)] };
  if (!planning.isFeasible) {
    const least = budgetText(model, curve.kind, curve.scale.budget(0), 9);
    if (!model.planner.isLeastBudgetProven({ budgetKind: curve.kind }))
      return { state: "too-little", headline: words.noneFound, details: [words.cheapestFound(least)] };
    const { min } = model.range(curve.kind);
    const isAllRequired = min === model.price(model.linksWith("required"), curve.kind);
    return {
      state: "too-little",
      headline: words.impossible,
      details: [(isAllRequired ? words.required : words.tooLittle)(least)],
    };
  }
  if (planning.failed) return { state: "failed", headline: words.stopped, details: [words.stoppedWhy] };
  if (!plan) return { state: "searching", headline: words.searching, details: [] };
  const [gap, details] = [curve.gap(plan, editor.budget), planDetails(model, plan, curve.baseline)];
  if (gap === 0) return { state: "proven", headline: words.proven, details };
  if (planning.isSearching) return { state: "searching", headline: words.within(percentAtMost(gap)), details };
  return { state: "found", headline: words.bestFound, details: [words.atMost(percentAtMost(gap)), ...details] };
}
