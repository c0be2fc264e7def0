import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { randomNetwork, steps } from "../../www/pkg/api.ts";
import { after, BEGINNING } from "../../www/src/learn/moment.ts";
import { decisionsAt, Tree } from "../../www/src/learn/tree.ts";
import { text } from "../../www/src/text/index.ts";
import "./setup.mjs";

function* moments(...search) {
  const tree = new Tree();
  let moment = BEGINNING;
  for (const step of steps(...search)) {
    moment = after(moment, step, tree);
    yield moment;
  }
}

const sentenceOf = ({ step, phase, links }) =>
  text.steps.sentence(step, { link: String, budget: 1, budgetKind: "cost", phase, built: [], out: [], base: links });

test("two search trees that take turns each go on where they were", () => {
  const network = JSON.parse(readFileSync("bench/networks/planar-30.json", "utf8"));
  const resumed = { "branch-and-cut": 0, "tree-bound": 0 };
  const sorted = (links) => links.toSorted((a, b) => a - b);
  for (const moment of moments(network, 3884, "auto")) {
    const { step, branch, time } = moment;
    if (step.kind !== "phase" || !step.node?.depth) continue;
    const { start, built } = decisionsAt(branch, time);
    assert.ok(branch.parent && sentenceOf(moment).includes("takes its turn"));
    assert.deepEqual(sorted([...start, ...built]), step.built);
    resumed[step.phase]++;
  }
  assert.ok(resumed["branch-and-cut"] > 1 && resumed["tree-bound"] > 1, JSON.stringify(resumed));
});

test("exchange keeps a tree on show, and has words of its own", () => {
  const network = randomNetwork(12, { seed: 2, candidates: "all" });
  const all = [...moments(network, 11, "local-search", { budgetKind: "links", iterations: 100 })];
  const swaps = all.filter(({ step }) => step.kind === "swap");
  assert.ok(swaps.length > 10);
  for (const swap of swaps) assert.ok(swap.links.length === 11 && sentenceOf(swap).includes("two sides"));
});
