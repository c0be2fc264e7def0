import assert from "node:assert/strict";
import { test } from "node:test";
import { along, distanceTo } from "../../www/src/map/line.ts";
import { editorOf, moveNode } from "./setup.mjs";

const arch = {
  version: 2,
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 20, y: 0 },
  ],
  links: [
    {
      source: "a",
      target: "b",
      via: [
        [0, 10],
        [20, 10],
      ],
    },
  ],
};
const viaIn = (editor) => editor.whole().links[0].via;

test("a polyline bends with a dragged end, and is as it was when the drag comes back", () => {
  const editor = editorOf(arch);
  const drag = (x, y) => editor.amend(moveNode("b", x, y), "drag");
  drag(28, 4);
  assert.deepEqual(viaIn(editor), [
    [2, 11],
    [26, 13],
  ]);
  drag(0, 0);
  drag(20, 0);
  assert.deepEqual(viaIn(editor), arch.links[0].via);
});

test("a new scale applies to polylines, but not to the user's own via of version 1", () => {
  for (const [version, via, length] of [
    [
      2,
      [
        [0, 30],
        [60, 30],
      ],
      120,
    ],
    [1, arch.links[0].via, 60],
  ]) {
    const editor = editorOf({ ...arch, version });
    editor.edit({ rescale: 3 });
    assert.deepEqual([viaIn(editor), editor.model.value.lengths[0]], [via, length]);
  }
});

test("a polyline over the antimeridian is drawn between its ends", () => {
  const nodes = [
    { id: "a", x: 178, y: 0 },
    { id: "b", x: -178, y: 0 },
  ];
  const links = [
    {
      source: "b",
      target: "a",
      via: [
        [-179, 1],
        [179, 1],
      ],
    },
  ];
  const { vertices } = editorOf({ version: 2, coordinates: "lonlat", nodes, links }).model.value.shapes;
  assert.deepEqual([...vertices.filter((_, at) => at % 2 === 0)], [182, 181, 179, 178]);
});

test("places along a line, and distances to it, follow its bends", () => {
  const line = [
    { x: 0, y: 0 },
    { x: 0, y: 10 },
    { x: 30, y: 10 },
  ];
  assert.deepEqual(
    [0, 0.5, 1].map((share) => along(line, share)),
    [line[0], { x: 10, y: 10 }, line[2]],
  );
  assert.equal(distanceTo(line, { x: 15, y: 5 }), 5);
});
