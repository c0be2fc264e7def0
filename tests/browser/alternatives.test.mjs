// From a plan to a decision: saved plans, who gains, whether it is worth it, and how sure it is.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as optnet from "../../dist/pkg/index.js";
import {
  assume,
  button,
  choose,
  control,
  documentOf,
  downloadOf,
  frames,
  linkTo,
  networkAt,
  open,
  openExample,
  openInView,
  proven,
  sees,
  setBudget,
  type,
} from "./page.mjs";

const timed = {
  ...networkAt("examples/networks/lesson.json"),
  version: 3,
  units: { length: "km", cost: "M€" },
  kinds: { default: { speed: 60, unbuiltSpeed: 20, costRate: 2 } },
};
const rowsOf = (page, table) =>
  page
    .locator(`${table} tbody tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const csvOf = async (page, name) =>
  String((await downloadOf(page, () => button(page, name).click())).bytes)
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
const pageCount = (pdf) => pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;
const assertClose = (found, expected) => assert.ok(Math.abs(found / expected - 1) < 1e-7, `${found}, not ${expected}`);

async function savePlanAt(page, budget, name) {
  await setBudget(page, budget);
  await proven(page);
  await button(page, "Save plan").click();
  if (name) await type(page, "Name of the plan", name);
}

test("saved plans stand side by side, keep their names as text, and outlast a reload and a link", async () => {
  const page = await open({ url: linkTo(timed) });
  await savePlanAt(page, 30, "=<b>Cheap");
  await savePlanAt(page, 70);
  const expected = [30, 70].map((budget) => optnet.appraise(timed, optnet.solve(timed, budget).links));
  const shown = (await rowsOf(page, "#plans")).map(([name, cost, , average]) => [
    name,
    cost,
    Number.parseFloat(average),
  ]);
  assert.deepEqual(
    shown,
    expected.map(({ cost, average }, at) => [
      ["=<b>Cheap", "Plan 2"][at],
      String(cost),
      Number(average.plan.toPrecision(2)),
    ]),
  );
  await sees(page, "#plans thead", "Cost (M€)");
  await sees(page, "#result", /^Current plan: /);
  await type(page, "Name of the plan", "=<b>Cheap");
  await sees(page, ".notice", "there is already a plan");
  await button(page, "=<b>Cheap").click();
  await sees(page, "#build-order", "Against the current plan, “=<b>Cheap”");
  await sees(page, "#legend", "Removed");

  await page.reload();
  const network = await documentOf(page);
  assert.deepEqual(network.plans, [
    { name: "=<b>Cheap", budget: 30 },
    { name: "Plan 2", budget: 70 },
  ]);
  const builtBy = network.links.flatMap(({ plans }, link) => (plans?.includes("Plan 2") ? link : []));
  assert.deepEqual(builtBy, optnet.solve(timed, 70).links);
  await choose(page, "Export…");
  const [, , , cheap] = await csvOf(page, "Plans as CSV");
  assert.equal(cheap[0], "'=<b>Cheap");
  assertClose(cheap[3], expected[0].average.plan);
});

test("a plan is picked by hand, one undo a click, and held against the best for its cost", async () => {
  const { page, pixel, painted } = await openInView(timed, { budget: 30 });
  await button(page, "What to build").click();
  await button(page, "Plans").click();
  await button(page, "Pick a plan by hand").click();
  for (const link of [0, 5, 6])
    await page.mouse.click(...(await pixel(timed.links[link].source, timed.links[link].target, 0.3)));
  await button(page, "Undo").click();
  assert.deepEqual(await painted(), [0, 5]);
  await button(page, "Done").click();
  const mine = optnet.evaluate(timed, [0, 5]);
  const best = optnet.solve(timed, mine.cost);
  await sees(
    page,
    "#build-order",
    `the best plan has an average trip of ${Number((best.objective / 10).toPrecision(2))}`,
  );
  const cheapest = optnet.frontier(timed).points.find(({ objective }) => objective <= mine.objective);
  await sees(page, "#build-order", `As much can be gained for €${cheapest.cost}`);
  await sees(page, "#plans tfoot", "Best plan of that cost");
});

test("who gains is in a table, on the map's legend, on a town's card and in a file", async () => {
  const { page, pixel } = await openInView(timed, { budget: 30 });
  await proven(page);
  await button(page, "What to build").click();
  await button(page, "Who gains").click();
  const { towns } = optnet.appraise(timed, optnet.solve(timed, 30).links);
  const saved = towns.map(({ today, plan }, node) => [timed.nodes[node].id, today - plan]).sort((a, b) => b[1] - a[1]);
  await sees(page, "#legend", `Gains up to ${Number(saved[0][1].toPrecision(2))}`);
  const rows = (await rowsOf(page, "#gains")).map(([name, , , saving]) => [
    name,
    Number.parseFloat(saving.replace("−", "")),
  ]);
  assert.deepEqual(
    rows,
    saved.map(([name, saving]) => [name, Number(saving.toPrecision(2))]),
  );
  const [, ...lines] = await csvOf(page, "Export as CSV");
  for (const [node, line] of lines.entries()) assertClose(line[3], towns[node].plan);
  await page.mouse.click(...(await pixel("A")));
  await sees(page, "#inspector", `Average trip: ${Math.round(towns[0].today)}`);
});

test("nothing is said of worth until it has its inputs, and then the slider leads to the best budget", async () => {
  const page = await open({ url: linkTo({ ...timed, settings: { budget: 30 } }) });
  await proven(page);
  assert.doesNotMatch(await page.locator("#dock").innerText(), /hours|benefit|pays/);
  await assume(page, async () => {
    await type(page, "Trips a year", "2000000");
    await type(page, "Value of time", "10");
  });
  const appraisal = { tripsPerYear: 2e6, valueOfTime: 10, costScale: 1e6, years: 30, discountRate: 0.03 };
  assert.deepEqual((await documentOf(page)).appraisal, appraisal);
  const worth = (links) => optnet.appraise({ ...timed, appraisal }, links);
  await sees(page, "#result", `ratio ${worth(optnet.solve(timed, 30).links).ratio.toFixed(2)}, on time saved alone`);
  const [best] = optnet
    .frontier(timed)
    .points.map(({ links }) => worth(links))
    .sort((a, b) => b.benefit - b.cost - a.benefit + a.cost);
  await page.getByRole("button", { name: "Greatest net benefit at" }).click();
  await sees(page, "#result", `€${best.cost}\u00a0million`);
  await assume(page, () => type(page, "Trips a year", "20"));
  await sees(page, "#curve-label", "No budget pays");
});

test("How sure adds a column of the package's shares, until the budget moves", async () => {
  const page = await open({ url: linkTo({ ...timed, settings: { budget: 40 } }) });
  await proven(page);
  await button(page, "What to build").click();
  await button(page, "How sure?").click();
  await sees(page, "#build-order", "share of 50 runs");
  const { shares } = optnet.sensitivity(timed, 40);
  for (const row of await rowsOf(page, "#plan")) {
    const link = timed.links.findIndex(({ source, target }) => `${source}–${target}` === row[1]);
    assert.equal(row[6], `${Math.round(100 * shares[link])}%`);
  }
  await setBudget(page, 50);
  await frames(page);
  assert.doesNotMatch(await page.locator("#plan thead").innerText(), /Sure/);
});

test("the report gains a second page, and no third, for a country and for a city", async () => {
  const page = await open();
  const assertTwoPages = async () => {
    for (const format of ["A4", "Letter"]) assert.equal(pageCount(await page.pdf({ format })), 2, format);
  };
  const appraise = () =>
    assume(page, async () => {
      await type(page, "Trips a year", "40000000");
      if (await control(page, "Value of time").count()) await type(page, "Value of time", "15");
    });
  await appraise();
  await proven(page);
  await assertTwoPages();
  for (let plan = 1; plan <= 9; plan++)
    await savePlanAt(page, 9_000 * plan, `A plan with a name that goes on and on, number ${plan}`);
  await assertTwoPages();

  await openExample(page, "Cycle lanes in a made-up town");
  await appraise();
  for (const budget of [5, 20]) {
    await setBudget(page, budget);
    await sees(page, "#result", "km of streets");
    await button(page, "Save plan").click();
  }
  await page.waitForFunction(() => !document.querySelector("#plans").textContent.includes("…"));
  await assertTwoPages();
});
