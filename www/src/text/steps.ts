/** One plain sentence for each step, and the outline of each algorithm. */
import type { Algorithm, BudgetKind, Phase, Step } from "../../pkg/api.js";
import { amount, counted, exact } from "./numbers.js";

/** What a sentence may say besides its step. */
export interface Circumstances {
  link(index: number): string;
  budget: number;
  budgetKind: BudgetKind;
  /** What these links take from the budget. */
  priceOf(links: number[]): number;
  /** Z of the best network before this step. None in a stage, which has its own. */
  best: number | undefined;
  /** Whether backward only puts the links in order, and so goes on past the budget. */
  isOrdering: boolean;
  /** Whether local search builds whole paths, as it does among junctions and slow links. */
  hasPaths: boolean;
  phase: Phase | undefined;
  /** The decisions on the way down to this tree node. */
  built: number[];
  out: number[];
  /** How many more links are in or out there, without a branch. */
  fixed: number;
  /** The network before a trial evaluation. */
  base: readonly number[];
}

type Of<K extends Step["kind"]> = Extract<Step, { kind: K }>;

/** A line of an outline, and the steps that belong to it: a kind, or a phase. */
export type OutlineLine = [text: string, ...steps: string[]];

const n = (value: number): string => amount(value, value < 100 ? 4 : 5);

/** Closer than this share, two values are the same to the solver. */
const TIE = 2e-10;

/** With the digits that it takes to tell two values apart, unless they are the same. */
function both(a: number, b: number): [string, string] {
  if (Math.abs(a - b) <= TIE * Math.max(a, b)) return [n(b), n(b)];
  const written = (digits: number): [string, string] => [exact(a, digits), exact(b, digits)];
  const finer = [6, 7, 8, 9, 10, 11, 12].map(written);
  return [[n(a), n(b)] as [string, string], ...finer].find(([first, second]) => first !== second) ?? written(13);
}

/** A budget, or what a network takes from it. */
const price = (written: string, { budgetKind }: Circumstances): string =>
  budgetKind === "links" ? `${written} ${written === "1" ? "link" : "links"}` : written;

const spending = (cost: number, about: Circumstances): string =>
  about.budgetKind === "links" ? `with ${counted(cost, "link")}` : `for a cost of ${n(cost)}`;

function list(links: readonly number[], { link }: Circumstances): string {
  const names = links.length > 4 ? [...links.slice(-3).map(link), `${links.length - 3} more`] : links.map(link);
  return new Intl.ListFormat("en-GB").format(names);
}

function given(about: Circumstances): string {
  const parts = [
    about.fixed > 0 && `${counted(about.fixed, "link")} fixed`,
    about.built.length > 0 && `${list(about.built, about)} built`,
    about.out.length > 0 && `${list(about.out, about)} dropped`,
  ].filter(Boolean);
  const last = parts.pop() || "nothing decided";
  return parts.length > 0 ? `With ${parts.join(", ")}, and ${last}` : `With ${last}`;
}

const PHASES: Record<Phase, string> = {
  backward: "Begin with every link built, and drop them one at a time.",
  repair: "No more links can go, and the network still costs too much. Swap dear links for cheaper ones.",
  forward: "Begin with the cheapest network that joins all towns.",
  tree: "Now search the tree. Each dashed link is free: it may go in or out.",
  "spanning-tree": "The backward tree is over the budget, so search the spanning trees alone.",
  "local-search":
    "Local search looks for a good network. It tears down a few links of this one and rebuilds, over and over.",
  "branch-and-cut": "Branch-and-cut takes its turn. For a bound, it lets links be built in part.",
  "tree-bound":
    "The arborescence relaxation takes its turn. It too builds links in part, but knows that all routes from one town form a tree.",
  exchange:
    "Exchange goes on from this network. It takes out each bridge in turn, and finds the best link between the two sides.",
  graduation:
    "Graduation makes a new network. It builds every link to a degree, by what its traffic saves for the cost, and then ever more decidedly.",
  tidy: "Last, remove the links that shorten no trip.",
};

function prunedByBound(value: number, limit: number, about: Circumstances): string {
  const [least, best] = both(value, limit);
  const rounding = value < limit * (1 - TIE) ? ` Z is a whole number, so it is at least ${best}.` : "";
  const holder = about.best === undefined ? "This stage already has" : "We already have";
  return `${given(about)}, no network here can beat ${least}.${rounding} ${holder} ${best}, so turn back.`;
}

function pruned({ reason, value, limit }: Of<"prune">, about: Circumstances): string {
  if (reason === "bound") return prunedByBound(value ?? 0, limit ?? 0, about);
  const [least, most] = both(value ?? 0, limit ?? 0).map((written) => price(written, about));
  return {
    budget: `${given(about)}, any network here takes at least ${least}. The budget is ${most}, so turn back.`,
    disconnected: `${given(about)}, the towns can no longer be connected, so turn back.`,
    isolated: "This network leaves a town with no link at all, so turn back without scoring it.",
    relaxation: `${given(about)}, not even partly built links connect the towns within ${most}, so turn back.`,
  }[reason];
}

function againstBest(bound: number, { best }: Circumstances): string {
  if (best === undefined) return n(bound);
  const [own, other] = both(bound, best);
  return `${own}, ${own === other ? "equal to" : bound < best ? "below" : "above"} the best of ${other}`;
}

function bounded({ base, lost, shed, value, excess, refreshed }: Of<"bound">, about: Circumstances): string {
  const start = refreshed
    ? `Recomputed without the dropped links, Z₀ is ${n(base)}.`
    : `${given(about)}: Z₀ ${lost > 0 ? `was ${n(base)}, and dropping has since added at least ${n(lost)}` : `is ${n(base)}`}.`;
  const load = about.budgetKind === "links" ? price(n(excess), about) : `${n(excess)} of cost`;
  return `${start} ${excess > 0 ? `Shedding ${load} adds at least ${n(shed)}` : "Nothing more need go"}, so the bound is ${againstBest(value, about)}.`;
}

function evaluated({ links, objective, cost, node }: Of<"evaluate">, about: Circumstances): string {
  const [before, now] = [new Set(about.base), new Set(links)];
  const [gone, come] = [about.base.filter((link) => !now.has(link)), links.filter((link) => !before.has(link))];
  const changes = [
    gone.length > 0 && `without ${list(gone, about)}`,
    come.length > 0 && `with ${list(come, about)}`,
  ].filter(Boolean);
  const subject =
    node || changes.length === 0 || about.phase === "tree"
      ? "Evaluate this network"
      : `Try it ${changes.join(" and ")}`;
  return `${subject}: ${objective === null ? "it is not connected, so Z is infinite" : `Z is ${n(objective)}, ${spending(cost, about)}`}.`;
}

function improved({ objective, links }: Of<"incumbent">, about: Circumstances): string {
  const { best } = about;
  const [own, last] = both(objective, best ?? 0);
  const verdict =
    own === last && best !== undefined ? "Keep this network, which is as good" : "This is the best network so far";
  return `${verdict}: Z = ${own}, ${spending(about.priceOf(links), about)}.`;
}

function dropped({ link, objective, cost }: Of<"drop">, about: Circumstances): string {
  if (objective === null) return `Ruin: tear down ${about.link(link)}, and go on ${spending(cost, about)}.`;
  const outcome = `Z is now ${n(objective)}, ${spending(cost, about)}`;
  if (about.phase === "tidy") return `${about.link(link)} shortens no trip, so drop it. ${outcome}.`;
  if (about.isOrdering) return `${about.link(link)} is missed least, so it comes next in the order. ${outcome}.`;
  const fit = cost > about.budget * (1 + 1e-9) ? "is still over" : "fits";
  return `${about.link(link)} is missed least, so drop it. ${outcome}, which ${fit} the budget.`;
}

function added({ link, objective, cost }: Of<"add">, about: Circumstances): string {
  if (objective === null) return `Reconnect the parts with ${about.link(link)}, and go on ${spending(cost, about)}.`;
  const why =
    about.phase === "forward"
      ? "lowers Z most among the links that fit"
      : about.hasPaths
        ? "is, or is part of, a path that gains much for its cost"
        : "gains much for its cost";
  return `${about.link(link)} ${why}, so build it. Z is now ${n(objective)}, ${spending(cost, about)}.`;
}

function relaxed({ shares, value }: Of<"relax">, about: Circumstances): string {
  const partial = shares.filter(([, share]) => share < 0.999999).length;
  const builds = partial > 0 ? `${counted(partial, "link")} in part` : "only whole links";
  return `${given(about)}, the relaxation builds ${builds}. The bound is ${againstBest(value, about)}.`;
}

function cut({ distance, connectivity }: Of<"cut">): string {
  const kinds = [
    distance > 0 && `${counted(distance, "cut")} on the length of trips`,
    connectivity > 0 && `${counted(connectivity, "cut")} on connecting the towns`,
  ];
  return `The relaxation was too hopeful. Add ${kinds.filter(Boolean).join(" and ")}, and solve again.`;
}

function recombined({ added, dropped, accepted }: Of<"recombine">, about: Circumstances): string {
  const changes = [
    added.length > 0 && `with ${counted(added.length, "link")} that the other has there`,
    dropped.length > 0 && `without ${counted(dropped.length, "link")} that the other lacks`,
  ].filter(Boolean);
  const outcome = accepted ? "is better, so keep it" : "is no better, so undo it";
  return `Two networks differ near ${about.link(added[0] ?? dropped[0] ?? 0)}. Try the better one ${changes.join(", and ")}. Fitted to the budget, that ${outcome}.`;
}

function finished({ solution }: Of<"done">, about: Circumstances): string {
  const { status, objective, links, lowerBound, reason } = solution;
  if (status === "infeasible") return `There is no answer: ${reason}.`;
  const [bound, own] = both(lowerBound ?? 0, objective ?? 0);
  const verdict =
    status === "optimal"
      ? "No network can do better: it is optimal."
      : `That is not proven best: the bound is only ${bound}.`;
  return `Done. The answer has Z = ${own}, ${spending(about.priceOf(links), about)}. ${verdict}`;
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
      return improved(step, about);
    case "drop":
      return dropped(step, about);
    case "add":
      return added(step, about);
    case "swap":
      if (about.phase === "exchange")
        return `Without ${about.link(step.dropped)} the towns fall into two sides, and ${about.link(step.added)} joins them best. Z is now ${n(step.objective)}.`;
      return `The best swap builds ${about.link(step.added)} in place of ${about.link(step.dropped)}. Z is now ${n(step.objective)}, ${spending(step.cost, about)}.`;
    case "stage":
      return `Stage ${step.number}: lower the budget to ${price(n(step.budget), about)}, and solve over the ${step.links.length} links that are left. Those of the backward tree are fixed, so the optimum may be missed.`;
    case "window":
      return `Backward fits the budget after ${counted(step.drops, "drop")}. Search only the ${counted(step.free.length, "link")} near that point; ${step.out.length} stay out, and ${step.built.length} stay in.`;
    case "round":
      return `Round ${step.number} is ${step.accepted ? "accepted" : "undone"}, at temperature ${n(step.temperature)}. Go on from Z = ${n(step.objective)}.`;
    case "relax":
      return relaxed(step, about);
    case "graduate":
      return `Build ${counted(step.shares.length, "link")} at least in part, which takes ${price(n(step.cost), about)} in all. Then route the trips anew: those links draw more of them.`;
    case "recombine":
      return recombined(step, about);
    case "rounded":
      return "Round the shares to a whole network that fits, in case that beats the best.";
    case "cut":
      return cut(step);
    case "fix":
      return `${given({ ...about, built: step.built, out: step.out, fixed: 0 })}, nothing is lost: the other choice cannot both fit the budget and beat the best.`;
    case "done":
      return finished(step, about);
  }
}

const START: OutlineLine = ["Get a first network from backward", "backward", "repair"];
const BOUND: OutlineLine = ["Bound with the knapsack", "tree", "bound"];
const PRUNE: OutlineLine = ["Prune what cannot fit or cannot win", "prune"];
const CONNECT: OutlineLine = ["Apart? Put in a cheapest tree", "connect"];
const DROP: OutlineLine = ["Put out all that the knapsack sheds", "branch"];
const ADD: OutlineLine = ["Put in the best links while they fit", "branch"];
const DONE: OutlineLine = ["Remove useless links, and stop", "tidy", "done"];
const BACK: OutlineLine[] = [
  ["Evaluate, and keep the better", "evaluate", "incumbent"],
  ["Flip the deepest unflipped link", "backtrack"],
  DONE,
];
const ORDER: OutlineLine = ["Order the links by backward", "backward"];
const TREES: OutlineLine = ["If its tree costs too much, try others", "repair", "spanning-tree"];
const SWAP: OutlineLine = ["With exchange: swap while it helps", "swap"];
const EXCHANGE: OutlineLine = ["Nearly a tree? Replace its bridges", "exchange"];
const CUTTING: OutlineLine[] = [
  ["Solve the relaxation", "branch-and-cut", "tree-bound", "relax"],
  ["Add the cuts that it breaks", "cut"],
  ["Prune, or fix links, by the bound", "prune", "fix"],
  ["Round it to a whole network", "rounded", "evaluate", "add", "incumbent"],
  ["Branch on a partly built link", "branch"],
  ["Take the most promising open node", "backtrack"],
  DONE,
];

const outlines: Record<Algorithm, OutlineLine[]> = {
  hoang: [START, BOUND, PRUNE, ["Put out the split link, or all shed", "branch"], ...BACK],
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
  auto: [["Take turns with local search", "local-search", "graduation"], EXCHANGE, ...CUTTING],
};

export const steps = { sentence, outlines, number: n };
