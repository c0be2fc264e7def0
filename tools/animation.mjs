// Films the built page for the README: a country's network forms as the budget grows. A city gets a still.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import gifenc from "gifenc";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";
import { chromiumPath } from "./browsers.mjs";

const viewport = { width: 880, height: 640 };
const FRAMES = 44;
/** Of the slider's 1,000. */
const LAST_POSITION = 560;
const [FRAME_MS, FIRST_MS, LAST_MS] = [150, 700, 2200];
const UNCHANGED = 255;

async function film() {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
  await page.goto(pathToFileURL("dist/index.html").href);
  await page.waitForFunction(
    () =>
      document.querySelector("#curve .proven")?.getAttribute("d") &&
      !document.querySelector("#curve .unproven").getAttribute("d"),
    null,
    { timeout: 180_000 },
  );
  const frames = [];
  for (let frame = 0; frame < FRAMES; frame++) {
    await page.getByRole("slider", { name: "Budget" }).fill(String(Math.round((LAST_POSITION * frame) / (FRAMES - 1))));
    await page.evaluate(() => document.activeElement.blur());
    await page.locator("#result[data-state=proven]").waitFor();
    frames.push(new Uint8Array(PNG.sync.read(await page.screenshot()).data));
  }
  await browser.close();
  return frames;
}

async function pictureOfCity() {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  const page = await browser.newPage({ viewport: { width: 1180, height: 700 }, reducedMotion: "reduce" });
  await page.goto(pathToFileURL("dist/index.html").href);
  for (const name of ["Menu", "Examples…", "Cycle lanes in a made-up town", "What to build"])
    await page.getByRole("button", { name, exact: true }).click();
  await page.locator("#result[data-state=found]").waitFor({ timeout: 180_000 });
  await page.locator("#build-order [aria-busy=false]").waitFor();
  const picture = await page.screenshot();
  await browser.close();
  return picture;
}

/** Each frame holds only the pixels that differ from the last. */
function encode(frames) {
  const palette = gifenc.quantize(frames.at(-1), UNCHANGED);
  const indexed = frames.map((frame) => gifenc.applyPalette(frame, palette));
  const gif = gifenc.GIFEncoder();
  indexed.forEach((pixels, at) => {
    const changes = pixels.map((color, pixel) => (color === indexed[at - 1]?.[pixel] ? UNCHANGED : color));
    const delay = at === 0 ? FIRST_MS : at === FRAMES - 1 ? LAST_MS : FRAME_MS;
    const colors = at === 0 ? { palette: [...palette, [0, 0, 0]] } : { transparent: true, transparentIndex: UNCHANGED };
    gif.writeFrame(changes, viewport.width, viewport.height, { ...colors, delay, dispose: 1 });
  });
  gif.finish();
  return gif.bytes();
}

writeFileSync("docs/planner.gif", encode(await film()));
console.error("Wrote docs/planner.gif.");
writeFileSync("docs/city.png", await pictureOfCity());
