import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { button, choose, frames, open, openExample, openFiles, PHONE, showAssumptions } from "./page.mjs";

for (const [name, options] of Object.entries({
  "a light desktop": {},
  "a dark phone": { ...PHONE, colorScheme: "dark" },
})) {
  test(`axe-core finds nothing serious on ${name}`, async () => {
    const page = await open(options);
    await page.evaluate(axe.source);
    const audit = async (state) => {
      await frames(page);
      const { violations } = await page.evaluate("axe.run()");
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(
        serious.map(({ id, nodes }) => `${state}: ${id} at ${nodes[0].html}`),
        [],
      );
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${state} overflows`);
    };
    await showAssumptions(page);
    await audit("assumptions");
    await button(page, "Assumptions").click();
    await openExample(page, "Cycle lanes in a made-up town");
    await page.locator("#result", { hasText: "km of streets" }).waitFor();
    await page.locator("#map").focus();
    for (const key of ["v", "l", "Enter"]) await page.keyboard.press(key);
    await button(page, "Menu").click();
    await audit("inspector and menu");
    await page.keyboard.press("Escape");
    for (const dialog of [
      "Real places…",
      "Examples…",
      "Tables…",
      "Settings…",
      "My networks…",
      "Export…",
      "Help",
      "Share",
      "What to build",
    ]) {
      await (/…|Help/.test(dialog) ? choose(page, dialog) : button(page, dialog).click());
      await audit(dialog);
      await page.keyboard.press("Escape");
    }
    for (const view of ["Save plan", "Change by hand", "Who gains"]) {
      await button(page, view).click();
      await audit(view);
    }
    await openFiles(page, { "a.csv": "from,to,km\na,b,5\nb,c,4\na,c,6\n" });
    await openFiles(page, { "b.csv": "" });
    await audit("import and error");
    const inWatch = ["Learn", "Skip the heuristic", "Step"];
    const dialogs = { Run: ["Links by budget"], "Try it yourself": ["Set homework…", "Mark homework…"] };
    for (const step of [...inWatch, "Compare", "Run", "Try it yourself", "Lessons"]) {
      await button(page, step).click();
      await audit(step);
      for (const dialog of dialogs[step] ?? []) {
        await button(page, dialog).click();
        await audit(dialog);
        await page.keyboard.press("Escape");
      }
    }
    await page.locator("#lessons li button").nth(2).click();
    for (let card = 1; card <= 6; card++) {
      if (card % 3 === 0) await audit(`card ${card}`);
      await button(page, "Next").click();
    }
  });
}
