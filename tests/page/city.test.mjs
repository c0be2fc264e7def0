import assert from "node:assert/strict";
import { test } from "node:test";
import { randomCity, steps } from "../../www/pkg/api.ts";
import { OpenDocument } from "../../www/pkg/document.ts";
import { Model } from "../../www/src/document/model.ts";
import { after, BEGINNING } from "../../www/src/learn/moment.ts";
import { sentenceAt } from "../../www/src/learn/narration.ts";
import { Tree } from "../../www/src/learn/tree.ts";
import { shareOfGain } from "../../www/src/plan/summary.ts";
import { workersFor } from "../../www/src/solver/capacity.ts";
import { percentAtLeast } from "../../www/src/text/numbers.ts";
import "./setup.mjs";

test("the share of the possible gain stands in for a gap only while the bound is everything built", () => {
  const curve = { statusQuo: 200, baseline: 100 };
  assert.equal(shareOfGain(curve, 160, 60 / 160), 0.4);
  assert.equal(shareOfGain(curve, 160, 10 / 160), undefined);
  assert.equal(shareOfGain({ baseline: 100 }, 160, 60 / 160), undefined);
  assert.deepEqual([0.0349, 0.4699, 0.99999].map(percentAtLeast), ["3.4%", "46%", "99.9%"]);
});

test("the larger a city and the smaller the device, the fewer workers hold it", () => {
  const [town, largest] = [
    { nodes: 10_000, links: 14_000, towns: 500 },
    { nodes: 250_000, links: 500_000, towns: 4_000 },
  ];
  assert.ok(workersFor(town, 1) >= 4);
  assert.deepEqual([workersFor(largest, 1), workersFor(largest, 8)], [1, 3]);
});

test("Watch has a sentence for each step of graduation", () => {
  const [city, tree, said] = [randomCity(300, 15), new Tree(), new Map()];
  const question = { model: new Model(OpenDocument.of(city)), algorithm: "auto", budget: 2, budgetKind: "cost" };
  let moment = BEGINNING;
  for (const step of steps(city, 2)) {
    moment = after(moment, step, tree);
    if (!said.has(step.kind)) said.set(step.kind, sentenceAt(moment, question));
    if (step.kind === "recombine" || step.phase === "local-search") break;
  }
  assert.match(said.get("phase"), /^Graduation makes a new network/);
  assert.match(said.get("graduate"), /^Build \d+ links at least in part, which takes [\d.]+ in all/);
  assert.match(said.get("recombine"), /^Two networks differ near \d+–\d+\. Try the better one with.* \d+ links? that/);
});
