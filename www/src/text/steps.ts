/** One plain sentence for each step, and the outline of each algorithm. */
import type { Algorithm, Phase, Step } from "../../pkg/api.js";
import { amount, counted } from "./numbers.js";

/** What a sentence may say besides its step. */
export interface Circumstances {
  link(index: number): string;
  budget: number;
  /** Whether local search builds whole paths, as it does among junctions and slow links. */
  hasPaths: boolean;
  phase: Phase | undefined;
  /** The decisions on the way down to this tree node. */
  built: number[];
  out: number[];
  /** The network before a trial evaluation. */
  base: readonly number[];
}

type Of<K extends Step["kind"]> = Extract<Step, { kind: K }>;

/** A line of an outline, and the steps that belong to it: a kind, or a phase. */
export type OutlineLine = [text: string, ...steps: string[]];

const n = (value: number): string => amount(value, value < 100 ? 4 : 5);

function list(links: readonly number[], { link }: Circumstances): string {
  const names = links.length > 4 ? [...links.slice(-3).map(link), `${links.length - 3} more`] : links.map(link);
  return new Intl.ListFormat("en-GB").format(names);
}

function given(about: Circumstances): string {
  const parts = [
    about.built.length > 0 && `${list(about.built, about)} built`,
    about.out.length > 0 && `${list(about.out, about)} dropped`,
  ];
  return parts.some(Boolean) ? `With ${parts.filter(Boolean).join(", and ")}` : "With nothing decided";
}

const PHASES: Record<Phase, string> = {
  backward: "Begin with every link built, and drop them one at a time.",
  repair: "Only a tree is left, and it still costs too much. Swap dear links for cheaper ones.",
  forward: "Begin with the cheapest network that joins all towns.",
  tree: "Now search the tree. Each dashed link is free: it may go in or out.",
  "spanning-tree": "The backward tree is over the budget, so search the spanning trees alone.",
  "local-search": "Local search goes on from this network.",
  "branch-and-cut": "Branch-and-cut takes its turn. For a bound, it lets links be built in part.",
  "tree-bound":
    "The tree bound takes its turn. It too builds links in part, but knows that all routes from one town form a tree.",
  exchange:
    "Exchange goes on from this network. It takes out each bridge in turn, and finds the best link between the two sides.",
  tidy: "Last, remove the links that shorten no trip.",
};

function pruned({ reason, value, limit }: Of<"prune">, about: Circumstances): string {
  const [least, most] = [n(value ?? 0), n(limit ?? 0)];
  return {
    bound: `${given(about)}, no network can beat ${least}. We already have ${most}, so turn back.`,
    budget: `${given(about)}, any network costs at least ${least}. The budget is ${most}, so turn back.`,
    disconnected: `${given(about)}, the towns can no longer be connected, so turn back.`,
    isolated: "This network leaves a town with no link at all, so turn back without scoring it.",
    relaxation: `${given(about)}, not even partly built links connect the towns for ${most}, so turn back.`,
  }[reason];
}

function bounded({ base, lost, shed, value, excess, refreshed }: Of<"bound">, about: Circumstances): string {
  const start = refreshed
    ? `Recomputed without the dropped links, Z₀ is ${n(base)}.`
    : `${given(about)}: Z₀ is ${n(base)}${lost > 0 ? `, and dropping has added at least ${n(lost)}` : ""}.`;
  return `${start} ${excess > 0 ? `Shedding ${n(excess)} of cost adds at least ${n(shed)}` : "Nothing more need go"}, so the bound is ${n(value)}.`;
}

function evaluated({ links, objective, cost, node }: Of<"evaluate">, about: Circumstances): string {
  const [gone, come] = [
    about.base.filter((link) => !links.includes(link)),
    links.filter((link) => !about.base.includes(link)),
  ];
  const changes = [
    gone.length > 0 && `without ${list(gone, about)}`,
    come.length > 0 && `with ${list(come, about)}`,
  ].filter(Boolean);
  const subject =
    node || changes.length === 0 || about.phase === "tree"
      ? "Evaluate this network"
      : `Try it ${changes.join(" and ")}`;
  return `${subject}: ${objective === null ? "it is not connected, so Z is infinite" : `Z is ${n(objective)}, for a cost of ${n(cost)}`}.`;
}

function dropped({ link, objective, cost }: Of<"drop">, about: Circumstances): string {
  if (objective === null) return `Ruin: tear down ${about.link(link)}, which brings the cost to ${n(cost)}.`;
  const why = about.phase === "tidy" ? "shortens no trip" : "is missed least";
  return `${about.link(link)} ${why}, so drop it. Z is now ${n(objective)}, and the cost ${n(cost)} against a budget of ${n(about.budget)}.`;
}

function added({ link, objective, cost }: Of<"add">, about: Circumstances): string {
  if (objective === null) return `Reconnect the parts with ${about.link(link)}, which brings the cost to ${n(cost)}.`;
  const why =
    about.phase === "forward"
      ? "lowers Z most"
      : about.hasPaths
        ? "is, or is part of, a path that gains much for its cost"
        : "gains much for its cost";
  return `${about.link(link)} ${why}, so build it. Z is now ${n(objective)}, and the cost ${n(cost)}.`;
}

function finished({ solution: { status, objective, cost, lowerBound, reason } }: Of<"done">): string {
  if (status === "infeasible") return `There is no answer: ${reason}.`;
  const verdict =
    status === "optimal"
      ? "No network can do better: it is optimal."
      : `That is not proven best: the bound is only ${n(lowerBound ?? 0)}.`;
  return `Done. The answer has Z = ${n(objective ?? 0)}, for a cost of ${n(cost ?? 0)}. ${verdict}`;
}

function sentence(step: Step, about: Circumstances): string {
  switch (step.kind) {
    case "phase":
      return PHASES[step.phase];
    case "bound":
      return bounded(step, about);
    case "branch":
      if (about.phase === "branch-and-cut" || about.phase === "tree-bound")
        return `Branch on ${about.link(step.link)}: first try it ${step.state === "in" ? "fully built" : "not built at all"}.`;
      return step.state === "out"
        ? `The knapsack sheds ${about.link(step.link)}, so put it out.`
        : `${about.link(step.link)} is worth most for its cost among the free links that fit, so put it in.`;
    case "connect":
      return `The towns are not connected yet. ${about.link(step.link)} is the cheapest free link that joins two parts, so put it in.`;
    case "backtrack":
      return `Go back to ${about.link(step.link)}, and this time put it ${step.state}.`;
    case "prune":
      return pruned(step, about);
    case "evaluate":
      return evaluated(step, about);
    case "incumbent":
      return `This is the best network so far: Z = ${n(step.objective)}, for a cost of ${n(step.cost)}.`;
    case "drop":
      return dropped(step, about);
    case "add":
      return added(step, about);
    case "swap":
      if (about.phase === "exchange")
        return `Without ${about.link(step.dropped)} the towns fall into two sides, and ${about.link(step.added)} joins them best. Z is now ${n(step.objective)}.`;
      return `The best swap builds ${about.link(step.added)} in place of ${about.link(step.dropped)}. Z is now ${n(step.objective)}, and the cost ${n(step.cost)}.`;
    case "stage":
      return `Stage ${step.number}: lower the budget to ${n(step.budget)}, and solve exactly over the ${step.links.length} links that are left.`;
    case "window":
      return `Backward fits the budget after ${counted(step.drops, "drop")}. Search only the ${counted(step.free.length, "link")} near that point; ${step.out.length} stay out, and ${step.built.length} stay in.`;
    case "round":
      return `Round ${step.number} is ${step.accepted ? "accepted" : "undone"}, at temperature ${n(step.temperature)}. Go on from Z = ${n(step.objective)}.`;
    case "relax":
      return `${given(about)}, the relaxation builds ${counted(step.shares.filter(([, share]) => share < 0.999999).length, "link")} in part. No network here can beat ${n(step.value)}.`;
    case "cut":
      return `The relaxation was too hopeful. Add ${counted(step.distance, "cut")} on the length of trips and ${step.connectivity} on connecting the towns, and solve again.`;
    case "fix":
      return `${given({ ...about, built: step.built, out: step.out })} nothing is lost: the other choice breaks the budget or the bound.`;
    case "done":
      return finished(step);
  }
}

const START: OutlineLine = ["Get a first network from backward", "backward", "repair"];
const BOUND: OutlineLine = ["Bound with the knapsack", "tree", "bound"];
const PRUNE: OutlineLine = ["Prune if it cannot beat the best", "prune"];
const CONNECT: OutlineLine = ["Not connected? Put in a cheapest tree", "connect"];
const DROP: OutlineLine = ["Put out all that the knapsack sheds", "branch"];
const ADD: OutlineLine = ["Put in what it keeps, then all that fits", "branch"];
const DONE: OutlineLine = ["Remove useless links, and stop", "tidy", "done"];
const BACK: OutlineLine[] = [
  ["Evaluate, and keep the better", "evaluate", "incumbent"],
  ["Flip the deepest unflipped link", "backtrack"],
  DONE,
];
const ORDER: OutlineLine = ["Order the links by backward", "backward"];
const TREES: OutlineLine = ["Its tree too dear? Search spanning trees", "repair", "spanning-tree"];
const SWAP: OutlineLine = ["With exchange: swap while it helps", "swap"];
const EXCHANGE: OutlineLine = ["Nearly a tree? Replace its bridges", "exchange"];
const CUTTING: OutlineLine[] = [
  ["Solve the relaxation", "branch-and-cut", "tree-bound", "relax"],
  ["Add the cuts that it breaks", "cut"],
  ["Prune, or fix links, by the bound", "prune", "fix"],
  ["Round it to a whole network", "evaluate", "add", "incumbent"],
  ["Branch on a partly built link", "branch"],
  ["Take the most promising open node", "backtrack"],
  DONE,
];

const outlines: Record<Algorithm, OutlineLine[]> = {
  hoang: [START, BOUND, PRUNE, ["Put out the split link; if none, all shed", "branch"], ...BACK],
  "drop-first": [START, BOUND, PRUNE, DROP, ...BACK],
  "add-first": [START, BOUND, PRUNE, ADD, ...BACK],
  "connected-drop": [START, BOUND, PRUNE, CONNECT, DROP, ...BACK],
  "connected-add": [START, BOUND, PRUNE, CONNECT, ADD, ...BACK],
  staged: [
    ORDER,
    TREES,
    ["Lower the budget by one step", "stage", "evaluate", "incumbent"],
    ["Solve by drop first, with the tree in", "tree"],
    DONE,
  ],
  window: [
    ORDER,
    TREES,
    ["Free the links near where it stops", "window", "evaluate", "incumbent"],
    ["Solve for those by drop first", "tree"],
    DONE,
  ],
  backward: [
    ["Build every link", "backward"],
    ["Try the loss of each link", "evaluate"],
    ["Drop the one missed least", "drop"],
    SWAP,
    ["A tree, and too dear? Swap for cheaper", "repair"],
    ["Stop when the budget fits", "incumbent"],
    DONE,
  ],
  forward: [
    ["Build the cheapest network", "forward"],
    ["Try each link that fits", "evaluate"],
    ["Add the one that lowers Z most", "add", "incumbent"],
    SWAP,
    DONE,
  ],
  "local-search": [
    ["Start from a connected network", "local-search"],
    ["Ruin a few links near a node", "drop"],
    ["Reconnect, and spend what is left", "add"],
    ["Evaluate, and keep the better", "evaluate", "incumbent"],
    ["Accept or undo, ever more strictly", "round"],
    EXCHANGE,
    DONE,
  ],
  "branch-and-cut": [["Get a good network by local search", "local-search"], EXCHANGE, ...CUTTING],
  auto: [["Take turns with local search", "local-search"], EXCHANGE, ...CUTTING],
};

export const steps = { sentence, outlines };
