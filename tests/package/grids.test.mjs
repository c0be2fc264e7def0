import assert from "node:assert/strict";
import { test } from "node:test";
import init, { Planner } from "optnet";
import { completeGrid } from "../../bench/complete-grid.mjs";
import { Rules } from "../../bench/rules.mjs";

await init();

test("at a tight budget on a complete grid, the first plan gains about as much as pruning", () => {
  for (const seed of [1, 2]) {
    const planner = new Planner(completeGrid(50, 60, seed));
    const [budget, today] = [0.01 * planner.budgetRange().max, planner.statusQuo()];
    const [pruned] = new Rules(planner).pruning([budget]);
    let first;
    for (first of planner.steps(budget, "auto", { timeLimit: Infinity })) if (first.kind === "incumbent") break;
    const share = (today - first.objective) / (today - pruned);
    assert.ok(share > 0.9, `${share} of pruning's gain`);
    planner.free();
  }
});
