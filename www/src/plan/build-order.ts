/** A plan as a list of stages: its links in the order of building, with what each costs and brings. */
import type { Model } from "../document/model.js";
import type { LinkLook } from "../map/scene.js";
import { columnAmount, columnPercent, text } from "../text/index.js";
import { shareOfTrips } from "./measures.js";
import type { Curve, OrderedPlan } from "./workspace.js";

const words = text.buildOrder;

export interface StageRow {
  link: number;
  /** An index into the order's stages. */
  stage: number;
  /** From 1. The links that join the towns share theirs. */
  number: number;
  cost: number;
  runningTotal: number;
  /** Of all trips, in the finished plan. */
  traffic: number;
  /** By what share of their length at the start it shortens trips. None for the links of the start. */
  gain?: number;
  /** Over how much of the budget range it is in the best network. */
  presence: number;
}

export function stageRows({ plan, stages }: OrderedPlan, curve: Curve): StageRow[] {
  const { model, flows } = plan;
  const presence = curve.presence();
  const [start] = stages;
  const busiestFirst = (a: number, b: number): number => (flows[b] ?? 0) - (flows[a] ?? 0);
  let runningTotal = 0;
  return stages.flatMap(({ links, objective }, stage) =>
    links.toSorted(busiestFirst).map((link) => {
      const [cost = 0, before] = [model.costs[link], stages[stage - 1]];
      runningTotal += cost;
      return {
        link,
        stage,
        number: stage + (start?.links.length ? 1 : 0),
        cost,
        runningTotal,
        traffic: shareOfTrips(model, flows[link] ?? 0),
        gain: before && (before.objective - objective) / (start?.objective || 1),
        presence: presence[link] ?? 0,
      };
    }),
  );
}

export function stageHeadings({ costUnit }: Model): string[] {
  const { number, link, cost, total, traffic, gain, presence } = words.columns;
  const inUnit = (heading: string): string => (costUnit ? `${heading} (${costUnit})` : heading);
  return [number, link, inUnit(cost), total, traffic, gain, presence];
}

export function stageCells(stages: StageRow[], { model, isComplete }: Curve): string[][] {
  const highestCost = stages.reduce((most, { cost }) => Math.max(most, cost), 0);
  const areWhole = stages.every(({ cost }) => Number.isInteger(cost));
  return stages.map(({ number, link, cost, runningTotal, traffic, gain, presence }) => [
    String(number),
    model.linkName(link),
    ...[cost, runningTotal].map((value) => columnAmount(value, highestCost, areWhole)),
    columnPercent(traffic, 0),
    gain === undefined ? words.joins : columnPercent(gain, 1),
    `${isComplete ? "" : "≈"}${columnPercent(presence, 0)}`,
  ]);
}

/** What the columns mean, and how sure the order is. */
export function orderNotes({ stages, optimal }: OrderedPlan, curve: Curve): string[] {
  const hasStart = !!stages[0]?.links.length;
  return [
    ...(hasStart ? [words.notes.start] : []),
    ...(stages.length > 2 ? [words.notes.order(optimal)] : []),
    words.notes.columns(hasStart, curve.isComplete),
  ];
}

/** The links that have a stage of their own get its number, up to the `last` stage. */
export function withStageNumbers(looks: LinkLook[], { stages }: OrderedPlan, last = Infinity): LinkLook[] {
  const first = stages[0]?.links.length ? 2 : 1;
  const numbers = new Map(stages.slice(1, last + 1).map(({ links }, at) => [links[0], String(first + at)]));
  return looks.map((look, link) =>
    numbers.has(link) && (look.style === "built" || look.style === "required")
      ? { ...look, label: numbers.get(link), isNumbered: true }
      : look,
  );
}
