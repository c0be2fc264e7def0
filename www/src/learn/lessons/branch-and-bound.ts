import type { Step } from "../../../pkg/api.js";
import { lessonExample } from "../../document/examples.js";
import { type Facts, n, type StepOf } from "./facts.js";
import { type Lesson, type Sight, yesOrNo } from "./lesson.js";

const fiveTowns = { network: lessonExample(), budget: 32 };
const algorithm = "drop-first";

const at = (stopsAt: (step: Step, facts: Facts) => boolean): Sight => ({ algorithm, stopsAt });

/** The last bound of the tree node that is pruned first, or second. */
function prunedBound(facts: Facts, which: number): StepOf<"bound"> | undefined {
  const pruned = facts.steps(algorithm, "prune")[which];
  return facts.steps(algorithm, "bound").findLast(({ node }) => node.id === pruned?.node.id);
}

const atPruned = (kind: "bound" | "prune", which: number): Sight =>
  at((step, facts) => step.kind === kind && step.node.id === prunedBound(facts, which)?.node.id);

const unseen = (facts: Facts, which: number): string => n(2 ** (prunedBound(facts, which)?.items.length ?? 0));
const greedy = (facts: Facts): string => n(facts.solution("backward").objective);
const best = (facts: Facts): string => n(facts.solution().objective);
const couldBeBetter = (facts: Facts, which: number): boolean =>
  (prunedBound(facts, which)?.value ?? 0) < (facts.solution().objective ?? 0) - 1e-6;

export const branchAndBound: Lesson = {
  id: "branch-and-bound",
  title: "Branch and bound",
  summary: "How to prove a network the best, without trying all others.",
  cards: [
    {
      ...fiveTowns,
      title: "A network to beat",
      shows: at((step) => step.kind === "incumbent"),
      figure: "pairs",
      says: (facts) =>
        `A greedy method has found this network for a budget of ${n(facts.budget)}, with [Z] = ${greedy(facts)}. We want a better one, or a proof that there is none. For that we start afresh, with every link undecided.`,
    },
    {
      ...fiveTowns,
      title: "Start from the ideal",
      shows: at((step) => step.kind === "phase" && step.phase === "tree"),
      figure: "pairs",
      says(facts) {
        const { base, excess } = facts.first(algorithm, "bound");
        return `If all the dashed links were built, Z would be ${n(base)}: call that [Z₀]. But they cost ${n(excess)} more than the budget, so some must go. Each that goes adds at least its [loss].`;
      },
    },
    {
      ...fiveTowns,
      title: "The least that we can lose",
      shows: at((step) => step.kind === "bound"),
      figure: "knapsack",
      pointsAt: ["C–D", "A–B"],
      says(facts) {
        const { excess, shed, value, items } = facts.first(algorithm, "bound");
        const [whole, split] = items;
        const share = `${n(excess - (whole?.cost ?? 0))}/${n(split?.cost)}`;
        return `The [knapsack] sheds the ${n(excess)} where least is lost for the money: all of C–D, and ${share} of A–B. That adds ${n(whole?.loss)} + ${share} × ${n(split?.loss)} = ${n(shed)} to Z₀, and no real choice adds less. So ${n(value)} is a [bound].`;
      },
    },
    {
      ...fiveTowns,
      title: "Branch",
      shows: at((step) => step.kind === "evaluate" && step.node !== null),
      figure: "tree",
      says: (facts) =>
        `The bound is below ${greedy(facts)}, so a better network may exist. We [branch] on the links that the knapsack shed, and put first C–D and then A–B out. What is left is the greedy network again.`,
    },
    {
      ...fiveTowns,
      title: "Go back, and choose otherwise",
      shows: at((step, facts) => step.kind === "incumbent" && step.objective === facts.solution().objective),
      figure: "tree",
      pointsAt: ["A–B"],
      says: (facts) =>
        `Unlike greed, we go back to the last choice, and put A–B in. Now the knapsack sheds B–C instead. That gives Z = ${best(facts)}, the new network to beat.`,
    },
    {
      ...fiveTowns,
      title: "Is it worth going on?",
      shows: atPruned("bound", 0),
      figure: "tree",
      says: (facts) =>
        `A few choices later, only the dashed links are undecided. With the same losses as at the start, the bound is now ${n(prunedBound(facts, 0)?.value)}. Could some choice of them beat ${best(facts)}?`,
      asks: yesOrNo((facts) => couldBeBetter(facts, 0)),
    },
    {
      ...fiveTowns,
      title: "Prune",
      shows: atPruned("prune", 0),
      figure: "tree",
      says: (facts) =>
        `The bound says that no network here is below ${n(prunedBound(facts, 0)?.value)}, and we already have ${best(facts)}. So we [prune], and its ${unseen(facts, 0)} networks are never scored.`,
    },
    {
      ...fiveTowns,
      title: "The other half",
      shows: atPruned("bound", 1),
      figure: "knapsack",
      pointsAt: ["C–D"],
      says: (facts) =>
        `All networks without C–D are now dealt with, so we put it in. The knapsack must shed others, and the bound comes to exactly ${n(prunedBound(facts, 1)?.value)}. Must we search here for a better network?`,
      asks: yesOrNo((facts) => couldBeBetter(facts, 1)),
    },
    {
      ...fiveTowns,
      title: "The proof",
      shows: at((step) => step.kind === "done"),
      figure: "tree",
      says(facts) {
        const scored = facts.steps(algorithm, "evaluate").filter(({ node }) => node !== null).length;
        return `A network here could at best tie, so ${unseen(facts, 1)} are pruned at one stroke. No branch is left, which proves Z = ${best(facts)} [optimal]. After the greedy start, we scored just ${n(scored)} of all ${n(2 ** facts.all.length)} networks.`;
      },
    },
  ],
};
