import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, randomNetwork } from "../../www/pkg/api.ts";
import { Cell } from "../../www/src/base/cell.ts";
import { againstPinned } from "../../www/src/plan/summary.ts";
import { Pinning } from "../../www/src/solver/pinning.ts";
import { Planning } from "../../www/src/solver/planning.ts";
import { FakeThread } from "./fake-thread.mjs";
import { addTown, editorOf, lesson } from "./setup.mjs";

function pinnedOn(network, settings) {
  const editor = editorOf(network, settings);
  const threads = [new FakeThread(), new FakeThread()];
  const planning = new Planning(editor, threads[0], [], new Cell(true));
  const pinning = new Pinning(editor, planning, threads[1]);
  const settle = () => {
    do for (const thread of threads) thread.takeTurn();
    while (planning.isFeasible && !planning.plan);
  };
  settle();
  pinning.toggle();
  return { editor, planning, pinning, settle, links: planning.plan.links };
}

for (const size of [8, 130])
  test(`after an edit, a plan pinned on ${size} towns is scored under the new trips and costs`, () => {
    const { editor, pinning, settle, links } = pinnedOn(randomNetwork(size, { seed: 3 }));
    const before = pinning.pinned.value;
    const { keys } = editor.model.value;
    editor.edit([{ setWeight: { node: "1", weight: 7000 } }, { setCost: { link: keys[links[0]], cost: 0.5 } }]);
    settle();
    const [expected, { objective, cost }] = [evaluate(editor.whole(), links), pinning.pinned.value];
    assert.equal(objective, expected.objective);
    assert.ok(Math.abs(cost / expected.cost - 1) < 1e-12 && cost < before.cost && objective > before.objective);
    editor.undo();
    settle();
    assert.ok(Math.abs(pinning.pinned.value.objective / before.objective - 1) < 1e-12);
  });

test("a pinned plan that has lost a link, or misses a new town, says so", () => {
  const workspace = pinnedOn(lesson, { candidates: "nearby", budget: 500 });
  const { editor, settle, links } = workspace;
  editor.edit({ eraseLink: editor.model.value.keys[links[0]] });
  settle();
  assert.match(againstPinned(workspace), /^Against the pinned plan, less 1 link now gone: /);
  editor.undo();
  editor.edit(addTown("far", 40, 40));
  settle();
  assert.match(againstPinned(workspace), /no longer joins every town$/);
});
