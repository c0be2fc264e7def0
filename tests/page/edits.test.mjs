import assert from "node:assert/strict";
import { test } from "node:test";
import {
  addLink,
  addNode,
  eraseNodes,
  keepDemand,
  moveNodes,
  setCandidates,
  setDemand,
  setLength,
} from "../../www/src/document/edits.ts";
import { keyOf } from "../../www/src/document/model.ts";
import { editorOf } from "./setup.mjs";

const inMinutes = {
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 4, y: 0 },
    { id: "c", x: 4, y: 3 },
  ],
  links: [
    { source: "a", target: "b", length: 12 },
    { source: "b", target: "c", length: 9 },
    { source: "a", target: "c", length: 15 },
  ],
};
const BD = keyOf({ source: "b", target: "d" });
const moveD = (x, y) => moveNodes(new Map([["d", { x, y }]]));

function lengthsToD(editor) {
  const { network, survey } = editor.model.value;
  return Object.fromEntries(
    network.links.flatMap(({ source, target }, at) => (target === "d" ? [[source, survey.lengths[at]]] : [])),
  );
}

test("proposed lengths are in the unit of the typed ones, follow the map, and withdraw", () => {
  const editor = editorOf(inMinutes, { candidates: "nearby" });
  editor.edit(addNode("d", { x: 8, y: 0 }));
  assert.deepEqual(lengthsToD(editor), { b: 12, c: 15 });
  editor.edit(moveD(-4, 0));
  assert.deepEqual([lengthsToD(editor).a, lengthsToD(editor).b], [12, undefined]);
  editor.edit(setCandidates("manual"));
  assert.deepEqual(editor.drawing.network.links, inMinutes.links);
});

test("a drawn link follows the map until its length is typed, and again once that is cleared", () => {
  const editor = editorOf(inMinutes);
  const after = (...edits) => edits.every((edit) => editor.edit(edit)) && lengthsToD(editor).b;
  assert.equal(after(addNode("d", { x: 8, y: 0 }), addLink("b", "d")), 12);
  assert.equal(after(moveD(9, 0)), 15);
  assert.equal(after(setLength(BD, 15), moveD(10, 0)), 15);
  assert.equal(after(setLength(BD, undefined)), 18);
  assert.equal(after(moveD(5, 0)), 3);
});

test("the demand table stays in force when its last row goes, until the weights are asked for", () => {
  const demand = [{ source: "a", target: "c", trips: 7 }];
  for (const removal of [eraseNodes(["c"]), eraseNodes(["b", "c"]), keepDemand(() => false)]) {
    const editor = editorOf({ ...inMinutes, demand }, { candidates: "nearby" });
    editor.edit(removal);
    editor.edit(addNode("d", { x: 8, y: 0 }));
    assert.equal(editor.model.value.survey.totalWeight, 0);
    editor.edit(setDemand([]));
    assert.ok(editor.model.value.survey.totalWeight > 0);
  }
});
