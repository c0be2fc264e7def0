// Minutes and money: speeds, costs, kinds and units, as a planner sets them.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assume,
  budgetOf,
  button,
  control,
  documentOf,
  frames,
  linkTo,
  open,
  openInView,
  proven,
  sees,
  setBudget,
  showAssumptions,
  type,
} from "./page.mjs";

/** Its three trips are 120, 60 and 180 km long. */
const line = {
  units: { length: "km" },
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 120, y: 0 },
    { id: "c", x: 156, y: 48 },
  ],
  links: [
    { source: "a", target: "b" },
    { source: "b", target: "c" },
  ],
};
const timed = {
  ...line,
  version: 3,
  units: { length: "km", cost: "M€" },
  kinds: { default: { speed: 240, unbuiltSpeed: 60, costRate: 10 } },
};

async function reads(page, words) {
  await sees(page, "#result", new RegExp(words.replaceAll("$", "\\$").replaceAll(" ", "\\s")));
}

test("speeds and a cost give the result in minutes and money, and it outlasts an undo and a reload", async () => {
  const page = await open({ url: linkTo({ ...timed, settings: { budget: 1200 } }) });
  await reads(page, "1 line, 120 km, €1.2 bn · the average trip falls from 2 h 00 to 1 h 00");
  await showAssumptions(page);
  await type(page, "Speed today, standard", "80");
  await reads(page, "from 1 h 30 to 50 min");
  await type(page, "Cost, standard", "20");
  await reads(page, "1 line, 60 km, €1.2 bn · the average trip falls from 1 h 30 to 1 h 10");
  await button(page, "Undo").click();
  await reads(page, "from 1 h 30 to 50 min");
  await page.reload();
  await reads(page, "1 line, 120 km, €1.2 bn · the average trip falls from 1 h 30 to 50 min");
});

test("other units change the numbers, and not the plan, its cost or its times", async () => {
  const page = await open({ url: linkTo({ ...timed, settings: { budget: 1200 } }) });
  await showAssumptions(page);
  await control(page, "Unit of length").selectOption("Miles");
  await reads(page, "1 line, 74.6 mi, €1.2 bn · the average trip falls from 2 h 00 to 1 h 00");
  await sees(page, "#kinds", "mph");
  assert.deepEqual(
    await Promise.all(["Speed once built, standard", "Cost, standard"].map((name) => control(page, name).inputValue())),
    ["149.1", "16.09"],
  );
  await control(page, "Sums in").selectOption("Billions");
  await control(page, "Currency").selectOption("$");
  await reads(page, "1 line, 74.6 mi, $1.2 bn");
  assert.equal(await budgetOf(page), 1.2);
  await control(page, "Sums in").selectOption("Ones");
  await sees(page, ".amount .unit", /^\$$/);
  assert.equal(await budgetOf(page), 1.2e9);
  assert.ok(await page.locator("#budget").evaluate((field) => field.scrollWidth <= field.clientWidth));
});

test("a plain drawing is given speeds in one step", async () => {
  const page = await open({ url: linkTo(line) });
  await reads(page, "2 of 2 links for 180 km");
  await assume(page, () => button(page, "Give speeds and costs").click());
  await reads(page, "2 lines, 180 km, €4.5 bn · the average trip takes 36 min");
  await button(page, "Undo").click();
  assert.equal((await documentOf(page)).version, 1);
});

test("a selection of links takes a kind or a status, and Never keeps today's road", async () => {
  const kinds = { ...timed.kinds, mountain: { speed: 120, unbuiltSpeed: 30, costRate: 50 } };
  const { page, pixel } = await openInView({ ...timed, kinds }, { budget: 9000 });
  await page.keyboard.press("v");
  await page.mouse.click(...(await pixel("a", "b")));
  await page.keyboard.down("Shift");
  const [x, y] = await pixel("a", "b");
  await page.mouse.click(x, y - 60);
  await page.mouse.click(...(await pixel("b", "c")));
  await page.keyboard.up("Shift");
  await sees(page, "#inspector", "2 links");
  await control(page, "Kind").selectOption("mountain");
  await reads(page, "2 lines, 180 km, €9 bn · the average trip falls from 4 h 00 to 1 h 00");
  await sees(page, "#legend", "mountain");
  await control(page, "Status").selectOption("Never");
  await reads(page, "4 h 00");
  await proven(page);
  assert.deepEqual(
    (await documentOf(page)).links.map(({ status }) => status),
    ["excluded", "excluded"],
  );
});

test("a link's times and cost can be typed over, and it can have an alternative", async () => {
  const { page, pixel } = await openInView(timed, { budget: 100 });
  await page.keyboard.press("v");
  await page.mouse.click(...(await pixel("a", "b")));
  assert.deepEqual(
    await Promise.all(
      ["Length", "Time today", "Time once built", "Cost"].map((name) =>
        control(page, name).getAttribute("placeholder"),
      ),
    ),
    ["120", "120", "30", "1,200"],
  );
  await type(page, "Time today", "150");
  await type(page, "Cost", "100");
  await reads(page, "1 line, 120 km, €100 million · the average trip falls from 2 h 20 to 1 h 00");
  await button(page, "Add an alternative").click();
  await frames(page);
  await type(page, "Time once built", "15");
  await type(page, "Cost", "300");
  await setBudget(page, 300);
  await reads(page, "1 line, 120 km, €300 million · the average trip falls from 2 h 00 to 50 min");
  assert.equal((await documentOf(page)).links.length, 3);
});
