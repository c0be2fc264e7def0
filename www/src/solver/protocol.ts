/** What the page and its workers say to each other. */
import type { Algorithm, Network, Params, Solution } from "../../pkg/api.js";

export interface Task {
  budget: number;
  algorithm: Algorithm;
  params: Params;
  /** A network to start from. */
  hint?: number[];
  /** Also report the cheapest network, and the objective of building everything. */
  wantsEnds?: boolean;
}

export type Request =
  | { kind: "start"; module: WebAssembly.Module }
  /** Replaces any running task. The network is only sent when it is not the last one. */
  | { kind: "solve"; id: number; task: Task; network?: Network }
  | { kind: "stop" };

export interface Answer {
  solution: Solution;
  flows: number[];
}

export interface Report extends Answer {
  id: number;
  done: boolean;
  ends?: { cheapest: Answer; baseline: number };
}
