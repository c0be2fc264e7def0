import assert from "node:assert/strict";
import { test } from "node:test";
import { grid } from "../../www/pkg/api.ts";
import { damageBetween } from "../../www/src/map/damage.ts";
import { extentOf, Placement } from "../../www/src/map/placement.ts";
import { View } from "../../www/src/map/view.ts";
import { editorOf, moveNode } from "./setup.mjs";

test("only what is in view is placed, a link that crosses the view too", () => {
  const nodes = [
    [-900, 0],
    [900, 0],
    [0, 20],
    [900, 900],
  ].map(([x, y], id) => ({ id, x, y }));
  const links = [0, 3].map((source) => ({ source, target: 1 }));
  const placement = new Placement(editorOf({ nodes, links }).model.value, new View(200, 100, { x: 0, y: 0 }, 1));
  assert.deepEqual([placement.shown.nodes, placement.shown.links, placement.spot(2).y], [[2], [0], 30]);
});

test("a polyline of more points than a call takes arguments has an extent", () => {
  const via = Array.from({ length: 200_000 }, (_, at) => [at, at % 7]);
  const nodes = [0, 1].map((id) => ({ id, x: id, y: 0 }));
  const model = editorOf({ version: 2, nodes, links: [{ source: 0, target: 1, via }] }).model.value;
  assert.deepEqual(extentOf(model).slice(-2), [
    { x: 0, y: 6 },
    { x: 199_999, y: 0 },
  ]);
});

test("the damage is round what has moved, gone or changed its look", () => {
  const editor = editorOf(grid(6));
  const painting = () => {
    const { shapes: geometry, keys } = editor.model.value;
    return {
      geometry,
      keys,
      looks: Array.from(keys, (_, link) => ({ style: editor.model.value.status(link) })),
      bold: [],
    };
  };
  const damageOf = (edit) => {
    const before = painting();
    editor.edit(edit);
    return damageBetween(before, painting());
  };
  assert.equal(damageOf({ rename: "Grid" }), undefined);
  assert.deepEqual(damageOf({ eraseLink: 0 }), { x: 0, y: 0, width: 100, height: 0 });
  assert.deepEqual(damageOf({ setStatus: { link: 1, status: "required" } }), { x: 0, y: 100, width: 0, height: 100 });
  assert.deepEqual(damageOf(moveNode("25", 450, 300)), { x: 200, y: 400, width: 250, height: 200 });
});
