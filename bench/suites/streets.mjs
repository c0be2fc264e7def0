// A city from its OpenStreetMap file to a plan in Chromium: how soon, and how smooth it is then.
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { chromium } from "playwright-core";
import { chromiumPath } from "../../tools/browsers.mjs";
import { streetGrid } from "../../tools/street-grid.mjs";
import { header, mean, row } from "../tools.mjs";
import { moveEachFrame } from "./page.mjs";

/** In the page. */
function watchLongTasks() {
  window.longestTask = 0;
  const note = (list) => {
    for (const { duration } of list.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
  };
  new PerformanceObserver(note).observe({ entryTypes: ["longtask"] });
}

async function secondsToPlan(page, start) {
  const began = performance.now();
  await start();
  await page.locator("#result", { hasText: /km of streets/ }).waitFor({ timeout: 120_000 });
  return (performance.now() - began) / 1000;
}

async function measure(browser, path) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(`${new URL("../../dist/index.html", import.meta.url)}`);
  await page.locator("#result[data-state=proven]").waitFor();
  await page.evaluate(watchLongTasks);
  const first = await secondsToPlan(page, () => page.locator("#open").setInputFiles(path));
  await page.getByRole("button", { name: "Done", exact: true }).click();
  await page.keyboard.press("v");
  const rates = [];
  for (const what of ["slider", "view"]) rates.push(1000 / mean((await page.evaluate(moveEachFrame, what)).intervals));
  await page.getByRole("button", { name: "What to build", exact: true }).click();
  await page.waitForTimeout(5000);
  const longest = await page.evaluate(() => window.longestTask);
  const again = await secondsToPlan(page, () => page.reload());
  await page.close();
  row(basename(path), first, ...rates, longest, again);
}

function gridFile(size) {
  const path = join(tmpdir(), `grid-${size ** 2}.osm`);
  writeFileSync(path, streetGrid(size));
  return path;
}

export default async function run() {
  const paths = process.env.STREETS?.split(",") ?? [60, 190].map(gridFile);
  const browser = await chromium.launch({ executablePath: chromiumPath });
  header("File", "First plan, s", "Slider, frames a second", "Zoom", "Longest task, ms", "Reload, s");
  for (const path of paths) await measure(browser, path);
  await browser.close();
}
