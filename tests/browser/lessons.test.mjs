import assert from "node:assert/strict";
import { test } from "node:test";
import { algorithms, randomNetwork } from "../../dist/pkg/index.js";
import {
  budgetOf,
  button,
  control,
  documentOf,
  frames,
  linkTo,
  networkAt,
  open,
  openExample,
  PAGE,
  PHONE,
  paste,
  sees,
  setBudget,
} from "./page.mjs";

const PROJECTOR = { viewport: { width: 1024, height: 768 } };
const lesson = networkAt("examples/networks/lesson.json");

/** What is too small to read, or cut off by the window's side, or by its foot where nothing should scroll. */
async function flaws(page, isProjector) {
  await frames(page);
  return page.evaluate((mustFit) => {
    const found = [];
    const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const { data, parentElement: holder } = texts.currentNode;
      if (!data.trim() || !holder.checkVisibility() || holder.closest(".unseen")) continue;
      if (mustFit && Number.parseFloat(getComputedStyle(holder).fontSize) < 16) found.push(`small: ${data}`);
    }
    const panel = document.querySelector("#learn");
    if (panel.scrollWidth > panel.clientWidth || document.body.scrollWidth > innerWidth) found.push("too wide");
    if (mustFit && document.querySelector("#figures").getBoundingClientRect().bottom > innerHeight)
      found.push("too tall");
    return found;
  }, isProjector);
}

for (const [screen, options] of Object.entries({ projector: PROJECTOR, phone: PHONE })) {
  test(`on a ${screen}, each lesson can be walked to its end`, async () => {
    const page = await open(options);
    await button(page, "Learn").click();
    await sees(page, "#lesson", /The problem · 1\sof/);
    await button(page, "Lessons").click();
    const titles = await page.locator("#lessons strong").allTextContents();
    assert.equal(titles.length, 4);
    for (const title of titles) {
      await button(page, "Lessons").click();
      await page.locator("#lessons").getByRole("button", { name: title }).click();
      const count = Number(/of\s(\d+)/.exec(await page.locator("#lesson").innerText())[1]);
      for (let card = 1; card <= count; card++) {
        await sees(page, "#lesson", new RegExp(`${title} · ${card}\\sof`));
        assert.deepEqual(await flaws(page, options === PROJECTOR), [], `${title}, card ${card}`);
        await button(page, "Next").click();
      }
    }
    await page.locator("#lessons").waitFor();
    await button(page, "Plan").click();
    assert.equal((await documentOf(page)).coordinates, "lonlat");
  });
}

test("a link opens a card, the address follows, and a prediction comes before its answer", async () => {
  const page = await open({ url: `${PAGE}#lesson=greed&card=4` });
  await sees(page, "#lesson", "Is this the best network");
  await frames(page);
  assert.doesNotMatch(await page.locator("body").innerText(), /\b90\b/);
  await button(page, "Yes").click();
  await sees(page, "#lesson", /You said “Yes”. Not quite.*Z = 90, not 94/);
  assert.ok(page.url().endsWith("#lesson=greed&card=5"));
  await page.keyboard.press("PageUp");
  await button(page, "No").click();
  await sees(page, "#lesson", "that is right");
  await page.reload();
  await sees(page, "#lesson", "Z = 90, not 94");
  await page.goto(`${PAGE}#lesson=unknown`);
  await page.locator("#lessons").waitFor();
});

test("Plan has the user's own network again, even after a reload in a lesson", async () => {
  const page = await open();
  await paste(page, "name,x,y\nMill,0,0\nFord,30,40\nQuay,60,0");
  await button(page, "Learn").click();
  await page.locator("#reading").waitFor({ state: "hidden" });
  await button(page, "Lessons").click();
  await page.locator("#lessons").getByRole("button", { name: "Why greed fails" }).click();
  await page.reload();
  await sees(page, "#lesson", "One move at a time");
  await button(page, "Plan").click();
  assert.equal((await documentOf(page)).nodes[0].id, "Mill");
  assert.ok(!page.url().includes("#"));
});

test("a detour keeps the card, the paper's figures only borrow the map, and Back leaves a linked lesson", async () => {
  const page = await open();
  await paste(page, "name,x,y\nMill,0,0\nFord,30,40\nQuay,60,0");
  await page.evaluate(() => location.assign("#lesson=greed&card=3"));
  await button(page, "Compare").click();
  await button(page, "The paper's figures").click();
  await button(page, "Lessons").click();
  await button(page, "Resume at card 3").click();
  await sees(page, "#lesson", "The first drop");
  await page.goBack();
  await page.locator("#lesson").waitFor({ state: "hidden" });
  assert.equal((await documentOf(page)).nodes[0].id, "Mill");
  await button(page, "Learn").click();
  await button(page, "Compare").click();
  await button(page, "The paper's figures").click();
  await button(page, "Plan").click();
  assert.equal((await documentOf(page)).nodes[0].id, "Mill");
});

test("a term is explained again on demand, and a card may leave the budget to the student", async () => {
  const page = await open({ url: `${PAGE}#lesson=problem&card=7` });
  await page.keyboard.press("ArrowRight");
  await setBudget(page, 24);
  await sees(page, "#result", "Z = 112");
  await button(page, "Next").click();
  assert.equal(await budgetOf(page), 32);
  await button(page, "heuristic").click();
  assert.match(await page.locator(".definitions").innerText(), /^heuristic: A quick way[^:]*$/);
  await button(page, "Watch").click();
  await button(page, "Terms").click();
  await sees(page, "dialog", /Z₀.*knapsack.*bound.*prune/);
});

test("on a projector, Watch has only an algorithm's own figures, all in view and readable", async () => {
  const page = await open({ url: linkTo(lesson), ...PROJECTOR });
  await button(page, "Learn").click();
  const shown = {};
  for (const { name } of algorithms()) {
    await control(page, "Algorithm").selectOption(name);
    await button(page, "Run to the end").click();
    await sees(page, "#explanation", "Done.");
    assert.deepEqual(await flaws(page, true), [], name);
    shown[name] = await page
      .locator("#figures section:visible")
      .evaluateAll((all) => all.map(({ id }) => id).join(" "));
  }
  assert.deepEqual(
    [shown.backward, shown["drop-first"], shown["branch-and-cut"]],
    ["outline pairs chart", "outline pairs tree knapsack", "outline pairs tree chart"],
  );
  await sees(page, "#result", /Proven optimal: Z = 90|not proven/);
});

test("one click redraws the paper's figures, at the top of the panel", async () => {
  const page = await open(PROJECTOR);
  await openExample(page, "The paper's example 2");
  await button(page, "Learn").click();
  await button(page, "Compare").click();
  await button(page, "The paper's figures").click();
  await button(page, "Export CSV").waitFor();
  assert.deepEqual(await flaws(page, true), []);
  assert.equal(await page.locator("#comparison-chart .series text").count(), 80);
  const { y, height } = await page.locator("#comparison-chart svg").boundingBox();
  assert.ok(y < 120 && height > 300);
  assert.match((await documentOf(page)).name, /example 2/);
});

test("Watch takes no step on the page's own thread", async () => {
  const before = () => {
    window.calls = [];
    const noted = ([name, value]) => [
      name,
      name.startsWith("search_") ? (...all) => window.calls.push(name) && value(...all) : value,
    ];
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct: (Real, parts) => ({
        exports: Object.fromEntries(Object.entries(new Real(...parts).exports).map(noted)),
      }),
    });
  };
  const page = await open({ url: linkTo({ ...randomNetwork(300), settings: { mode: "learn" } }), before });
  for (let count = 0; count < 3; count++) await button(page, "Step").click();
  await sees(page, "#position", /^3/);
  assert.deepEqual(await page.evaluate(() => window.calls), []);
  await button(page, "Lessons").click();
  await page.locator("#lessons").getByRole("button", { name: "Why greed fails" }).click();
  assert.ok(await page.evaluate(() => window.calls.length > 0));
});
