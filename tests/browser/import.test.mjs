import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  button,
  choose,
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

const samples = (...names) => names.map((name) => [name, readFileSync(`tests/samples/${name}`, "utf8")]);
const lengths = async (page) => (await documentOf(page)).links.map((link) => link.length);

test("several dropped files make one network, with a summary", async () => {
  const page = await open();
  await page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, content] of files) dataTransfer.items.add(new File([content], name));
      document
        .querySelector("#map")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    samples("trips.csv", "roads.csv", "towns.csv"),
  );
  await sees(page, "#reading", /4 towns.*4 links.*2 pairs/);
  await proven(page);
});

test("cells pasted from a spreadsheet are read and laid out", async () => {
  const page = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate(() =>
    navigator.clipboard.writeText("\tAby\tBrö\tCel\r\nAby\t0\t3,5\t4\r\nBrö\t3,5\t0\t5\r\nCel\t4\t5\t0\r\n"),
  );
  await page.keyboard.press("ControlOrMeta+v");
  await sees(page, "#reading", "3 links");
  const { nodes } = await documentOf(page);
  assert.ok(Math.abs(Math.hypot(nodes[0].x - nodes[1].x, nodes[0].y - nodes[1].y) - 3.5) < 0.01);
});

test("a wrong guess at a column can be corrected", async () => {
  const page = await open();
  await openFiles(page, { "rail.csv": "from,to,km,minutes\na,b,5,12\nb,c,6,30\n" });
  assert.deepEqual(await lengths(page), [5, 6]);
  await correct(page, "Role of minutes", "Length");
  await sees(page, "#reading .outcome", /42\smin/);
  assert.deepEqual(await lengths(page), [12, 30]);
  assert.equal(await control(page, "Role of km").inputValue(), "");
  await correct(page, "Role of km", "Cost");
  await sees(page, "#reading .outcome", /cost 11/);
});

test("the reading opens again after a reload, and a change of unit leaves no second network", async () => {
  const context = await newProfile();
  const page = await open({ context });
  await openFiles(page, { "rail.csv": "from,to,km\na,b,5\nb,c,6\n" });
  await button(page, "Done").click();
  await proven(page);
  await page.reload();
  await showAssumptions(page);
  await button(page, "How it was read…").click();
  await correct(page, "Unit of km", "mi");
  assert.equal((await documentOf(page)).units.length, "mi");
  await choose(page, "New drawing");
  await choose(page, "My networks…");
  await page.getByLabel("Name of rail").first().waitFor();
  assert.equal(await page.getByLabel("Name of rail").count(), 1);
});

test("pasted trips are offered as trips, and each other reading that is offered works", async () => {
  const page = await open();
  const before = await documentOf(page);
  await paste(
    page,
    "Origin,Destination,Trips per day\nMadrid,Barcelona,11900\nMadrid,Valencia,6000\nSevilla,Madrid,50",
  );
  await sees(page, "#reading .outcome", "3 pairs, 17,950 trips");
  for (const other of ["Links", "Trips"]) {
    await correct(page, "This table lists", other);
    assert.ok(await button(page, "Add to this network").isEnabled(), other);
  }
  await button(page, "Add to this network").click();
  const after = await documentOf(page);
  assert.deepEqual([after.links, after.demand.map(({ trips }) => trips)], [before.links, [11900, 6000, 50]]);
  await button(page, "Undo").click();
  assert.equal((await documentOf(page)).demand, undefined);
});

test("trips between known cities open alone, with their trips", async () => {
  const page = await open();
  await openFiles(page, { "od.csv": "from,to,passengers\nWien,Graz,700\nGraz,Linz,20\nLinz,Wien,300" });
  if (await button(page, "Open as a new network").isVisible()) await button(page, "Open as a new network").click();
  await isRead(page);
  const { nodes, demand } = await documentOf(page);
  assert.deepEqual([nodes.map(({ y }) => Math.round(y)), demand.length], [[48, 47, 48], 3]);
});

test("trips from some cities to others, under a corner that says nothing, are one choice from right", async () => {
  const page = await open();
  await openFiles(page, { "a.csv": "Wohnort,Wien,Graz\nLinz,120,80\nSalzburg,30,5\nInnsbruck,7,1" });
  await page.locator("#reading .doubt").first().waitFor();
  await correct(page, "This table lists", "Trips");
  await sees(page, "#reading .outcome", /6 pairs, 243 trips/);
  assert.deepEqual(await page.locator("#reading .grid th").allInnerTexts(), ["Wohnort", "Wien", "Graz"]);
  assert.doesNotMatch(await page.locator("#reading").innerText(), /what you have edited/);
});

test("parts are not joined while the reading is in doubt", async () => {
  const page = await open();
  await openFiles(page, {
    "towns.csv": "name,x,y\nMill,0,0\nFord,3,4\nQuay,9,0\nHill,9,9",
    "roads.csv": "from,to,km\nMill,Ford,5\nKey,Ford,8",
  });
  await sees(page, "#reading .doubt", "that the list lacks");
  await button(page, "Done").click();
  await sees(page, "#result", "3 parts");
  assert.equal(await button(page, "Join the parts").count(), 0);
  await button(page, "Check how it was read").click();
  await button(page, "It is right").click();
  await button(page, "Join the parts").waitFor();
});

test("a file that cannot be read names file, line and cause, and the drawing stays", async () => {
  const page = await open();
  const before = await documentOf(page);
  await openFiles(page, { "roads.csv": "from,to,length\na,b,1\nb,c,2\nc,d,far\n" });
  await sees(page, "#reading [role=alert]", 'roads.csv, line 4: "far" is not a number');
  assert.deepEqual(await documentOf(page), before);
});

test("a doubt comes first, with the other reading one click away", async () => {
  const page = await open();
  await openFiles(page, { "a.txt": "1 5 3\n2 7 8\n3 1 9\n4 9 5" });
  assert.match(await page.locator("#reading .scroller > :first-child").innerText(), /^Unsure: a.txt was read as/);
  const before = await documentOf(page);
  await page.getByRole("button", { name: /^Read it as/ }).click();
  await page.locator(".doubt").waitFor({ state: "detached" });
  assert.deepEqual([before, await documentOf(page)].map(({ nodes }) => nodes.length).sort(), [4, 7]);
});

test("the table in doubt comes first, and keeps its place while it is corrected", async () => {
  const page = await open();
  await openFiles(page, {
    "a.csv": "from,to,km\nAby,Bro,4\nBro,Cel,6\nCel,Dal,3",
    "b.csv": "From/To,Cel,Dal\nAby,400,120\nBro,90,45",
  });
  const first = () => page.locator("#reading h3").first().innerText();
  await sees(page, "#reading .outcome", /4 pairs, 655 trips/);
  assert.match(await first(), /^b\.csv/);
  await page.getByLabel("This table lists").first().selectOption("nothing");
  await sees(page, "#reading .outcome", /13\skm$/);
  assert.match(await first(), /^b\.csv/);
});

test("degrees that could be the other way round are swapped in one click", async () => {
  const page = await open();
  await openFiles(page, { "a.txt": "1 13.405 52.520\n2 9.993 53.551\n3 11.582 48.135" });
  await page.getByRole("button", { name: "Swap longitude and latitude" }).click();
  await page.locator(".doubt").waitFor({ state: "detached" });
  assert.equal((await documentOf(page)).nodes[0].y, 52.52);
});

test("a workbook and a shapefile open from the chooser", async () => {
  const page = await open();
  await page.locator("#open").setInputFiles("tests/inputs/xlsx/distances.xlsx");
  await sees(page, "#reading", /3 towns.*3 links/);
  await page
    .locator("#open")
    .setInputFiles(["shp", "shx", "dbf"].map((ending) => `tests/inputs/shapefile/roads.${ending}`));
  await sees(page, "#reading", /6 towns.*6 links/);
});
