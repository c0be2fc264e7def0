import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { control, documentOf, open, openFiles, proven, sees } from "./page.mjs";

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
  await sees(page, "#import", "4 towns, 4 links, 3 demand rows");
  await proven(page);
});

test("cells pasted from a spreadsheet are read and laid out", async () => {
  const page = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate(() =>
    navigator.clipboard.writeText("\tAby\tBrö\tCel\r\nAby\t0\t3,5\t4\r\nBrö\t3,5\t0\t5\r\nCel\t4\t5\t0\r\n"),
  );
  await page.keyboard.press("ControlOrMeta+v");
  await sees(page, "#import", "matrix of distances");
  const { nodes } = await documentOf(page);
  assert.ok(Math.abs(Math.hypot(nodes[0].x - nodes[1].x, nodes[0].y - nodes[1].y) - 3.5) < 0.01);
});

test("a wrong guess at a column can be corrected", async () => {
  const page = await open();
  await openFiles(page, { "rail.csv": "from,to,km,minutes\na,b,5,12\nb,c,6,30\n" });
  assert.deepEqual(await lengths(page), [5, 6]);
  await page.getByText("Correct a guess").click();
  await control(page, "Length").selectOption("minutes");
  await sees(page, "#import", '"minutes" as length');
  assert.deepEqual(await lengths(page), [12, 30]);
});

test("a file that cannot be read names file, line and cause, and the drawing stays", async () => {
  const page = await open();
  const before = await documentOf(page);
  await openFiles(page, { "roads.csv": "from,to,length\na,b,1\nb,c,2\nc,d,far\n" });
  await sees(page, ".notice", 'roads.csv, line 4: "far" is not a number');
  assert.deepEqual(await documentOf(page), before);
});

test("a doubt comes first, with the other reading one click away", async () => {
  const page = await open();
  await openFiles(page, { "a.txt": "1 5 3\n2 7 8\n3 1 9\n4 9 5" });
  assert.match(await page.locator("#import > :nth-child(2)").innerText(), /^Unsure: a.txt was read as/);
  const before = await documentOf(page);
  await page.getByRole("button", { name: /^Read it as/ }).click();
  await page.locator(".doubt").waitFor({ state: "detached" });
  assert.deepEqual([before, await documentOf(page)].map(({ nodes }) => nodes.length).sort(), [4, 7]);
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
  await sees(page, "#import", "3 towns, 3 links");
  await page
    .locator("#open")
    .setInputFiles(["shp", "shx", "dbf"].map((ending) => `tests/inputs/shapefile/roads.${ending}`));
  await sees(page, "#import", "6 towns, 6 links");
});
