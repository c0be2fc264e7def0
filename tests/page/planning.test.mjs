import assert from "node:assert/strict";
import { test } from "node:test";
import { frontier, randomNetwork, solve } from "../../www/pkg/api.ts";
import { Cell } from "../../www/src/base/cell.ts";
import { Planning } from "../../www/src/solver/planning.ts";
import { FakeThread } from "./fake-thread.mjs";
import { editorOf } from "./setup.mjs";

for (const budgetKind of ["cost", "links"]) {
  test(`workers complete the frontier of ${budgetKind} between them, while the thumb keeps interrupting`, () => {
    const network = randomNetwork(10, { seed: 4 });
    const editor = editorOf(network, { budgetKind });
    const threads = [new FakeThread(), new FakeThread(), new FakeThread()];
    const planning = new Planning(editor, threads[0], threads.slice(1), new Cell(false));
    for (let turn = 0; threads.some((thread) => thread.job); turn++) {
      if (turn < 10) editor.prefer({ budget: editor.scale.budget(turn / 20) });
      for (const thread of threads) thread.takeTurn();
    }
    const rounded = (objective) => objective.toPrecision(10);
    assert.deepEqual(
      planning.curve.stretches.map(({ plan, proven }) => [rounded(plan.objective), proven]),
      frontier(network, "auto", { budgetKind }).points.map((point) => [rounded(point.objective), true]),
    );
    assert.equal(
      rounded(planning.plan.objective),
      rounded(solve(network, editor.budget, "auto", { budgetKind }).objective),
    );
    assert.equal(rounded(planning.curve.baseline), rounded(solve(network, Infinity).objective));
  });
}

/** Takes turns, the helper first, and returns each plan that was on show. */
function plansShown(editor, isEnough) {
  const threads = [new FakeThread(), new FakeThread()];
  const planning = new Planning(editor, threads[0], [threads[1]], new Cell(false));
  const shown = [];
  planning.changed.watch(() => planning.plan && planning.plan !== shown.at(-1) && shown.push(planning.plan));
  while (!isEnough(shown)) for (const thread of threads.toReversed()) thread.takeTurn();
  for (const thread of threads) thread.stop();
  return shown;
}

test("a saved network opens on no worse a plan than it showed", () => {
  const editor = editorOf(randomNetwork(60, { seed: 2 }));
  const last = plansShown(editor, (shown) => shown.length >= 5).at(-1);
  const saved = editor.whole();
  assert.deepEqual(saved.settings.builtLinks, last.links);
  const [first] = plansShown(editorOf(saved, saved.settings), (shown) => shown.length > 0);
  assert.ok(first.objective <= last.objective * (1 + 1e-12), `${first.objective} after ${last.objective}`);
});

test("a stored plan that does not fit the network is only a hint", () => {
  const network = randomNetwork(8, { seed: 1 });
  for (const builtLinks of [[-1, 0.5, "0", 999, 1, 1], "all", network.links.map((_, link) => link)]) {
    const editor = editorOf(network, { builtLinks });
    const { objective } = solve(network, editor.budget);
    const shown = plansShown(editor, (plans) => plans.at(-1)?.objective <= objective * (1 + 1e-9));
    assert.ok(shown.every((plan) => plan.price <= editor.budget * (1 + 1e-9)));
  }
});

test("the workers are stopped before a changed problem is worked out, and not for a rename", () => {
  const editor = editorOf(randomNetwork(30, { seed: 1 }));
  const threads = [new FakeThread(), new FakeThread()];
  new Planning(editor, threads[0], [threads[1]], new Cell(false));
  const busy = [];
  editor.editing.watch(() => busy.push(threads.filter((thread) => thread.job).length));
  editor.edit({ rename: "Other" });
  editor.edit({ setStatus: { link: 0, status: "required" } });
  assert.deepEqual(busy, [2, 0]);
});
