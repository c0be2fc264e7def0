// Drives the built page from disk, as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import init, * as optnet from "../../dist/pkg/index.js";
import { chromiumPath } from "../../tools/browsers.mjs";

await init();

export const PAGE = pathToFileURL(resolve("dist/index.html")).href;
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
export const AWKWARD_NAMES = ["=SUM(A1)", "</script><b>", `"O'Neil" & <i>, 東京`];

const browser = await chromium.launch({ executablePath: chromiumPath });
let faults = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const found = faults;
  faults = [];
  assert.deepEqual(found, []);
});
after(() => browser.close());

/** A browser profile of its own. An uncaught error or a request to another host fails the test. */
export async function newProfile({ expectsFaults, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    reducedMotion: "reduce",
    ...options,
  });
  context.setDefaultTimeout(20_000);
  context.on("weberror", (fault) => expectsFaults?.test(fault.error().message) || faults.push(fault.error().stack));
  context.on(
    "request",
    (request) => /^(file|blob|data):|^http:\/\/127\.0\.0\.1/.test(request.url()) || faults.push(request.url()),
  );
  return context;
}

export async function open({ url = PAGE, context, before, ready = "#result", ...options } = {}) {
  const page = await (context ?? (await newProfile(options))).newPage();
  if (before) await page.addInitScript(before);
  await page.goto(url);
  await page.locator(ready).waitFor();
  await frames(page);
  return page;
}

export const linkTo = (network) => `${PAGE}#network=${optnet.pack(network)}`;
export const networkAt = (path) => JSON.parse(readFileSync(path, "utf8"));
export const frames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const control = (page, name) => page.getByLabel(name, { exact: true }).locator("visible=true");
export const proven = (page) => page.locator("#result[data-state=proven]").waitFor();
export const sees = (page, selector, words) => page.locator(selector).filter({ hasText: words }).first().waitFor();
export const budgetOf = async (page) => Number(await page.locator("#budget").inputValue());
export const setBudget = (page, budget) =>
  page.getByRole("spinbutton", { name: "Budget", exact: true }).fill(String(budget));

export async function choose(page, item) {
  await button(page, "Menu").click();
  await page.locator("#menu").getByRole("button", { name: item, exact: true }).click();
  await frames(page);
}

export async function openExample(page, name) {
  await choose(page, "Examples…");
  await page.locator(".gallery").getByRole("button", { name, exact: true }).click();
  await frames(page);
}

export async function showAssumptions(page) {
  if (await page.locator("#assumptions").isHidden()) await button(page, "Assumptions").click();
  await frames(page);
}

/** Does something in Assumptions, and gives the map its room back. */
export async function assume(page, action) {
  await showAssumptions(page);
  await action();
  await frames(page);
  await button(page, "Assumptions").click();
  await frames(page);
}

export async function type(page, name, value) {
  await control(page, name).fill(value);
  await control(page, name).press("Enter");
  await frames(page);
}

export async function totalShown(page) {
  return Number(/total ([\d,.]+)/.exec(await page.locator("#result").textContent())[1].replaceAll(",", ""));
}

/** The open document, as its share link has it, but for the plan on show, which comes and goes with the search. */
export async function documentOf(page) {
  await frames(page);
  await button(page, "Share").evaluate((share) => share.click());
  const link = await page.locator("#share-link").inputValue();
  await page.locator("dialog[aria-label=Share]").evaluate((dialog) => dialog.close());
  await page.locator("#share-link").waitFor({ state: "detached" });
  const network = optnet.unpack(link.split("#network=")[1]);
  delete network.settings.builtLinks;
  return network;
}

export async function downloadOf(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Files are read in a worker. */
export async function isRead(page) {
  await frames(page);
  await page.locator("body:not(.reading)").waitFor();
  await frames(page);
}

/** Chooses in the view of how files were read. */
export async function correct(page, name, label) {
  await control(page, name).selectOption({ label });
  await isRead(page);
}

export async function openFiles(page, files) {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  }));
  await page.locator("#open").setInputFiles(chosen);
  await page.waitForFunction(() => document.querySelector("#open").value === "");
  await isRead(page);
}

export async function paste(page, text) {
  await page.evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", content);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await isRead(page);
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

/** A link to `network` with a fixed view, and the way from its positions to pixels. */
export async function openInView(network, settings, options) {
  const [xs, ys] = ["x", "y"].map((axis) => network.nodes.map((node) => node[axis]));
  const [width, height] = [xs, ys].map((values) => 1.8 * (Math.max(...values) - Math.min(...values)));
  const [middleX, middleY] = [xs, ys].map((values) => (Math.max(...values) + Math.min(...values)) / 2);
  const view = { x: middleX - width / 2, y: middleY + height / 2, width, height };
  const page = await open({
    url: linkTo({ ...network, settings: { ...network.settings, ...settings, view } }),
    ...options,
  });
  const pixel = async (from, to = from, share = 0.5) => {
    const box = await page.locator("#map").boundingBox();
    const [a, b] = [from, to].map((id) => network.nodes.find((node) => node.id === id));
    const zoom = Math.min(box.width / width, box.height / height);
    return [
      box.x + box.width / 2 + (a.x + (b.x - a.x) * share - middleX) * zoom,
      box.y + box.height / 2 - (a.y + (b.y - a.y) * share - middleY) * zoom,
    ];
  };
  /** The links that are painted as built or as added, read from the canvas near one end of each. */
  const painted = async () => {
    await frames(page);
    const spots = await Promise.all(network.links.map((link) => pixel(link.source, link.target, 0.2)));
    return page.evaluate((points) => {
      const context = document.querySelector("#map").getContext("2d");
      const isBold = ([red, green, blue, alpha]) => blue - Math.min(red, green) > 110 && alpha > 150;
      return points.flatMap(([x, y], link) => (isBold(context.getImageData(x, y, 1, 1).data) ? link : []));
    }, spots);
  };
  return { page, pixel, painted };
}
