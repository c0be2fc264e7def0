import assert from "node:assert/strict";
import { test } from "node:test";
import { randomNetwork } from "../../www/pkg/api.ts";
import { demandTable } from "../../www/pkg/internal.ts";
import { addLink, addNode, eraseNodes, moveNodes } from "../../www/src/document/edits.ts";
import { History } from "../../www/src/document/history.ts";
import { Selection } from "../../www/src/document/selection.ts";
import { editorOf, lesson } from "./setup.mjs";

function undoAll(editor) {
  const drawings = [];
  for (; editor.canUndo; drawings.push(editor.drawing)) editor.undo();
  return drawings;
}

test("a history joins a gesture's steps, and forgets the oldest past its limits", () => {
  const kept = (limits, states) => {
    const history = new History({ maxSteps: 9, maxWeight: 99, weigh: (state) => state, ...limits });
    for (const [state, gesture] of states) history.record(state, gesture);
    return Array.from({ length: 9 }, () => history.undo(0)).filter((state) => state !== undefined);
  };
  assert.deepEqual(kept({}, [[1, "drag"], [2, "drag"], [3], [4]]), [4, 3, 1]);
  assert.deepEqual(kept({ maxSteps: 2 }, [[1], [2], [3]]), [3, 2]);
  assert.deepEqual(kept({ maxWeight: 6 }, [[1], [5], [2], [3]]), [3, 2]);
  assert.deepEqual(kept({ maxWeight: 6 }, [[1], [50]]), [50]);
});

test("moves share their demand with the history, and demand that is not shared counts toward its limit", () => {
  const network = randomNetwork(400, { seed: 1 });
  const editor = editorOf({ ...network, demand: demandTable(network) });
  const { demand } = editor.drawing.network;
  for (const x of [1, 2, 3]) editor.edit(moveNodes(new Map([["1", { x, y: 0 }]])));
  assert.deepEqual(
    undoAll(editor).map((drawing) => drawing.network.demand === demand),
    [true, true, true],
  );

  for (let id = 1; id <= 15; id++) editor.edit(eraseNodes([String(id)]));
  const rows = undoAll(editor).reduce((sum, drawing) => sum + drawing.network.demand.length, 0);
  assert.ok(rows > 800_000 && rows <= 1_000_000, `${rows} rows`);
});

test("a typed budget stays as towns come and go, and any other follows them", () => {
  const budgets = (choose) => {
    const editor = editorOf(lesson, { candidates: "nearby" });
    choose(editor);
    return [addNode("far", { x: 90, y: 90 }), eraseNodes(["far"])].map((edit) => editor.edit(edit) && editor.budget);
  };
  assert.deepEqual(
    budgets((editor) => editor.typeBudget(30)),
    [30, 30],
  );
  const [more, fewer] = budgets((editor) => editor.prefer({ budget: 30 }));
  assert.ok(more > 60 && Math.abs(fewer - 30) < 1, `${more}, ${fewer}`);
});

test("a refused edit says why, and changes nothing", () => {
  const editor = editorOf(lesson);
  const [before, causes] = [editor.drawing, []];
  editor.refused.watch((cause) => causes.push(cause));
  assert.equal(editor.edit(addLink("A", "A")), false);
  assert.deepEqual([editor.drawing, editor.canUndo], [before, false]);
  assert.match(causes.join(), /a loop/);
});

test("the budget grows with the towns, stays through a move, and is never left too small", () => {
  const editor = editorOf(randomNetwork(6, { seed: 2 }));
  const least = () => editor.model.value.range("cost").min;
  editor.prefer({ budget: least() * 2 });
  editor.edit(addNode("new", { x: 2000, y: 0 }));
  const { budget } = editor;
  assert.ok(Math.abs(budget / least() - 2) < 0.02);
  const budgetWithTownAt = (x) => editor.edit(moveNodes(new Map([["new", { x, y: 0 }]]))) && editor.budget;
  assert.equal(budgetWithTownAt(2100), budget);
  assert.ok(budgetWithTownAt(20_000) >= least());
  assert.equal(budgetWithTownAt(2000), budget);
});

test("the selection keeps to what exists", () => {
  const editor = editorOf(lesson);
  const selection = new Selection(editor);
  selection.selectNodes(["A", "B"]);
  editor.edit(eraseNodes(["A"]));
  assert.deepEqual(selection.nodes, ["B"]);
  editor.open(lesson);
  assert.deepEqual(selection.nodes, []);
});

test("a view that was stored east of the antimeridian finds its network", () => {
  const nodes = [-120, -100].map((x, id) => ({ id, x, y: 40 }));
  const model = editorOf({ coordinates: "lonlat", nodes, links: [] }).model.value;
  assert.equal(model.nearNodes({ x: 230, y: 60, width: 40, height: 30 }).x, -130);
  assert.ok(Math.abs(model.positionOf(model.points[0]).y - 40) < 1e-9);
});
