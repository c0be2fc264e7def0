import assert from "node:assert/strict";
import { test } from "node:test";
import { budgetRange, evaluate, read } from "../../www/pkg/api.ts";
import { townsOf } from "../../www/pkg/atlas.ts";
import { OpenDocument } from "../../www/pkg/document.ts";
import { withReader } from "../../www/pkg/readers.ts";
import { Editor } from "../../www/src/document/editor.ts";
import { examples } from "../../www/src/document/examples.ts";
import { placesNetwork } from "../../www/src/document/places.ts";
import { addTown, editorOf, lesson, moveNode } from "./setup.mjs";

const at = (id, x, y, more) => ({ id, x, y, ...more });
const triangle = { nodes: [at("1", 0, 0), at("2", 100, 0), at("3", 50, 80)], links: [] };

function withJunctionProposed() {
  const editor = editorOf(triangle, { candidates: "nearby" });
  editor.edit({ setProposesJunctions: true });
  return editor;
}

test("an edit raises the version and keeps the user's fields, and the document is saved in the lowest", () => {
  const links = lesson.links.map((link) => ({ ...link, via: "Bristol", unbuiltLength: 0 }));
  const editor = editorOf({ ...lesson, links, decay: "slow" });
  const least = editor.model.value.range("cost").min;
  assert.deepEqual([editor.model.value.hasSlowLinks, editor.document.overview.decay], [false, 0]);
  editor.edit({ setUnbuiltFactor: 2 });
  const raised = editor.whole();
  assert.deepEqual(
    [raised.version, raised.data, raised.links[0].data],
    [2, { decay: "slow" }, { via: "Bristol", unbuiltLength: 0 }],
  );
  assert.deepEqual(
    Array.from(editor.model.value.keys, (_, link) => editor.model.value.unbuiltTravel(link)),
    Array.from(editor.model.value.lengths, (length) => 2 * length),
  );
  editor.edit({ setUnbuiltFactor: null });
  assert.deepEqual([editor.whole().version, editor.model.value.range("cost").min], [1, least]);
  editor.undo();
  editor.undo();
  assert.deepEqual(editor.whole().links, links);
});

test("with slow roads a small budget stays small through edits, and zero stays zero", () => {
  for (const budget of [0, 6]) {
    const editor = editorOf(lesson, { budget, candidates: "nearby" });
    editor.edit({ setUnbuiltFactor: 2 });
    assert.deepEqual([editor.budget, editor.scale.budget(0)], [budget, 0]);
    editor.edit(addTown("new", 3, 3));
    assert.ok(editor.budget <= budget * 3 && editor.budget >= budget / 2, `${budget} became ${editor.budget}`);
  }
});

test("a proposed junction follows its towns and the scale, and can be erased, kept or withdrawn", () => {
  const roles = (editor) => editor.model.value.roles.slice(3);
  const following = withJunctionProposed();
  following.edit({ rescale: 2 });
  following.edit(moveNode("3", 100, 20));
  assert.deepEqual([roles(following), following.whole().version], [[], 1]);
  following.undo();
  assert.deepEqual([roles(following), following.document.query.freshId()], [["junction"], "4"]);

  const erased = withJunctionProposed();
  erased.edit({ eraseNodes: ["1+2+3"] });
  erased.edit(moveNode("3", 55, 85));
  assert.deepEqual([roles(erased), erased.model.value.linksWith("candidate").length], [[], 3]);
  erased.edit({ setProposesJunctions: false });
  assert.deepEqual([roles(erased), erased.whole().links.length], [[], 3]);

  const kept = withJunctionProposed();
  kept.edit(moveNode("1+2+3", 50, 40));
  kept.edit({ setProposesJunctions: false });
  assert.deepEqual(roles(kept), ["junction"]);
});

test("proposing junctions among the user's own links adds nothing else, and can be taken back", () => {
  const nodes = triangle.nodes.map((node) => ({ ...node, label: `Town ${node.id}` }));
  const editor = editorOf({ nodes, links: [{ source: "1", target: "2" }] });
  const before = editor.whole();
  editor.edit({ setProposesJunctions: true });
  assert.deepEqual([editor.model.value.keys.length, editor.model.value.nodeName(3)], [4, "Town 1+Town 2+Town 3"]);
  editor.edit({ setProposesJunctions: false });
  assert.deepEqual([editor.whole().nodes, editor.whole().links], [before.nodes, before.links]);
});

test("a demand table that starts from the weights changes no total", () => {
  const editor = withJunctionProposed();
  editor.edit({ setDecay: 1.5 });
  const total = () => evaluate(editor.whole(), [0, 1]).objective;
  const before = total();
  editor.edit("startDemand");
  assert.deepEqual([editor.whole().demand.length, total()], [3, before]);
});

test("joining the parts of existing lines leaves something to choose", () => {
  const nodes = [at("a", 0, 0), at("b", 10, 1), at("c", 0, 30), at("d", 10, 32)];
  const line = (source, target) => ({ source, target, status: "existing" });
  const editor = editorOf({ nodes, links: [line("a", "b"), line("c", "d")] });
  editor.edit("joinParts");
  const { min, max } = editor.model.value.range("cost");
  assert.ok(min === 30 && max > 90);
});

test("an import's links can be candidates, built or slow, and its nodes without trips are junctions", () => {
  const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
  const files = [file("links.csv", "from,to,km\na,b,3\nb,c,4\nb,end,9"), file("trips.csv", "from,to,trips\na,c,5")];
  const range = (links) => {
    const editor = new Editor();
    const { questions } = withReader(files, { junctions: true, links }, (reader) => {
      const report = JSON.parse(reader.import());
      editor.open(OpenDocument.parse(reader.takeNetwork()));
      return report;
    });
    assert.deepEqual(questions, { junctions: 2, links: true });
    const { min, max } = editor.model.value.range("cost");
    // A program that makes the same assumptions gets the same problem.
    assert.deepEqual(budgetRange(read(files, { junctions: true, links }).network), { min, max });
    return { min, max };
  };
  assert.deepEqual(
    [range("candidate"), range("slow")],
    [
      { min: 7, max: 16 },
      { min: 0, max: 16 },
    ],
  );
  assert.ok(range("existing").min === 0 && range("existing").max > 0);
  assert.equal(budgetRange(read(files).network).min, 16);
});

test("every example opens with a budget that buys something", () => {
  globalThis.FIRST_EXAMPLE = placesNetwork("Spain", townsOf("ES", 15));
  for (const [name, make] of examples) {
    const network = make();
    const editor = editorOf(network, network.settings);
    assert.ok(editor.budget > editor.scale.min && editor.budget < editor.scale.max, name);
  }
});

test("going back to the populations brings back the towns that had no trips", () => {
  const nodes = [100, 900, 300, undefined].map((weight, x) =>
    at(String(x), x, x % 2, { weight, junction: x % 2 === 1 }),
  );
  const links = [0, 1, 2].map((x) => ({ source: String(x), target: String(x + 1) }));
  const editor = editorOf({ version: 2, nodes, links, demand: [{ source: "0", target: "2", trips: 5 }] });
  editor.edit("dropDemand");
  assert.deepEqual([...editor.model.value.weights], [100, 900, 300, 0]);
});
