import assert from "node:assert/strict";
import { test } from "node:test";
import { appraise, evaluate, frontier, randomNetwork, sensitivity, solve } from "../../www/pkg/api.ts";
import { Cell } from "../../www/src/base/cell.ts";
import { convertCosts } from "../../www/src/document/conversions.ts";
import { Alternatives } from "../../www/src/plan/alternatives.ts";
import { gainsOnShow } from "../../www/src/plan/gains.ts";
import { caveatsOf, changesSentence, markedName, planRow, standingOf } from "../../www/src/plan/plans-table.ts";
import { bestValue, ratioText, worthOf } from "../../www/src/plan/worth.ts";
import { Planning } from "../../www/src/solver/planning.ts";
import { Scoring } from "../../www/src/solver/scoring.ts";
import { SensitivityRuns } from "../../www/src/solver/sensitivity.ts";
import { FakeThread } from "./fake-thread.mjs";
import { addTown, editorOf, lesson } from "./setup.mjs";

const assertClose = (found, expected) => assert.ok(Math.abs(found - expected) <= 1e-9 * Math.abs(expected), `${found}`);

function workspaceOf(network, settings) {
  const editor = editorOf(network, settings);
  const threads = Array.from({ length: 4 }, () => new FakeThread());
  const planning = new Planning(editor, threads[0], [], new Cell(network.nodes.length > 20));
  const scoring = new Scoring(planning, threads[1]);
  const alternatives = new Alternatives(editor, planning, scoring, threads[2]);
  const runs = new SensitivityRuns(editor, planning, threads[3]);
  const until = async (holds) => {
    while (!holds()) {
      for (const thread of threads) thread.takeTurn();
      await new Promise(setImmediate);
    }
  };
  return { editor, planning, scoring, alternatives, runs, until };
}

const timed = {
  ...lesson,
  version: 3,
  units: { length: "km", cost: "M€" },
  kinds: { default: { speed: 60, unbuiltSpeed: 20, costRate: 2 } },
  appraisal: { tripsPerYear: 3e6, valueOfTime: 10, costScale: 1e6, years: 20, discountRate: 0.04 },
};

for (const size of [8, 130])
  test(`after an edit, a plan saved on ${size} towns is scored under the new trips and costs`, async () => {
    const workspace = workspaceOf(randomNetwork(size, { seed: 3 }));
    const { editor, planning, alternatives, until } = workspace;
    await until(() => planning.plan);
    const [{ links }, model] = [planning.plan, editor.model.value];
    alternatives.saveCurrent();
    assert.equal(editor.model.value, model);
    const scored = async () => {
      await until(() => planRow(workspace, alternatives.saved[0]).objective !== undefined);
      return planRow(workspace, alternatives.saved[0]);
    };
    const before = await scored();
    editor.edit([{ setWeight: { node: "1", weight: 7000 } }, { setCost: { link: model.keys[links[0]], cost: 0.5 } }]);
    const [expected, after] = [evaluate(editor.whole(), links), await scored()];
    assertClose(after.objective, expected.objective);
    assertClose(after.cost, expected.cost);
    assert.ok(after.cost < before.cost && after.objective > before.objective);
    editor.undo();
    assertClose((await scored()).objective, before.objective);
    editor.undo();
    assert.deepEqual([alternatives.saved, alternatives.chosen], [[], undefined]);
  });

test("a saved plan that has lost a link, breaks a rule or misses a new town says so", async () => {
  const workspace = workspaceOf(lesson, { candidates: "nearby", budget: 32 });
  const { editor, planning, alternatives, until } = workspace;
  await until(() => planning.plan);
  alternatives.saveCurrent();
  const { keys } = editor.model.value;
  const [inPlan, other] = [true, false].map((isIn) => keys.find((_, at) => planning.plan.links.includes(at) === isIn));
  const after = (edit, say) => {
    editor.edit(edit);
    const said = say(workspace, alternatives.saved[0]);
    editor.undo();
    return said.join();
  };
  assert.match(after({ eraseLink: inPlan }, caveatsOf), /^1 of its links has been erased/);
  assert.match(
    after({ setStatus: { link: inPlan, status: "excluded" } }, caveatsOf),
    /^It builds 1 link whose status is now Never/,
  );
  assert.match(after({ setStatus: { link: other, status: "required" } }, caveatsOf), /^It lacks 1 link/);
  assert.match(after(addTown("far", 40, 40), standingOf), /does not join every town/);
  assert.deepEqual(caveatsOf(workspace, alternatives.saved[0]), []);
});

test("every plan that can be picked by hand is held against the best of all that cost no more", async () => {
  const workspace = workspaceOf(timed);
  const { planning, alternatives, until } = workspace;
  await until(() => planning.curve.isComplete);
  const all = Array.from({ length: 128 }, (_, bits) => [0, 1, 2, 3, 4, 5, 6].filter((link) => (bits >> link) & 1));
  const scores = all.map((links) => evaluate(timed, links));
  const least = (part, holds) => Math.min(...scores.filter(holds).map((score) => score[part]));
  alternatives.startByHand();
  all.forEach((links, at) => {
    alternatives.toggleLinks(alternatives.chosen.links);
    alternatives.toggleLinks(links);
    const [{ chosen }, { cost, objective }] = [alternatives, scores[at]];
    assert.deepEqual(chosen.links, links);
    const best = least("objective", (other) => other.cost <= cost);
    assertClose(alternatives.betterThan(chosen)?.objective ?? objective, best);
    const cheapest = least("cost", (other) => other.objective <= objective + 1e-9);
    assertClose(alternatives.cheaperThan(chosen)?.cost ?? cost, cheapest);
  });
});

test("moving the slider shows the current plan against the one that was chosen, with its winners and losers", async () => {
  const workspace = workspaceOf(lesson, { budget: 32 });
  const { editor, planning, alternatives, until } = workspace;
  await until(() => planning.curve.isComplete);
  alternatives.saveCurrent();
  alternatives.rename("Plan 1", " Cheap ");
  editor.setBudget({ budget: 46 });
  const { shown, reference } = alternatives;
  assert.equal(
    changesSentence(workspace, shown, reference),
    "Against “Cheap”, the current plan adds 2 links (C–D, B–C): cost +16, average trip −0.8.",
  );
  const [before, after] = [32, 46].map((budget) => appraise(lesson, solve(lesson, budget).links).towns);
  for (const { node, saved } of gainsOnShow(workspace).towns) assertClose(saved, before[node].plan - after[node].plan);
});

test("hours, ratio and the best budget are the package's, in any multiple of money, and absent without inputs", async () => {
  const { editor, planning, until } = workspaceOf(timed, { budget: 40 });
  const nets = frontier(timed)
    .points.map(({ links }) => appraise(timed, links))
    .map(({ benefit, cost }) => benefit - cost);
  assert.ok(Math.max(...nets) > nets.at(-1) && Math.max(...nets) > 0);
  for (const factor of [1, 1000]) {
    convertCosts(editor, factor === 1 ? "M€" : "k€", factor);
    await until(() => planning.curve.isComplete);
    const [worth, expected] = [worthOf(planning.curve, planning.plan), appraise(timed, planning.plan.links)];
    assertClose(worth.hours, expected.hoursPerYear);
    assertClose(worth.ratio, expected.ratio);
    assertClose(bestValue(planning.curve).net, factor * Math.max(...nets));
  }
  editor.edit({ setAppraisal: { ...editor.document.overview.appraisal, tripsPerYear: 1 } });
  assert.equal(bestValue(planning.curve), null);
  editor.edit({ setAppraisal: { valueOfTime: 10 } });
  assert.deepEqual([bestValue(planning.curve), worthOf(planning.curve, planning.plan)], [undefined, undefined]);
  assert.deepEqual([0.999, 1, 0.004, 12.34].map(ratioText), ["0.99", "1.00", "0.004", "12.3"]);
});

test("How sure gives the package's shares, and forgets them with the budget", async () => {
  const { editor, runs, until } = workspaceOf(timed, { budget: 40 });
  runs.start();
  await until(() => !runs.found.value.isRunning);
  assert.deepEqual([runs.found.value.shares, runs.found.value.runs], [sensitivity(timed, 40).shares, 50]);
  editor.setBudget({ budget: 41 });
  assert.equal(runs.found.value, undefined);
});

test("a saved plan that builds a link with no cost is marked, and its length does not pass for money", () => {
  const kinds = { default: { speed: 60, unbuiltSpeed: 20, costRate: 2 }, ferry: { speed: 9, status: "excluded" } };
  const links = lesson.links.map((link, at) =>
    at < 2 ? { ...link, plans: ["Old"], ...(at === 0 && { kind: "ferry" }) } : link,
  );
  const workspace = workspaceOf({ ...lesson, version: 3, kinds, links, plans: [{ name: "Old" }] });
  const [old] = workspace.alternatives.saved;
  assert.deepEqual([planRow(workspace, old).cost, markedName(workspace, old)], [Number.NaN, "Old\u00a0*"]);
});
