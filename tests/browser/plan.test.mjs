import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { budgetRange, evaluate, frontier, randomNetwork, solve } from "../../dist/pkg/index.js";
import {
  budgetOf,
  button,
  choose,
  control,
  documentOf,
  downloadOf,
  drag,
  linkTo,
  networkAt,
  open,
  openExample,
  openFiles,
  openInView,
  proven,
  sees,
  setBudget,
  totalShown,
  type,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const slider = (page) => page.getByRole("slider", { name: "Budget" });
const curveIsComplete = (page) =>
  page.waitForFunction(
    () =>
      document.querySelector("#curve .unproven").getAttribute("d") === "" &&
      document.querySelector("#curve .proven").getAttribute("d"),
  );

async function assertShowsOptimum(page) {
  await proven(page);
  const [network, budget] = [await documentOf(page), await budgetOf(page)];
  const best = solve(network, budget);
  if (network.kinds) {
    await sees(page, "#result", `${best.links.length} line`);
    return { network, best };
  }
  if (best.objective < 1e9) assert.ok(Math.abs((await totalShown(page)) / best.objective - 1) < 1e-5);
  else assert.doesNotMatch(await page.locator("#result").textContent(), /total/);
  await sees(page, "#result", `${best.links.length} of ${network.links.length} link`);
  return { network, best };
}

test("a first visit shows a solved example and one line of help", async () => {
  const page = await open();
  const { network } = await assertShowsOptimum(page);
  assert.ok(network.nodes.length >= 12 && network.nodes.length <= 16);
  await sees(page, "#hint", "Drag the budget");
  await curveIsComplete(page);
});

test("a network drawn with the mouse shows the links and total of solve as the slider is dragged", async () => {
  const page = await open();
  await choose(page, "New drawing");
  const places = [
    [300, 200],
    [620, 140],
    [940, 230],
    [880, 480],
    [560, 360],
    [330, 500],
  ];
  for (const place of places) await page.mouse.click(...place);
  const box = await slider(page).boundingBox();
  const totals = new Set();
  for (const share of [0.03, 0.45, 0.8]) {
    await drag(page, [box.x + box.width / 2, box.y + 14], [box.x + box.width * share, box.y + 14]);
    const { network, best } = await assertShowsOptimum(page);
    assert.equal(network.nodes.length, 6);
    const at = (id) => places[network.nodes.findIndex((node) => node.id === id)];
    const middles = network.links.map(({ source, target }) =>
      [0, 1].map((axis) => at(source)[axis] * 0.7 + at(target)[axis] * 0.3),
    );
    const colors = await page.evaluate(
      (points) =>
        points.map(([x, y]) => [...document.querySelector("#map").getContext("2d").getImageData(x, y, 1, 1).data]),
      middles,
    );
    assert.deepEqual(
      colors.flatMap(([red, , blue, alpha], link) => (blue - red > 110 && alpha > 150 ? link : [])),
      best.links,
    );
    totals.add(best.objective);
  }
  assert.equal(totals.size, 3);
});

test("example 3 shows the paper's ten optima", async () => {
  const page = await open();
  await openExample(page, "The paper's example 3");
  for (const { budget, objective, cost } of networkAt("tests/paper/results.json")[2].cases) {
    await setBudget(page, budget);
    await proven(page);
    assert.equal(await totalShown(page), objective);
    await sees(page, "#result", `for ${cost.toLocaleString("en")} `);
  }
});

test("the menu has at most twelve entries, and every example in its gallery is solved", async () => {
  const page = await open();
  assert.ok((await page.locator("#menu button").count()) <= 12);
  await choose(page, "Examples…");
  const names = await page.locator(".gallery button").allTextContents();
  await page.keyboard.press("Escape");
  assert.equal(names.length, 14);
  for (const name of names) {
    await openExample(page, name);
    await (name.includes("made-up") ? sees(page, "#result", /Best found.*km of streets/) : proven(page));
  }
});

test("a fast sweep never shows a worse network for more budget, and ends on the right answer", async () => {
  const page = await open({ url: linkTo(randomNetwork(18, { seed: 3 })) });
  await sees(page, "#result", "total");
  const totals = await slider(page).evaluate(async (range) => {
    const seen = [];
    for (let position = 0; position <= 400; position += 8) {
      Object.assign(range, { value: position }).dispatchEvent(new Event("input"));
      seen.push(Number(/total ([\d,.]+)/.exec(document.querySelector("#result").textContent)[1].replaceAll(",", "")));
      await new Promise((resume) => setTimeout(resume, 4));
    }
    return seen;
  });
  assert.deepEqual(
    totals,
    totals.toSorted((a, b) => b - a),
  );
  await assertShowsOptimum(page);
});

test("arrow keys visit every efficient network in turn, and play sweeps to the end", async () => {
  const page = await open({ url: linkTo(lesson) });
  await curveIsComplete(page);
  await slider(page).press("Home");
  for (const point of frontier(lesson).points) {
    assert.deepEqual([await budgetOf(page), await totalShown(page)], [point.cost, point.objective]);
    await slider(page).press("ArrowRight");
  }
  await button(page, "Play the whole range").click();
  await button(page, "Stop playing").waitFor();
  await button(page, "Play the whole range").waitFor();
  assert.equal(await budgetOf(page), budgetRange(lesson).max);
});

test("too small a budget and separate parts say why, and offer the fix", async () => {
  const page = await open({ url: linkTo(lesson) });
  await setBudget(page, 5);
  await sees(page, "#result", "takes at least 22");
  await button(page, "Raise the budget").click();
  await proven(page);
  await openFiles(page, { "apart.json": JSON.stringify({ ...lesson, links: lesson.links.slice(0, 3) }) });
  await sees(page, "#result", "3 parts");
  await button(page, "Keep the largest").click();
  assert.equal((await assertShowsOptimum(page)).network.nodes.length, 3);
  await button(page, "Undo").click();
  await button(page, "Join the parts").click();
  assert.equal((await assertShowsOptimum(page)).network.nodes.length, 5);
});

test("no new node makes the budget too small", async () => {
  const page = await open();
  await choose(page, "New drawing");
  await sees(page, "#result", "Nothing to connect");
  await page.mouse.click(600, 300);
  await sees(page, "#result", "One town");
  for (const place of [
    [640, 300],
    [620, 340],
    [100, 150],
    [1200, 520],
    [900, 130],
  ]) {
    await page.mouse.click(...place);
    await assertShowsOptimum(page);
  }
});

test("a link says what it carries and what the best network without it is; two nodes show their route", async () => {
  const { page, pixel, painted } = await openInView(lesson);
  await proven(page);
  const best = solve(lesson, 32);
  assert.deepEqual(await painted(), best.links);
  const link = best.links[0];
  await page.mouse.click(...(await pixel(lesson.links[link].source, lesson.links[link].target)));
  const without = solve(
    { ...lesson, links: lesson.links.with(link, { ...lesson.links[link], status: "excluded" }) },
    32,
  );
  await sees(page, "#inspector", `Carries ${evaluate(lesson, best.links).flows[link]} trips`);
  await sees(page, "#inspector", `Without it: the best network totals ${without.objective}`);
  await control(page, "Show that network").check();
  assert.deepEqual(await painted(), without.links);

  await page.mouse.click(...(await pixel("C")));
  await control(page, "Route to").selectOption("B");
  await sees(page, "#inspector", "11 over 2 links. A detour of 57% over the best possible, 7.");
});

test("an exported map shows the plan of its caption, also while a what-if is on show", async () => {
  const { page, pixel } = await openInView(lesson);
  const exportedMap = async () => {
    await choose(page, "Export…");
    const { bytes } = await downloadOf(page, () => button(page, "SVG").click());
    await button(page.locator("dialog"), "Close").click();
    return String(bytes);
  };
  await proven(page);
  const plain = await exportedMap();
  await page.mouse.click(...(await pixel("A", "B")));
  await control(page, "Show that network").check();
  assert.equal(await exportedMap(), plain);
});

test("a picture can be traced and scaled; files keep it and links do not", async () => {
  const { page, pixel } = await openInView({ ...lesson, links: lesson.links.map(({ length, ...link }) => link) });
  await page
    .locator("#open")
    .setInputFiles({ name: "map.png", mimeType: "image/png", buffer: await page.screenshot() });
  await sees(page, ".notice", "Trace over the picture");
  await page.mouse.click(...(await pixel("C")));
  await control(page, "Route to").selectOption("E");
  await type(page, "Real distance", "80");
  const network = await documentOf(page);
  assert.deepEqual([network.nodes[4].x, network.settings.picture], [120, undefined]);
  await page.reload();
  const saved = JSON.parse((await downloadOf(page, () => choose(page, "Save as JSON"))).bytes);
  assert.match(saved.settings.picture.src, /^data:image\/jpeg/);
});

const watchWorkers = () => {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(url) {
      super(window.isDoomed ? URL.createObjectURL(new Blob(["throw new Error('doomed')"])) : url);
      window.workers.push(this);
    }
  };
};

test("a worker that dies without a word is replaced", async () => {
  const page = await open({ before: watchWorkers });
  await proven(page);
  await page.mouse.click(200, 200);
  await page.evaluate(() => window.workers.map((worker) => worker.terminate()));
  await page.mouse.click(1100, 450);
  await assertShowsOptimum(page);
});

test("workers that keep dying are reported, and can be started again", async () => {
  const page = await open({ before: `window.isDoomed = true; (${watchWorkers})()`, expectsFaults: /doomed/ });
  await sees(page, "#result", "The solver stopped");
  await page.evaluate("window.isDoomed = false");
  await button(page, "Start it again").click();
  await assertShowsOptimum(page);
});

test("a browser without WebAssembly is told so", async () => {
  const page = await open({ before: "delete window.WebAssembly", ready: ".blocker[role=alert]" });
  await sees(page, "main", "needs WebAssembly");
});

test("the page is at most 3.5 MB", () => {
  const { size } = statSync("dist/index.html");
  assert.ok(size <= 3_500_000, `${size} bytes`);
});

test("the page may make no request", async () => {
  const page = await open();
  const blocked = await page.evaluate(() => {
    const violation = new Promise((seen) =>
      document.addEventListener("securitypolicyviolation", (event) => seen(event.effectiveDirective)),
    );
    fetch(location.href).catch(() => {});
    return violation;
  });
  assert.equal(blocked, "connect-src");
});
