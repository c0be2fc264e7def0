import { budgetRange, frontier, solve } from "../../../pkg/api.js";
import { lessonExample } from "../../document/examples.js";
import { type Facts, n } from "./facts.js";
import type { Lesson } from "./lesson.js";

const network = lessonExample();
const fiveTowns = { network, budget: 32 };

function tripsLongerWithout(facts: Facts, link: string): number {
  const ids = network.nodes.map(({ id }) => String(id));
  const pairs = ids.flatMap((from, at) => ids.slice(at + 1).map((to) => [from, to] as const));
  return pairs.filter((pair) => facts.distance(facts.without(link), ...pair) > facts.distance(facts.all, ...pair))
    .length;
}

function cheapest(facts: Facts): number[] {
  return solve(facts.network, budgetRange(network).min ?? 0).links;
}

export const problem: Lesson = {
  id: "problem",
  title: "The problem",
  summary: "Which links should a budget buy?",
  cards: [
    {
      ...fiveTowns,
      title: "Too little money",
      shows: { built: () => [] },
      says: (facts) =>
        `Each dashed line is a link that could be built, and its number is both its length and its cost. All of them would cost ${n(facts.cost(facts.all))}, but the budget is only ${n(facts.budget)}. Which should we build?`,
    },
    {
      ...fiveTowns,
      title: "A score for a network",
      shows: { built: (facts) => facts.all },
      figure: "pairs",
      says: (facts) =>
        `The table has the shortest distance between every two towns, and their sum is called [Z]. With every link built Z is ${n(facts.z(facts.all))}, and no network can do better.`,
    },
    {
      ...fiveTowns,
      title: "Lose a link",
      shows: { built: (facts) => facts.all },
      figure: "pairs",
      pointsAt: ["C–D"],
      says: () => "To save money, suppose that C–D is not built. How many trips in the table get longer?",
      asks: { choices: ["1", "2", "4"], answer: (facts) => n(tripsLongerWithout(facts, "C–D")) },
    },
    {
      ...fiveTowns,
      title: "Trips find another way",
      shows: { built: (facts) => facts.without("C–D") },
      figure: "pairs",
      pointsAt: ["C–D"],
      says: (facts) =>
        `Only the trip from C to D grows, from ${n(facts.distance(facts.all, "C", "D"))} to ${n(facts.distance(facts.without("C–D"), "C", "D"))}. The one from A to D could use that link too, but is just as short by B. So Z rises to ${n(facts.z(facts.without("C–D")))}, and the cost falls to ${n(facts.cost(facts.without("C–D")))}.`,
    },
    {
      ...fiveTowns,
      title: "The least that works",
      shows: { built: cheapest },
      figure: "pairs",
      says: (facts) =>
        `Every town must be reachable, and the cheapest network that joins them all costs ${n(facts.cost(cheapest(facts)))}. Its trips go a long way round, so Z is ${n(facts.z(cheapest(facts)))}. The rest of the budget can buy short cuts.`,
    },
    {
      ...fiveTowns,
      title: "Your turn",
      shows: "yours",
      figure: "pairs",
      says: (facts) =>
        `Click or tap links on the map to build them. Join every town for ${n(facts.budget)} or less, and make Z as small as you can.`,
    },
    {
      ...fiveTowns,
      title: "The best there is",
      shows: { built: (facts) => facts.solution().links },
      figure: "pairs",
      says: (facts) =>
        `This ring has Z = ${n(facts.solution().objective)}, for a cost of ${n(facts.solution().cost)}. It is [optimal] for a budget of ${n(facts.budget)}. To find such a network, and to be sure of it, is the optimal network problem.`,
    },
    {
      ...fiveTowns,
      title: "Each budget has its own",
      shows: "slider",
      figure: "pairs",
      says: () =>
        `Drag the budget under the map, and ${n(frontier(network).points.length)} different networks take turns at being optimal. More money does not simply add links: watch A–B and B–C come and go.`,
    },
  ],
};
