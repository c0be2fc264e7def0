import assert from "node:assert/strict";
import { test } from "node:test";
import { budgetRange, read, solve, write } from "../../www/pkg/api.ts";
import { countries, findPlaces, scenery, townsIn, townsOf } from "../../www/pkg/atlas.ts";
import { addCities, placesNetwork, remarksOn } from "../../www/src/document/places.ts";
import { drawLink, editorOf, keyIn, moveNode } from "./setup.mjs";

const namesOf = (code, count = 15) => townsOf(code, count).map(({ id }) => id);
const cities = (...names) => placesNetwork("Cities", findPlaces(names, []).nodes);
const editing = (network) => editorOf(network, network.settings);
/** In plain lengths, where the sea changes what a link costs and not its way. */
function editingPlain(...names) {
  const editor = editorOf({
    coordinates: "lonlat",
    units: { length: "km" },
    nodes: findPlaces(names, []).nodes,
    links: [],
  });
  editor.edit({ setSeaFactor: 6 });
  editor.edit({ setCandidates: "all" });
  return editor;
}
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
    assert.equal(solve(network, network.settings.budget ?? 0, "auto", { timeLimit: 60 }).status, "optimal", name);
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

test("the cost of the sea keeps a plain network from running straight to Palermo", () => {
  const editor = editingPlain("Rome", "Naples", "Cosenza", "Messina", "Palermo");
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
  const editor = editingPlain("Barcelona", "Palma");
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
  const editor = editingPlain("Barcelona", "Palma", "Valencia");
  editor.edit({ setSeaFactor: 4.5 });
  for (const format of ["json", "csv", "geojson", "graphml"]) {
    const { network } = read(write(editor.whole(), format));
    assert.equal(linkIn(network, "Palma", "Valencia").cost, linkIn(editor.whole(), "Palma", "Valencia").cost);
    assert.equal(editing(network).document.overview.rules.seaFactor, 4.5, format);
  }
});

test("ways over land, ferries and the cost of a strait come back from every format, and still follow the map", () => {
  const italy = editing(cities("Rome", "Naples", "Palermo", "Cagliari"));
  const essence = (editor) => {
    const { keys, costs, travel } = editor.model.value;
    const row = (link) => [editor.model.value.linkName(link), Math.round(costs[link]), Math.round(travel[link])];
    return keys.map((_, link) => row(link).join()).sort();
  };
  const [before, reopened] = [
    essence(italy),
    ["json", "csv", "geojson", "graphml"].map((format) => [
      format,
      editing(read(write(italy.whole(), format)).network),
    ]),
  ];
  italy.edit(moveNode("Palermo", 16.25, 39.3));
  for (const [format, editor] of reopened) {
    assert.deepEqual(essence(editor), before, format);
    editor.edit(moveNode("Palermo", 16.25, 39.3));
    const line = (each) => essence(each).find((row) => /Naples.*Palermo|Palermo.*Naples/.test(row));
    assert.equal(line(editor), line(italy), format);
    assert.ok(!before.includes(line(editor)), format);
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

test("no people are counted twice, and every country has its capital", () => {
  const people = (country, name, count = 15) => townsOf(country, count).find(({ id }) => id === name)?.weight;
  // Each range is round the figures of the censuses of about 2010.
  for (const [country, name, least, most] of [
    ["GN", "Conakry", 1.5e6, 2.2e6],
    ["IR", "Hamadān", 0.45e6, 0.75e6],
    ["SA", "Medina", 1e6, 1.5e6],
    ["HK", "Hong Kong", 6.5e6, 7.5e6],
    ["NG", "Abuja", 0.5e6, 1.5e6],
    ["GB", "Newcastle upon Tyne", 0.4e6, 1.1e6],
  ]) {
    const found = people(country, name, country === "IR" ? 40 : 15);
    assert.ok(found >= least && found <= most, `${name}: ${found}`);
  }
  assert.deepEqual(findPlaces(["Ironville", "Meads"], []).nodes, []);
  for (const [country, capital] of Object.entries({ BZ: "Belmopan", CH: "Bern", TZ: "Dodoma", GQ: "Malabo" }))
    assert.ok(people(country, capital, 3), capital);
});

test("a state or province says where a city is, and one that lands abroad is remarked on", () => {
  const where = (typed, present = []) =>
    findPlaces([typed], present)
      .nodes.map(({ id, x }) => `${id} ${Math.round(x)}`)
      .join();
  const lines = [
    "Toronto, Ontario",
    "Perth, WA",
    "London, ON",
    "Geelong, Victoria",
    "Campinas, São Paulo",
    "Paris, London",
  ];
  assert.deepEqual(
    lines.map((line) => where(line)),
    ["Toronto -79", "Perth 116", "London -81", "Geelong 144", "Campinas -47", "Paris 2,London 0"],
  );
  assert.deepEqual(
    ["Limerick, Ireland", "Galway", "Basra", "Nara"].map((name) => where(name)),
    ["Limerick -9", "Galway -9", "Basra 48", "Nara 136"],
  );
  const chile = townsOf("CL", 15);
  assert.equal(where("Castro", chile), "Castro -74");
  assert.deepEqual(findPlaces(["Pelotas"], chile).ambiguous, [["Pelotas", "Pelotas, RS, Brazil", []]]);
});

test("Italy's lines go round by land and over the strait, and Sardinia has ferries that are never built", () => {
  const italy = placesNetwork("Italy", townsOf("IT", 15));
  const editor = editorOf(italy, italy.settings);
  editor.edit(drawLink("Naples", "Palermo"));
  const model = editor.model.value;
  const link = model.linkIndex(keyIn(editor, "Naples", "Palermo"));
  const { via } = editor.whole().links[link];
  assert.ok(
    via.some(([x, y]) => Math.hypot(x - 15.65, y - 38.25) < 0.25),
    JSON.stringify(via),
  );
  // By road it is about 720 km, and in a straight line 315.
  assert.ok(model.lengths[link] > 560 && model.lengths[link] < 720, String(model.lengths[link]));
  assert.ok(Math.abs(model.travel[link] - (60 * model.lengths[link]) / 200) < 1e-9);
  const toSardinia = [...model.keys].flatMap((_, each) => (model.linkName(each).includes("Cagliari") ? each : []));
  assert.deepEqual(
    [...new Set(toSardinia.map((each) => `${model.kindOf(each).name} ${model.status(each)}`))],
    ["ferry excluded"],
  );

  const reopened = editorOf(editor.whole(), editor.whole().settings);
  for (const each of [editor, reopened]) each.edit(moveNode("Cagliari", 13.4, 42.3));
  assert.deepEqual(reopened.whole().links, editor.whole().links);
  assert.ok(editor.whole().links.every(({ kind }) => kind === undefined));
});
