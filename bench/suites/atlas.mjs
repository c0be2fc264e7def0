// Real places in Chromium: the first visit beside an earlier build's, time to proof, and frames over the map.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { chromiumPath } from "../../tools/browsers.mjs";
import { builds, header, mean, quantile, row } from "../tools.mjs";
import { moveEachFrame, timeToProof } from "./page.mjs";

const VISITS = 21;
const COUNTRIES = ["Japan", "United States", "Italy", "Indonesia", "Russia", "Chile", "Luxembourg", "Brazil"];

/** In the page, before it loads: when the first frame with the ground is over. */
function noteFirstGround() {
  const { prototype } = CanvasRenderingContext2D;
  const { drawImage } = prototype;
  window.firstGround = new Promise((done) => {
    prototype.drawImage = function (...picture) {
      setTimeout(() => done(performance.now()));
      prototype.drawImage = drawImage;
      drawImage.apply(this, picture);
    };
  });
}

/** The same for the first frame with the page's controls, which comes after the line that says it is loading. */
function noteFirstControls() {
  window.firstControls = new Promise((done) => {
    const afterFrame = () => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => done(performance.now());
      port2.postMessage(null);
    };
    const watcher = new MutationObserver(() => {
      if (!document.querySelector("main")) return;
      watcher.disconnect();
      requestAnimationFrame(afterFrame);
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
}

async function visit(browser, build) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(noteFirstGround);
  await page.addInitScript(noteFirstControls);
  await page.goto(pathToFileURL(`${build}/index.html`).href);
  await page.locator("#result[data-state=proven]").waitFor();
  return page;
}

async function firstVisits(browser) {
  const times = builds.map(() => []);
  for (let round = 0; round < VISITS; round++) {
    for (const [at, build] of builds.entries()) {
      const page = await visit(browser, build);
      const paint = () => performance.getEntriesByName("first-contentful-paint")[0]?.startTime;
      times[at].push([
        await (await page.waitForFunction(paint)).jsonValue(),
        await page.evaluate("firstControls"),
        at === 0 && (await page.evaluate("firstGround")),
      ]);
      await page.close();
    }
  }
  header("First visit", "This build", ...(builds.length > 1 ? ["Earlier build", "Ratio"] : []));
  const compare = (name, [now, earlier]) =>
    row(name, now, ...(earlier ? [earlier, now / earlier] : builds.slice(1).flatMap(() => ["", ""])));
  for (const [at, name] of [
    "First contentful paint, ms",
    "Network and controls on show, ms",
    "Ground on show, ms",
  ].entries())
    compare(
      name,
      times.map((own) =>
        quantile(
          own.map((visit) => visit[at]),
          0.5,
        ),
      ),
    );
  compare(
    "Page, kB",
    builds.map((build) => statSync(`${build}/index.html`).size / 1000),
  );
}

async function create(page, country) {
  await page.getByRole("button", { name: "Menu" }).click();
  await page.getByRole("button", { name: "Real places…" }).click();
  await page.getByLabel("Country").selectOption({ label: country });
  await page.getByRole("button", { name: "Create" }).click();
}

async function underTheHand(browser) {
  const page = await visit(browser, builds[0]);
  const proofs = [];
  for (const country of COUNTRIES) {
    // Afresh each time, so that the curve does not know the answer yet.
    for (const position of [80, 220, 360, 500, 640, 780]) {
      await create(page, country);
      proofs.push(await page.evaluate(timeToProof, position));
    }
  }
  header("Over the map", "Median", "Slowest 5%");
  row("From a jump of the thumb to the proof, ms", quantile(proofs, 0.5), quantile(proofs, 0.95));
  for (const what of ["slider", "view"]) {
    const intervals = [];
    for (const country of COUNTRIES) {
      await create(page, country);
      intervals.push((await page.evaluate(moveEachFrame, what)).intervals);
    }
    row(
      `Frames a second, moving the ${what}`,
      quantile(
        intervals.map((own) => 1000 / mean(own)),
        0.5,
      ),
      1000 / quantile(intervals.flat(), 0.95),
    );
  }
}

export default async function run() {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  await firstVisits(browser);
  console.log();
  await underTheHand(browser);
  await browser.close();
}
