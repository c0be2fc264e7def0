/** What the page and its workers say to each other. */
import type {
  Algorithm,
  Appraisal,
  BudgetKind,
  BuildOrder,
  Params,
  Sensitivity,
  SensitivityParams,
  Solution,
  Step,
} from "../../pkg/api.js";
import type { Findings, FoundPlan } from "../../pkg/internal.js";
import type { Range } from "../document/range.js";

/** What a worker plans on. It keeps what it learns until it is given another. */
export interface Instance {
  /** As the solver encodes them. Many instances share one `demand`, which a worker is sent once. */
  problem: Uint8Array;
  demand: Uint8Array;
  nodeCount: number;
  linkCount: number;
  budgetKind: BudgetKind;
  /** A network that every worker knows from the outset, so that none reports a worse one first. */
  start?: number[];
}

export type Task =
  /** Reports its solution. `hint` is a network to start from. */
  | { kind: "solve"; budget: number; algorithm: Algorithm; params: Params; hint?: number[] }
  /** Reports so many steps of a search, after the first `skip`. An instance serves one search, which only goes on. */
  | { kind: "steps"; budget: number; algorithm: Algorithm; params: Params; skip: number; count: number }
  /** Reports the order in which to build these links. It cannot be interrupted. */
  | { kind: "order"; links: number[]; naming: string; seconds: number }
  /** Reports the score of exactly these links. */
  | { kind: "score"; links: number[] }
  /** Reports the shares after each run. */
  | { kind: "sensitivity"; budget: number; params: SensitivityParams; naming: string }
  /** Reports what it finds for the curve, at one budget. */
  | { kind: "improve"; budget: number; seconds: number; hint: number[] }
  /** The same over all budgets. Within one `round`, it goes on where it was interrupted. */
  | { kind: "sweep"; round: number; seconds: number; lane: number; lanes: number };

export type Request =
  | { kind: "start"; module: WebAssembly.Module }
  /** For the instances that follow. */
  | { kind: "demand"; demand: Uint8Array }
  | { kind: "load"; instance: Omit<Instance, "demand"> }
  /** What others have found of the instance. */
  | { kind: "learn"; findings: Findings }
  /** Replaces any running task. */
  | { kind: "run"; id: number; task: Task }
  | { kind: "stop" };

export interface Answer {
  solution: Solution;
  flows: number[];
}

export interface News extends Findings {
  /** Without their flows where the page can work those out at once. */
  plans: (FoundPlan & { flows?: ArrayLike<number> })[];
  /** The objective with everything built. */
  baseline: number;
  /** With nothing built, if the towns are joined then. */
  statusQuo?: number;
  range: Range;
}

export interface Report {
  id: number;
  done: boolean;
  answer?: Answer;
  news?: News;
  order?: BuildOrder;
  score?: { appraisal: Appraisal; flows: Float32Array };
  sensitivity?: Sensitivity;
  steps?: Step[];
  /** Why a search cannot start. */
  fault?: string;
}
