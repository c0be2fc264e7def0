import { lessonExample, paperExamples } from "../../document/examples.js";
import { amount } from "../../text/index.js";
import { type Facts, n, type StepOf } from "./facts.js";
import type { Lesson, Sight } from "./lesson.js";

const fiveTowns = { network: lessonExample(), budget: 32 };
const eightTowns = { network: paperExamples[0].network, budget: 600 };
const algorithm = "branch-and-cut";
const SIZES = [20, 200, 2000];

const atRoot = (facts: Facts): StepOf<"relax">[] =>
  facts.steps(algorithm, "relax").filter(({ node }) => node.depth === 0);
const nodesOf = (facts: Facts, by: "drop-first" | typeof algorithm): number => facts.solution(by).stats.nodes;
const about = (size: number): string => `About ${amount(size)}`;

/** The root's relaxation at which the bound has its last value. */
const afterCuts: Sight = {
  algorithm,
  stopsAt: (step, facts) => step.kind === "relax" && JSON.stringify(step) === JSON.stringify(atRoot(facts).at(-1)),
};

const isRoundedUp = ({ value, limit }: StepOf<"prune">): boolean => value !== null && value < (limit ?? 0) - 1e-6;

export const strongerBound: Lesson = {
  id: "stronger-bound",
  title: "A stronger bound",
  summary: "Links that are built in part make the tree far smaller.",
  cards: [
    {
      ...fiveTowns,
      title: "What the knapsack misses",
      shows: { built: (facts) => facts.without("A–B", "C–D") },
      figure: "pairs",
      pointsAt: ["A–B", "C–D"],
      says(facts) {
        const { base, items } = facts.first("drop-first", "bound");
        const gone = items.filter(({ link }) => facts.named(["A–B", "C–D"]).includes(link));
        const expected = gone.reduce((sum, { loss }) => sum + (loss ?? 0), base);
        return `The [knapsack] counts only the trip between a lost link's own ends, so without A–B and C–D it expects [Z] = ${n(expected)}. But the trip from A to D gets longer too, and Z is really ${n(facts.z(facts.without("A–B", "C–D")))}.`;
      },
    },
    {
      ...eightTowns,
      title: "A weak bound prunes little",
      shows: { algorithm: "drop-first", stopsAt: (step) => step.kind === "bound" },
      figure: "knapsack",
      says: (facts) =>
        `On a tight budget many links must go, and such misses add up. Here the [bound] is ${n(facts.first("drop-first", "bound").value)}, far below the best network's ${n(facts.solution().objective)}. So little is [pruned], and the proof takes a tree of ${n(nodesOf(facts, "drop-first"))} [nodes].`,
    },
    {
      ...eightTowns,
      title: "Build links in part",
      shows: afterCuts,
      says: (facts) =>
        `Suppose that half a link could be built, for half the cost, and carry half of each trip. This [relaxation] is quick to solve and counts every trip; the crossed links are out, as they can never fit the budget. Whole networks are among its choices, so its Z of ${n(atRoot(facts).at(-1)?.value)} is a bound too.`,
    },
    {
      ...eightTowns,
      title: "Learn from mistakes",
      shows: afterCuts,
      figure: "chart",
      says(facts) {
        const [first, last] = [atRoot(facts)[0], atRoot(facts).at(-1)];
        return `A new search starts, with a poor first network and a relaxation that knows little about trips. Wherever that is too hopeful, a [cut] is added. Round by round, the bound climbs from ${n(first?.value)} to ${n(last?.value)}.`;
      },
    },
    {
      ...eightTowns,
      title: "Branch-and-cut",
      shows: { algorithm, stopsAt: (step) => step.kind === "branch" },
      figure: "tree",
      says: (facts) =>
        `Rounding the shares gives Z = ${n(facts.steps(algorithm, "incumbent").at(-1)?.objective)}, but the bound is still below that, so we [branch] on a link that is built in part. With the knapsack, the proof took ${n(nodesOf(facts, "drop-first"))} tree nodes. How many will it take now?`,
      asks: {
        // The first number that is written loads the browser's formats, which must not hold up the page's start.
        get choices(): string[] {
          return SIZES.map(about);
        },
        answer(facts) {
          const apart = (size: number): number => Math.abs(Math.log(size / nodesOf(facts, algorithm)));
          return about(SIZES.toSorted((a, b) => apart(a) - apart(b))[0] ?? 0);
        },
      },
    },
    {
      ...eightTowns,
      title: "A far smaller tree",
      shows: { algorithm, stopsAt: (step) => step.kind === "done" },
      figure: "tree",
      says: (facts) =>
        `Just ${n(nodesOf(facts, algorithm))} nodes prove that Z = ${n(facts.solution().objective)} is [optimal]. Each takes more work than a knapsack does. But the trees grow so much more slowly that, on larger maps, only this way ends in time.`,
    },
    {
      ...fiveTowns,
      title: "One more trick",
      shows: { algorithm, stopsAt: (step) => step.kind === "prune" && isRoundedUp(step) },
      figure: "tree",
      says(facts) {
        const { value, limit } = facts.steps(algorithm, "prune").find(isRoundedUp) ?? {};
        return `Some of those nodes were pruned with a bound just below the best, as on this small map with ${n(value)} against ${n(limit)}. All lengths are whole numbers, so Z is one too. The least whole number that the bound allows is ${n(Math.ceil(value ?? 0))}, which is no better.`;
      },
    },
  ],
};
