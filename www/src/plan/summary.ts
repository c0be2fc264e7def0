/** The result line's words, which the exported map repeats. */

import type { Plan } from "../solver/plan.js";
import { percent, percentAtLeast, percentAtMost, precise, text } from "../text/index.js";
import { averageTrip, budgetText, costText, lengthText } from "./measures.js";
import type { Curve, Workspace } from "./workspace.js";
import { worthDetails, worthOf } from "./worth.js";

/** A total of more than nine digits tells nobody anything. */
const MAX_TOTAL = 999_999_999.5;
/** A bound is weak if it leaves this share of the gap to everything built. */
const WEAK_BOUND = 0.75;

export interface Summary {
  state: "empty" | "parts" | "unjoined" | "too-little" | "failed" | "searching" | "found" | "proven";
  headline: string;
  details: string[];
}

/** Against today's network where there is one, and else against the best possible. */
export function comparison({ model, baseline, statusQuo }: Curve, objective: number): string {
  const words = text.result;
  const share = (part: number): string | null => (part > 1e-9 ? percent(part) : null);
  if (model.isTimed)
    return statusQuo
      ? words.faster(averageTrip(model, statusQuo), averageTrip(model, objective))
      : words.slowerThanBest(share(baseline ? objective / baseline - 1 : 0), averageTrip(model, objective));
  return statusQuo
    ? words.againstToday(share(1 - objective / statusQuo), averageTrip(model, objective))
    : words.againstBest(share(baseline ? objective / baseline - 1 : 0), averageTrip(model, objective));
}

/** A cost in km is more than what is drawn, where the sea counts extra. */
export function planCost({ model, newLinks: links, cost }: Plan): string {
  const { lengths, costs } = model;
  const isSurcharged =
    model.areCostsLengths &&
    !model.hasStreets &&
    links.reduce((sum, link) => sum + Math.max(0, (costs[link] ?? 0) - (lengths[link] ?? 0)), 0) > cost / 20;
  return text.result.cost(costText(model, cost), isSurcharged);
}

/** For a timed network. Where costs are lengths, it says them once. */
export function linesText(plan: Plan): string {
  const { model, newLinks: built } = plan;
  const [length, cost] = [lengthText(model, model.lengthOf(built), 3), planCost(plan)];
  const inMoney = model.areCostsLengths && cost === costText(model, plan.cost) ? undefined : cost;
  return model.hasStreets && built.length > 0
    ? text.streets.built(length, inMoney)
    : text.result.lines(built.length, length, inMoney);
}

function planDetails(curve: Curve, plan: Plan): string[] {
  const [words, { model }] = [text.result, curve];
  const [built, open] = [plan.newLinks.length, model.range("links").max];
  const worth = built > 0 && worthOf(curve, plan);
  return [
    model.isTimed ? linesText(plan) : words.links(built, open, planCost(plan)),
    model.totalWeight > 0 ? comparison(curve, plan.objective) : words.noTrips(model.hasDemand),
    ...(plan.objective < MAX_TOTAL && !model.isTimed ? [words.total(precise(plan.objective))] : []),
    ...(worth ? worthDetails(model, worth) : []),
    ...(model.overview.estimatedTrips && !model.hasDemand ? [text.streets.estimatedTrips] : []),
  ];
}

/** Of what building everything would gain. It stands in for a gap whose bound says hardly more than that. */
export function shareOfGain(
  { baseline, statusQuo }: Pick<Curve, "baseline" | "statusQuo">,
  objective: number,
  gap: number,
): number | undefined {
  if (baseline === undefined || !statusQuo || gap * objective < WEAK_BOUND * (objective - baseline)) return undefined;
  return (statusQuo - objective) / (statusQuo - baseline);
}

export function summary({ editor, planning }: Workspace): Summary {
  const words = text.result;
  const { curve, plan } = planning;
  const { model } = curve;
  if (model.towns.length < 2)
    return { state: "empty", headline: model.towns.length ? words.single : words.empty, details: [] };
  if (model.separateParts)
    return { state: "parts", headline: words.impossible, details: [words.parts(model.separateParts.length)] };
  if (model.needsSlowLinks) return { state: "unjoined", headline: words.tooLarge, details: [words.needsSlowLinks] };
  if (!planning.isFeasible) {
    const least = budgetText(model, curve.kind, curve.scale.budget(0), 9);
    const { min, isProven } = model.range(curve.kind);
    if (isProven === undefined && !planning.failed)
      return { state: "searching", headline: words.searching, details: [] };
    if (!isProven) return { state: "too-little", headline: words.noneFound, details: [words.cheapestFound(least)] };
    const isAllRequired = min === model.price(model.linksWith("required"), curve.kind);
    return {
      state: "too-little",
      headline: words.impossible,
      details: [(isAllRequired ? words.required : words.tooLittle)(least)],
    };
  }
  if (planning.failed) return { state: "failed", headline: words.stopped, details: [words.stoppedWhy] };
  if (!plan) return { state: "searching", headline: words.searching, details: [] };
  const [gap, details] = [curve.gap(plan, editor.budget), planDetails(curve, plan)];
  if (gap === 0) return { state: "proven", headline: words.proven, details };
  const share = shareOfGain(curve, plan.objective, gap);
  const standing = share === undefined ? words.atMost(percentAtMost(gap)) : words.shareOfGain(percentAtLeast(share));
  if (!planning.isSearching) return { state: "found", headline: words.bestFound, details: [standing, ...details] };
  return share === undefined
    ? { state: "searching", headline: words.within(percentAtMost(gap)), details }
    : { state: "searching", headline: words.bestSoFar, details: [standing, ...details] };
}
