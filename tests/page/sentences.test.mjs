// Each sentence of Watch, read back and held against its own numbers and the step that follows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { algorithms, budgetRange, randomNetwork, solve, steps } from "../../www/pkg/api.ts";
import { OpenDocument } from "../../www/pkg/document.ts";
import { Model } from "../../www/src/document/model.ts";
import { after, BEGINNING } from "../../www/src/learn/moment.ts";
import { sentenceAt, summaryAt } from "../../www/src/learn/narration.ts";
import { decisionsAt, Tree } from "../../www/src/learn/tree.ts";
import { lesson } from "./setup.mjs";

const NUMBER = String.raw`(\d[\d,]*(?:\.\d+)?)`;
const isNear = (a, b) => Math.abs(a - b) <= 1e-3 * Math.max(a, b, 1e-9);

/** Each claim is a pattern, with `#` for a number, and what must hold where a sentence has it. */
const CLAIMS = [
  ["can beat #\\. (?:We|This stage) already ha\\w+ #", ([bound, best]) => bound >= best],
  ["can beat #\\. Z is a whole number, so it is at least #", ([bound, best]) => Math.ceil(bound) === best],
  ["With nothing decided", (_, { decided, candidates }) => decided.free.length === candidates],
  [
    "^(?!With \\d+ links? fixed).*no network here can beat #.* We already",
    ([bound], { decided, bestWith }) => bestWith(decided.built, decided.out) >= bound * (1 - 1e-3),
  ],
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
  [
    "The knapsack sheds",
    (_, { step, knapsack }) => knapsack.items.some(({ link, shed }) => link === step.link && shed > 0),
  ],
  ["among the free links that fit", (_, { decided, priceOf, budget }) => priceOf(decided.built) <= budget * (1 + 1e-9)],
  ["is the cheapest free link that joins two parts", (_, { step, joining }) => joining().includes(step.link)],
  ["^Branch on", (_, { step, last }) => !last.shares || last.shares.some(([link]) => link === step.link)],
  [
    "nothing is lost",
    (_, { step, decided, bestWith, moment }) =>
      [
        ...step.built.map((link) =>
          bestWith(
            decided.built.filter((other) => !step.built.includes(other)),
            [...decided.out.filter((other) => !step.out.includes(other)), link],
          ),
        ),
        ...step.out.map((link) =>
          bestWith(
            [...decided.built.filter((other) => !step.built.includes(other)), link],
            decided.out.filter((other) => !step.out.includes(other)),
          ),
        ),
      ].every((z) => z >= moment.best * (1 - 1e-9)),
  ],
  [
    "The best swap",
    (_, { step, last, scoreOf, priceOf }) =>
      last.phase === "repair"
        ? priceOf([step.added]) < priceOf([step.dropped])
        : step.objective < scoreOf(last.links).objective,
  ],
  ["joins them best\\. Z is now #", ([z], { score }) => isNear(z, score().objective)],
  [
    "lower the budget to #.*over the # links",
    ([stage, count], { step, budget }) => (stage >= budget || isNear(stage, budget)) && count === step.links.length,
  ],
  [
    "Search only the # links? near that point; # stay out, and # stay in",
    (counts, { linkCount: links }) => counts[0] + counts[1] + counts[2] === links,
  ],
  ["Go on from Z = #", ([z], { score }) => isNear(z, score().objective)],
].map(([pattern, holds]) => ({ pattern: new RegExp(pattern.replaceAll("#", NUMBER)), holds, uses: 0 }));

function momentsOf(...search) {
  const [tree, moments] = [new Tree(), [BEGINNING]];
  for (const step of steps(...search)) moments.push(after(moments.at(-1), step, tree));
  return moments;
}

/** The cheapest of the free links between two parts of what is built. */
function cheapestJoining(model, { built, out }, priceOf) {
  let parts = model.roles.map((_, node) => node);
  for (const [a, b] of [...built, ...model.linksWith("existing")].map((link) => model.endsOf(link)))
    parts = parts.map((part) => (part === parts[a] ? parts[b] : part));
  const joins = (link) => !out.includes(link) && parts[model.endsOf(link)[0]] !== parts[model.endsOf(link)[1]];
  const free = model.linksWith("candidate").filter(joins);
  return free.filter((link) => free.every((other) => priceOf([link]) <= priceOf([other])));
}

function check(network, budget, budgetKind, exchange = false) {
  const model = new Model(OpenDocument.of(network));
  const { costs } = model;
  const paidFor = (links) => links.filter((link) => model.status(link) !== "existing");
  const priceOf = (links) => paidFor(links).reduce((sum, link) => sum + (budgetKind === "links" ? 1 : costs[link]), 0);
  const optimum = solve(network, budget, "auto", { budgetKind }).objective;
  const bestWith = (built, out) => {
    const statusOf = (link, at) => (out.includes(at) ? "excluded" : built.includes(at) ? "required" : link.status);
    const links = network.links.map((link, at) => ({ ...link, status: statusOf(link, at) }));
    return solve({ ...network, links }, budget, "drop-first", { budgetKind }).objective ?? Infinity;
  };
  for (const { name: algorithm } of algorithms().filter(({ name }) => model.admits(name))) {
    const moments = momentsOf(network, budget, algorithm, { budgetKind, iterations: 33, exchange });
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
        return others.every((other) => (model.evaluate(other).objective ?? Infinity) >= step.objective * (1 - 1e-9));
      };
      const [score, paid] = [() => model.evaluate(links), () => paidFor(links).length];
      const [last, next] = [moments[before], moments[before + 2]];
      const decided = decisionsAt(moment.branch, moment.time);
      const joining = () => cheapestJoining(model, decisionsAt(last.branch, last.time), priceOf);
      const facts = {
        step,
        moment,
        last,
        next,
        knapsack: last.knapsack,
        decided,
        budget,
        optimum,
        linkCount: network.links.length,
        candidates: model.linksWith("candidate").length,
      };
      Object.assign(facts, {
        scoreOf: (some) => model.evaluate(some),
        least,
        score,
        paid,
        priceOf,
        joining,
        bestWith,
      });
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
  const { lengths } = new Model(OpenDocument.of(network));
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
  check(lesson, 32, "cost", true);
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
