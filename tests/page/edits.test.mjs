import assert from "node:assert/strict";
import { test } from "node:test";
import { addTown, drawLink, editorOf, keyIn, moveNode } from "./setup.mjs";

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
const moveD = (x, y) => moveNode("d", x, y);

function lengthsToD(editor) {
  const [network, { lengths }] = [editor.whole(), editor.model.value];
  return Object.fromEntries(
    network.links.flatMap(({ source, target }, at) => (target === "d" ? [[source, lengths[at]]] : [])),
  );
}

test("proposed lengths are in the unit of the typed ones, follow the map, and withdraw", () => {
  const editor = editorOf(inMinutes, { candidates: "nearby" });
  editor.edit(addTown("d", 8, 0));
  assert.deepEqual(lengthsToD(editor), { b: 12, c: 15 });
  editor.edit(moveD(-4, 0));
  assert.deepEqual([lengthsToD(editor).a, lengthsToD(editor).b], [12, undefined]);
  editor.edit({ setCandidates: "manual" });
  assert.deepEqual(editor.whole().links, inMinutes.links);
});

test("a drawn link follows the map until its length is typed, and again once that is cleared", () => {
  const editor = editorOf(inMinutes);
  const after = (...edits) => edits.every((edit) => editor.edit(edit)) && lengthsToD(editor).b;
  const setLength = (length) => ({ setLength: { link: keyIn(editor, "b", "d"), length } });
  assert.equal(after(addTown("d", 8, 0), drawLink("b", "d")), 12);
  assert.equal(after(moveD(9, 0)), 15);
  assert.equal(after(setLength(15), moveD(10, 0)), 15);
  assert.equal(after(setLength(undefined)), 18);
  assert.equal(after(moveD(5, 0)), 3);
});

test("the demand table stays in force when its last row goes, until the weights are asked for", () => {
  const demand = [{ source: "a", target: "c", trips: 7 }];
  for (const removal of [{ eraseNodes: ["c"] }, { eraseNodes: ["b", "c"] }, { eraseRow: 0 }]) {
    const editor = editorOf({ ...inMinutes, demand }, { candidates: "nearby" });
    editor.edit(removal);
    editor.edit(addTown("d", 8, 0));
    assert.equal(editor.model.value.totalWeight, 0);
    editor.edit("dropDemand");
    assert.ok(editor.model.value.totalWeight > 0);
  }
});
