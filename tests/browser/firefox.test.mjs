import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import init, { solve, unpack } from "../../dist/pkg/index.js";
import { firefoxPath } from "../../tools/browsers.mjs";

test("in Firefox: draw, slide, and share", async (context) => {
  await init();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath,
    defaultViewport: { width: 1280, height: 720 },
  });
  context.after(() => browser.close());
  const provenTotal = async (page) => {
    const result = await page.waitForSelector("#result[data-state=proven]");
    return Number(/total ([\d,.]+)/.exec(await result.evaluate((line) => line.textContent))[1].replaceAll(",", ""));
  };
  const page = await browser.newPage();
  await page.goto(pathToFileURL(resolve("dist/index.html")).href);
  await page.waitForSelector("#result[data-state=proven]");
  await page.click("button[aria-label=Menu]");
  await page.click("#menu button");
  for (const [x, y] of [
    [300, 200],
    [620, 140],
    [940, 230],
    [880, 480],
    [330, 500],
  ])
    await page.mouse.click(x, y);
  const before = await provenTotal(page);
  const box = await (await page.$("#dock [type=range]")).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + 14);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.95, box.y + 14, { steps: 5 });
  await page.mouse.up();
  const total = await provenTotal(page);

  await page.click("#bar .primary");
  const link = await page.$eval("#share-link", (input) => input.value);
  const network = unpack(link.split("#network=")[1]);
  assert.equal(network.nodes.length, 5);
  assert.ok(total < before && Math.abs(total / solve(network, network.settings.budget).objective - 1) < 1e-5);
  const other = await browser.newPage();
  await other.goto(link);
  assert.equal(await provenTotal(other), total);
});
