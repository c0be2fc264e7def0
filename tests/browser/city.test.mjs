// A network past 2,000 nodes, as a cycling officer meets it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Planner, randomCity } from "../../dist/pkg/index.js";
import { button, control, linkTo, open, openFiles, proven, sees, setBudget } from "./page.mjs";

const city = randomCity(2_400, 40, { seed: 1 });

async function shareShown(page) {
  await sees(page, "#result", /Best found.*[1-9]\d% of the possible gain/);
  return Number((await page.locator("#result").textContent()).match(/(\d+)% of the possible gain/)[1]);
}

test("a city's plan has its share of the possible gain, an order, and a proof at both ends", async () => {
  const planner = new Planner(city);
  const [today, full] = [planner.statusQuo(), planner.baseline()];
  const best = (100 * (today - planner.solve(10, "auto", { timeLimit: Infinity }).objective)) / (today - full);
  const page = await open({ url: linkTo({ ...city, settings: { budget: 10 } }) });
  await sees(page, "#result", new RegExp(`(${[-2, -1, 0, 1].map((off) => Math.floor(best) + off).join("|")})% of`));
  const share = await shareShown(page);
  await button(page, "What to build").click();
  await sees(page, "#build-order td", /^\d+\.\d%$/);
  await page.reload();
  assert.ok((await shareShown(page)) >= share);
  for (const budget of [0, 1000]) {
    await setBudget(page, budget);
    await proven(page);
  }
});

test("a city opens from a file at a modest budget, and Learn offers auto alone", async () => {
  const page = await open();
  await openFiles(page, { "city.json": JSON.stringify(city) });
  const share = await shareShown(page);
  assert.ok(share > 20 && share < 80, String(share));
  await button(page, "Learn").click();
  await sees(page, ".watch", "only Auto is on offer");
  assert.equal(await control(page, "Algorithm").inputValue(), "auto");
});

test("a city with no slow links says why it cannot be planned, and offers them", async () => {
  const links = city.links.map(({ source, target }) => ({ source, target }));
  const page = await open({ url: linkTo({ version: 2, nodes: city.nodes, links, settings: { budget: 10 } }) });
  await sees(page, "#result", "slow or existing links must join the towns");
  await button(page, "Allow slow roads").click();
  await shareShown(page);
  await button(page, "Undo").click();
  await sees(page, "#result", "Too large to plan from scratch");
});
