/** What is said of a moment: its sentence, and its result line. */
import type { Algorithm } from "../../pkg/api.js";
import type { Summary } from "../plan/summary.js";
import type { Question as BudgetQuestion } from "../solver/solving.js";
import { text } from "../text/index.js";
import type { Moment } from "./moment.js";
import { decisionsAt } from "./tree.js";

/** What is being searched. */
export interface Question extends BudgetQuestion {
  algorithm: Algorithm;
}

export function sentenceAt(moment: Moment, { model, algorithm, budget, budgetKind }: Question): string {
  const { step, phase, links, lastBest, branch, time } = moment;
  if (!step) return "";
  const { built, out, free } = decisionsAt(branch, time);
  const fixed = branch ? model.linksWith("candidate").length - built.length - out.length - free.length : 0;
  return text.steps.sentence(step, {
    link: (index) => model.linkName(index),
    priceOf: (some) => model.price(some, budgetKind),
    hasPaths: model.hasSlowLinks || model.towns.length < model.roles.length,
    isOrdering: algorithm === "staged" || algorithm === "window",
    best: lastBest,
    base: links,
    ...{ budget, budgetKind, phase, built, out, fixed },
  });
}

export function summaryAt({ step, best, evaluations, nodes }: Moment): Summary {
  const { headlines, watching } = text.learn;
  const status = step?.kind === "done" ? step.solution.status : "searching";
  const headline =
    best === undefined
      ? headlines[status === "searching" ? "noneYet" : "none"]
      : headlines[status === "searching" ? "soFar" : status === "optimal" ? "proven" : "unproven"](
          text.steps.number(best),
        );
  return { state: status === "optimal" ? "proven" : "found", headline, details: watching(evaluations, nodes) };
}
