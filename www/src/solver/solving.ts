import type { Algorithm, BudgetKind, Params, Solution } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import { instanceOf } from "./instance.js";
import type { SolverThread } from "./thread.js";

export interface Question {
  model: Model;
  budget: number;
  budgetKind: BudgetKind;
}

/** With nothing kept from the thread's earlier searches. Once the thread is stopped, it may never settle. */
export function solveAfresh(
  thread: SolverThread,
  { model, budget, budgetKind }: Question,
  algorithm: Algorithm,
  params: Params,
): Promise<Solution> {
  return new Promise((resolve, reject) => {
    thread.run({
      instance: instanceOf(model, budgetKind),
      task: { kind: "solve", budget, algorithm, params },
      onReport: ({ answer, done, fault }) => {
        if (done && answer) resolve(answer.solution);
        else if (done) reject(new Error(fault));
      },
      onFailure: () => reject(new Error()),
    });
  });
}
