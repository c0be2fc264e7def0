import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { propose, read, solve } from "../../dist/pkg/index.js";
import {
  AWKWARD_NAMES,
  assume,
  budgetOf,
  button,
  choose,
  control,
  documentOf,
  downloadOf,
  frames,
  linkTo,
  networkAt,
  newProfile,
  open,
  openExample,
  openFiles,
  PAGE,
  paste,
  proven,
  sees,
  setBudget,
  totalShown,
  type,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const awkward = {
  ...lesson,
  name: AWKWARD_NAMES[1],
  nodes: lesson.nodes.map((node, at) => ({ ...node, label: AWKWARD_NAMES[at] })),
};
const labels = (network) => network.nodes.flatMap((node) => node.label ?? []);
const townCount = async (page) => (await documentOf(page)).nodes.length;
const savedCounts = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((done) => request.addEventListener("success", () => done(request.result)));
    // Opening it before the page has would make it, with no stores.
    if (!(await indexedDB.databases()).some(({ name }) => name === "optnet-networks")) return [];
    const database = await result(indexedDB.open("optnet-networks"));
    const saved = await result(database.transaction("networks").objectStore("networks").getAll());
    database.close();
    return saved.map(({ townCount }) => townCount).sort();
  });

async function hasSaved(page, count) {
  for (let tries = 0; !(await savedCounts(page)).includes(count); tries++) {
    assert.ok(tries < 400, `no network of ${count} nodes was saved`);
    await page.waitForTimeout(50);
  }
}

function fullDatabase() {
  IDBObjectStore.prototype.put = () => {
    throw new DOMException("full", "QuotaExceededError");
  };
}

function fillLocalStorage() {
  for (let [size, key] = [1 << 22, 0]; size >= 1; key++) {
    try {
      localStorage.setItem(`filler${key}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
}

async function savePage(page) {
  await button(page, "Share").click();
  const { name, bytes } = await downloadOf(page, () => button(page, "Save as page").click());
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  const path = join(mkdtempSync(join(tmpdir(), "optnet-")), name);
  writeFileSync(path, bytes);
  return pathToFileURL(path).href;
}

test("a link gives a fresh browser the same network, budget and view", async () => {
  const page = await open({ url: linkTo(awkward) });
  await setBudget(page, 39);
  await page.mouse.move(600, 300);
  await page.mouse.wheel(0, 100);
  const sent = await documentOf(page);
  await button(page, "Share").click();
  await sees(page, "dialog", "no use to others");
  const other = await open({ url: await page.locator("#share-link").inputValue() });
  await proven(other);
  assert.deepEqual(await documentOf(other), sent);
  assert.deepEqual(
    [labels(sent), await totalShown(other), await other.locator("b").count()],
    [AWKWARD_NAMES, solve(lesson, 39).objective, 0],
  );
});

test("a link opened over fresh work keeps that work", async () => {
  const page = await open();
  await page.mouse.click(150, 300);
  await page.goto(linkTo(lesson));
  await sees(page, "#result", "of 7 links");
  await page.mouse.click(150, 300);
  await page.reload();
  await page.locator("#result").waitFor();
  assert.deepEqual(await savedCounts(page), [16, 6]);
  await choose(page, "My networks…");
  await button(page, "Open").last().click();
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.equal(await townCount(page), 16);
});

test("a truncated link says so, and one from a later version is refused", async () => {
  await sees(await open({ url: linkTo(lesson).slice(0, -20) }), ".notice", "cut short");
  const url = `${PAGE}#network=${deflateSync('{"version": 4}').toString("base64url")}`;
  const page = await open({ url });
  await sees(page, ".notice", "from a newer optnet");
  assert.equal(page.url(), url);
});

test("an autosave from a later version is refused and left untouched", async () => {
  const later = JSON.stringify({ time: 9e12, stamp: "s", network: { version: 4, places: [] } });
  const page = await open({ before: `localStorage["optnet:network:later"] ??= ${JSON.stringify(later)}` });
  await sees(page, ".notice", "from a newer optnet");
  await page.mouse.click(150, 300);
  await page.reload();
  assert.equal(await page.evaluate(() => localStorage["optnet:network:later"]), later);
});

test("two tabs never overwrite each other", async () => {
  const context = await newProfile();
  const first = await open({ context, url: linkTo(lesson) });
  await first.mouse.click(100, 200);
  await hasSaved(first, 6);
  const second = await open({ context });
  assert.equal(await townCount(second), 6);
  await first.mouse.click(100, 300);
  await hasSaved(second, 7);
  await second.mouse.click(100, 400);
  await second.mouse.click(100, 500);
  await sees(second, ".notice", "saved as a copy");
  await Promise.all([first.reload(), second.reload()]);
  assert.deepEqual([await townCount(first), await townCount(second), await savedCounts(second)], [7, 8, [7, 8]]);
});

test("a reload right after an edit keeps it, and networks can be renamed, deleted and brought back", async () => {
  const page = await open({ url: linkTo(awkward) });
  await page.mouse.click(150, 300);
  await setBudget(page, 77);
  await page.reload();
  const network = await documentOf(page);
  assert.deepEqual([network.nodes.length, labels(network), await budgetOf(page)], [6, AWKWARD_NAMES, 77]);
  await choose(page, "New drawing");
  await choose(page, "My networks…");
  await type(page, `Name of ${awkward.name}`, "Renamed");
  await button(page, "Delete").click();
  await sees(page, ".notice", "Renamed");
  assert.deepEqual(await savedCounts(page), []);
  await button(page, "Bring it back").click();
  await button(page, "Open").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.equal((await documentOf(page)).name, "Renamed");
});

test("full storage is reported, and the drawing stays", async () => {
  const page = await open({ before: fullDatabase });
  await page.mouse.click(150, 300);
  await sees(page, ".notice", "storage is full");
  const { bytes } = await downloadOf(page, () => button(page, "Save a file").click());
  assert.equal(JSON.parse(bytes).nodes.length, 16);
});

test("work that does not fit outlives another network and a reload, or else is warned of on leaving", async () => {
  const page = await open({ before: fullDatabase });
  await page.mouse.click(150, 300);
  await openExample(page, "A ring round a city");
  const warnings = [];
  page.on("dialog", (dialog) => warnings.push(dialog.type()) && dialog.accept());
  await page.reload();
  await choose(page, "My networks…");
  await sees(page, ".library", /16 towns.*not saved/);
  await button(page, "Open").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.deepEqual([await townCount(page), warnings], [16, []]);
  await page.evaluate(fillLocalStorage);
  await page.mouse.click(150, 400);
  await page.reload();
  assert.deepEqual(warnings, ["beforeunload"]);
});

test("an edit from just before the tab closes is there in the next one", async () => {
  const context = await newProfile();
  const page = await open({ context, url: linkTo(lesson) });
  await page.mouse.click(150, 300);
  await hasSaved(page, 6);
  await page.mouse.click(150, 400);
  await page.close({ runBeforeUnload: true });
  await page.waitForEvent("close");
  assert.equal(await townCount(await open({ context })), 7);
});

test("a value that is entered as the page leaves is kept", async () => {
  const page = await open({ url: linkTo(lesson) });
  await choose(page, "Tables…");
  await page.evaluate(() => {
    window.setTimeout = () => 0;
    Object.assign(document.querySelector(".sheet input[type=number]"), { value: 77 }).dispatchEvent(
      new Event("change"),
    );
  });
  await page.goto("about:blank");
  assert.equal((await documentOf(await open({ context: page.context() }))).nodes[0].weight, 77);
});

test("the browser is asked to keep the storage once there is work, and its limits are told", async () => {
  const page = await open({ before: "window.asked = 0; navigator.storage.persist = async () => ++window.asked" });
  await choose(page, "My networks…");
  await sees(page, "dialog", /Safari.*Firefox/);
  assert.equal(await page.evaluate("asked"), 0);
  await page.keyboard.press("Escape");
  await page.mouse.click(150, 300);
  await page.waitForFunction(() => window.asked === 1);
});

test("undoing back through a network that was opened twice makes no copy", async () => {
  const page = await open({ url: linkTo(lesson) });
  await page.mouse.click(150, 300);
  await openExample(page, "A ring round a city");
  await choose(page, "My networks…");
  await button(page, "Open").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.mouse.click(150, 400);
  await hasSaved(page, 7);
  await button(page, "Undo").click();
  await hasSaved(page, 6);
  for (let turn = 0; turn < 3; turn++) await button(page, "Undo").click();
  await hasSaved(page, 5);
  assert.deepEqual([await savedCounts(page), await page.locator(".notice").count()], [[5], 0]);
});

test("a link stays in the address, through a reload, until the page shows something else", async () => {
  const url = linkTo(lesson);
  for (const change of [(page) => page.mouse.click(150, 300), (page) => openExample(page, "A ring round a city")]) {
    const page = await open({ url });
    await setBudget(page, 39);
    await page.reload();
    assert.deepEqual([page.url(), await budgetOf(page)], [url, 39]);
    await change(page);
    const count = await townCount(page);
    await page.reload();
    assert.deepEqual([page.url(), await townCount(page), count > 5], [PAGE, count, true]);
  }
});

test("blocked storage is reported, and the page works on", async () => {
  const block = () => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  };
  const page = await open({ before: block });
  await page.mouse.click(150, 300);
  await sees(page, ".notice", "blocks storage");
  await proven(page);
});

test("a saved page opens offline, and can be edited and saved again", async () => {
  const page = await open({ url: linkTo(awkward) });
  const copy = await open({ url: await savePage(page), offline: true });
  await proven(copy);
  assert.deepEqual([labels(await documentOf(copy)), await budgetOf(copy)], [AWKWARD_NAMES, 32]);
  await copy.mouse.click(150, 300);
  await button(copy, "Join the parts").click();
  const url = await savePage(copy);
  const again = await open({ url, offline: true });
  await proven(again);
  assert.deepEqual([await townCount(again), (await documentOf(again)).name], [6, awkward.name]);
  await openFiles(copy, { "page.html": readFileSync(new URL(url)) });
  assert.equal(await townCount(copy), 6);
});

test("the embed shows only map and slider in an iframe, and stores nothing", async (context) => {
  let host = "";
  const server = createServer((request, response) =>
    response
      .writeHead(200, { "content-type": "text/html" })
      .end({ "/host": host, "/blank": "" }[request.url] ?? readFileSync("dist/index.html")),
  );
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  context.after(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const page = await open({ url: linkTo(awkward).replace(PAGE, `${origin}/`) });
  await button(page, "Share").click();
  host = await page.locator("#embed-code").inputValue();
  await page.goto(`${origin}/blank`);
  await page.evaluate(async () => {
    for (const storage of [localStorage, sessionStorage]) storage.clear();
    for (const { name } of await indexedDB.databases())
      await new Promise((done) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess: done }));
  });
  await page.goto(`${origin}/host`);
  const frame = page.frameLocator("iframe");
  await setBudget(frame, 46);
  await sees(frame, "#result[data-state=proven]", "total 82");
  assert.equal(await frame.getByRole("button").getAttribute("aria-label"), "Fit to window");
  // Leaving is when a page saves what is due.
  await page.goto(`${origin}/blank`);
  const stored = async () => [localStorage.length, sessionStorage.length, (await indexedDB.databases()).length];
  assert.deepEqual(await page.evaluate(stored), [0, 0, 0]);
});

test("tables are exported in one download, which opens again", async () => {
  const page = await open({ url: linkTo({ ...lesson, demand: [{ source: "A", target: "B", trips: 3 }] }) });
  await choose(page, "Export…");
  const { name, bytes } = await downloadOf(page, () => button(page, "CSV").click());
  await page.keyboard.press("Escape");
  await openFiles(page, { [name]: bytes });
  await sees(page, "#reading", /5 towns.*7 links.*1 pair, 3 trips/);
  assert.equal(await page.locator(".doubt").count(), 0);
});

test("an export with its solution opens as it was, and its proposals can still be withdrawn", async () => {
  const links = [{ ...lesson.links[0], built: 1932 }];
  const page = await open({ url: linkTo(propose({ ...lesson, links }, "all")) });
  await proven(page);
  const before = await documentOf(page);
  await choose(page, "Export…");
  const { bytes } = await downloadOf(page, () => button(page, "JSON").click());
  await page.keyboard.press("Escape");
  await openFiles(page, { "again.json": bytes });
  assert.deepEqual(await documentOf(page), before);
  await assume(page, () => control(page, "Candidate links").selectOption("Only mine"));
  assert.deepEqual((await documentOf(page)).links, links);
});

test("names stay text in every export", async () => {
  const page = await open({ url: linkTo(awkward) });
  await proven(page);
  const saved = await downloadOf(page, () => choose(page, "Save as JSON"));
  assert.deepEqual(read([saved]).network, await documentOf(page));
  await choose(page, "Export…");
  const exported = (name) => downloadOf(page, () => button(page, name).click());
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (text) => text.textContent,
      ),
    String((await exported("SVG")).bytes),
  );
  assert.ok(
    [...AWKWARD_NAMES, "Candidate"].every((name) => texts.includes(name)) &&
      texts.some((text) => /Proven optimal.*total 90/.test(text)),
  );
  assert.equal((await exported("PNG")).bytes.readUInt32BE(16), 2400);
  for (const format of ["GeoJSON", "GraphML"])
    assert.deepEqual(labels(read([await exported(format)]).network), AWKWARD_NAMES);
  const curve = String((await exported("Curve as CSV")).bytes);
  assert.ok(curve.includes(`"'=SUM(A1)–`) && !/[,"]=SUM/.test(curve));
});

for (const version of [1, 2, 3]) {
  test(`a version ${version} file, link and saved page open whole, as does an autosave in localStorage`, async () => {
    const expected = networkAt(`tests/fixtures/version-${version}.json`);
    const fixture = (ending) => readFileSync(`tests/fixtures/version-${version}.${ending}`, "utf8").trim();
    const [fromFile, fromPage] = [await open(), await open()];
    await openFiles(fromFile, { "stored.json": fixture("json") });
    await openFiles(fromPage, { "stored.html": fixture("html") });
    assert.ok(await fromFile.locator("#reading").isHidden());
    const fromLink = await open({ url: PAGE + fixture("link") });
    // Version 3 is only ever saved in IndexedDB, whose fixtures the tests of autosave open.
    const fromAutosave =
      version < 3 ? [await open({ before: `Object.assign(localStorage, ${fixture("autosave.json")})` })] : [];
    for (const page of [fromFile, fromPage, fromLink, ...fromAutosave]) {
      await frames(page);
      assert.deepEqual(await documentOf(page), expected);
    }
  });
}

test("a country and its typed budget are there on the next visit, and the budget is still held", async () => {
  const context = await newProfile();
  const first = await open({ context });
  await choose(first, "Real places…");
  await control(first, "Country").selectOption({ label: "France" });
  await button(first, "Create").click();
  await setBudget(first, 1234);
  await first.close({ runBeforeUnload: true });
  const page = await open({ context });
  await page.mouse.click(100, 300);
  const { name, nodes, settings } = await documentOf(page);
  assert.deepEqual([name, nodes.length, settings.budget], ["France", 16, 1234]);
});

test("a pasted link opens its network, My networks counts only its towns, and a position cannot be cleared", async () => {
  const nodes = [0, 1, 2].map((id) => ({ id: `N${id}`, x: 10 + id, y: id * id, junction: id === 1 }));
  const page = await open();
  await paste(page, linkTo({ version: 2, name: "Forked", nodes, links: [] }));
  await choose(page, "Tables…");
  await type(page, "x of N0", "");
  await page.keyboard.press("Tab");
  assert.equal(await control(page, "x of N0").inputValue(), "10");
  await page.keyboard.press("Escape");
  assert.equal((await documentOf(page)).nodes[0].x, 10);
  await choose(page, "My networks…");
  await sees(page, ".library", "2 towns");
});
