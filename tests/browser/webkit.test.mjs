import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import init, { solve } from "../../dist/pkg/index.js";
import { until, webkitSession } from "./webdriver.mjs";

/** Runs in the page: keeps each file that it offers, in place of a download. */
function catchDownloads() {
  const blobs = new Map();
  const create = URL.createObjectURL;
  URL.createObjectURL = (blob) => [...blobs.set(create(blob), blob).keys()].at(-1);
  window.files = {};
  HTMLAnchorElement.prototype.click = async function () {
    window.files[this.download.split(".").at(-1)] = await blobs.get(this.href).text();
  };
}

test("in WebKit: solve, drag, save, reload and export", async (context) => {
  await init();
  const send = await webkitSession(context);
  const run = (script, ...args) => send("execute/sync", { script: `return (${script})(...arguments)`, args });
  const press = (name) =>
    run(
      (name) =>
        [...document.querySelectorAll("button")]
          .find((each) => [each.ariaLabel, each.textContent].includes(name))
          .click(),
      name,
    );
  const mouse = (...points) => {
    const moves = points.map(([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 50 }));
    const actions = [moves[0], { type: "pointerDown", button: 0 }, ...moves.slice(1), { type: "pointerUp", button: 0 }];
    return send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  };
  const provenTotal = () =>
    until(() =>
      run(() =>
        Number(
          /total ([\d,.]+)/.exec(document.querySelector("[data-state=proven]").textContent)[1].replaceAll(",", ""),
        ),
      ),
    );
  const exported = async (label, extension) => {
    await press(label);
    return until(() => run((extension) => window.files[extension], extension));
  };

  await send("url", { url: pathToFileURL(resolve("dist/index.html")).href });
  await until(() => run(() => !!document.querySelector("[data-state=proven]")));
  await press("New drawing");
  for (const spot of [
    [120, 160],
    [340, 140],
    [560, 190],
    [500, 320],
    [170, 330],
  ])
    await mouse(spot);
  const drawn = await provenTotal();
  await press("Move");
  await mouse([560, 190], [600, 200], [660, 220]);
  const moved = await provenTotal();
  const { x, y, width } = await run(() =>
    document.querySelector("#dock [type=range]").getBoundingClientRect().toJSON(),
  );
  await mouse([x + width / 2, y + 14], [x + width * 0.95, y + 14]);
  const total = await provenTotal();
  assert.ok(drawn < moved && total < moved, `${drawn}, ${moved}, ${total}`);

  await send("refresh");
  assert.equal(await provenTotal(), total);
  await run(catchDownloads);
  await press("Export…");
  const network = JSON.parse(await exported("JSON", "json"));
  assert.equal(network.nodes.length, 5);
  assert.ok(Math.abs(total / solve(network, network.settings.budget).objective - 1) < 1e-5);
  assert.match(await exported("SVG", "svg"), /Proven optimal/);
  assert.match((await exported("PNG", "png")).slice(0, 4), /PNG/);
});
