// The page says what to build: in the result line, as a table, and on paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as optnet from "../../dist/pkg/index.js";
import {
  button,
  choose,
  control,
  downloadOf,
  frames,
  linkTo,
  networkAt,
  open,
  openInView,
  PHONE,
  proven,
  sees,
  setBudget,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const slow = { ...lesson, version: 2, unbuiltFactor: 3 };
const cellsOf = (page, table) =>
  page
    .locator(`${table} tbody tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const nameOf = (network, link) =>
  ["source", "target"]
    .map((end) => network.nodes.find(({ id }) => id === network.links[link][end]))
    .map(({ id, label }) => label ?? id)
    .join("–");
const pageCount = (pdf) => pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;

test("the table has the plan's links in the order of building, and a row shows its stage on the map", async () => {
  const { page, painted } = await openInView(slow, { budget: 32 });
  await proven(page);
  await button(page, "What to build").click();
  const { links } = optnet.solve(slow, 32);
  const [start, ...stages] = optnet.buildOrder(slow, links).stages;
  const rows = await cellsOf(page, "#plan");
  assert.deepEqual(
    rows.map(([, name, , total, , gain]) => [name, Number(total), gain]),
    stages.map(({ links: [link], cost, objective }, at) => [
      nameOf(slow, link),
      cost,
      `${((100 * ((stages[at - 1] ?? start).objective - objective)) / start.objective).toFixed(1)}%`,
    ]),
  );
  const [table, map] = await Promise.all(["#plan", "#map"].map((part) => page.locator(part).boundingBox()));
  assert.ok(table.x >= map.x + map.width);

  await page.locator("#plan tbody tr").nth(1).hover();
  assert.deepEqual(
    await painted(),
    [...stages[0].links, ...stages[1].links].sort((a, b) => a - b),
  );
  await page.mouse.move(5, 300);
  assert.deepEqual(await painted(), links);
  await button(page, "Play the stages").click();
  await sees(page, "#build-order", "After stage 1 of");
  await button(page, "Stop playing").click();

  const { bytes } = await downloadOf(page, () => button(page, "Export as CSV").click());
  const totals = String(bytes)
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => Number(line.split(",")[4]));
  assert.deepEqual(
    totals,
    stages.map(({ cost }) => cost),
  );
  await setBudget(page, 0);
  await sees(page, "#build-order", "buys nothing");
  assert.deepEqual(await cellsOf(page, "#plan"), []);
});

test("the result is held against today where there is one, and else against the best possible", async () => {
  const shareOf = (part) => `${Number((100 * part).toPrecision(2))}%`;
  const page = await open({ url: linkTo({ ...slow, settings: { budget: 32 } }) });
  const shorter = 1 - optnet.solve(slow, 32).objective / optnet.evaluate(slow, []).objective;
  await sees(page, "#result", `trips ${shareOf(shorter)} shorter than today`);
  await page.goto(linkTo({ ...lesson, settings: { budget: 32 } }));
  const longer = optnet.solve(lesson, 32).objective / optnet.solve(lesson, 1e9).objective - 1;
  await sees(page, "#result", `trips ${shareOf(longer)} longer than the best possible`);
});

test("populations give shares and averages, and the page speaks of towns", async () => {
  const page = await open();
  await proven(page);
  await button(page, "Save plan").click();
  await page.locator("#map").press("l");
  await page.keyboard.press("Enter");
  await sees(page, "#inspector", "average trip of");
  const said = [await page.locator("main").innerText()];
  await choose(page, "Tables…");
  said.push(await page.locator("dialog").innerText());
  for (const tab of ["Links", "Demand"]) {
    await button(page, tab).click();
    await sees(page, "dialog", tab === "Links" ? "% of all trips" : "go by their populations");
    said.push(await page.locator("dialog").innerText());
  }
  assert.doesNotMatch(said.join(" "), /illion|× 10|\bnodes?\b|\bweights?\b/i);
});

test("a proven plan has no Keep searching beside it, even once the curve rests", async () => {
  // Every sweep gives up at once.
  const before = () => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.task?.kind === "sweep") request.task.seconds = 0;
      postMessage.call(this, request);
    };
  };
  const page = await open({ before });
  await proven(page);
  await button(page, "Refine the curve").waitFor();
  assert.equal(await button(page, "Keep searching").count(), 0);
});

test("printing gives one page, with a map in proportion and no toolbar, however long the plan", async () => {
  const page = await open({ colorScheme: "dark" });
  for (const budget of [0, 12_000, 42_000, 55_000, 90_000, 750_000]) {
    await setBudget(page, budget);
    await proven(page);
    for (const format of ["A4", "Letter"])
      assert.equal(pageCount(await page.pdf({ format })), 1, `${budget} ${format}`);
  }
  await setBudget(page, 55_000);
  await proven(page);
  await page.emulateMedia({ media: "print" });
  await sees(page, "#report", "Proven optimal");
  const words = await page.locator("body").innerText();
  for (const part of ["€55\u00a0bn", "200\u00a0km/h", "Assumptions", "As today", "This plan", "00\u00a0km"])
    assert.ok(words.includes(part), part);
  assert.equal(await page.locator("button:visible, input:visible").count(), 0);
  assert.ok((await cellsOf(page, "#report")).length > 3);
  const stretch = await page.locator("#report > svg").evaluate((map) => map.getScreenCTM().a / map.getScreenCTM().d);
  assert.equal(stretch.toFixed(6), "1.000000");
});

const LONG_NAMES = [
  "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch",
  "Saint-Remy-en-Bouzemont and Saint-Genest",
];

/** Each row's number and the names of its ends, and all that is written on the map. */
async function printed(page) {
  await page.setViewportSize({ width: 703, height: 1032 });
  await page.emulateMedia({ media: "print" });
  await page.locator("#report > svg").waitFor();
  const rows = (await cellsOf(page, "#report")).filter(([number]) => number !== "");
  const boxes = await page.locator("#report > svg text").evaluateAll((texts) => texts.map((text) => text.textContent));
  return { listed: rows.flatMap(([number, link]) => [number, ...link.split("–")]), written: new Set(boxes) };
}

test("every name and number in a printed table is on its map, which fills the page", async () => {
  for (const country of ["Germany", "Chile"]) {
    const page = await open();
    await choose(page, "Real places…");
    await control(page, "Country").selectOption({ label: country });
    await control(page, "Number of towns").fill("25");
    await button(page, "Create").click();
    await sees(page, "#result", "lines,");
    const { listed, written } = await printed(page);
    assert.ok(listed.length > 45);
    assert.deepEqual(
      listed.filter((word) => !written.has(word)),
      [],
    );
    const { width, height } = await page.locator("#report").boundingBox();
    assert.ok(Math.abs((height / width) * 186 - 268) < 3, `${height} by ${width}`);
    await page.close();
  }
});

test("long names and units stay inside tables, pictures and the printed page", async () => {
  const network = optnet.randomNetwork(30, { seed: 3 });
  const nodes = network.nodes.map((node, at) => ({ ...node, label: `${at}${LONG_NAMES[at % 2]}` }));
  const units = { length: "minutes of travel in the morning peak", cost: "millions of euros at the prices of 2020" };
  const url = linkTo({ ...network, version: 2, unbuiltFactor: 2, name: "W".repeat(90), nodes, units });
  const overflow = (page, selector) => page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
  for (const options of [PHONE, {}]) {
    const page = await open({ url, ...options });
    await button(page, "What to build").click();
    await page.locator("#plan tbody tr").first().waitFor();
    for (const selector of ["html", "#dock", "#build-order .scroller:visible"])
      assert.equal(await overflow(page, selector), 0, selector);
    if (options === PHONE) continue;
    assert.equal(pageCount(await page.pdf({ format: "Letter" })), 1);
    await choose(page, "Export…");
    const { bytes } = await downloadOf(page, () => button(page, "SVG").click());
    await page.setContent(bytes.toString());
    const outside = await page
      .locator("svg text")
      .evaluateAll((texts) =>
        texts
          .filter((text) => text.getBBox().x < 0 || text.getBBox().x + text.getBBox().width > 1200)
          .map((text) => text.textContent),
      );
    assert.deepEqual(outside, []);
  }
});

test("What to build has its rows at once while a large search improves, and their gains follow", async () => {
  const network = { ...optnet.randomNetwork(600, { seed: 2 }), version: 2, unbuiltFactor: 2.5 };
  const page = await open({ url: linkTo({ ...network, settings: { budget: 3000 } }) });
  await sees(page, "#result", /still searching.* · \d{2,} of/);
  const rowsAtOnce = await button(page, "What to build").evaluate((opener) => {
    opener.click();
    return document.querySelectorAll("#plan tbody tr").length;
  });
  assert.ok(rowsAtOnce > 20, String(rowsAtOnce));
  const { bytes } = await downloadOf(page, () => button(page, "Export as CSV").click());
  const [header, first] = bytes
    .toString()
    .split("\r\n")
    .map((line) => line.split(","));
  assert.ok(Number(first[header.indexOf("gain")]) > 0, first.join());
});

test("at 200% zoom a card lies over What to build, and on a phone the legend is beneath the map", async () => {
  const { page, pixel } = await openInView(lesson, {}, { viewport: { width: 683, height: 384 } });
  await button(page, "What to build").click();
  await frames(page);
  const before = await page.locator("#map").boundingBox();
  await page.mouse.click(...(await pixel(lesson.nodes[0].id)));
  await page.locator("#inspector").waitFor();
  assert.deepEqual(await page.locator("#map").boundingBox(), before);
  assert.ok(before.width > 300 && (await page.locator("#inspector").boundingBox()).x >= before.width);

  const phone = await open(PHONE);
  const [map, legend] = await Promise.all(["#map", "#legend"].map((part) => phone.locator(part).boundingBox()));
  assert.ok(legend.y >= map.y + map.height);
});

test("on a phone the table lies beneath the map, and a tap holds a stage", async () => {
  const page = await open(PHONE);
  await proven(page);
  await button(page, "What to build").tap();
  await page.locator("#plan tbody tr").nth(1).tap();
  await sees(page, "#build-order", "After stage 2 of");
  const [panel, map] = await Promise.all(["#build-order", "#map"].map((part) => page.locator(part).boundingBox()));
  assert.ok(panel.y >= map.y + map.height && map.height > 250);
  assert.ok((await page.locator("#plan").boundingBox()).width <= 390);
});
