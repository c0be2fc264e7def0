import "fake-indexeddb/auto";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { openDB } from "idb";
import { randomNetwork } from "../../www/pkg/api.ts";
import { Autosave } from "../../www/src/storage/autosave.ts";
import { Items } from "../../www/src/storage/items.ts";
import { Journal } from "../../www/src/storage/journal.ts";
import { legacyDrafts } from "../../www/src/storage/legacy.ts";
import { Library } from "../../www/src/storage/library.ts";
import { TabMemory } from "../../www/src/storage/tab.ts";
import { addTown, editorOf, lesson } from "./setup.mjs";

class FakeStorage {
  items = new Map();
  get length() {
    return this.items.size;
  }
  key = (at) => [...this.items.keys()][at];
  getItem = (key) => this.items.get(key) ?? null;
  removeItem = (key) => this.items.delete(key);
  setItem = (key, value) => void this.items.set(key, value);
}

const { put } = IDBObjectStore.prototype;
const picture = { src: `data:image/png;base64,${"A".repeat(50_000)}`, x: 0, y: 0, width: 4, height: 3 };

function newBrowser() {
  globalThis.indexedDB = new IDBFactory();
  const browser = { local: new FakeStorage(), isFull: false, written: [] };
  IDBObjectStore.prototype.put = function (value, key) {
    if (browser.isFull) throw new DOMException("full", "QuotaExceededError");
    browser.written.push(value.length ?? JSON.stringify(value).length);
    return put.call(this, value, key);
  };
  browser.attachmentCount = async () => (await new Library().connect()).count("attachments");
  /** With the `session` of an earlier one, it is that tab after a reload. */
  browser.newTab = async (session = new FakeStorage()) => {
    const [editor, library, local] = [editorOf(lesson), new Library(), new Items(() => browser.local)];
    const journal = new Journal(local);
    const autosave = new Autosave(editor, library, journal);
    const memory = new TabMemory(editor, autosave, new Items(() => session));
    const tab = { editor, autosave, memory, session, copies: 0 };
    autosave.savedAsCopy.watch(() => tab.copies++);
    tab.draw = () => editor.edit(addTown(editor.document.query.freshId(), editor.model.value.nodeCount, 20));
    tab.addTown = () => tab.draw() && autosave.save();
    tab.undo = () => {
      editor.undo();
      return autosave.save();
    };
    /** The database hears no more of it. */
    tab.close = () => {
      library.write = () => new Promise(() => {});
      return autosave.secure();
    };
    tab.listed = async () =>
      (await autosave.entries()).map(({ townCount, isSaved }) => `${townCount}${isSaved ? "" : " unsaved"}`).sort();
    await autosave.inherit([...(await legacyDrafts(local)), ...memory.legacyDrafts(), ...journal.drafts()]);
    return tab;
  };
  browser.reload = async ({ session }) => {
    const tab = await browser.newTab(session);
    assert.ok(await tab.memory.resume(""));
    return tab;
  };
  return browser;
}

test("a save writes what has changed, and a pan only the settings, through any number of reloads", async () => {
  const browser = newBrowser();
  let tab = await browser.newTab();
  tab.editor.open(randomNetwork(150, { seed: 1 }));
  tab.editor.edit("startDemand");
  await tab.autosave.save();
  assert.ok(browser.written.splice(0)[0] > 300_000);
  for (const node of ["1", "2", "3"]) {
    tab.editor.edit([{ renameNode: { node, name: `Town ${node}` } }, { eraseRow: Number(node) }]);
    await tab.autosave.save();
    tab.editor.view.set({ x: Number(node), y: 0, width: 9, height: 9 });
    await tab.autosave.save();
    const reloaded = await browser.reload(tab);
    assert.deepEqual(reloaded.editor.whole(), tab.editor.whole());
    tab = reloaded;
  }
  assert.ok(Math.max(...browser.written) < 2_000, String(browser.written));
  tab.editor.edit("dropDemand");
  await tab.autosave.save();
  assert.deepEqual(
    [(await browser.reload(tab)).editor.whole(), await browser.attachmentCount()],
    [tab.editor.whole(), 1],
  );
});

test("an edit or a budget from just before the tab closes is saved at the next start, once", async () => {
  for (const isSavedBefore of [false, true]) {
    const browser = newBrowser();
    let tab = await browser.newTab();
    if (isSavedBefore) await tab.addTown();
    for (const change of [() => tab.draw(), () => tab.editor.prefer({ budget: 77 })]) {
      change();
      assert.ok(tab.close());
      const reloaded = await browser.reload(tab);
      assert.deepEqual(reloaded.editor.whole(), tab.editor.whole());
      assert.deepEqual([await reloaded.listed(), browser.local.length], [[isSavedBefore ? "7" : "6"], 0]);
      tab = reloaded;
    }
  }
});

test("a closing tab's edit becomes a copy if another tab was quicker, and the reload shows that", async () => {
  const browser = newBrowser();
  const [first, second] = [await browser.newTab(), await browser.newTab()];
  await first.addTown();
  await second.autosave.open(first.autosave.place.slot);
  second.editor.edit({ setUnbuiltFactor: 2 });
  await second.autosave.save();
  first.draw();
  first.close();
  const reloaded = await browser.reload(first);
  assert.deepEqual([reloaded.editor.whole(), await reloaded.listed()], [first.editor.whole(), ["6", "7"]]);
});

test("undoing back through a network that was opened twice makes no copy", async () => {
  const tab = await newBrowser().newTab();
  await tab.addTown();
  const { slot } = tab.autosave.place;
  tab.editor.open(lesson);
  await tab.autosave.rename(slot, "Renamed");
  await tab.autosave.open(slot);
  assert.equal(tab.editor.name, "Renamed");
  await tab.addTown();
  for (let turn = 0; turn < 4; turn++) await tab.undo();
  assert.deepEqual([await tab.listed(), tab.copies], [["5"], 0]);
});

test("undoing back past another tab's work saves a copy, and leaves that work", async () => {
  const browser = newBrowser();
  const [first, second] = [await browser.newTab(), await browser.newTab()];
  await first.addTown();
  const { slot } = first.autosave.place;
  first.editor.open(lesson);
  await second.autosave.open(slot);
  await second.addTown();
  await first.autosave.open(slot);
  for (let turn = 0; turn < 3; turn++) await first.undo();
  assert.deepEqual([await first.listed(), first.copies], [["5", "7"], 1]);
});

test("work that does not fit is held through another network and a reload, and saved once it does", async () => {
  const browser = newBrowser();
  const tab = await browser.newTab();
  browser.isFull = true;
  await tab.addTown();
  tab.editor.open(lesson);
  assert.deepEqual([await tab.listed(), tab.autosave.problem.value, tab.close()], [["6 unsaved"], "full", true]);

  const reloaded = await browser.reload(tab);
  await reloaded.autosave.open((await reloaded.autosave.entries())[0].slot);
  await reloaded.addTown();
  reloaded.autosave.secure();
  assert.deepEqual(
    [await reloaded.listed(), reloaded.autosave.problem.value, browser.local.length],
    [["7 unsaved"], "full", 1],
  );
  browser.isFull = false;
  assert.deepEqual(
    [await reloaded.listed(), reloaded.autosave.problem.value, browser.local.length],
    [["7"], undefined, 0],
  );
});

test("a deleted network stays deleted while it is looked at, and can be brought back, saved or not", async () => {
  for (const isFull of [false, true]) {
    const browser = Object.assign(newBrowser(), { isFull });
    const tab = await browser.newTab();
    await tab.addTown();
    const bringBack = await tab.autosave.remove(tab.autosave.place.slot);
    tab.editor.prefer({ budget: 99 });
    assert.deepEqual(
      [await tab.listed(), tab.autosave.problem.value, await browser.attachmentCount()],
      [[], undefined, 0],
    );
    await bringBack();
    assert.deepEqual(await tab.listed(), [isFull ? "6 unsaved" : "6"]);
  }
});

test("a large network that another tab has deleted is saved whole from a closing tab", async () => {
  const browser = newBrowser();
  const tab = await browser.newTab();
  tab.editor.open(randomNetwork(150, { seed: 1 }));
  tab.editor.edit("startDemand");
  await tab.autosave.save();
  await (await browser.newTab()).autosave.remove(tab.autosave.place.slot);
  tab.draw();
  assert.ok(tab.close());
  assert.deepEqual((await browser.reload(tab)).editor.whole(), tab.editor.whole());
});

test("while the database is full, no tab hides or replaces what another holds", async () => {
  const browser = newBrowser();
  const [first, second] = [await browser.newTab(), await browser.newTab()];
  await first.addTown();
  await second.autosave.open(first.autosave.place.slot);
  browser.isFull = true;
  await first.addTown();
  first.autosave.secure();
  const onlooker = await browser.newTab();
  for (const tab of [first, first, second]) await tab.addTown();
  for (const tab of [first, second, onlooker]) assert.ok(tab.close());
  const counts = [];
  for (const tab of [first, second]) counts.push((await browser.reload(tab)).editor.model.value.nodeCount);
  browser.isFull = false;
  assert.deepEqual(
    [counts, await (await browser.newTab()).listed()],
    [
      [9, 7],
      ["7", "9"],
    ],
  );
});

test("a network that is renamed and at once opened has its new name, and no copy", async () => {
  const tab = await newBrowser().newTab();
  await tab.addTown();
  const { slot } = tab.autosave.place;
  tab.editor.open(lesson);
  await Promise.all([tab.autosave.rename(slot, "New"), tab.autosave.open(slot)]);
  await tab.addTown();
  assert.deepEqual([tab.editor.name, await tab.listed()], ["New", ["7"]]);
});

test("an earlier release's autosave stays one network, whatever is done to it before it can be carried over", async () => {
  const save = { time: 1, stamp: "s", network: lesson };
  for (const change of [(tab) => tab.editor.prefer({ budget: 40 }), (tab) => tab.draw()]) {
    const browser = Object.assign(newBrowser(), { isFull: true });
    browser.local.setItem("optnet:network:old", JSON.stringify(save));
    const tab = await browser.newTab();
    await tab.autosave.open("old");
    change(tab);
    tab.close();
    browser.isFull = false;
    const reloaded = await browser.reload(tab);
    assert.deepEqual([reloaded.editor.whole(), (await reloaded.listed()).length], [tab.editor.whole(), 1]);
  }
  const [browser, session] = [newBrowser(), new FakeStorage()];
  const unsaved = [{ ...save, slot: "old", time: 2, network: { ...lesson, name: "Later" } }];
  browser.local.setItem("optnet:network:old", JSON.stringify(save));
  session.setItem("optnet:tab", JSON.stringify({ page: "", slot: "old", unsaved }));
  const tab = await browser.reload({ session });
  assert.deepEqual([tab.editor.name, await tab.listed(), browser.local.length], ["Later", ["5"], 0]);
});

test("a picture is stored once, comes back with its network, and goes when that does", async () => {
  const browser = newBrowser();
  const first = await browser.newTab();
  first.editor.setPicture(picture);
  await first.addTown();
  await first.addTown();
  assert.equal(browser.written.filter((size) => size > 50_000).length, 1);
  const [tab, { slot }] = [await browser.newTab(), first.autosave.place];
  const bringBack = await tab.autosave.remove(slot);
  assert.equal(await browser.attachmentCount(), 0);
  await bringBack();
  assert.deepEqual((await browser.reload(first)).editor.picture, picture);
});

for (const [version, expectedNames] of [
  [2, ["Closing", "Stored"]],
  [3, ["Two ways </script>"]],
]) {
  test(`a stored snapshot of version ${version} opens whole, with its changes and any note from a closing tab`, async () => {
    const fixture = (ending) => JSON.parse(readFileSync(`tests/fixtures/version-${version}.${ending}`, "utf8"));
    const [browser, { networks, attachments, localStorage }] = [newBrowser(), fixture("database.json")];
    const database = await new Library().connect();
    for (const saved of networks) await database.put("networks", saved);
    for (const [id, text] of attachments) await database.put("attachments", new TextEncoder().encode(text), id);
    for (const [key, text] of localStorage) browser.local.setItem(key, text);
    const tab = await browser.newTab();
    const names = [];
    for (const { slot, name } of await tab.autosave.entries()) {
      await tab.autosave.open(slot);
      assert.deepEqual(tab.editor.whole(), { ...fixture("json"), name });
      names.push(name);
    }
    assert.deepEqual(names, expectedNames);
  });
}

test("an earlier release's autosave is carried over at any start, and deleted only once its copy is whole", async () => {
  const browser = newBrowser();
  const [[key, text]] = Object.entries(JSON.parse(readFileSync("tests/fixtures/version-2.autosave.json", "utf8")));
  const { src, ...frame } = picture;
  const save = { ...JSON.parse(text), picture: "p" };
  save.network.settings.picture = frame;
  const pictures = await openDB("optnet", 1, { upgrade: (database) => database.createObjectStore("pictures") });
  await pictures.put("pictures", src, "p");
  browser.local.setItem(key, JSON.stringify(save));
  const state = async (tab) => [await tab.listed(), browser.local.length, await pictures.count("pictures")];
  const count = String(save.network.nodes.filter(({ junction }) => !junction).length);

  browser.isFull = true;
  assert.deepEqual(await state(await browser.newTab()), [[`${count} unsaved`], 1, 1]);
  browser.isFull = false;
  const tab = await browser.newTab();
  assert.deepEqual(await state(tab), [[count], 0, 0]);
  await tab.autosave.open(key.split(":").at(-1));
  assert.deepEqual(tab.editor.whole(), { ...save.network, settings: { ...save.network.settings, picture } });

  // A saved page of that release writes to the same slot again, and its picture is gone.
  browser.local.setItem(key, JSON.stringify({ ...save, time: 9e12, stamp: "later" }));
  const later = await browser.newTab();
  assert.deepEqual(await state(later), [[count, count], 0, 0]);
  let lost = 0;
  later.autosave.lostPicture.watch(() => lost++);
  await later.autosave.open((await later.autosave.entries())[0].slot);
  assert.deepEqual([lost, later.editor.picture], [1, undefined]);
});
