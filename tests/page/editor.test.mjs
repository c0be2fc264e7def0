import assert from "node:assert/strict";
import { test } from "node:test";
import { memoryBytes, randomNetwork } from "../../www/pkg/api.ts";
import { History } from "../../www/src/document/history.ts";
import { Selection } from "../../www/src/document/selection.ts";
import { addTown, drawLink, editorOf, lesson, moveNode } from "./setup.mjs";

test("a history forgets the oldest steps past its limits, and says which", () => {
  const kept = (limits, steps) => {
    const [undone, dropped] = [[], []];
    const rules = { maxSteps: 9, maxWeight: 99, weigh: (step) => step, discard: (step) => dropped.push(step) };
    const history = new History({ ...rules, ...limits });
    for (const step of steps) history.record(step);
    while (history.canUndo) history.undo((step) => undone.push(step));
    assert.deepEqual([...dropped, ...undone.toReversed()], steps);
    return undone;
  };
  assert.deepEqual(kept({ maxSteps: 2 }, [1, 2, 3]), [3, 2]);
  assert.deepEqual(kept({ maxWeight: 6 }, [1, 5, 2, 3]), [3, 2]);
  assert.deepEqual(kept({ maxWeight: 6 }, [1, 50]), [50]);
});

test("a gesture undoes as one, and undo and redo lead through edits, pictures and other networks", () => {
  const editor = editorOf(lesson, { candidates: "nearby" });
  const picture = { src: "data:image/png,", x: 0, y: 0, width: 4, height: 2 };
  const steps = [
    () => ["A", "B"].map((id) => editor.edit({ eraseNodes: [id] }, "swipe")),
    () => [5, 6, 7].map((x) => editor.amend(moveNode("C", x, 1), "drag")),
    () => editor.setPicture(picture),
    () => editor.rescale(2),
    () => editor.open(randomNetwork(5, { seed: 1 })),
    () => editor.edit({ rename: "Five" }),
  ];
  const after = (step) => {
    step();
    return editor.whole();
  };
  const states = [editor.whole(), ...steps.map(after)];
  assert.equal(states[4].settings.picture.width, 8);
  assert.deepEqual(steps.map(() => after(() => editor.undo())).reverse(), states.slice(0, -1));
  assert.equal(editor.canUndo, false);
  assert.deepEqual(
    steps.map(() => after(() => editor.redo())),
    states.slice(1),
  );
});

test("names, and moves among given lengths, keep the problem, and no edit but one of demand sends that again", () => {
  const editor = editorOf(lesson);
  editor.edit("startDemand");
  const [model, demand] = [editor.model.value, editor.document.encodedDemand()];
  editor.edit([{ renameNode: { node: "A", name: "Aston" } }, moveNode("B", 77, 0), { setLengthUnit: "min" }]);
  assert.equal(editor.model.value, model);
  assert.deepEqual([model.nodeName(0), model.shapes.points[2], model.lengthUnit], ["Aston", 77, "min"]);
  editor.undo();
  assert.deepEqual([editor.model.value === model, model.nodeName(0)], [true, "A"]);
  editor.edit({ setStatus: { link: 0, status: "required" } });
  assert.deepEqual([editor.model.value === model, editor.document.encodedDemand() === demand], [false, true]);
  editor.edit({ setTrips: { row: 0, trips: 9 } });
  assert.notDeepEqual(editor.document.encodedDemand(), demand);
});

test("networks that the history has dropped are freed", () => {
  const editor = editorOf(lesson);
  const network = randomNetwork(300, { seed: 1 });
  const memoryAfter = (count) => {
    for (let left = count; left > 0; left--) {
      editor.open(network);
      editor.edit(moveNode("1", 0, 0));
      editor.undo();
      editor.undo();
    }
    return memoryBytes();
  };
  const early = memoryAfter(50);
  const late = memoryAfter(100);
  assert.ok(late < 1.5 * early, `${early} bytes, and then ${late}`);
});

test("a typed budget stays as towns come and go, and any other follows them", () => {
  const budgets = (choose) => {
    const editor = editorOf(lesson, { candidates: "nearby" });
    choose(editor);
    return [addTown("far", 90, 90), { eraseNodes: ["far"] }].map((edit) => editor.edit(edit) && editor.budget);
  };
  assert.deepEqual(
    budgets((editor) => editor.setBudget({ budget: 30, isBudgetTyped: true })),
    [30, 30],
  );
  const [more, fewer] = budgets((editor) => editor.prefer({ budget: 30 }));
  assert.ok(more > 60 && Math.abs(fewer - 30) < 1, `${more}, ${fewer}`);
});

test("a typed budget is still held in a saved copy, after an undo, and when its files are read again", () => {
  const isHeld = (editor) => editor.edit(addTown("far", 90, 90)) && editor.budget === 30;
  const typed = () => {
    const editor = editorOf(lesson, { candidates: "nearby" });
    editor.setBudget({ budget: 30, isBudgetTyped: true });
    return editor;
  };
  const saved = typed().whole();
  assert.ok(isHeld(editorOf(saved, saved.settings)));
  const [slid, undone, corrected] = [typed(), typed(), typed()];
  for (const editor of [slid, undone]) editor.setBudget({ budget: 31 });
  slid.setBudget({ budget: 30 });
  undone.undo();
  corrected.open({ ...lesson, settings: { candidates: "nearby" } }, { identity: corrected.identity });
  assert.deepEqual([slid, undone, corrected].map(isHeld), [false, true, true]);
});

test("each change of the budget is a step of its own, and a drag is one", () => {
  const editor = editorOf(lesson, { budget: 40 });
  const state = () => [editor.model.value.status(0), editor.preferences.value.budgetKind, editor.budget];
  const steps = [
    () => editor.edit({ setStatus: { link: 0, status: "excluded" } }),
    () => [5, 50].map((budget) => editor.setBudget({ budget, isBudgetTyped: true }, "typing")),
    () => [51, 52, 53].map((budget) => editor.setBudget({ budget }, "drag")),
    () => editor.setBudget({ budgetKind: "links" }),
  ];
  const after = (step) => {
    step();
    return state();
  };
  const states = [state(), ...steps.map(after)];
  assert.deepEqual(states.slice(1, 4).flat(), ["excluded", "cost", 40, "excluded", "cost", 50, "excluded", "cost", 53]);
  assert.deepEqual(steps.map(() => after(() => editor.undo())).reverse(), states.slice(0, -1));
  assert.equal(editor.canUndo, false);
  assert.deepEqual(
    steps.map(() => after(() => editor.redo())),
    states.slice(1),
  );
});

test("a refused edit says why, and changes nothing", () => {
  const editor = editorOf(lesson);
  const [before, causes] = [editor.version, []];
  editor.refused.watch((cause) => causes.push(cause));
  assert.equal(editor.edit(drawLink("A", "A")), false);
  assert.deepEqual([editor.version, editor.canUndo], [before, false]);
  assert.match(causes.join(), /a loop/);
});

test("the budget grows with the towns, stays through a move, and is never left too small", () => {
  const editor = editorOf(randomNetwork(6, { seed: 2 }));
  const least = () => editor.model.value.range("cost").min;
  editor.prefer({ budget: least() * 2 });
  editor.edit(addTown("new", 2000, 0));
  const { budget } = editor;
  assert.ok(Math.abs(budget / least() - 2) < 0.02);
  const budgetWithTownAt = (x) => editor.edit(moveNode("new", x, 0)) && editor.budget;
  assert.equal(budgetWithTownAt(2100), budget);
  assert.ok(budgetWithTownAt(20_000) >= least());
  assert.equal(budgetWithTownAt(2000), budget);
});

test("the selection keeps to what exists", () => {
  const editor = editorOf(lesson);
  const selection = new Selection(editor);
  selection.selectNodes(["A", "B"]);
  editor.edit({ eraseNodes: ["A"] });
  assert.deepEqual(selection.nodes, ["B"]);
  editor.open(lesson);
  assert.deepEqual(selection.nodes, []);
});

test("a view that was stored east of the antimeridian finds its network", () => {
  const nodes = [-120, -100].map((x, id) => ({ id, x, y: 40 }));
  const model = editorOf({ coordinates: "lonlat", nodes, links: [] }).model.value;
  assert.equal(model.nearNodes({ x: 230, y: 60, width: 40, height: 30 }).x, -130);
  assert.ok(Math.abs(model.positionOf({ x: 0, y: model.shapes.points[1] }).y - 40) < 1e-9);
});

test("nothing that is done in Learn reaches the user's work or its history, and an edited copy can be kept", () => {
  const editor = editorOf(lesson, { budget: 30 });
  editor.edit({ rename: "Mine" });
  const [before, model, offers] = [editor.whole(), editor.model.value, []];
  editor.droppedCopy.watch(({ keep }) => offers.push(keep));
  editor.prefer({ mode: "learn" });
  assert.deepEqual([editor.model.value === model, editor.canUndo], [true, false]);
  editor.setBudget({ budgetKind: "links" });
  editor.edit({ rename: "Theirs" });
  editor.undo();
  editor.undo();
  editor.edit({ rename: "A copy" });
  assert.deepEqual(editor.own.version.document.toNetwork(editor.own.settings), before);
  editor.openInLearn(lesson);
  editor.prefer({ mode: "plan" });
  assert.deepEqual([editor.whole(), offers.length], [before, 1]);

  offers[0]();
  assert.deepEqual([editor.name, editor.isLearning], ["A copy", false]);
  editor.undo();
  editor.undo();
  assert.equal(editor.name, lesson.name);
});
