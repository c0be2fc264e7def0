// The page in Chromium: frames under the hand, time to proof, and rest.
import { chromium } from "playwright-core";
import { pack, randomNetwork } from "../../dist/pkg/index.js";
import { chromiumPath } from "../../tools/browsers.mjs";
import { header, mean, quantile, row } from "../tools.mjs";

async function open(browser, network) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(`${new URL("../../dist/index.html", import.meta.url)}#network=${pack(network)}`);
  await page.locator("#result", { hasText: "links for" }).waitFor({ timeout: 60_000 });
  return page;
}

/** In the page: one move a frame. Returns each frame's interval, and how often a fitting network showed. */
export async function moveEachFrame(what) {
  const [range, canvas] = [document.querySelector("[aria-label=Budget][type=range]"), document.querySelector("#map")];
  const { width, height } = canvas.getBoundingClientRect();
  const point = (type, offset) =>
    canvas.dispatchEvent(new PointerEvent(type, { pointerId: 1, clientX: width / 2 + offset, clientY: height / 2 }));
  if (what === "node") point("pointerdown", 0);
  const intervals = [];
  let [last, fitting] = [await new Promise(requestAnimationFrame), 0];
  for (let frame = 1; frame <= 120; frame++) {
    if (what === "node") point("pointermove", 5 + frame);
    else if (what === "view")
      canvas.dispatchEvent(
        new WheelEvent("wheel", { deltaY: frame > 60 ? -8 : 8, clientX: width / 2, clientY: height / 2 }),
      );
    else Object.assign(range, { value: frame * 6 }).dispatchEvent(new Event("input"));
    const now = await new Promise(requestAnimationFrame);
    const cost = /for ([\d,.]+)/.exec(document.querySelector("#result").textContent)?.[1].replaceAll(",", "");
    fitting += Number(cost) <= document.querySelector("#budget").valueAsNumber + 0.5;
    intervals.push(now - last);
    last = now;
  }
  if (what === "node") point("pointerup", 125);
  return { intervals, fitting, moved: !document.querySelector("[aria-label=Undo]").disabled };
}

/** In the page: milliseconds from a jump of the thumb to "Proven optimal". */
export function timeToProof(position) {
  const [result, began] = [document.querySelector("#result"), performance.now()];
  Object.assign(document.querySelector("[aria-label=Budget][type=range]"), { value: position }).dispatchEvent(
    new Event("input"),
  );
  return new Promise((done) => {
    const look = () => result.dataset.state === "proven" && done(performance.now() - began);
    new MutationObserver(look).observe(result, { attributes: true });
    look();
  });
}

async function frameRates(browser) {
  header("Nodes", "Moving", "Frames a second", "Slowest 5%, ms", "Frames with a fitting network");
  for (const [nodes, what] of [20, 200, 2000].flatMap((size) => [
    [size, "slider"],
    [size, "node"],
  ])) {
    const network = randomNetwork(nodes, { seed: 1 });
    // The first node is at the middle of the view, where the drag starts.
    const [{ x, y }] = Object.assign(network.nodes, { 0: { id: "1", x: 500.5, y: 500.5 } });
    const page = await open(browser, {
      ...network,
      settings: { view: { x: x - 600, y: y + 600, width: 1200, height: 1200 } },
    });
    await page.keyboard.press("v");
    await page.mouse.move(5, 300);
    const { intervals, fitting, moved } = await page.evaluate(moveEachFrame, what);
    if (moved !== (what === "node")) throw new Error("the drag missed its node");
    row(nodes, what, 1000 / mean(intervals), quantile(intervals, 0.95), what === "slider" ? `${fitting} of 120` : "");
    await page.close();
  }
}

async function proofsAndRest(browser) {
  header("Nodes", "Median ms to proof", "90th percentile", "Script at rest, ms in 2 s");
  for (const nodes of [10, 15]) {
    const times = [];
    let busy = 0;
    for (let seed = 0; seed < 12; seed++) {
      const page = await open(browser, randomNetwork(nodes, { seed }));
      times.push(await page.evaluate(timeToProof, 40 + 80 * seed));
      if (seed === 0) {
        await page.waitForFunction(() => document.querySelector("#curve .unproven").getAttribute("d") === "", null, {
          timeout: 60_000,
        });
        await page.waitForTimeout(1000);
        const session = await page.context().newCDPSession(page);
        await session.send("Performance.enable");
        const spent = async () =>
          (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ScriptDuration").value;
        const before = await spent();
        await page.waitForTimeout(2000);
        busy = ((await spent()) - before) * 1000;
      }
      await page.close();
    }
    row(nodes, quantile(times, 0.5), quantile(times, 0.9), busy);
  }
}

export default async function run() {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  console.log(`Chromium ${browser.version()}, headless, 1280 x 720\n`);
  await frameRates(browser);
  console.log();
  await proofsAndRest(browser);
  await browser.close();
}
