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
  setBudget,
  showAssumptions,
} from "./page.mjs";

const ROADS = { "roads.csv": "from,to,km\nAby,Bro,4\nBro,Cel,6\nCel,Dal,3" };
const FIRST = "1. roads.csv: 4 towns · 3 links, 13\u00a0km";
/** It gives a link another length, and so is an edit. */
const REVISION = "from,to,km\nAby,Bro,5\nBro,Dal,10";
const lengthsIn = ({ links }) => links.map(({ length }) => Math.round(length * 1000) / 1000);
const filesListed = (page) => control(page, "Files").locator("option").allInnerTexts();

async function add(page, text) {
  await paste(page, text);
  await button(page, "Add to this network").click();
  await isRead(page);
}

async function addFile(page, name, text) {
  await openFiles(page, { [name]: text });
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
  await add(page, REVISION);
  await reopen(page);
  assert.deepEqual(await filesListed(page), [FIRST, "2. Pasted table: 3 towns · 2 links, 15\u00a0km"]);
  assert.doesNotMatch(await page.locator("#reading").innerText(), /what you have edited/);
  await correct(page, "Unit of km", "mi");
  assert.deepEqual(lengthsIn(await documentOf(page)), [8.047, 6, 3, 16.093]);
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
  await add(page, "from,to,km,bid\nAby,Bro,5,70\nBro,Dal,10,20");
  await button(page, "Check how it was read").click();
  await button(page, "Use them as the cost").click();
  await button(page, "Check how it was read").waitFor({ state: "hidden" });
  assert.deepEqual(
    (await documentOf(page)).links.map(({ cost }) => cost),
    [70, undefined, undefined, 20],
  );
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
  await add(page, REVISION);
  await page.getByRole("slider", { name: "Budget" }).press("End");
  await sees(page, "#result", "of 4 links");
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

const FILES = {
  "towns.csv": "name,x,y\nAby,0,0\nBro,4,0\nCel,4,5\nDal,1,5\nEke,8,2",
  ...ROADS,
  "proposed.csv": "from,to,km\nAby,Cel,7\nCel,Eke,5",
  "trips.csv": "from,to,trips\nAby,Bro,400\nCel,Aby,300",
  "freight.csv": "from,to,trips\nBro,Cel,50",
};

for (const order of [
  [0, 1, 2, 3, 4],
  [0, 1, 3, 2, 4],
  [1, 3, 4, 0, 2],
]) {
  const files = order.map((at) => Object.entries(FILES)[at]);
  test(`${files.map(([name]) => name).join(", ")} in turn give what they give together`, async () => {
    const page = await open();
    await openFiles(page, Object.fromEntries(files));
    const together = await documentOf(page);
    await openFiles(page, { "other.csv": "name,x,y\nP,900,900\nQ,950,990" });
    await openFiles(page, Object.fromEntries(files.slice(0, 1)));
    for (const [name, text] of files.slice(1)) await addFile(page, name, text);
    const { nodes, links, demand } = await documentOf(page);
    assert.deepEqual([nodes, links, demand], [together.nodes, together.links, together.demand]);
    assert.equal(nodes.filter(({ junction }) => junction).length, 2);
    assert.equal(links.filter(({ status }) => status === "existing").length, 3);
  });
}

test("what later links are is asked of them alone", async () => {
  const page = await open();
  const ownLinks = async () =>
    (await documentOf(page)).links.filter(({ auto }) => !auto).sort((a, b) => a.length - b.length);
  const addAs = async (text, meaning) => {
    await paste(page, text);
    for (const label of ["Already built", meaning]) {
      await page.getByLabel(label).check();
      await isRead(page);
    }
    await button(page, "Add to this network").click();
    await isRead(page);
  };
  await openFiles(page, ROADS);
  await addAs("from,to,km\nAby,Cel,5", "Already built");
  await addAs("from,to,km\nBro,Dal,8", "There, but open to upgrading");
  const links = await ownLinks();
  assert.deepEqual(
    links.map(({ status }) => status === "existing"),
    [false, false, true, false, false],
  );
  assert.deepEqual(
    links.map(({ unbuiltLength }) => unbuiltLength ?? 0),
    [0, 0, 0, 0, 20],
  );

  await openFiles(page, { "old.csv": "from,to,km\nP,Q,4\nQ,R,6" });
  await page.getByLabel("Already built").check();
  await isRead(page);
  await add(page, "from,to,km,cost\nP,R,7,90");
  assert.deepEqual(
    (await ownLinks()).map(({ status }) => status === "existing"),
    [true, true, false],
  );
});

test("more links leave the network its name, its units and its typed budget", async () => {
  const page = await open();
  await openFiles(page, { "m.csv": "from,to,miles,cost (M€)\nAby,Bro,4,40\nBro,Cel,6,60\nCel,Dal,3,30" });
  await setBudget(page, 150);
  await addFile(page, "z.csv", "from,to,miles,cost (M€)\nAby,Cel,5,50");
  await addFile(page, "a.csv", "from,to,km,cost (bn €)\nBro,Dal,16.09344,0.1");
  const { name, units, links, settings } = await documentOf(page);
  assert.deepEqual(
    [name, units, settings.budget, settings.isBudgetTyped],
    ["m", { length: "miles", cost: "M€" }, 150, true],
  );
  assert.deepEqual(links.map(({ length, cost }) => `${length} ${cost}`).sort(), [
    "10 100",
    "3 30",
    "4 40",
    "5 50",
    "6 60",
  ]);
});

test("a file that repeats trips adds to them, pasted cells replace them, and either can be changed", async () => {
  const page = await open();
  const replace = page.getByLabel("Replace the trips of 1 pair that the network has already");
  const back = "from,to,trips\nBro,Aby,70";
  await openFiles(page, { ...ROADS, "out.csv": "from,to,trips\nAby,Bro,100\nCel,Dal,5" });
  await openFiles(page, { "back.csv": back });
  await sees(page, "#reading .outcome", "175 trips");
  await replace.check();
  await sees(page, "#reading .outcome", "70 trips");
  await paste(page, back);
  assert.ok(await replace.isChecked());
  await replace.uncheck();
  await sees(page, "#reading .outcome", "175 trips");
  await button(page, "Add to this network").click();
  await isRead(page);
  assert.deepEqual((await documentOf(page)).demand.map(({ trips }) => trips).sort(), [100, 5, 70]);
});

test("a proposal that shortens an existing link is an upgrade, and after slow roads it is not there yet", async () => {
  const page = await open();
  const unbuilt = async () =>
    (await documentOf(page)).links.map(({ length, unbuiltLength }) => `${length} ${unbuiltLength ?? "-"}`).sort();
  await openFiles(page, ROADS);
  await addFile(page, "proposed.csv", "from,to,km\nAby,Bro,2\nAby,Cel,8");
  assert.deepEqual(await unbuilt(), ["2 4", "3 -", "6 -", "8 -"]);

  await openFiles(page, { "old.csv": "from,to,km\nP,Q,4\nQ,R,6" });
  await page.getByLabel("There, but open to upgrading").check();
  await isRead(page);
  await addFile(page, "more.csv", "from,to,km\nP,R,7");
  assert.deepEqual([await unbuilt(), (await documentOf(page)).unbuiltFactor], [["4 10", "6 15", "7 -"], undefined]);
  await reopen(page);
  await sees(page, "#reading legend", "What are the links of old.csv?");
});

test("an upgrade of links said to be built may come in another unit and without accents", async () => {
  const page = await open();
  await openFiles(page, {
    "places.csv": "name,x,y\nGent,0,0\nLiège,150,0\nMons,40,-60",
    "roads.csv": "from,to,km\nGent,Liège,160\nGent,Mons,80",
  });
  await page.getByLabel("Already built").check();
  await isRead(page);
  await addFile(page, "a.csv", "from,to,miles\nGent,Liege,95");
  const { units, links } = await documentOf(page);
  const own = links.map(({ length, unbuiltLength, status }) => `${length} ${unbuiltLength ?? status}`);
  assert.deepEqual([units.length, own.sort()], ["km", ["152.88768 160", "80 existing"]]);
});

test("a doubt that was accepted does not return with the next file", async () => {
  const page = await open();
  await openFiles(page, { "roads.csv": "from,to,km,bid\nAby,Bro,5,70\nBro,Cel,10,20" });
  await button(page, "It is right").click();
  await paste(page, "from,to,trips\nAby,Cel,40");
  await sees(page, "#reading .outcome", "With what is open");
  assert.equal(await page.locator("#reading .doubt").count(), 0);
});

test("routes between towns of the map are offered as trips, and can be left whole", async () => {
  const page = await open();
  await paste(page, "Route,Passengers\nMadrid-Barcelona,600\nMadrid-Valencia,350");
  await sees(page, "#reading .outcome", "2 pairs, 950 trips");
  await page.getByLabel("One column holds both ends").uncheck();
  await sees(page, "#reading .grid td", "Madrid-Barcelona");
});
