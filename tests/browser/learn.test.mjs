import assert from "node:assert/strict";
import { test } from "node:test";
import { algorithms, solve, steps } from "../../dist/pkg/index.js";
import {
  button,
  control,
  downloadOf,
  frames,
  linkTo,
  networkAt,
  open,
  openInView,
  sees,
  setBudget,
  type,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const nameOf = (link) => `${lesson.links[link].source}–${lesson.links[link].target}`;
const position = async (page) =>
  Number((await page.locator("#position").textContent()).split("/")[0].replaceAll(",", ""));
const learning = (network, settings) =>
  open({ url: linkTo({ ...network, settings: { ...network.settings, mode: "learn", ...settings } }) });

/** What the page should show after each step, worked out from the steps alone. */
function expectations(algorithm) {
  const decided = new Map();
  let [built, nodes] = [[], 0];
  return [...steps(lesson, 32, algorithm)].map((step) => {
    if (step.kind === "phase") built = step.built;
    else if (step.kind === "drop") built = built.filter((link) => link !== step.link);
    else if ("link" in step) built = [...decided.get(step.node.parent), ...(step.state === "out" ? [] : [step.link])];
    if (step.node) decided.set(step.node.id, built);
    nodes = step.node ? Math.max(nodes, step.node.id + 1) : nodes;
    const figure = step.value ?? step.objective ?? step.solution?.objective;
    const words = [
      ...("link" in step ? [nameOf(step.link)] : []),
      ...(figure ? [String(Number(figure.toPrecision(4)))] : []),
    ];
    return { built: (step.links ?? step.solution?.links ?? built).toSorted(), nodes, words };
  });
}

for (const algorithm of ["connected-drop", "backward"]) {
  test(`map, tree and sentence follow the steps of ${algorithm}, forward and back`, async () => {
    const { page, painted } = await openInView(lesson, { mode: "learn", algorithm });
    const expected = expectations(algorithm);
    const assertAt = async (at) => {
      await sees(page, "#position", new RegExp(`^${at + 1} /`));
      assert.deepEqual(await painted(), expected[at].built, `the map at step ${at + 1}`);
      assert.equal(await page.locator("#tree .branch").count(), expected[at].nodes, `the tree at step ${at + 1}`);
      assert.equal(await page.locator("#outline [aria-current]").count(), 1);
      const sentence = await page.locator("#explanation").textContent();
      for (const word of expected[at].words) assert.ok(sentence.includes(word), `${word} is not in: ${sentence}`);
    };
    for (const at of expected.keys()) {
      await button(page, "Step").click();
      await assertAt(at);
    }
    for (const at of [...expected.keys()].reverse().slice(1)) {
      await button(page, "Step back").click();
      await assertAt(at);
    }
  });
}

test("every algorithm runs to the answer of solve, also with parameters and a budget of links", async () => {
  const { page, painted } = await openInView(lesson, { mode: "learn" });
  const assertEnds = async (expected) => {
    await button(page, "Run to the end").click();
    await sees(page, "#explanation", `Done. The answer has Z = ${expected.objective},`);
    assert.deepEqual(await painted(), expected.links);
  };
  for (const { name } of algorithms()) {
    await control(page, "Algorithm").selectOption(name);
    await assertEnds(solve(lesson, 32, name));
  }
  await control(page, "Algorithm").selectOption("window");
  await button(page, "Options").click();
  await type(page, "Half width", "0");
  await assertEnds(solve(lesson, 32, "backward"));
  await control(page, "Count links").check();
  await setBudget(page, 4);
  await assertEnds(solve(lesson, 4, "window", { window: 0, budgetKind: "links" }));
});

test("keys and a clicker step; the heuristic can be skipped or left out; a tree node shows its network", async () => {
  const { page, painted } = await openInView(lesson, { mode: "learn" });
  for (const key of ["ArrowRight", "PageDown", "PageDown", "ArrowLeft", "ArrowRight", "PageUp"])
    await page.keyboard.press(key);
  await sees(page, "#position", /^2 /);
  await button(page, "Skip the heuristic").click();
  await sees(page, "#explanation", "Now search the tree");
  await button(page, "Next better").click();
  await sees(page, "#explanation", "best network so far: Z = 90");
  await page.locator("#tree .branch").nth(3).locator("circle").click();
  await sees(page, "#explanation", "A–B in, C–D out");
  assert.deepEqual(await painted(), [0]);
  await button(page, "Next better").click();
  await sees(page, "#explanation", "No better network followed. Done.");
  await button(page, "Options").click();
  await control(page, "Start from a heuristic").uncheck();
  await page.locator("#map").focus();
  await page.keyboard.press("Space");
  await sees(page, "#explanation", "Z₀ is 82");
  await sees(page, "#result", "No network yet");
});

test("a million steps neither freeze the page nor fill its memory, and going back replays", async () => {
  const page = await learning(networkAt("bench/networks/planar-20.json"), { budget: 3400, algorithm: "add-first" });
  const session = await page.context().newCDPSession(page);
  await button(page, "Run to the end").click();
  await page.waitForFunction(() => document.querySelector("#position").textContent.length >= 9, null, {
    timeout: 240_000,
    polling: 500,
  });
  await button(page, "Pause").click();
  await session.send("HeapProfiler.collectGarbage");
  assert.ok((await session.send("Runtime.getHeapUsage")).usedSize < 80e6);
  assert.ok((await page.locator("#tree .branch").count()) < 400);
  const paused = await position(page);
  await button(page, "Step back").click();
  assert.equal(await position(page), paused - 1);
  await control(page, "Position in the search").fill("5000");
  await sees(page, "#position", /^5,000$/);
});

test("Compare tabulates what solve gives, exports it, and can be cancelled", async () => {
  const page = await learning(lesson, { activity: "compare" });
  await button(page, "Run").click();
  const { bytes } = await downloadOf(page, () => button(page, "Export CSV").click());
  const rows = String(bytes)
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(","));
  assert.equal(rows.length, 5);
  for (const [name, , , objective, , , , evaluations] of rows) {
    const expected = solve(lesson, 32, name);
    assert.deepEqual([Number(objective), Number(evaluations)], [expected.objective, expected.stats.evaluations]);
  }
  await setBudget(page, 40);
  await frames(page);
  assert.equal(await page.locator("#comparison tr").count(), 0);
  await control(page, "Budgets").selectOption("all");
  await button(page, "Run").click();
  await sees(page, "#comparison tr:last-child", "10 / 10");
  assert.equal(await page.locator(".series polyline").count(), 5);

  const slow = await learning(networkAt("bench/networks/planar-40.json"), { activity: "compare" });
  await type(slow, "Seconds each", "600");
  await button(slow, "Run").click();
  await slow.getByRole("progressbar").waitFor();
  await button(slow, "Cancel").click();
  await button(slow, "Run").waitFor();
  await sees(slow, "#comparison tbody tr", /^2 · Drop firstcancelled$/);
});

test("Compare measures against the optimum whatever is ticked, shows its options, and says how each run ended", async () => {
  const page = await learning(networkAt("examples/networks/example-3.json"), { activity: "compare", budget: 3100 });
  for (const name of ["2 · Drop first", "4 · Connect, then drop", "Branch-and-cut"])
    await control(page, name).uncheck();
  await button(page, "Run").click();
  await sees(page, "#comparison", /Backward19,868\+2.6%, heuristic.*against the optimum: Z\s=\s19,370/);
  await type(page, "Half width", "20");
  await button(page, "Run").click();
  await sees(page, "#comparison", /Window19,370/);
  await type(page, "Seconds each", "0");
  await button(page, "Run").click();
  await sees(page, "#comparison", "8 · Backwardno time");

  const slow = await learning(networkAt("bench/networks/planar-40.json"), { activity: "compare" });
  await type(slow, "Seconds each", "0.3");
  await button(slow, "Run").click();
  await sees(slow, "#comparison tbody tr", /Drop first.*out of time/);
});

test("Try it yourself hides the answer until asked", async () => {
  const { page, pixel, painted } = await openInView(lesson, { mode: "learn", activity: "try" });
  assert.deepEqual(await painted(), []);
  for (const ends of ["AB", "AC", "BD"]) await page.mouse.click(...(await pixel(...ends)));
  await sees(page, "#result", "17 of 32 spent · not all towns");
  await control(page, "D–E (5)").check();
  await sees(page, "#result", "Z = 114");
  await frames(page);
  assert.doesNotMatch(await page.locator("body").innerText(), /\b90\b/);
  await button(page, "Reveal the optimum").click();
  await sees(page, "#explanation", "The optimum has Z = 90. Yours is 27% above it.");
  assert.deepEqual(await painted(), solve(lesson, 32).links);
});
