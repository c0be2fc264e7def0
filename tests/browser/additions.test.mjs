// Tables that were added to an open network, and are read again later.
import assert from "node:assert/strict";
import { test } from "node:test";
import { streetGrid } from "../../tools/street-grid.mjs";
import {
  budgetOf,
  button,
  control,
  correct,
  documentOf,
  isRead,
  newProfile,
  open,
  openFiles,
  paste,
  proven,
  sees,
  showAssumptions,
} from "./page.mjs";

const ROADS = { "roads.csv": "from,to,km\nAby,Bro,4\nBro,Cel,6\nCel,Dal,3" };
const FIRST = "1. roads.csv: 4 towns · 3 links, 13\u00a0km";
const lengthsIn = ({ links }) => links.map(({ length }) => Math.round(length * 1000) / 1000);
const filesListed = (page) => control(page, "Files").locator("option").allInnerTexts();

async function add(page, text) {
  await paste(page, text);
  await button(page, "Add to this network").click();
  await isRead(page);
}

async function reopen(page) {
  await showAssumptions(page);
  await button(page, "How it was read…").click();
  await isRead(page);
}

test("an addition is corrected after a reload, and leaves nothing of its first reading", async () => {
  const page = await open({ context: await newProfile() });
  const before = await documentOf(page);
  await add(page, "from,to,passengers\nMadrid,Barcelona,600\nMadrid,Valencia,350");
  await proven(page);
  await page.reload();
  await reopen(page);
  await sees(page, "#reading .outcome", "2 pairs, 950 trips");
  assert.equal(await page.locator("#reading .caution").count(), 0);
  await correct(page, "This table lists", "Links");
  const { demand, nodes, links } = await documentOf(page);
  assert.deepEqual([demand, nodes], [undefined, before.nodes]);
  assert.ok(links.some(({ source, target }) => [source, target].sort().join() === "Barcelona,Madrid"));
  await button(page, "Undo").click();
  assert.equal((await documentOf(page)).demand.length, 2);
});

test("each set of files can be chosen, and a correction keeps what came before it", async () => {
  const page = await open();
  await openFiles(page, ROADS);
  await add(page, "from,to,km\nAby,Cel,5\nBro,Dal,10");
  await reopen(page);
  assert.deepEqual(await filesListed(page), [FIRST, "2. Pasted table: 4 towns · 2 links, 15\u00a0km"]);
  assert.doesNotMatch(await page.locator("#reading").innerText(), /what you have edited/);
  await correct(page, "Unit of km", "mi");
  assert.deepEqual(lengthsIn(await documentOf(page)), [4, 6, 3, 8.047, 16.093]);
  await correct(page, "Files", FIRST);
  await sees(page, "#reading", /13\skm.*what you have edited/s);
});

test("an addition that is undone is no longer offered", async () => {
  const page = await open();
  await add(page, "from,to,passengers\nMadrid,Barcelona,600\nMadrid,Valencia,350");
  await showAssumptions(page);
  await button(page, "How it was read…").waitFor();
  await button(page, "Undo").click();
  await button(page, "How it was read…").waitFor({ state: "detached" });
  await button(page, "Redo").click();
  await button(page, "How it was read…").waitFor();
});

test("a doubt about an addition stands until it is answered", async () => {
  const page = await open();
  await openFiles(page, ROADS);
  await add(page, "from,to,km,bid\nAby,Cel,5,70\nBro,Dal,10,20");
  await button(page, "Check how it was read").click();
  await button(page, "Use them as the cost").click();
  await button(page, "Check how it was read").waitFor({ state: "hidden" });
  assert.deepEqual((await documentOf(page)).links.map(({ cost }) => cost).slice(3), [70, 20]);
});

test("places on streets take their weights from another column", async () => {
  const page = await open();
  await openFiles(page, { "Gridley.osm": streetGrid(12) });
  await add(page, "name,lon,lat,population,jobs\nWest,10,0.004,30,7\nEast,10.011,0.004,20,9");
  await reopen(page);
  await correct(page, "Role of jobs", "Population");
  const towns = (await documentOf(page)).nodes.filter(({ label, id }) => ["West", "East"].includes(label ?? id));
  assert.deepEqual(towns.map(({ weight }) => weight).sort(), [7, 9]);
});

test("a correction of an addition keeps the budget of the slider", async () => {
  const page = await open();
  await openFiles(page, ROADS);
  await add(page, "from,to,km\nAby,Cel,5\nBro,Dal,10");
  await page.getByRole("slider", { name: "Budget" }).press("End");
  await sees(page, "#result", "of 5 links");
  const budget = await budgetOf(page);
  assert.ok(budget > 20, `${budget}`);
  await reopen(page);
  await correct(page, "Unit of km", "mi");
  assert.equal((await documentOf(page)).settings.budget, budget);
});

test("files added after a reload give what they give together", async () => {
  const trips = "from,to,trips\nAby,Bro,400\nCel,Aby,300";
  const page = await open({ context: await newProfile() });
  await openFiles(page, { ...ROADS, "trips.csv": trips });
  const together = await documentOf(page);
  await openFiles(page, ROADS);
  await proven(page);
  await page.reload();
  await proven(page);
  await add(page, trips);
  const { nodes, links, demand } = await documentOf(page);
  assert.deepEqual([nodes, links, demand], [together.nodes, together.links, together.demand]);
  assert.equal(nodes.filter(({ junction }) => junction).length, 1);
});

test("routes between towns of the map are offered as trips, and can be left whole", async () => {
  const page = await open();
  await paste(page, "Route,Passengers\nMadrid-Barcelona,600\nMadrid-Valencia,350");
  await sees(page, "#reading .outcome", "2 pairs, 950 trips");
  await page.getByLabel("One column holds both ends").uncheck();
  await sees(page, "#reading .grid td", "Madrid-Barcelona");
});
