/** The state of a search after each step. It only keeps what the steps say, and decides nothing. */
import type { Phase, Step } from "../../pkg/api.js";
import type { Branch, Tree } from "./tree.js";

export interface Moment {
  /** The number of steps taken. */
  time: number;
  step?: Step;
  phase?: Phase;
  /** The network that a heuristic is working on. */
  links: readonly number[];
  /** Where a tree search is. */
  branch?: Branch;
  knapsack?: Extract<Step, { kind: "bound" }>;
  shares?: [link: number, share: number][];
  best?: number;
  /** The same before this step. */
  lastBest?: number;
  evaluations: number;
  nodes: number;
}

export const BEGINNING: Moment = { time: 0, links: [], evaluations: 0, nodes: 0 };

export function after(last: Moment, step: Step, tree: Tree): Moment {
  const time = last.time + 1;
  const next: Moment = { ...last, time, step, lastBest: last.best };
  const { branch } = last;
  if ("node" in step && step.node) next.nodes = Math.max(last.nodes, step.node.id + 1);
  switch (step.kind) {
    case "phase": {
      const root = step.node ? tree.begin(step.node, step.built, step.free, time) : undefined;
      return { ...next, phase: step.phase, links: step.built, branch: root, knapsack: undefined, shares: undefined };
    }
    case "branch":
    case "connect":
    case "backtrack": {
      const grown = tree.grow(step.node, step.link, step.kind === "connect" ? "in" : step.state, time);
      return {
        ...next,
        branch: grown,
        shares: undefined,
        knapsack: step.kind === "backtrack" ? undefined : last.knapsack,
      };
    }
    case "bound":
    case "relax":
      if (branch) branch.bound = { time, value: step.value };
      return step.kind === "bound" ? { ...next, knapsack: step } : { ...next, shares: step.shares };
    case "graduate":
      return { ...next, shares: step.shares };
    case "recombine":
      return { ...next, shares: undefined };
    case "fix":
      branch?.fixes.push({ time, built: step.built, out: step.out });
      return next;
    case "prune":
      if (branch) branch.ending = { time, kind: "pruned", reason: step.reason };
      if (branch && step.reason === "bound") branch.bound ??= { time, value: step.value ?? 0 };
      return next;
    case "evaluate":
      if (branch && last.phase !== "branch-and-cut" && last.phase !== "tree-bound")
        branch.ending = { time, kind: "evaluated" };
      return { ...next, evaluations: last.evaluations + 1 };
    case "incumbent":
      if (branch) branch.improvedAt ??= time;
      return { ...next, best: step.objective };
    case "drop":
      return { ...next, links: last.links.filter((link) => link !== step.link) };
    case "add":
      return { ...next, links: [...last.links, step.link] };
    case "swap":
      return { ...next, links: [...last.links.filter((link) => link !== step.dropped), step.added] };
    case "round":
    case "rounded":
      return { ...next, links: step.links };
    case "stage":
    case "window": {
      const links = step.kind === "stage" ? step.links : [...step.built, ...step.free];
      return { ...next, phase: undefined, links, branch: undefined, knapsack: undefined };
    }
    default:
      return next;
  }
}
