// Setting, doing and marking homework, and Learn's copy of its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, randomNetwork, solve, toLp } from "../../dist/pkg/index.js";
import {
  budgetOf,
  button,
  choose,
  control,
  documentOf,
  downloadOf,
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
  type,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const rowsOf = (page, rows) =>
  page.locator(rows).evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function linkFrom(page, opener) {
  await button(page, opener).click();
  const link = await page.locator("#share-link").inputValue();
  await page.keyboard.press("Escape");
  return link;
}

async function withOwnWork() {
  const page = await open();
  await paste(page, "name,x,y\nMill,0,0\nFord,30,40\nQuay,60,0\nTor,70,50");
  await page.keyboard.press("Escape");
  await setBudget(page, 200);
  return [page, await documentOf(page)];
}

async function startHomework(page, student) {
  await control(page, "Student number").fill(student);
  await button(page, "Start").click();
  await sees(page, "#learn", "that is no lock");
}

test("three students do homework of their own, and the teacher's table has their scores", async () => {
  const teacher = await open({ url: linkTo({ ...lesson, settings: { mode: "learn", activity: "try" } }) });
  await button(teacher, "Set homework…").click();
  await control(teacher, "Towns").fill("300");
  await sees(teacher, "dialog [role=alert]", "Towns");
  await control(teacher, "Towns").fill("6");
  await control(teacher, "Seed").fill("5");
  const url = await teacher.locator("#homework-link").inputValue();
  await teacher.keyboard.press("Escape");

  const [handedIn, expected] = [[], []];
  const ways = { "=1+1": "auto", 17: "cheapest", s18: "nothing" };
  for (const [student, way] of Object.entries(ways)) {
    const page = await open({ url, ...(way === "cheapest" && PHONE) });
    await startHomework(page, student);
    const network = await documentOf(page);
    const best = solve(network, network.settings.budget);
    const links = { auto: best.links, cheapest: solve(network, network.settings.budget / 1.3).links, nothing: [] }[way];
    for (const link of links) {
      const { source, target, length } = network.links[link];
      await control(page, `${source}–${target} (${length})`).check();
    }
    await page.reload();
    const { objective, cost } = evaluate(network, links);
    await sees(page, "#result", `${cost} of ${network.settings.budget} spent`);
    for (const name of ["Reveal the optimum", "Watch"]) assert.equal(await button(page, name).count(), 0);
    assert.equal((await documentOf(page)).settings.builtLinks, undefined);
    handedIn.push(await linkFrom(page, way === "auto" ? "Share" : "Hand in"));
    expected.push([student, `${cost} of ${network.settings.budget}`, String(objective ?? ""), String(best.objective)]);
  }
  await button(teacher, "Mark homework…").click();
  await control(teacher, "Students' links").fill(handedIn.join("\n"));
  const { bytes } = await downloadOf(teacher, () => button(teacher, "Export CSV").click());
  const rows = await rowsOf(teacher, "#marks tbody tr");
  assert.deepEqual(
    rows.map((row) => row.slice(0, 4)),
    expected,
  );
  assert.deepEqual(
    rows.map((row) => row[4].replace(/[\d.]+/, "") + row[5]),
    ["+%", "optimal", "nothing is built"],
  );
  assert.match(String(bytes), /\n'=1\+1,/);
});

test("an attempt outlasts its tab and a visit to Plan, where the student's own work is", async () => {
  const [page, own] = await withOwnWork();
  const url = `${PAGE}#homework&towns=5&seed=1&budget=1.5x&whole&each`;
  await page.goto(url);
  await startHomework(page, "7");
  await page.locator(".try input").first().check();
  const result = await page.locator("#result").innerText();
  await button(page, "Plan").click();
  assert.deepEqual([await documentOf(page), page.url()], [own, PAGE]);
  await button(page, "Learn").click();
  await sees(page, "#result", result);
  const later = await open({ url, context: page.context() });
  await button(later, "Start").click();
  await sees(later, "#result", result);
  await button(later, "To the lessons").click();
  await later.locator("#lesson").waitFor();
  assert.doesNotMatch(await later.locator("#result").innerText(), /optimal/);
  await button(later, "Try it yourself").click();
  await sees(later, "#result", result);
  await button(later, "Change number…").click();
  await startHomework(later, "8");
  await sees(later, "#result", /· 0 of \d+ spent/);
  await later.goto(`${PAGE}#homework&towns=5&se`);
  await sees(later, "#notices", "cut short");
});

test("nothing in Learn changes the user's work, and a reload keeps its place", async () => {
  const [page, own] = await withOwnWork();
  await button(page, "Learn").click();
  await button(page, "Options").click();
  await control(page, "Count links").check();
  await setBudget(page, 4);
  await page.reload();
  await button(page, "Step").waitFor();
  assert.equal(await budgetOf(page), 4);
  const detours = [["Lessons", "Open the lesson network"], ["Compare", "The paper's figures"], []];
  for (const detour of detours) {
    for (const name of detour) await button(page, name).click();
    if (detour.length === 0) await openExample(page, "A ring round a city");
    const { name } = await documentOf(page);
    await page.reload();
    await page.locator("#learn").waitFor();
    assert.equal((await documentOf(page)).name, name);
    await button(page, "Plan").click();
    assert.deepEqual(await documentOf(page), own);
    await button(page, "Learn").click();
  }
  await choose(page, "My networks…");
  await page.locator(".library li").first().waitFor();
  assert.equal(await page.locator(".library li").count(), 1);
});

test("an attempt on the user's own network outlasts a look at Plan, and a tab in Learn leaves another's budget", async () => {
  const [page] = await withOwnWork();
  await page.reload();
  const second = await open({ url: `${PAGE}#lesson=greed`, context: page.context() });
  await second.waitForTimeout(1000);
  await page.bringToFront();
  await setBudget(page, 230);
  await button(page, "Learn").click();
  await button(page, "Try it yourself").click();
  await control(page, "Mill–Ford (50)").check();
  for (const name of ["Plan", "Learn"]) await button(page, name).click();
  await sees(page, "#result", "50 of 230 spent");
  await button(page, "Plan").click();
  await page.waitForTimeout(1000);
  await second.bringToFront();
  for (const name of ["Next", "Plan"]) await button(second, name).click();
  await second.reload();
  await second.locator("#result").waitFor();
  assert.equal(await budgetOf(second), 230);
});

test("a link from Learn opens beside the reader's own work, and its network can be kept", async () => {
  const teacher = await open({ url: `${PAGE}#lesson=greed&card=3` });
  const card = await linkFrom(teacher, "Share");
  assert.equal(card, `${PAGE}#lesson=greed&card=3`);
  await button(teacher, "Try it yourself").click();
  await control(teacher, "D–E (5)").check();
  const attempt = await linkFrom(teacher, "Share");

  const [first, own] = await withOwnWork();
  await first.reload();
  for (const [url, words] of [
    [card, "The first drop"],
    [attempt, "5 of 32 spent"],
  ]) {
    const page = await open({ url, context: first.context() });
    await sees(page, "main", words);
    await button(page, "Plan").click();
    assert.deepEqual(await documentOf(page), own);
    if (url === card) continue;
    await button(page, "Keep it").click();
    assert.deepEqual((await documentOf(page)).plans, [{ name: "Attempt" }]);
  }
});

test("links against budgets are the paper's optima, in the order that Backward drops them", async () => {
  const [network, { cases }] = ["examples/networks/example-3.json", "tests/paper/results.json"]
    .map(networkAt)
    .map((file) => file[2] ?? file);
  const page = await open({ url: linkTo({ ...network, settings: { mode: "learn", activity: "compare" } }) });
  await button(page, "Links by budget").click();
  await page.locator("#order-table[aria-busy=false]").waitFor();
  const rows = await rowsOf(page, "#order-table tbody tr");
  const order = rows.map(([, name]) => network.links.findIndex(({ source, target }) => `${source}–${target}` === name));
  const marked = (column, marks) => order.filter((_, row) => marks.includes(rows[row][3 + column]));
  for (const [column, { budget, links }] of cases.entries()) {
    assert.deepEqual(
      marked(column, ["●", "+"]).toSorted((a, b) => a - b),
      links,
    );
    const byBackward = marked(column, ["●", "−"]);
    if (budget > 3000) assert.deepEqual(byBackward, order.slice(-byBackward.length));
  }
});

test("the gallery makes a random network to order, and Export has its model", async () => {
  const page = await open();
  await choose(page, "Examples…");
  await control(page, "Towns").fill("6");
  await control(page, "Whole-number lengths").check();
  await type(page, "Seed", "42");
  const network = randomNetwork(6, { seed: 42, wholeLengths: true });
  assert.deepEqual((await documentOf(page)).links, network.links);
  await setBudget(page, 60);
  await frames(page);
  await choose(page, "Export…");
  assert.equal(String((await downloadOf(page, () => button(page, "LP").click())).bytes), toLp(network, 60));
});
