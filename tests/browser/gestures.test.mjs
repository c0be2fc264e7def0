// Nothing happens to a drawing that was not asked for.
import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as optnet from "../../dist/pkg/index.js";
import {
  button,
  control,
  documentOf,
  drag,
  frames,
  isRead,
  linkTo,
  networkAt,
  open,
  openFiles,
  openInView,
  PHONE,
  paste,
  proven,
  sees,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const [A, B, C, D] = lesson.nodes.map(({ id }) => id);
const towns = { version: 1, nodes: lesson.nodes, links: [] };
const focused = (page) => page.evaluate(() => document.activeElement.id);
const linkIn = ({ links }, a, b) =>
  links.find(({ source, target }) => [source, target].sort().join() === [a, b].sort().join());

test("a double click renames a town in place, and its letters are no shortcuts", async () => {
  const { page, pixel } = await openInView(lesson, {});
  await page.mouse.dblclick(...(await pixel(A)));
  await page.keyboard.type("Dover\n");
  await page.mouse.dblclick(...(await pixel(B)));
  await page.keyboard.type("Deal");
  await page.keyboard.press("Escape");
  assert.equal(await focused(page), "map");
  assert.equal(await button(page, "Draw").getAttribute("aria-pressed"), "true");
  assert.deepEqual((await documentOf(page)).nodes, lesson.nodes.with(0, { ...lesson.nodes[0], label: "Dover" }));
});

test("what is typed names the selected town, at any pace, and never changes the tool", async () => {
  const { page, pixel } = await openInView(lesson, {});
  await page.keyboard.type("eden bern\n");
  await page.keyboard.type("Bern\n", { delay: 800 });
  const names = ["Bern", "A Coruna", "leeds", "5th Avenue", "Frankfurt"];
  for (const [at, name] of names.entries()) {
    await page.keyboard.press("Escape");
    await page.mouse.click(...(await pixel(lesson.nodes[at].id)));
    await page.keyboard.type(`${name}\n`, { delay: at === 0 ? 800 : 0 });
  }
  assert.equal(await button(page, "Draw").getAttribute("aria-pressed"), "true");
  assert.deepEqual(
    (await documentOf(page)).nodes.map(({ label }) => label),
    names,
  );
});

test("a double click on a town's name renames it, and adds none", async () => {
  const { page, pixel } = await openInView(
    { ...towns, nodes: towns.nodes.with(1, { ...towns.nodes[1], label: "Berwick" }) },
    {},
  );
  const [x, y] = await pixel(B);
  await page.mouse.dblclick(x + 14, y - 20);
  await page.keyboard.type("Deal\n");
  assert.deepEqual((await documentOf(page)).nodes, lesson.nodes.with(1, { ...lesson.nodes[1], label: "Deal" }));
});

test("a click on the ground ends a renaming, and adds no town", async () => {
  const { page, pixel } = await openInView(lesson, {});
  await page.mouse.dblclick(...(await pixel(A)));
  await page.keyboard.type("Dover");
  await page.mouse.click(150, 300);
  assert.deepEqual((await documentOf(page)).nodes, lesson.nodes.with(0, { ...lesson.nodes[0], label: "Dover" }));
});

test("a double tap does the same, also where its first half opens a card under the finger", async () => {
  const nodes = [0, 1, 2, 3, 4, 5].map((row) => ({ id: `T${row}`, x: 40 * row, y: 100 * row }));
  const { page, pixel } = await openInView({ version: 1, nodes, links: [] }, {}, PHONE);
  const { height } = await page.locator("#map").boundingBox();
  const spots = await Promise.all(nodes.map(({ id }) => pixel(id)));
  assert.ok(spots[0][1] > 0.7 * height);
  for (const [at, spot] of spots.slice(0, 3).entries()) {
    await page.touchscreen.tap(...spot);
    await page.waitForTimeout(320);
    await page.touchscreen.tap(...spot);
    await page.keyboard.type(`Town ${at}\n`);
    await frames(page);
  }
  const renamed = nodes.map((node, at) => (at < 3 ? { ...node, label: `Town ${at}` } : node));
  assert.deepEqual((await documentOf(page)).nodes, renamed);
});

test("while towns are being added, a click on a faint candidate adds one too", async () => {
  const { page, pixel } = await openInView(lesson, { budget: 32, isBudgetTyped: true });
  const { source, target } = lesson.links.find((_, link) => !optnet.solve(lesson, 32).links.includes(link));
  for (const spot of [[60, 300], await pixel(source, target, 0.3), [60, 200]]) await page.mouse.click(...spot);
  assert.equal((await documentOf(page)).nodes.length, lesson.nodes.length + 3);
});

test("a word names the town that was just added, and the Undo button follows a change of budget", async () => {
  const { page } = await openInView(lesson, {});
  await page.locator("#budget").fill("77");
  await button(page, "Undo").click();
  await page.mouse.click(60, 300);
  await page.keyboard.type("Dover\n");
  assert.equal((await documentOf(page)).nodes.at(-1).label, "Dover");
});

test("a route's card erases nothing", async () => {
  const { page, pixel } = await openInView(lesson, {});
  await page.mouse.click(...(await pixel(A)));
  await control(page, "Route to").selectOption(C);
  await sees(page, "#inspector", "Route A–C");
  assert.equal(await page.locator("#inspector button").count(), 1);
  await button(page, "Close").click();
  assert.deepEqual((await documentOf(page)).nodes, lesson.nodes);
});

test("a status, a typed budget and a drag of the slider are each one undo, by keyboard from their fields too", async () => {
  const { page, pixel } = await openInView(lesson, { budget: 40 });
  const { source, target } = lesson.links[0];
  await page.mouse.click(...(await pixel(source, target, 0.3)));
  await control(page, "Status").selectOption("excluded");
  await page.locator("#budget").selectText();
  await page.keyboard.type("55");
  const { x, y, width } = await page.locator("#dock [type=range]").boundingBox();
  await drag(page, [x + width * 0.2, y + 14], [x + width * 0.5, y + 14]);
  const states = [];
  for (const field of ["#dock [type=range]", "#budget", "#inspector select"]) {
    await page.locator(field).press("Control+z");
    const { links, settings } = await documentOf(page);
    states.push(`${links[0].status} ${settings.budget}`);
  }
  assert.deepEqual(states, ["excluded 55", "excluded 40", "undefined 40"]);
});

test("in Draw a click selects a candidate, and one on the ground closes a card or the menu before it adds a town", async () => {
  const { page, pixel } = await openInView(lesson, { budget: 32 });
  await proven(page);
  const before = await documentOf(page);
  const { source, target } = lesson.links.find((_, link) => !optnet.solve(lesson, 32).links.includes(link));
  await page.mouse.click(...(await pixel(source, target, 0.3)));
  await sees(page, "#inspector", "Not in the plan");
  await page.mouse.click(60, 300);
  await page.locator("#inspector").waitFor({ state: "hidden" });
  await button(page, "Menu").click();
  await page.mouse.click(1200, 400);
  await page.locator("#menu").waitFor({ state: "hidden" });
  assert.deepEqual(await documentOf(page), before);
  await page.mouse.click(60, 200);
  assert.equal((await documentOf(page)).nodes.length, lesson.nodes.length + 1);
});

test("a link just drawn is selected, and passes its status down a chain", async () => {
  const { page, pixel } = await openInView(optnet.propose(towns), {});
  await drag(page, await pixel(A), await pixel(B));
  await control(page, "Status").selectOption("existing");
  await sees(page, "#inspector", "gets this status too");
  await drag(page, await pixel(B), await pixel(C));
  await drag(page, await pixel(C), await pixel(D));
  await button(page, "Move").click();
  await button(page, "Draw").click();
  await drag(page, await pixel(D), await pixel(A));
  const drawn = await documentOf(page);
  const statuses = [
    [A, B],
    [B, C],
    [C, D],
    [D, A],
  ].map((ends) => linkIn(drawn, ...ends).status);
  assert.deepEqual(statuses, ["existing", "existing", "existing", undefined]);
});

test("pasted lines, towns and demand are offered to the open network", async () => {
  const page = await open();
  await paste(page, "City\tPopulation\nWarsaw\t1860\nKraków\t800\nWrocław\t674\nGdańsk\t486\nNoplace\t5");
  await sees(page, "#reading", "“Noplace”");
  await paste(page, "Warsaw\tKrakow\nKrakow\tWroclaw");
  await button(page, "Add to this network").click();
  await paste(page, "name,lat,lon,population\nMill,52,19,70\nFord,51.5,21.5,60");
  await button(page, "Add to this network").click();
  await paste(page, "from,to,trips\nMill,Warsaw,12\nFord,Warsaw,4");
  await button(page, "Add to this network").click();
  const whole = await documentOf(page);
  assert.deepEqual(
    whole.nodes.map(({ weight }) => weight),
    [1860, 800, 674, 486, 70, 60],
  );
  assert.deepEqual(whole.links.filter(({ status }) => status === "existing").length, 2);
  assert.equal(linkIn(whole, "Kraków", "Wrocław").status, "existing");
  assert.ok(whole.links.some(({ source, target, auto }) => auto && [source, target].includes("Mill")));
  assert.equal(whole.demand.length, 2);

  await paste(page, "from,to,km\nMill,Ford,3");
  await button(page, "Open as a new network").click();
  await isRead(page);
  assert.equal((await documentOf(page)).nodes.length, 2);
  await button(page, "Undo").click();
  await openFiles(page, { "more.csv": "from,to,km\nMill,Ford,3" });
  await button(page, "Add to this network").click();
  const more = await documentOf(page);
  assert.deepEqual([more.nodes.length, linkIn(more, "Mill", "Ford").length], [6, 3]);
});

test("a card covers no town, wherever the towns are", async () => {
  const columns = (xs) => xs.flatMap((x) => [0, 1, 2, 3, 4].map((y) => ({ id: `${x} ${y}`, x: 100 * x, y: 100 * y })));
  for (const xs of [
    [5, 8, 10],
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
  ]) {
    const view = { x: -50, y: 490, width: 1100, height: 540 };
    const network = optnet.propose({ nodes: columns(xs), links: [] });
    const page = await open({ url: linkTo({ ...network, settings: { view } }) });
    await page.locator("#map").press("n");
    await page.keyboard.press("Enter");
    await control(page, "Name").waitFor();
    await frames(page);
    await frames(page);
    const [card, map] = await Promise.all(["#inspector", "#map"].map((part) => page.locator(part).boundingBox()));
    const zoom = Math.min(map.width / view.width, map.height / view.height);
    for (const node of network.nodes) {
      const [x, y] = [map.x + map.width / 2 + (node.x - 500) * zoom, map.y + map.height / 2 - (node.y - 220) * zoom];
      assert.ok(x < card.x || x > card.x + card.width || y < card.y || y > card.y + card.height, node.id);
    }
    assert.equal(map.width === 1280, xs.length === 3);
  }
});

test("one Tab reaches the map with a clear ring, and Escape comes back to it from a card's field", async () => {
  const page = await open({ url: linkTo(lesson) });
  await page.keyboard.press("Tab");
  assert.equal(await focused(page), "map");
  assert.match(
    await page.locator("#map").evaluate((map) => getComputedStyle(map).outline),
    /rgb\(36, 88, 211\) solid 3px/,
  );
  await page.keyboard.press("n");
  await page.keyboard.press("Enter");
  await control(page, "Name").pressSequentially("Oops");
  await page.keyboard.press("Escape");
  await page.locator("#inspector").waitFor({ state: "hidden" });
  assert.equal(await focused(page), "map");
  assert.deepEqual((await documentOf(page)).nodes, lesson.nodes);
});

test("in a low window the map keeps half of it, and Save plan and Play have words only where there is room", async () => {
  for (const [width, height] of [
    [683, 384],
    [844, 390],
    [568, 320],
    [1280, 720],
  ]) {
    const page = await open({ viewport: { width, height } });
    await proven(page);
    const [map, bar] = await Promise.all(["#map", "#bar"].map((part) => page.locator(part).boundingBox()));
    assert.ok(map.height - bar.y - bar.height >= height / 2, `${width} x ${height}`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    const words = await Promise.all(
      ["Save plan", "Play the whole range"].map((name) => button(page, name).innerText()),
    );
    assert.deepEqual(words, width > 1000 ? ["Save plan", "Play"] : ["", ""]);
  }
});

test("an embed lets its host scroll, zooms with Ctrl, and can be fitted again", async () => {
  const host = join(mkdtempSync(join(tmpdir(), "optnet-")), "host.html");
  writeFileSync(
    host,
    `<iframe src="${linkTo(lesson)}&embed" width="800" height="500"></iframe><p style="height: 3000px">`,
  );
  const page = await open({ url: pathToFileURL(host).href, ready: "iframe" });
  const frame = page.frameLocator("iframe");
  await frame.locator("#result[data-state=proven]").waitFor();
  const picture = async () => {
    await frames(page);
    await frames(page);
    return frame.locator("#map").evaluate((map) => map.toDataURL());
  };
  const fitted = await picture();
  await page.mouse.move(400, 200);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, 60);
  await page.keyboard.up("Control");
  assert.notEqual(await picture(), fitted);
  await frame.getByRole("button", { name: "Fit to window" }).click();
  assert.equal(await picture(), fitted);
  await page.mouse.move(400, 200);
  await page.mouse.wheel(0, 150);
  await page.waitForFunction(() => scrollY > 100);
  assert.equal(await picture(), fitted);
  assert.match(await frame.locator("#map").evaluate((map) => getComputedStyle(map).touchAction), /pan-y/);
});
