import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { Autosave } from "../../www/src/storage/autosave.ts";
import { Library } from "../../www/src/storage/library.ts";
import { Pictures } from "../../www/src/storage/pictures.ts";
import { TabMemory } from "../../www/src/storage/tab.ts";
import { addTown, editorOf, lesson } from "./setup.mjs";

class FakeStorage {
  items = new Map();
  /** The longest item that fits. */
  room = Infinity;
  get length() {
    return this.items.size;
  }
  key = (at) => [...this.items.keys()][at];
  getItem = (key) => this.items.get(key) ?? null;
  removeItem = (key) => this.items.delete(key);
  setItem(key, value) {
    if (value.length > this.room) throw new DOMException("full", "QuotaExceededError");
    this.items.set(key, value);
  }
}

function newBrowser() {
  const [local, pictures] = [new FakeStorage(), new Map()];
  const database = {
    names: async () => [...pictures.keys()],
    get: async (name) => pictures.get(name),
    put: async (name, src) => pictures.set(name, src),
    remove: async (names) => names.map((name) => pictures.delete(name)),
  };
  /** With the `session` of an earlier one, it is that tab after a reload. */
  const newTab = (session = new FakeStorage()) => {
    const editor = editorOf(lesson);
    const library = new Library(() => local, new Pictures(database));
    const autosave = new Autosave(editor, library);
    const memory = new TabMemory(editor, autosave, () => session);
    const tab = { editor, library, autosave, memory, session, copies: 0 };
    autosave.savedAsCopy.watch(() => tab.copies++);
    tab.addTown = () => {
      const count = editor.whole().nodes.length;
      editor.edit(addTown(`town ${count}`, count, 20));
      autosave.saveNow();
    };
    tab.undo = () => {
      editor.undo();
      autosave.saveNow();
    };
    tab.listed = () =>
      autosave
        .entries()
        .map(({ network, isSaved }) => `${network.nodes.length}${isSaved ? "" : " unsaved"}`)
        .sort();
    return tab;
  };
  return { local, pictures, database, newTab };
}

const picture = { src: `data:image/png;base64,${"A".repeat(50_000)}`, x: 0, y: 0, width: 4, height: 3 };

test("undoing back through a network that was opened twice makes no copy", async () => {
  const tab = newBrowser().newTab();
  tab.addTown();
  const { slot } = tab.autosave;
  tab.editor.open(lesson);
  tab.autosave.rename(slot, "Renamed");
  await tab.autosave.open(slot);
  tab.addTown();
  for (let turn = 0; turn < 4; turn++) tab.undo();
  assert.deepEqual([tab.listed(), tab.copies], [["5"], 0]);
});

test("undoing back past another tab's work saves a copy, and leaves that work", async () => {
  const browser = newBrowser();
  const [first, second] = [browser.newTab(), browser.newTab()];
  first.addTown();
  const { slot } = first.autosave;
  first.editor.open(lesson);
  await second.autosave.open(slot);
  second.addTown();
  await first.autosave.open(slot);
  for (let turn = 0; turn < 3; turn++) first.undo();
  assert.deepEqual([first.listed(), first.copies], [["5", "7"], 1]);
});

test("work that does not fit is held through another network and a reload, and saved once it does", async () => {
  const browser = newBrowser();
  const tab = browser.newTab();
  browser.local.room = 0;
  tab.addTown();
  tab.editor.open(lesson);
  tab.autosave.saveNow();
  assert.deepEqual([tab.autosave.problem.value, tab.listed()], ["full", ["6 unsaved"]]);

  const reloaded = browser.newTab(tab.session);
  await reloaded.autosave.open(reloaded.autosave.entries()[0].slot);
  reloaded.addTown();
  assert.deepEqual([reloaded.autosave.problem.value, reloaded.listed()], ["full", ["7 unsaved"]]);
  browser.local.room = Infinity;
  reloaded.autosave.saveNow();
  assert.deepEqual([reloaded.autosave.problem.value, reloaded.listed()], [undefined, ["7"]]);
});

test("a deleted network stays deleted while it is looked at, and can be brought back, saved or not", () => {
  for (const [room, line] of [
    [Infinity, "6"],
    [0, "6 unsaved"],
  ]) {
    const browser = newBrowser();
    const tab = browser.newTab();
    browser.local.room = room;
    tab.addTown();
    const bringBack = tab.autosave.remove(tab.autosave.slot);
    tab.editor.prefer({ budget: 99 });
    tab.autosave.saveNow();
    assert.deepEqual([tab.listed(), tab.autosave.problem.value], [[], undefined]);
    bringBack();
    assert.deepEqual(tab.listed(), [line]);
  }
});

test("a picture is kept apart from its network, comes back with it, and is swept away after it", async () => {
  const browser = newBrowser();
  const tab = browser.newTab();
  browser.local.room = 5_000;
  tab.editor.setPicture(picture);
  await settled();
  assert.deepEqual([tab.listed(), browser.pictures.size], [["5"], 1]);

  const reloaded = browser.newTab(tab.session);
  await reloaded.library.sweepPictures();
  await reloaded.memory.resume("");
  assert.deepEqual(reloaded.editor.picture, tab.editor.picture);
  reloaded.autosave.remove(reloaded.autosave.slot);
  await browser.newTab().library.sweepPictures();
  assert.equal(browser.pictures.size, 0);
});

test("a network that is brought back has its picture, even after another tab has swept", async () => {
  const browser = newBrowser();
  const first = browser.newTab();
  first.editor.setPicture(picture);
  await settled();
  first.autosave.saveNow();
  const [tab, slot] = [browser.newTab(), first.autosave.slot];
  const bringBack = tab.autosave.remove(slot);
  await browser.newTab().library.sweepPictures();
  assert.equal(browser.pictures.size, 0);
  bringBack();
  await settled();
  const later = browser.newTab();
  await later.autosave.open(slot);
  assert.deepEqual(later.editor.picture, first.editor.picture);
});

test("without a database a picture stays in its network, and one that is gone is reported", async () => {
  const blocked = newBrowser();
  blocked.database.put = () => Promise.reject(new Error("blocked"));
  const cleared = newBrowser();
  const outcomes = [];
  for (const browser of [blocked, cleared]) {
    const tab = browser.newTab();
    tab.editor.setPicture(picture);
    await settled();
    tab.autosave.saveNow();
    browser.pictures.clear();
    const reloaded = browser.newTab(tab.session);
    reloaded.autosave.lostPicture.watch(() => outcomes.push("reported"));
    assert.ok(await reloaded.memory.resume(""));
    outcomes.push(reloaded.editor.picture ? "kept" : "gone");
  }
  assert.deepEqual(outcomes, ["kept", "reported", "gone"]);
});
