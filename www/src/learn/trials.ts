/** The runs of a comparison, and how each is judged. */
import type { AlgorithmInfo, Solution } from "../../pkg/api.js";

/** Objectives that differ by less than this share are the same. */
const TOLERANCE = 1e-9;

export interface Trial {
  info: AlgorithmInfo;
  budget: number;
  timeLimit: number;
  /** Once it has ended by itself or by its time limit. */
  solution?: Solution;
}

export type Ending = "unfinished" | "infeasible" | "noTime" | "outOfTime" | "heuristic" | "proven";

export function endingOf({ solution, timeLimit }: Trial): Ending {
  if (!solution) return "unfinished";
  const { status, stats } = solution;
  if (status === "infeasible") return "infeasible";
  // What it then gives is the cheapest network, which is no work of its own.
  if (timeLimit === 0 || (stats.seconds >= timeLimit && stats.evaluations === 0)) return "noTime";
  return status === "optimal" ? "proven" : stats.seconds >= timeLimit ? "outOfTime" : "heuristic";
}

export function isScored(trial: Trial): boolean {
  return ["outOfTime", "heuristic", "proven"].includes(endingOf(trial));
}

export interface Optimum {
  objective: number;
  /** If not, it is only the best that any search has found. */
  isProven: boolean;
}

/** As a share of the optimum. */
export function excessOver(optimum: number, objective: number): number {
  return objective <= optimum * (1 + TOLERANCE) ? 0 : objective / optimum - 1;
}

export class Comparison {
  readonly infos: AlgorithmInfo[];
  readonly budgets: readonly number[];
  readonly trials: Trial[];
  /** By budget: Auto's, whether or not that is among the algorithms. */
  readonly references = new Map<number, Solution>();

  constructor(infos: AlgorithmInfo[], budgets: readonly number[], timeLimit: number) {
    [this.infos, this.budgets] = [infos, budgets];
    this.trials = infos.flatMap((info) => budgets.map((budget) => ({ info, budget, timeLimit })));
  }

  get finished(): Trial[] {
    return this.trials.filter((trial) => trial.solution);
  }

  optimumAt(budget: number): Optimum | undefined {
    const own = this.trials.map((trial) => (trial.budget === budget ? trial.solution : undefined));
    const solutions = [this.references.get(budget), ...own];
    const objective = Math.min(...solutions.map((solution) => solution?.objective ?? Infinity));
    const isProven = solutions.some((solution) => solution?.status === "optimal");
    return objective < Infinity ? { objective, isProven } : undefined;
  }

  /** As a share of the optimum. Undefined if it is not scored. */
  excessOf(trial: Trial): number | undefined {
    const [own, optimum] = [trial.solution?.objective ?? 0, this.optimumAt(trial.budget)?.objective];
    if (!isScored(trial) || optimum === undefined) return undefined;
    return excessOver(optimum, own);
  }
}
