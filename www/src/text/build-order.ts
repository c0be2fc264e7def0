import { counted } from "./numbers.js";
import { inUnit } from "./quantities.js";
import { capitalised } from "./words.js";

export const buildOrder = {
  title: "What to build",
  views: "View",
  view: "In order",
  columns: {
    number: "#",
    link: "Link",
    cost: "Cost",
    total: "Total",
    traffic: "Traffic",
    gain: "Gain",
    street: "Street",
    length: "Length",
    saved: "Saves",
  },
  unnamed: (kind: string | undefined): string =>
    kind && /^(primary|secondary|tertiary)/.test(kind) ? `Unnamed ${kind} road` : "Unnamed street",
  pieces: (count: number, areStreets: boolean): string =>
    `and ${counted(count, areStreets ? "more piece" : "more link")}`,
  joins: "–",
  pending: "…",
  play: ["Play", "Play the stages"] as const,
  export: "Export as CSV",
  print: "Print",
  noPlan: "There is no plan at this budget.",
  nothing: "This budget buys nothing that would shorten a trip.",
  preparing: "Putting the links in order…",
  whole: (links: number): string => (links === 1 ? "One link" : `All ${counted(links, "link")}`),
  wholePlan: "The whole plan",
  stage: (number: number | undefined, last: number): string => (number ? `After stage ${number} of ${last}` : "Today"),
  caption: (when: string, cost: string, trips?: string): string => `${when}, for ${cost}${trips ? `: ${trips}` : ""}.`,
  notes: {
    start: "Stage 1 is the cheapest part of the plan that joins all towns.",
    unit: (unit: string): string => `Costs are in ${unit}.`,
    shared: "There was no time to score every link by itself, so some share a stage and its gain.",
    rest: (links: number): string => `The CSV also has the ${counted(links, "link")} after these.`,
    summed: "The last row adds up all that comes later, long or short. The CSV lists each.",
    rough: "This is a first order, by traffic for the money. The gains take a moment longer to work out.",
    order: (isProven: boolean): string =>
      `The order is ${isProven ? "proven" : "the best found"} to shorten trips soonest, if money is spent at a steady rate.`,
    streetColumns: (areCostsLengths: boolean): string =>
      `Total adds up the ${areCostsLengths ? "lengths, which are the costs" : "costs"}. Traffic is the share of all trips on its busiest stretch once the plan is built. Saves is what it takes off the average trip, after those above it.`,
    columns: (hasStart: boolean, isTimed: boolean): string =>
      `Total is the running total, before rounding. Traffic is the share of all trips that take the link once the plan is built. Gain is how much ${isTimed ? "faster it makes trips, as a share of their time" : "it shortens trips, as a share of their length"} ${hasStart ? "after stage 1" : "today"}.`,
  },
  fileColumns: (costUnit?: string, tripUnit?: string, lengthUnit?: string): string[] => {
    const costs = ["cost", "running total"].map((name) => inUnit(name, costUnit));
    const shares = ["share of traffic", "gain", "share of runs"];
    const link = [
      "name",
      "kind",
      inUnit("length", lengthUnit),
      inUnit("today", tripUnit),
      inUnit("once built", tripUnit),
      "corridor",
      "source id",
      "new or existing",
    ];
    return ["stage", "from", "to", ...costs, ...shares, inUnit("average trip after stage", tripUnit), ...link];
  },
};

export const report = {
  budget: (budget: string): string => `What to build for ${budget}`,
  proven: "Proven optimal: no other choice among the candidate links does better within this budget.",
  shareOfGain: (share: string): string =>
    `The best plan found, not proven optimal. It brings ${share} of what building everything would gain.`,
  unproven: (gap: string): string => `Not proven optimal: another choice could make trips up to ${gap} shorter.`,
  outcome: (links: number, cost: string, trips: string): string =>
    links === 0 ? `Nothing is built: ${trips}.` : `Build ${counted(links, "link")} for ${cost}: ${trips}.`,
  timedOutcome: (built: string, trips: string, isEmpty: boolean): string =>
    isEmpty ? `Nothing is built: ${trips}.` : `Build ${built}: ${trips}.`,
  second: "Alternatives, and what they bring",
  plans: "The plans side by side",
  notToScale: "Lengths are as given, and not measured on this map.",
  curve: "Other budgets",
  axes: (tripUnit: string | undefined, budgetUnit: string | undefined): [string, string] => [
    inUnit("Average trip", tripUnit),
    inUnit("Budget", budgetUnit),
  ],
  thisPlan: "This plan",
  dashed: "Dashed where it is not proven.",
  assumptions: {
    title: "Assumptions",
    choice: (towns: number, candidates: number, existing: number): string =>
      `${counted(towns, "town")}, and ${counted(candidates, "link")} to choose from.${existing > 0 ? ` ${counted(existing, "link")} ${existing === 1 ? "exists" : "exist"} already.` : ""}`,
    rules: (required: number, excluded: number): string =>
      [
        required > 0 && `${counted(required, "link")} must be built.`,
        excluded > 0 && `${counted(excluded, "link")} may not be built.`,
      ]
        .filter(Boolean)
        .join(" "),
    nearby: "Only links between nearby towns were considered.",
    measured: (areAll: boolean): string => `${areAll ? "Lengths" : "Lengths that were not given"} are straight lines.`,
    demand: "Trips are those of the demand table.",
    alike: (town: string): string => `All pairs of ${town}s make as many trips`,
    populations: (town: string): string => `Trips between two ${town}s go by the product of their populations`,
    decay: (power: number): string =>
      power > 0 ? `, over their distance${power === 1 ? "" : ` to the power ${power}`}.` : ".",
    slow: (factor: string): string => `Until a link is built, a slow road there counts ${factor} times its length.`,
    ownSlow: "Some links can be travelled before they are built, at a greater length.",
    joined: "Trips run only on built links, which must join every town.",
    costIsLength: (atSea: string | undefined): string =>
      `A link's cost is its length${atSea ? `, with the sea counting ${atSea} times` : ""}.`,
    kind: (name: string | undefined, facts: string[]): string =>
      capitalised(`${name ? `${name}: ` : ""}${facts.join(", ")}.`),
    speeds: (today: string | undefined, built: string): string =>
      today === built ? built : `${built} once built${today ? `, against ${today} today` : ""}`,
    felt: (factor: string): string => `feels ${factor} times as long until built`,
    rate: (cost: string, unit: string): string => `${cost} a ${unit}`,
    kindStatuses: { candidate: "", required: "must be built", existing: "there already", excluded: "never built" },
    ownValues: "Some links have times or costs of their own.",
    byLand: (crossing: string): string => `Lines go round by land, and cross at most ${crossing} of sea.`,
    atSea: (factor: string): string => `A crossing of the sea costs ${factor} times as much.`,
    attraction: (town: string): string => `Trips go by one ${town}'s population times the other's attraction`,
    ownCosts: "Costs are as given; a link without one costs its length.",
    routes: "Every trip takes its shortest route, with no congestion.",
    timedRoutes: "Every trip takes its fastest route, with no congestion, and no time for stops or changes.",
  },
  made: (date: string): string => `Made with optnet on ${date}.`,
};
