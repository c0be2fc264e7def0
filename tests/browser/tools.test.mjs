import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assume,
  button,
  choose,
  control,
  documentOf,
  drag,
  frames,
  networkAt,
  openExample,
  openFiles,
  openInView,
  PHONE,
  proven,
  sees,
  type,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const pairs = (network) =>
  network.links.filter((link) => link.status !== "excluded").map((link) => [link.source, link.target].sort().join(""));
const drawing = async (page) => {
  const { settings, ...network } = await documentOf(page);
  return { ...network, candidates: settings.candidates };
};

async function fingers(page) {
  const session = await page.context().newCDPSession(page);
  return (phase, ...points) =>
    session.send("Input.dispatchTouchEvent", { type: phase, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
}

const POINTERS = {
  mouse: [{}, async (page) => ({ tap: (at) => page.mouse.click(...at), pull: (from, to) => drag(page, from, to) })],
  touch: [
    PHONE,
    async (page) => {
      const touch = await fingers(page);
      const pull = async (from, to) => {
        await touch("touchStart", from);
        for (const share of [0.3, 0.6, 1])
          await touch(
            "touchMove",
            from.map((start, axis) => start + (to[axis] - start) * share),
          );
        await touch("touchEnd");
      };
      return { tap: (at) => page.touchscreen.tap(...at), pull };
    },
  ],
};

for (const [name, [options, connect]] of Object.entries(POINTERS)) {
  test(`draw, move and erase by ${name}`, async () => {
    const { page, pixel } = await openInView(lesson, {}, options);
    const { tap, pull } = await connect(page);
    await pull(await pixel("A"), await pixel("D"));
    assert.ok(pairs(await drawing(page)).includes("AD"));
    await page.keyboard.press("Escape");
    await page.locator("#inspector").waitFor({ state: "hidden" });
    await frames(page);
    const [x, y] = await pixel("C");
    await tap([x, y + 60]);
    assert.equal((await drawing(page)).nodes.length, 6);

    await button(page, "Erase").click();
    await tap([x, y + 60]);
    await tap(await pixel("C", "E"));
    assert.deepEqual(pairs(await drawing(page)), ["AB", "AC", "BC", "BD", "CD", "DE", "AD"]);

    await button(page, "Move").click();
    await pull(await pixel("E"), await pixel("C", "E"));
    assert.ok(Math.abs((await drawing(page)).nodes[4].x - 8) < 0.1);
    const before = (await documentOf(page)).settings.view;
    await pull([x, y + 70], [x + 50, y + 70]);
    assert.ok((await documentOf(page)).settings.view.x < before.x);
    await proven(page);
  });
}

test("draw, move and erase by keyboard", async () => {
  const { page } = await openInView(lesson);
  const keys = async (sequence) => {
    await page.locator("#map").focus();
    for (const key of sequence.split(" ")) await page.keyboard.press(key);
    return drawing(page);
  };
  assert.ok(pairs(await keys("d n Enter n n n Enter")).includes("AD"));
  assert.equal((await keys("Escape n ArrowDown ArrowDown ArrowDown Enter")).nodes.length, 6);
  assert.equal((await keys("e n Enter")).nodes.length, 5);
  assert.ok(!pairs(await keys("l Enter")).includes("AB"));
  const moved = await keys("v Shift+N Enter ArrowRight ArrowRight");
  assert.ok(moved.nodes[4].x > 12);
  assert.equal((await keys("Delete")).nodes.length, 4);
  assert.deepEqual(await keys("Control+z"), moved);
});

test("a box selects nodes that then move together; wheel and pinch zoom; F fits", async () => {
  const { page, pixel } = await openInView(lesson, {}, { hasTouch: true });
  const [[ax], [bx, by], [, cy]] = [await pixel("A"), await pixel("B"), await pixel("C")];
  await page.keyboard.press("v");
  await page.keyboard.down("Shift");
  await drag(page, [ax - 40, by - 30], [bx + 30, cy + 30]);
  await page.keyboard.up("Shift");
  await sees(page, "#inspector", "3 towns");
  await drag(page, [bx, by], [bx - 50, by]);
  assert.deepEqual(
    (await drawing(page)).nodes.map((node, at) => node.x < lesson.nodes[at].x),
    [true, true, true, false, false],
  );

  const height = async () => (await documentOf(page)).settings.view?.height;
  const [whole, touch] = [await height(), await fingers(page)];
  await page.mouse.wheel(0, -300);
  await frames(page);
  const wheeled = await height();
  await touch("touchStart", [500, 300], [600, 300]);
  await touch("touchMove", [450, 300], [650, 300]);
  await touch("touchEnd");
  assert.ok(wheeled < whole && (await height()) < wheeled * 0.6);
  await page.keyboard.press("f");
  assert.equal(await height(), undefined);
});

test("an erased proposal stays erased, and a typed length stays typed", async () => {
  const { page, pixel } = await openInView({ ...lesson, links: [] }, { candidates: "manual" });
  await assume(page, () => control(page, "Candidate links").selectOption("All pairs"));
  await page.keyboard.press("e");
  await page.mouse.click(...(await pixel("A", "B")));
  await page.keyboard.press("v");
  await page.mouse.click(...(await pixel("B", "D")));
  await type(page, "Length", "99");
  await drag(page, await pixel("B"), await pixel("B", "A", 0.2));
  const network = await drawing(page);
  assert.deepEqual([pairs(network).length, pairs(network).includes("AB")], [9, false]);
  assert.deepEqual(
    network.links.flatMap((link) => link.length ?? []),
    [99],
  );
});

test("where lengths are not the map's, a new town's links follow it, and its card shows no typed length", async () => {
  const inMinutes = { ...lesson, links: lesson.links.map((link) => ({ ...link, length: 3 * link.length })) };
  const { page, pixel } = await openInView(inMinutes, { candidates: "nearby" });
  const [[ax, ay], [ex, ey]] = [await pixel("A"), await pixel("E")];
  const newLinks = async () => (await drawing(page)).links.filter((link) => link.target === "F");
  await page.mouse.click(ax - 90, ay);
  const near = await newLinks();
  await page.keyboard.press("v");
  await drag(page, [ax - 90, ay], [ax - 180, ay]);
  const toA = (links) => links.find((link) => link.source === "A");
  assert.ok(Math.abs(toA(await newLinks()).length / toA(near).length - 2) < 0.05);
  await page.mouse.click(ax - 90, ay);
  assert.equal(await control(page, "Length").inputValue(), "");
  await page.keyboard.press("Escape");
  await drag(page, [ax - 180, ay], [ex + 90, ey - 60]);
  assert.equal(toA(await newLinks()), undefined);
});

test("shortcuts work on a Cyrillic layout", async () => {
  const { page } = await openInView(lesson);
  const press = (key, code, ctrlKey) => page.locator("#map").dispatchEvent("keydown", { key, code, ctrlKey });
  await page.mouse.click(150, 300);
  await press("я", "KeyZ", true);
  assert.equal((await drawing(page)).nodes.length, 5);
  await press("у", "KeyE");
  await press("т", "KeyN");
  await press("Enter", "Enter");
  assert.equal((await drawing(page)).nodes.length, 4);
});

function everyEdit(page, pixel) {
  const inDialog = (item, action) => async () => {
    await choose(page, item);
    await action();
    await frames(page);
    await page.keyboard.press("Escape");
  };
  const inTable = (tab, action) =>
    inDialog("Tables…", async () => {
      await button(page, tab).click();
      await action();
    });
  const using = (tool, action) => async () => {
    await button(page, tool).first().click();
    await action();
  };
  const selecting = (ends, action) =>
    using("Move", async () => {
      await page.mouse.click(...(await pixel(...ends)));
      await action();
      await frames(page);
      await button(page, "Close").click();
    });
  return {
    "add a node": using("Draw", () => page.mouse.click(150, 300)),
    "add a link": using("Draw", async () => drag(page, await pixel("A"), await pixel("E"))),
    "add a linked node": using("Draw", async () => drag(page, await pixel("A"), [150, 500])),
    "move a node": using("Move", () => drag(page, [150, 300], [200, 250])),
    "erase a node": using("Erase", () => page.mouse.click(200, 250)),
    "erase a link": using("Erase", async () => page.mouse.click(...(await pixel("B", "D")))),
    rename: selecting(["A"], () => type(page, "Name", "Aby")),
    weigh: selecting(["A"], () => type(page, "Population", "4")),
    "set a length": selecting(["A", "B"], () => type(page, "Length", "3")),
    "set a cost": selecting(["A", "B"], () => type(page, "Cost", "2")),
    "set a status": selecting(["A", "B"], () => control(page, "Status").selectOption("Must build")),
    "name the network": () => type(page, "Name of the network", "Mine"),
    "set a unit": () => assume(page, () => control(page, "Unit of length").selectOption("Miles")),
    "add a node by table": inTable("Towns", () => button(page, "Add a town").click()),
    "place a node by table": inTable("Towns", () => type(page, "x of C", "3")),
    "start demand": inTable("Demand", () => button(page, "Start a demand table from the populations").click()),
    "set trips": inTable("Demand", () => type(page, "Trips of B–C", "50")),
    "change candidates": () => assume(page, () => control(page, "Candidate links").selectOption("Nearby")),
    "give speeds": () => assume(page, () => button(page, "Give speeds and costs").click()),
    "set a speed": () => assume(page, () => type(page, "Speed once built, standard", "150")),
    "add a kind": () => assume(page, () => button(page, "Add a kind").click()),
    "change the currency": () => assume(page, () => control(page, "Currency").selectOption("£")),
    "convert lengths": () => assume(page, () => control(page, "Unit of length").selectOption("Kilometres")),
    "mark as built": inDialog("Settings…", () => page.getByRole("button", { name: "Mark all links" }).click()),
    "open a file": () => openFiles(page, { "other.csv": "from,to,length\np,q,1\n" }),
    "open an example": () => openExample(page, "A ring round a city"),
  };
}

test("every kind of edit can be undone and redone", async () => {
  const { page, pixel } = await openInView(lesson);
  const states = [await drawing(page)];
  for (const [name, edit] of Object.entries(everyEdit(page, pixel))) {
    await edit();
    states.push(await drawing(page));
    assert.notDeepEqual(states.at(-1), states.at(-2), name);
  }
  for (const [key, expected] of [
    ["Undo", states.toReversed().slice(1)],
    ["Redo", states.slice(1)],
  ]) {
    for (const state of expected) {
      await button(page, key).click();
      assert.deepEqual(await drawing(page), state);
    }
    assert.ok(await button(page, key).isDisabled());
  }
});

test("random edits, undos and redos follow a plain history", async () => {
  const { page } = await openInView(lesson, { candidates: "nearby" });
  let seed = 7;
  const below = (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  const place = () => [100 + 70 * below(12), 140 + 70 * below(6)];
  let [history, at] = [[JSON.stringify(await drawing(page))], 0];
  for (let turn = 0; turn < 70; turn++) {
    const action = ["d", "d", "v", "e", "Control+z", "Control+y"][below(6)];
    await page.keyboard.press(action);
    if (action.length === 1) await (below(2) ? page.mouse.click(...place()) : drag(page, place(), place()));
    const state = JSON.stringify(await drawing(page));
    if (action.length > 1) at = Math.max(0, Math.min(history.length - 1, at + (action.endsWith("z") ? -1 : 1)));
    else if (state !== history[at]) history = [...history.slice(0, ++at), state];
    assert.equal(state, history[at], `turn ${turn}`);
  }
  assert.ok(history.length > 5);
});
