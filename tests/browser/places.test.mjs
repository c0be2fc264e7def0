import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { solve } from "../../dist/pkg/index.js";
import {
  button,
  choose,
  control,
  documentOf,
  downloadOf,
  frames,
  isRead,
  linkTo,
  open,
  openFiles,
  openInView,
  proven,
  sees,
  type,
} from "./page.mjs";

/** The share of the map's pixels that pass `accepts`, which gets red, green, blue and alpha. */
const shareOf = (page, accepts) =>
  page.evaluate(`(() => {
    const map = document.querySelector("#map");
    const { data } = map.getContext("2d").getImageData(0, 0, map.width, map.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += (${accepts})(...data.subarray(at, at + 4));
    return (4 * count) / data.length;
  })()`);
const isSea = (red, green, blue, alpha) => alpha === 255 && blue - red > 15 && blue - red < 30 && green > red;
const idsOn = async (page) => (await documentOf(page)).nodes.map(({ id }) => id);

test("the first visit shows a country on its map, and says what that is", async () => {
  const page = await open();
  await proven(page);
  assert.ok((await idsOn(page)).includes("Madrid"));
  for (const [selector, words] of [
    ["#hint", "railway"],
    ["#legend", "To build"],
    ["#curve-label", "Average trip"],
  ])
    await sees(page, selector, words);
  const sea = await shareOf(page, isSea);
  assert.ok(sea > 0.3 && sea < 0.8, `${sea} is sea`);
});

test("two clicks make a country's network, which the package solves alike with no atlas", async () => {
  const page = await open();
  await choose(page, "Real places…");
  await control(page, "Country").selectOption({ label: "Italy" });
  await button(page, "Create").click();
  await proven(page);
  const network = await documentOf(page);
  assert.deepEqual([network.name, network.nodes.length, network.nodes[0].id], ["Italy", 15, "Rome"]);
  const { links, cost } = solve(network, network.settings.budget);
  await sees(
    page,
    "#result",
    new RegExp(`${links.length} lines, [\\d,]+\\skm, €${Number((cost / 1000).toPrecision(3))}\\sbn`),
  );
  const atlas = JSON.parse(readFileSync("build/atlas.json", "utf8"));
  const [library, whole] = ["dist/pkg/index.js", "dist/index.html"].map((path) => readFileSync(path, "utf8"));
  for (const packed of Object.values(atlas))
    assert.deepEqual(
      [library, whole].map((text) => text.includes(packed)),
      [false, true],
    );
});

test("the view gives its towns, and a city is added by its name", async () => {
  const page = await open();
  await choose(page, "Real places…");
  await control(page, "Country").selectOption({ label: "The part of the world in view" });
  await control(page, "Number of towns").fill("8");
  await button(page, "Create").click();
  await choose(page, "Real places…");
  await type(page, "Add a city", "a coruna");
  await control(page, "Add a city").fill("Burg");
  await button(page, "Burgos, Spain").click();
  await type(page, "Add a city", "<b>Gondor");
  await sees(page, "dialog", "“<b>Gondor”");
  await page.keyboard.press("Escape");
  const ids = await idsOn(page);
  assert.deepEqual([ids.includes("Lisbon"), ids.slice(8)], [true, ["A Coruña", "Burgos"]]);
});

test("a list of names is looked up, and a list of links is not", async () => {
  const page = await open();
  await openFiles(page, { "list.txt": Buffer.from("Wien\r\nZürich\r\nGondor\r\nFrankfurt\r\nValencia\r\n", "latin1") });
  assert.deepEqual(await idsOn(page), ["Wien", "Zürich", "Frankfurt", "Valencia"]);
  for (const words of ["“Gondor”", "“Valencia” is ambiguous"]) await sees(page, "#import", words);
  await openFiles(page, { "none.txt": "Gondor\nMordor\n" });
  await sees(page, ".notice", "“Gondor”, “Mordor”");
  await openFiles(page, { "links.csv": "Wien,Graz\nGraz,Linz\n" });
  await button(page, "Open as a new network").click();
  await isRead(page);
  assert.equal((await documentOf(page)).links.length, 2);
});

test("the ground fades out at street scale, and exports have it with its credit", async () => {
  const harbour = (apart) => ({
    coordinates: "lonlat",
    nodes: [
      { id: "a", x: 4, y: 40.5 },
      { id: "b", x: 4 + apart, y: 40.5 + apart },
    ],
    links: [{ source: "a", target: "b" }],
  });
  for (const [apart, hasGround] of [
    [2, true],
    [0.02, false],
  ]) {
    const page = await open({ url: linkTo(harbour(apart)) });
    assert.equal((await shareOf(page, isSea)) > 0.3, hasGround);
    await choose(page, "Export…");
    const picture = String((await downloadOf(page, () => button(page, "SVG").click())).bytes);
    assert.deepEqual(
      [/Natural Earth.*GeoNames \(CC BY 4.0\)/.test(picture), picture.includes("#dae6ef")],
      [hasGround, hasGround],
    );
    assert.match(picture, hasGround ? />\d+\u00a0km</ : />\d+\u00a0m</);
  }
});

test("Help credits the atlas, and lists the licences", async () => {
  const page = await open();
  await choose(page, "Help");
  for (const words of ["Natural Earth", "CC BY 4.0", "BSD-3-Clause", "serde_json", "idb"])
    await sees(page, "dialog", words);
});

test("a link is drawn and picked along its polyline, and not along its chord", async () => {
  const nodes = [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 100, y: 0 },
    { id: "c", x: 50, y: 60 },
  ];
  const links = [
    { source: "a", target: "b", via: [[50, 30]] },
    { source: "b", target: "c" },
  ];
  const { page, pixel } = await openInView({ version: 2, nodes, links }, { budget: 500 });
  await proven(page);
  await page.keyboard.press("v");
  const [chord, top] = [await pixel("a", "b"), await pixel("c")];
  for (const [[x, y], isOnLink] of [
    [[chord[0], (chord[1] + top[1]) / 2], true],
    [chord, false],
  ]) {
    await page.mouse.click(x, y);
    await frames(page);
    const alpha = await page.evaluate(
      (at) =>
        document
          .querySelector("#map")
          .getContext("2d")
          .getImageData(...at, 1, 1).data[3],
      [x, y],
    );
    assert.deepEqual([alpha > 0, await page.locator("#inspector").isVisible()], [isOnLink, isOnLink]);
  }
});
