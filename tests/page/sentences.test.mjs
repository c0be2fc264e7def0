// Each sentence of Watch, read back and held against its own numbers and the step that follows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { algorithms, budgetRange, randomNetwork, steps } from "../../www/pkg/api.ts";
import { Model } from "../../www/src/document/model.ts";
import { after, BEGINNING } from "../../www/src/learn/moment.ts";
import { sentenceAt, summaryAt } from "../../www/src/learn/narration.ts";
import { Tree } from "../../www/src/learn/tree.ts";
import { lesson } from "./setup.mjs";

const NUMBER = String.raw`(\d[\d,]*(?:\.\d+)?)`;
const isNear = (a, b) => Math.abs(a - b) <= 1e-3 * Math.max(a, b, 1e-9);

/** Each claim is a pattern, with `#` for a number, and what must hold where a sentence has it. */
const CLAIMS = [
  ["can beat #\\. (?:We|This stage) already ha\\w+ #", ([bound, best]) => bound >= best],
  ["can beat #\\. Z is a whole number, so it is at least #", ([bound, best]) => Math.ceil(bound) === best],
  ["We already have #", ([best], { moment }) => isNear(best, moment.best)],
  ["at least #(?: links?)?\\. The budget is #", ([least, budget]) => least > budget],
  ["#, below the best of #", ([bound, best]) => bound < best],
  ["#, above the best of #", ([bound, best]) => bound > best],
  ["#, equal to the best of #", ([bound, best]) => bound === best],
  ["so the bound is #, below", (_, { next }) => next.step.kind !== "prune" || next.step.reason !== "bound"],
  ["so the bound is #, (?:equal|above)", (_, { next }) => next.step.kind === "prune"],
  ["The bound is #, (?:equal|above)", (_, { next }) => next.step.kind !== "branch" && next.step.kind !== "cut"],
  [
    "Z₀ (?:is|was) #(?:, and dropping has since added at least #)?\\. (?:Shedding .* adds at least #|Nothing more need go), so the bound is #",
    ([base, lost = 0, shed = 0, bound]) => isNear(base + lost + shed, bound),
  ],
  [
    "Z (?:is|is now|=) #, for a cost of #",
    ([z, cost], { score }) => isNear(z, score().objective) && isNear(cost, score().cost),
  ],
  [
    "Z (?:is|is now|=) #, with # links?",
    ([z, count], { score, paid }) => isNear(z, score().objective) && count === paid(),
  ],
  ["for a cost of #, which fits", ([cost], { budget }) => cost <= budget || isNear(cost, budget)],
  ["for a cost of #, which is still over", ([cost], { budget }) => cost > budget || isNear(cost, budget)],
  ["is missed least", (_, { least }) => least("drop")],
  ["lowers Z most", (_, { least }) => least("add")],
  ["best network so far: Z = #", ([z], { moment }) => z <= (moment.lastBest ?? Infinity) * 1.001],
  ["Z = #, .* the bound is only #", ([z, bound]) => bound < z],
  ["Z = #, .* it is optimal", ([z], { optimum }) => isNear(z, optimum)],
  ["Add # cuts? on", ([count]) => count > 0],
].map(([pattern, holds]) => ({ pattern: new RegExp(pattern.replaceAll("#", NUMBER)), holds, uses: 0 }));

function momentsOf(...search) {
  const [tree, moments] = [new Tree(), [BEGINNING]];
  for (const step of steps(...search)) moments.push(after(moments.at(-1), step, tree));
  return moments;
}

function check(network, budget, budgetKind) {
  const model = new Model(network);
  const { costs } = model.survey;
  const paidFor = (links) => links.filter((link) => model.status(link) !== "existing");
  const priceOf = (links) => paidFor(links).reduce((sum, link) => sum + (budgetKind === "links" ? 1 : costs[link]), 0);
  const optimum = model.planner.solve(budget, "auto", { budgetKind }).objective;
  for (const { name: algorithm } of algorithms().filter(({ name }) => model.admits(name))) {
    const moments = momentsOf(network, budget, algorithm, { budgetKind, iterations: 30 });
    moments.slice(1).forEach((moment, before) => {
      const { step } = moment;
      const links = step.links ?? step.solution?.links ?? moment.links;
      /** Whether no other single move of this kind has a lower Z. */
      const least = (move) => {
        const from = moments[before].links;
        const others = model
          .linksWith("candidate")
          .filter((link) => from.includes(link) === (move === "drop"))
          .map((link) => (move === "drop" ? from.filter((other) => other !== link) : [...from, link]))
          .filter((other) => move === "drop" || priceOf(other) <= budget);
        return others.every(
          (other) => (model.planner.evaluate(other).objective ?? Infinity) >= step.objective * (1 - 1e-9),
        );
      };
      const [score, paid] = [() => model.planner.evaluate(links), () => paidFor(links).length];
      const facts = { moment, next: moments[before + 2], budget, optimum, least, score, paid };
      const sentence = sentenceAt(moment, { model, algorithm, budget, budgetKind });
      const where = `${network.name}, ${algorithm} at ${budget} ${budgetKind}, step ${before + 1}: ${sentence}`;
      assert.doesNotMatch(sentence, /undefined|NaN|null|^$/, where);
      if (budgetKind === "links") assert.doesNotMatch(sentence, /a cost of/, where);
      for (const claim of CLAIMS) {
        const numbers = claim.pattern.exec(sentence)?.slice(1);
        if (!numbers) continue;
        claim.uses += 1;
        assert.ok(
          claim.holds(
            numbers.map((number) => number && Number(number.replaceAll(",", ""))),
            facts,
          ),
          `${claim.pattern} fails on ${where}`,
        );
      }
    });
    const [{ headline }, { status }] = [summaryAt(moments.at(-1)), moments.at(-1).step.solution];
    assert.ok(!headline.includes("so far") && headline.startsWith("Proven") === (status === "optimal"), headline);
  }
}

/** Whole lengths make ties, and the others make close calls. */
function varied(seed) {
  const network = { ...randomNetwork(5 + (seed % 3), { seed }), name: `seed ${seed}` };
  const { lengths } = new Model(network).survey;
  const change = [
    (length) => Math.ceil(length / 90),
    (length) => Math.ceil(length / 90) / 10,
    (length) => length * 1.01,
  ][seed % 3];
  const links = network.links.map((link, at) => ({ ...link, length: change(lengths[at]) }));
  if (seed % 4 === 1) links[0].status = "existing";
  return { ...network, links, ...(seed % 5 === 2 && { version: 2, unbuiltFactor: 3 }) };
}

test("no sentence contradicts its numbers, or the step after it", () => {
  for (const budget of [21, 22, 24, 29, 30, 32, 37]) check(lesson, budget, "cost");
  for (let seed = 0; seed < 9; seed++) {
    const network = varied(seed);
    const { min, max } = budgetRange(network);
    const decimal = (budget) => Math.ceil(budget * 10) / 10;
    for (const share of [0.08, 0.3]) check(network, decimal(min + share * (max - min)), "cost");
    check(network, network.nodes.length - (seed % 2), "links");
  }
  assert.deepEqual(
    CLAIMS.filter(({ uses }) => uses === 0).map(({ pattern }) => pattern),
    [],
  );
});

test("a bound that ties with the best prunes at once", () => {
  const all = [...steps(lesson, 32, "drop-first")];
  const tie = all.findIndex((step) => step.kind === "bound" && isNear(step.value, 90));
  assert.deepEqual(
    all.slice(tie + 1).map((step) => step.kind),
    ["prune", "done"],
  );
});
