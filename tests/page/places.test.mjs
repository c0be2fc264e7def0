import assert from "node:assert/strict";
import { test } from "node:test";
import { budgetRange, read, solve, write } from "../../www/pkg/api.ts";
import { countries, findPlaces, scenery, townsIn, townsOf } from "../../www/pkg/atlas.ts";
import { addCities, placesNetwork, remarksOn } from "../../www/src/document/places.ts";
import { editorOf, keyIn, moveNode } from "./setup.mjs";

const namesOf = (code, count = 15) => townsOf(code, count).map(({ id }) => id);
const cities = (...names) => placesNetwork("Cities", findPlaces(names, []).nodes);
const editing = (network) => editorOf(network, network.settings);
const keyOf = ({ source, target }) => String([source, target].sort());
const homeOf = (nodes) => editorOf({ coordinates: "lonlat", nodes, links: [] }).model.value.globe.home;
const linkIn = ({ links }, source, target) => links.find((link) => keyOf(link) === keyOf({ source, target }));

test("every country has a network that starts at zero and is proven at its opening budget", () => {
  assert.ok(countries().length > 200);
  for (const [code, name] of countries()) {
    const network = placesNetwork(name, townsOf(code, 15));
    assert.ok(network.nodes.length >= 2 && network.nodes.length <= 15, name);
    assert.ok(
      network.nodes.every(({ weight }) => weight > 0),
      name,
    );
    assert.equal(budgetRange(network).min, 0, name);
    assert.equal(solve(network, network.settings.budget, "auto", { timeLimit: 60 }).status, "optimal", name);
  }
});

test("suburbs and far-off territories are left out, and remote mainland towns are not", () => {
  for (const [code, has, lacks] of [
    ["US", ["New York City", "Seattle"], ["Brooklyn", "Newark", "Honolulu", "Anchorage"]],
    ["JP", ["Tokyo", "Sapporo"], ["Yokohama", "Kawasaki", "Naha"]],
    ["ES", ["Madrid", "Palma"], ["Móstoles", "Las Palmas de Gran Canaria"]],
    ["PT", ["Porto"], ["Funchal"]],
    ["AU", ["Perth", "Darwin", "Hobart"], []],
    ["MY", ["Kuching"], []],
  ]) {
    const names = namesOf(code, code === "US" ? 100 : 25);
    assert.deepEqual(
      [has.filter((name) => !names.includes(name)), lacks.filter((name) => names.includes(name))],
      [[], []],
    );
  }
});

test("Yokohama's people are added to Tokyo's, and Brooklyn's count in New York's only once", () => {
  const weight = (...names) => findPlaces(names, []).nodes[0].weight;
  assert.equal(weight("Tokyo") - weight("Tokyo", "Yokohama"), weight("Yokohama"));
  assert.equal(weight("New York"), weight("New York", "Brooklyn"));
});

test("a view across the antimeridian has the towns on both sides", () => {
  const names = townsIn({ x: 170, y: -10, width: 22, height: 15 }, 15).map(({ id }) => id);
  assert.ok(names.includes("Suva") && names.includes("Apia"), names.join());
});

test("the outlines hold inland cities, and the world's picture stays small", () => {
  const home = (name) => homeOf(findPlaces([name], []).nodes);
  assert.deepEqual([home("Novosibirsk"), home("Calgary")], [home("Moscow"), home("Edmonton")]);
  assert.equal(new Set(["Moscow", "Calgary", "Maseru", "Bloemfontein"].map(home)).size, 4);
  assert.equal(
    homeOf([
      { id: 1, x: -30, y: 30 },
      { id: 2, x: 51, y: 42 },
    ]),
    undefined,
  );
  const world = scenery({ x: -180, y: 120, width: 360, height: 240 }, 0.3);
  assert.ok(world.home.length > 200 && world.home.flat().length < 30_000);
});

test("the sea keeps Italy's railway from running straight to Palermo", () => {
  const editor = editing(cities("Rome", "Naples", "Cosenza", "Messina", "Palermo"));
  editor.edit({ setCandidates: "all" });
  const crosses = (budget) => {
    const network = editor.whole();
    return solve(network, budget).links.some(
      (link) => keyOf(network.links[link]) === keyOf({ source: "Rome", target: "Palermo" }),
    );
  };
  assert.equal(crosses(1500), false);
  editor.edit({ setSeaFactor: 1 });
  assert.ok(editor.whole().links.every((link) => !("cost" in link || "derived" in link)));
  assert.equal(crosses(1500), true);
});

test("a cost at sea follows the map until one is typed, and again once that is cleared", () => {
  const editor = editing(cities("Barcelona", "Palma"));
  const setCost = (cost) => ({ setCost: { link: keyIn(editor, "Barcelona", "Palma"), cost } });
  const ratioAfter = (...edits) => {
    assert.ok(edits.every((edit) => editor.edit(edit)));
    const { costs, lengths } = editor.model.value;
    return Math.round(costs[0] / lengths[0]);
  };
  const moveTo = (x, y) => moveNode("Palma", x, y);
  assert.equal(ratioAfter({ setSeaFactor: 3 }), 3);
  assert.equal(ratioAfter(moveTo(0, 42)), 1);
  assert.equal(ratioAfter(setCost(1), moveTo(4, 40)), 0);
  assert.equal(ratioAfter(setCost(undefined)), 3);
  assert.equal(editor.model.value.costUnit, "km");
});

test("costs at sea come back from every format, and still follow the map", () => {
  const editor = editing(cities("Barcelona", "Palma", "Valencia"));
  editor.edit({ setSeaFactor: 4.5 });
  for (const format of ["json", "csv", "geojson", "graphml"]) {
    const { network } = read(write(editor.whole(), format));
    assert.equal(linkIn(network, "Palma", "Valencia").cost, linkIn(editor.whole(), "Palma", "Valencia").cost);
    assert.equal(editing(network).document.overview.rules.seaFactor, 4.5, format);
  }
});

test("a city is added near those that are there, and what is in doubt is said", () => {
  const editor = editing(placesNetwork("Spain", townsOf("ES", 5)));
  const found = addCities(editor, ["toledo", "MALAGA", "Madrid", "Gondor"]);
  assert.deepEqual(
    editor
      .whole()
      .nodes.slice(5)
      .map(({ id, x }) => [id, Math.round(x)]),
    [
      ["Toledo", -4],
      ["Málaga", -4],
    ],
  );
  const remarks = remarksOn(found).join("\n");
  for (const words of [/Not in the atlas.*Gondor/, /toledo.*Toledo, Spain.*United States/, /already.*Madrid/])
    assert.match(remarks, words);
  editor.undo();
  assert.equal(editor.whole().nodes.length, 5);
});

test("a suburb that is added beside its city is named as one", () => {
  const editor = editing(cities("New York City", "Boston"));
  assert.match(remarksOn(addCities(editor, ["Brooklyn"])).join(), /Brooklyn goes with New York City/);
});
