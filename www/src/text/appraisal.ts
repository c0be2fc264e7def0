import { amount, counted } from "./numbers.js";
import { inUnit } from "./quantities.js";
import { capitalised } from "./words.js";

interface Named {
  id: string;
  name: string;
}

/** Within a sentence. */
function called({ id, name }: Named): string {
  return id.startsWith("saved") ? `“${name}”` : id === "today" ? "today" : `the ${name.toLowerCase()}`;
}

const hoursOf = (isFelt: boolean): string => (isFelt ? "felt hours" : "hours");

export const plans = {
  save: ["Save plan", "Save plan"] as const,
  title: "Plans",
  today: "Today",
  current: "Current plan",
  measures: { cost: "cost", links: "number of links" },
  best: (measure: string): string => `Best plan of that ${measure}`,
  numbered: (number: number): string => `Plan ${number}`,
  mine: (number: number): string => (number === 1 ? "My plan" : `My plan ${number}`),
  none: "Save the current plan, or pick one by hand, to see it beside others. Saved plans are kept with the network, and scored anew whenever that changes.",
  choose: "Choose a plan to see what it adds and removes.",
  columns: {
    plan: "Plan",
    cost: "Cost",
    length: "Length",
    average: "Average trip",
    saved: "Saves",
    hours: (isFelt: boolean): string => `${capitalised(hoursOf(isFelt))} a year`,
    benefit: "Benefit",
    net: "Net benefit",
    ratio: "Benefit / cost",
  },
  pending: "…",
  apart: "not joined",
  name: "Name of the plan",
  shown: "Plan",
  against: "Against",
  links: (count: number): string => counted(count, "link"),
  withNames: (extent: string, names: string[], hasMore: boolean): string =>
    names.length > 0 ? `${extent} (${names.join(", ")}${hasMore ? " and others" : ""})` : extent,
  marked: (name: string): string => `${name}\u00a0*`,
  markNote: "* It has lost links, or breaks a link's status as that is now.",
  same: (shown: Named, reference: Named): string =>
    `${capitalised(called(shown))} builds the same as ${called(reference)}.`,
  changes: (shown: Named, reference: Named, added?: string, removed?: string, cost?: string, trip?: string): string => {
    const links = [added && `adds ${added}`, removed && `removes ${removed}`].filter(Boolean).join(" and ");
    const figures = [cost && `cost ${cost}`, trip && `average trip ${trip}`].filter(Boolean).join(", ");
    return `Against ${called(reference)}, ${called(shown)} ${links}${figures && `: ${figures}`}.`;
  },
  erased: (count: number): string =>
    `${amount(count)} of its links ${count === 1 ? "has" : "have"} been erased since it was saved.`,
  lacks: (links: string): string => `It lacks ${links} now marked Must build.`,
  forbidden: (links: string): string => `It builds ${links} whose status is now Never.`,
  leavesApart: "It does not join every town.",
  beaten: (isProven: boolean, measure: string, trip: string, less: string): string =>
    `For the same ${measure}, the best plan${isProven ? "" : " found"} has an average trip of ${trip}, which is ${less} less.`,
  nearlyBest: (isProven: boolean, measure: string): string =>
    `The best plan${isProven ? "" : " found"} for the same ${measure} gains hardly more.`,
  unbeaten: (isProven: boolean, measure: string): string =>
    isProven ? `No plan of this ${measure} does better.` : `No better plan of this ${measure} has been found.`,
  unsearched: (measure: string): string => `The search for a better plan of this ${measure} is not over.`,
  cheaper: (price: string, less: string): string => `As much can be gained for ${price}, which is ${less} less.`,
  inBoth: "As in the current plan",
  scoring: "Scoring the plans…",
  searching: "Still searching…",
  byHand: "Pick a plan by hand",
  change: "Change by hand",
  picking: (areStreets: boolean, hasMouse: boolean): string =>
    `${hasMouse ? "Click" : "Tap"} a ${areStreets ? "street" : "link"} to put it in or take it out.${areStreets && hasMouse ? " Shift-click takes one stretch of it." : ""}`,
  done: "Done",
  toBudget: "Go to its cost",
  remove: "Delete",
  askWorth: "Is it worth it?",
  more: (count: number): string => `The CSV also has ${counted(count, "more plan")}.`,
  fileColumns: (cost?: string, length?: string, trip?: string, budget?: string, isFelt = false): string[] => [
    "plan",
    inUnit("cost", cost),
    inUnit("length", length),
    inUnit("average trip", trip),
    inUnit("saved on the average trip", trip),
    `${hoursOf(isFelt)} saved a year`,
    inUnit("benefit of time saved alone", cost),
    inUnit("net benefit", cost),
    "benefit-cost ratio",
    inUnit("average trip of the best plan found for its cost", trip),
    inUnit("least budget found for its gain", budget),
    "links built",
    "links added to the current plan",
    "links removed from it",
    "links",
    "notes",
  ],
};

export const gains = {
  title: "Who gains",
  town: (arePlaces: boolean): string => (arePlaces ? "Place" : "Town"),
  change: "Change",
  share: "Share",
  noRoute: "no route",
  legend: {
    winner: (most: string): string => `Gains up to ${most}`,
    loser: (most: string): string => `Loses up to ${most}`,
  },
  sentence: (
    shown: Named,
    reference: Named,
    arePlaces: boolean,
    winners: number,
    losers: number,
    same: number,
  ): string => {
    const verb = (count: number, one: string, many: string): string => (count === 1 ? one : many);
    const parts = [
      `${counted(winners, arePlaces ? "place" : "town")} ${verb(winners, "gains", "gain")}`,
      losers > 0 && `${amount(losers)} ${verb(losers, "loses", "lose")}`,
      same > 0 && `${amount(same)} ${verb(same, "stays", "stay")} the same`,
    ];
    return `With ${called(shown)}, against ${called(reference)}: ${parts.filter(Boolean).join(", ")}.`;
  },
  notJoined: (plan: Named): string =>
    plan.id === "today"
      ? "The towns are not joined today, so there is nothing to gain against. Save a plan, to compare two."
      : `${capitalised(called(plan))} does not join the towns.`,
  note: (arePlaces: boolean): string =>
    `Each figure is the average of the trips that start or end in that ${arePlaces ? "place" : "town"}.`,
  between: (count: number): string => `${amount(count)} more`,
  ofTown: (today: string | undefined, planned: string, plan: Named): string =>
    `Average trip: ${today ? `${today} today, and ` : ""}${planned} with ${called(plan)}.`,
  fileColumns: {
    ofTown: (arePlaces: boolean): string[] => [arePlaces ? "place" : "town", "id"],
    average: (plan: string, trip?: string): string => inUnit(`average trip: ${plan}`, trip),
    saved: (plan: string, reference: string, trip?: string): string =>
      inUnit(`saved: ${plan} against ${reference}`, trip),
  },
};

export const worth = {
  title: "Is it worth it?",
  invite: "Give the number of trips between all towns together, to see the hours saved. No ridership is assumed.",
  inTable: (trips: string): string => `The demand table has ${trips} trips.`,
  trips: "Trips a year",
  value: "Value of time",
  perHour: (currency: string | undefined): string => `${currency ?? "money"} an hour`,
  years: "Years of benefit",
  rate: "Discount rate",
  scale: "Money in a unit of cost",
  needsMoney: "For a benefit-cost ratio, give the links a cost in money.",
  needsToday: "The towns are not joined today, so no time is saved against today.",
  hours: (hours: string, isFelt: boolean): string => `${hours} ${hoursOf(isFelt)} saved a year`,
  ratio: (ratio: string): string => `benefit-cost ratio ${ratio}, on time saved alone`,
  leftOut: (isFelt: boolean): string =>
    `This counts the time saved on today's trips, and nothing else: no new riders, fares or running costs.${isFelt ? " The minutes are felt ones, which stand for discomfort too, and not time on a clock." : ""}`,
  best: (budget: string, isProven: boolean): string => `Greatest net benefit ${isProven ? "at" : "near"} ${budget}`,
  bestPlan: "Greatest net benefit",
  nonePays: (isProven: boolean): string => (isProven ? "No budget pays" : "No budget found that pays"),
  report: {
    hours: (hours: string): string => `The current plan brings ${hours}.`,
    benefit: (benefit: string, cost: string, ratio?: string): string =>
      `That is worth ${benefit} today, against a cost of ${cost}${ratio ? `: a benefit-cost ratio of ${ratio}` : ""}.`,
    best: (budget: string, net: string, isProven: boolean): string =>
      `The net benefit is greatest ${isProven ? "at" : "near"} a budget of ${budget}, where it is ${net}.`,
    asGood: (least: string, most: string): string => `Budgets from ${least} to ${most} come within a tenth of that.`,
    unfinished:
      "Other budgets were still being searched when this was printed. The best budget and the best plan for a cost may yet change.",
    nonePays: (isProven: boolean): string => `No budget ${isProven ? "pays" : "has been found that pays"} for itself.`,
    trips: (trips: string): string => `${trips} trips a year.`,
    value: (value: string, years: number, rate: string): string =>
      `An hour is worth ${value}. The benefit counts for ${counted(years, "year")}, discounted at ${rate} a year.`,
  },
};

export const sureness = {
  ask: "How sure?",
  stop: "Stop",
  column: "Sure",
  progress: (runs: number, wanted: number): string =>
    `Solving again with other costs and trips: ${runs} of ${wanted} runs.`,
  note: (runs: number, wanted: number, spread: string, hasCorridors: boolean): string =>
    `Sure is the share of ${counted(runs, "run")} that still built it, with each cost and each town's trips off by up to ${spread}${hasCorridors ? "; for several links, by their length" : ""}.${runs < wanted ? ` There was time for only ${runs} of ${wanted}, so it is a rough guide.` : ""}`,
};
