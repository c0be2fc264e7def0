// What an edit costs the page's own thread, on 2,000 nodes with a full trip table between 300 of them.
import { chromium } from "playwright-core";
import { randomNetwork } from "../../dist/pkg/index.js";
import { chromiumPath } from "../../tools/browsers.mjs";
import { builds, check, header, mean, quantile, row } from "../tools.mjs";
import { moveEachFrame } from "./page.mjs";

const ZONES = 300;

export function cityOf(fields) {
  const { nodes, links } = randomNetwork(2000, { seed: 1 });
  // The first zone is at the middle of the view.
  Object.assign(nodes[0], { x: 500.5, y: 500.5 });
  const zones = nodes.slice(0, ZONES).map(({ id }) => id);
  const demand = zones.flatMap((source, from) =>
    zones.flatMap((target, to) => (from === to ? [] : { source, target, trips: 1 + ((from * 31 + to * 17) % 50) })),
  );
  const view = { x: -99.5, y: 1100.5, width: 1200, height: 1200 };
  const marked = nodes.map((node, at) => ({ ...node, junction: at >= ZONES }));
  return { version: 2, nodes: marked, links, demand, ...fields, settings: { view, ...fields.settings } };
}

export async function openCity(browser, build, network) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(`file://${build}/index.html`);
  const file = { name: "city.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(network)) };
  await page.locator("#open").setInputFiles(file);
  await page.locator("#result", { hasText: /of [\d,]{5} links for/ }).waitFor({ timeout: 120_000 });
  await page.keyboard.press("v");
  return page;
}

/** In the page: sets a field of the open card, and times the task that makes the edit and the frame that shows it. */
export async function timeEdit([label, value]) {
  const field = [...document.querySelectorAll("#inspector label")].find((each) => each.textContent.startsWith(label));
  const [{ setTimeout: later, requestAnimationFrame: onFrame }, spent] = [window, { edit: 0, frame: 0 }];
  const timing = (part, action) => (argument) => {
    const began = performance.now();
    action(argument);
    spent[part] += performance.now() - began;
  };
  await new Promise((done) => {
    window.setTimeout = (action) => {
      window.setTimeout = later;
      later(() => {
        window.requestAnimationFrame = (draw) => onFrame(timing("frame", draw));
        timing("edit", action)();
        window.requestAnimationFrame = onFrame;
        onFrame(done);
      });
    };
    Object.assign(field.control, { value }).dispatchEvent(new Event("change"));
  });
  return spent;
}

async function timeEdits(page, label, values) {
  const times = [];
  for (let turn = 0; turn < 21; turn++) {
    await page.waitForTimeout(500);
    times.push(await page.evaluate(timeEdit, [label, values(turn)]));
  }
  return ["edit", "frame"].map((part) =>
    quantile(
      times.map((time) => time[part]),
      0.5,
    ),
  );
}

async function measure(browser, build, network) {
  const page = await openCity(browser, build, network);
  const { intervals, moved } = await page.evaluate(moveEachFrame, "node");
  check(moved, "the drag missed its town");
  // The cursor goes on to the next until it finds a link that is long enough to pick.
  const select = async (key, label) => {
    do {
      for (const each of ["Escape", key, "Enter"]) await page.locator("#map").press(each);
      await page.waitForTimeout(500);
    } while (!(await page.locator("#inspector").getByLabel(label, { exact: true }).isVisible()));
  };
  await select("n", "Name");
  const rename = await timeEdits(page, "Name", (turn) => `Zone ${turn}`);
  await select("l", "Status");
  const status = await timeEdits(page, "Status", (turn) => (turn % 2 ? "candidate" : "required"));
  await page.close();
  return [...rename, ...status, 1000 / mean(intervals)];
}

export default async function run() {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  console.log(`Chromium ${browser.version()}, headless, 1280 x 720\n`);
  header("Links", "Build", "Rename, ms", "Its frame", "Status, ms", "Its frame", "Drag, frames a second");
  const kinds = {
    "Slow roads": { unbuiltFactor: 2.5, settings: { candidates: "manual" } },
    "To build": { settings: { candidates: "manual" } },
    "To build, proposed": {},
  };
  for (const [name, fields] of Object.entries(kinds))
    for (const [at, build] of builds.entries())
      row(name, at === 0 ? "this" : "earlier", ...(await measure(browser, build, cityOf(fields))));
  await browser.close();
}
