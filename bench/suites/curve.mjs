// In Chromium: from choosing the first example to its whole curve, proven.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { pack, randomNetwork } from "../../dist/pkg/index.js";
import { chromiumPath } from "../../tools/browsers.mjs";
import { builds, header, quantile, row } from "../tools.mjs";

const ROUNDS = 11;
const EXAMPLES = ["Fourteen towns", "Cities of Poland (approximate)"];

const isComplete = () =>
  document.querySelector("#curve .unproven")?.getAttribute("d") === "" &&
  document.querySelector("#curve .proven").getAttribute("d");

/** In the page. */
async function timeExample(name) {
  const unproven = document.querySelector("#curve .unproven");
  const find = (words) => [...document.querySelectorAll("button")].find((item) => item.textContent === words);
  // An earlier build has its examples in the menu itself.
  find("Examples…")?.click();
  await new Promise((resume) => setTimeout(resume, 500));
  const began = performance.now();
  find(name).click();
  for (const isOver of [false, true]) {
    while ((unproven.getAttribute("d") === "") !== isOver) await new Promise(requestAnimationFrame);
  }
  return performance.now() - began;
}

async function milliseconds(browser, build, name) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  // Another network first, so that the workers have started.
  await page.goto(`${pathToFileURL(`${build}/index.html`)}#network=${pack(randomNetwork(9, { seed: 1 }))}`);
  await page.waitForFunction(isComplete);
  await page.waitForTimeout(500);
  const time = await page.evaluate(timeExample, name);
  await page.close();
  return time;
}

export default async function run() {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  header("Example", "ms", ...(builds.length > 1 ? ["Earlier build, ms", "Ratio"] : []));
  for (const name of EXAMPLES) {
    const times = builds.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [at, build] of builds.entries()) times[at].push(await milliseconds(browser, build, name));
    }
    const [now, earlier] = times.map((own) => quantile(own, 0.5));
    row(name, now, ...(earlier ? [earlier, earlier / now] : []));
  }
  await browser.close();
}
