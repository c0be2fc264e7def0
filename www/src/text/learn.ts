import type { Algorithm, AlgorithmInfo, Params } from "../../pkg/api.js";
import { counted } from "./numbers.js";

const NAMES: Record<Algorithm, string> = {
  auto: "Auto",
  hoang: "Hoang (a reconstruction)",
  "drop-first": "Drop first",
  "add-first": "Add first",
  "connected-drop": "Connect, then drop",
  "connected-add": "Connect, then add",
  staged: "Staged",
  window: "Window",
  backward: "Backward",
  forward: "Forward",
  "local-search": "Local search",
  "branch-and-cut": "Branch-and-cut",
};

const PARAMETERS: Partial<Record<keyof Params, [label: string, placeholder?: string]>> = {
  warmStart: ["Start from a heuristic"],
  exchange: ["Also swap links"],
  refresh: ["Refresh Z₀ every", "1"],
  step: ["Budget step", "auto"],
  window: ["Half width", "5"],
  iterations: ["Rounds", "auto"],
  seed: ["Seed", "0"],
};

export const learn = {
  panel: "Learn",
  activities: { lessons: "Lessons", watch: "Watch", compare: "Compare", try: "Try it yourself" },
  droppedCopy: (name: string): string => `Learn's copy of “${name}” is not among your networks.`,
  copyOf: (name: string): string => `${name} (from Learn)`,
  keepCopy: "Keep it",
  algorithm: "Algorithm",
  name: ({ name, number }: Pick<AlgorithmInfo, "name" | "number">): string =>
    number ? `${number} · ${NAMES[name]}` : NAMES[name],
  parameters: PARAMETERS,
  notOnOffer: ({ isLarge, needsSlowLinks }: { isLarge: boolean; needsSlowLinks: boolean }): string =>
    needsSlowLinks
      ? "No algorithm can plan so large a network from scratch. Go to Plan, and allow slow roads."
      : isLarge
        ? "Past 2,000 nodes only Auto is on offer: the others keep a table of all distances."
        : "The paper's eight algorithms and Forward connect every node. They are not on offer here, where a junction may be left out.",
  options: "Options",
  countLinks: "Count links",
  transport: {
    label: "Playback",
    restart: "Back to the start",
    back: "Step back",
    step: "Step",
    play: "Play",
    pause: "Pause",
    better: "Next better",
    skip: "Skip the heuristic",
    end: "Run to the end",
    scrub: "Position in the search",
    speed: "Speed",
    perSecond: (steps: string): string => `${steps}/s`,
    position: (step: string, all: string | undefined): string => (all ? `${step} / ${all}` : step),
  },
  ready: (name: string, summary: string): string => `${name}. ${summary} Press Step.`,
  noBetter: "No better network followed.",
  waiting: "Working out the next step…",
  watching: (evaluations: number, nodes: number): string[] => [
    `${counted(evaluations, "network")} evaluated`,
    ...(nodes > 0 ? [counted(nodes, "tree node")] : []),
  ],
  headlines: {
    noneYet: "No network yet",
    none: "No network",
    soFar: (objective: string): string => `Best so far Z = ${objective}`,
    proven: (objective: string): string => `Proven optimal: Z = ${objective}`,
    unproven: (objective: string): string => `Z = ${objective}, not proven`,
  },
  outline: "Outline",
  tree: {
    title: "Search tree",
    none: "The tree grows here once its search begins.",
    key: ["━ in", "┅ out", "× pruned", "= scored", "★ new best", "◁ folded"],
    reasons: { budget: "too dear", relaxation: "too dear", disconnected: "apart", isolated: "apart" },
    selected: (decisions: string, bound: string): string =>
      `At this tree node: ${decisions || "nothing is decided yet"}.${bound && ` No network below it can beat ${bound}.`}`,
    decision: (link: string, isIn: boolean): string => `${link} ${isIn ? "in" : "out"}`,
  },
  knapsack: {
    title: "Knapsack",
    none: "The knapsack shows here with each bound.",
    label: "Width: cost. Height: loss per cost. Left of the cut is shed.",
    key: ["↔ cost", "↕ loss ÷ cost", "left of ┆ is shed"],
  },
  chart: {
    none: "Nothing is scored yet.",
    titles: { bounds: "Bound and best", trials: "Z, step by step" },
    keys: { bounds: ["● bound", "━ best", "→ steps"], trials: ["● tried", "━ best that fits"] },
  },
  pairs: {
    title: "Distances",
    key: "marked: longer than with all links",
    sum: (total: string, weighted: boolean): string => `${weighted ? "Weighted sum" : "Sum"}: Z = ${total}`,
  },
  compare: {
    intro: "Run several algorithms on this network, and see what each finds and how much work it takes.",
    paperIntro:
      "The paper's eight algorithms at its ten budgets, timed on this computer. Its other examples are in the menu.",
    paper: "The paper's figures",
    empty: "Press Run, and the chart is drawn here.",
    algorithms: "Algorithms",
    scope: "Budgets",
    scopes: { one: "This budget", all: "Ten, over the range" },
    seconds: "Seconds each",
    run: "Run",
    cancel: "Cancel",
    export: "Export CSV",
    progress: "Progress",
    columns: ["Algorithm", "Z", "Verdict", "Networks", "Time"],
    columnsOverAll: ["Algorithm", "Best\u00a0at", "Worst", "Networks", "Time"],
    csvColumns: [
      "algorithm",
      "budget",
      "status",
      "objective",
      "cost",
      "lower bound",
      "gap",
      "evaluations",
      "tree nodes",
      "seconds",
      "ending",
      "optimum",
      "optimum is proven",
      "share above the optimum",
    ],
    endings: {
      proven: "proven",
      heuristic: "heuristic",
      outOfTime: "out of time",
      noTime: "no time",
      unfinished: "cancelled",
      infeasible: "none fits",
    },
    behind: (share: string, ending: string): string => `+${share}, ${ending}`,
    against: (objective: string, isProven: boolean): string =>
      `Measured against the ${isProven ? "optimum" : "best found, which is not proven"}: Z\u00a0=\u00a0${objective}.`,
    againstAll: (unproven: number): string =>
      `Measured against the optimum${unproven > 0 ? `, or at ${counted(unproven, "budget")} against the best found` : " at each budget"}.`,
    noneTicked: "Tick the algorithms to compare.",
    tooShort: (least: string): string => `<${least}`,
    measure: "Chart",
    measures: { objective: "Z", evaluations: "Networks evaluated", seconds: "Time" },
  },
  order: {
    open: "Links by budget",
    title: "Links by budget",
    intro:
      "The links in the order that Backward drops them, against budgets, as in the paper's tables 7 to 9. The optimum mostly differs from Backward near where that stops.",
    columns: ["Drop", "Link", "Cost"],
    tree: "tree",
    marks: { both: "●", optimum: "+", backward: "−" },
    key: "● built by both · + by the optimum alone · − by Backward alone",
    optimum: "Z, optimum",
    backward: "Z, Backward",
    unproven: "* The best found, which is not proven.",
  },
  try: {
    intro:
      "Click links to build them. Connect every town within the budget, and make Z, the sum of all shortest distances, as small as you can.",
    introWithSlowLinks:
      "The pale links are there already, but slow. Click links to build them within the budget, and make Z as small as you can.",
    yours: "Your network",
    spent: (spent: string, budget: string): string => `${spent} of ${budget} spent`,
    score: (objective: string): string => `Z = ${objective}`,
    apart: "not all towns are connected yet",
    over: (by: string): string => `over the budget by ${by}`,
    links: "Links",
    reveal: "Reveal the optimum",
    revealBest: "Reveal the best found",
    hide: "Hide it again",
    clear: "Start over",
    optimum: (objective: string, proven: boolean): string =>
      `The ${proven ? "optimum" : "best found"} has Z = ${objective}.`,
    matched: "Yours is just as good.",
    behind: (share: string): string => `Yours is ${share} above it.`,
    difference: (added: number, removed: number): string =>
      `It adds ${counted(added, "link")} (+) to yours, and removes ${removed} (−).`,
  },
};
