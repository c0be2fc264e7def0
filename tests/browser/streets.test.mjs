// From an OpenStreetMap file to a printed plan, as a cycling officer goes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { evaluate } from "../../dist/pkg/index.js";
import { streetGrid } from "../../tools/street-grid.mjs";
import {
  button,
  choose,
  control,
  documentOf,
  downloadOf,
  frames,
  isRead,
  open,
  openFiles,
  paste,
  proven,
  sees,
  setBudget,
} from "./page.mjs";

const TOWN = streetGrid(12);
// At both ends of Row 4 Road, which is primary, and 11 blocks long.
const PLACES = "name,lon,lat,population\nWest,10,0.004,30\nEast,10.011,0.004,20\nFar,11,0,9";
const rowsOf = (page) =>
  page
    .locator("#plan tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function townWithPlaces() {
  const page = await open();
  await openFiles(page, { "Gridley.osm.gz": gzipSync(TOWN) });
  await sees(page, "#import", "The trips are an estimate");
  await sees(page, "#result", /km of streets.*felt.min.*trips are an estimate/);
  await paste(page, PLACES);
  await button(page, "Add to this network").click();
  await sees(page, "#import", 'over 500 m from any street: "Far"');
  await setBudget(page, 1.3);
  await proven(page);
  return page;
}

test("an extract and some places give a plan by street name, which is printed, exported and kept", async () => {
  const page = await townWithPlaces();
  await button(page, "What to build").click();
  await sees(page, "#plan td", /^\d\.\d+$/);
  await page.locator("#plan td", { hasText: "…" }).waitFor({ state: "detached" });
  const network = await documentOf(page);
  const road = network.links.flatMap(({ label }, link) => (label === "Row 4 Road" ? link : []));
  const existing = network.links.flatMap(({ status }, link) => (status === "existing" ? link : []));
  const [today, planned] = [existing, [...existing, ...road]].map((links) => evaluate(network, links).objective);
  const [[number, name, length, , traffic, saves], ...others] = await rowsOf(page);
  assert.deepEqual([number, name, length, traffic, others], ["1", "Row 4 Road", "1.22", "100.0%", []]);
  // Built, 1.223 km take 4.587 minutes at 16 km/h.
  assert.ok(Math.abs(saves - 4.587 * (today / planned - 1)) < 0.01, saves);

  const table = String((await downloadOf(page, () => button(page, "Export as CSV").click())).bytes);
  assert.equal(table.match(/,Row 4 Road,\d+,new/g).length, 11);
  assert.match(table, /OpenStreetMap contributors/);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await page.locator("#report svg text", { hasText: /^Row 4 Road$|OpenStreetMap/ }).count(), 2);
  await page.reload();
  await sees(page, "#result", /1.22.km of streets/);
});

test("a street is found by its name, tried without, and ruled out", async () => {
  const page = await townWithPlaces();
  await button(page, "What to build").click();
  await control(page, "Find a street").fill("row 4");
  await button(page, "Row 4 Road").click();
  await sees(page, "#inspector", /Without it: the best network.*\+\d/);
  await control(page, "Status").selectOption({ label: "Never" });
  await page.locator("#plan", { hasText: "Row 4 Road" }).waitFor({ state: "detached" });
  await button(page, "Undo").click();
  await sees(page, "#plan", "Row 4 Road");
  await choose(page, "Tables…");
  await button(page, "Links").click();
  await control(page, "Search").fill("column 7");
  await frames(page);
  assert.equal(await page.locator("dialog tbody tr").count(), 11);
  await control(page, "Show").selectOption({ label: "In the plan" });
  await sees(page, "dialog", "Nothing matches");
});

test("a click on a street adds a place, and erasing that leaves the street whole", async () => {
  const page = await townWithPlaces();
  await button(page, "Done").click();
  const lengthOf = ({ links }) => links.reduce((sum, { length }) => sum + length, 0).toFixed(6);
  const before = await documentOf(page);
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  await page.mouse.click(x + 0.41 * width, y + 0.3 * height);
  await sees(page, "#inspector", "Place 1");
  const towns = ({ nodes }) => nodes.filter(({ junction }) => !junction).map(({ id }) => id);
  assert.deepEqual(towns(await documentOf(page)), ["West", "East", "Place 1"]);
  await page.locator("#inspector").getByRole("button", { name: "Erase" }).click();
  const after = await documentOf(page);
  assert.deepEqual([towns(after), lengthOf(after)], [towns(before), lengthOf(before)]);
});

test("tagged lines become streets in one click", async () => {
  const page = await open();
  const line = (highway, name, ...coordinates) => ({
    type: "Feature",
    properties: { highway, name },
    geometry: { type: "LineString", coordinates },
  });
  const features = [
    line("primary", "High Street", [10, 50], [10.01, 50]),
    line("residential", "Mill Lane", [10.01, 50], [10.01, 50.01]),
  ];
  await openFiles(page, { "roads.geojson": JSON.stringify({ type: "FeatureCollection", features }) });
  await button(page, "Plan cycle lanes on these streets").click();
  await isRead(page);
  const { kinds, links } = await documentOf(page);
  assert.deepEqual([kinds.primary.unbuiltFactor, links[0].label], [7, "High Street"]);
});

test("an extract past the limits is opened in part, and a long reading can be cancelled", async () => {
  const page = await open();
  const buffer = gzipSync(streetGrid(500), { level: 1 });
  const drop = () => page.locator("#open").setInputFiles({ name: "region.osm.gz", mimeType: "text/plain", buffer });
  await drop();
  await button(page, "Cancel").click();
  await isRead(page);
  assert.equal((await documentOf(page)).name, "Spain");
  await drop();
  await control(page, "Radius").fill("0.5");
  await button(page, "Open this part").click();
  await sees(page, "#result", "km of streets");
  assert.equal((await documentOf(page)).name, "Gridley");
});

test("Real places makes the query for a city, a position or another name, and asks for nothing itself", async () => {
  const page = await open();
  await choose(page, "Real places…");
  const queryFor = async (typed) => {
    await control(page, "Town or city").fill(typed);
    const link = new URL(await page.getByRole("link", { name: "Download its streets" }).getAttribute("href"));
    return link.searchParams.get("data");
  };
  assert.match(await queryFor("Edinburgh"), /way\(around:4000,55\.9\d+,-3\.\d+\)\[highway/);
  assert.match(await queryFor("50.5, -4"), /around:4000,50\.50000,-4\.00000/);
  assert.match(
    await queryFor('Little "Nook" & Co'),
    /node\[name="Little \\"Nook\\" & Co"\].*way\(around\.centre:4000\)/,
  );
});

test("places that come while their streets are being read wait for them", async () => {
  const page = await open();
  for (const [name, content] of Object.entries({ "town.osm": streetGrid(60), "places.csv": PLACES }))
    await page.locator("#open").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await button(page, "Add to this network").click();
  await sees(page, "#import", 'over 500 m from any street: "Far"');
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match(await page.locator("#report").textContent(), /Left out 1 place over 500 m/);
});

test("after a zoom, a large town comes to the picture that it has when painted afresh", async () => {
  const page = await open();
  await openFiles(page, { "Gridley.osm": streetGrid(60) });
  await sees(page, "#result", /km of streets/);
  await button(page, "Done").click();
  await setBudget(page, 0);
  await proven(page);
  const picture = () => page.locator("#map").evaluate((canvas) => canvas.toDataURL());
  const settled = async () => {
    for (let last; ; await page.waitForTimeout(600)) {
      const now = await picture();
      if (now === last) return now;
      last = now;
    }
  };
  const whole = await settled();
  await page.mouse.move(500, 300);
  for (let turn = 0; turn < 3; turn++) await page.mouse.wheel(0, -100);
  const zoomed = await settled();
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await settled();
  await page.emulateMedia({ colorScheme: "light" });
  assert.equal(new Set([whole, zoomed, dark]).size, 3);
  assert.ok((await settled()) === zoomed, "the picture was stale");
});
