// The examples in the docs run, and the lesson's answers are right.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { evaluate, frontier, solve, steps } from "optnet";

await init();

for (const path of ["README.md", "docs/api.md", "docs/formats.md"]) {
  test(`each example in ${path} prints what its comments say`, () => {
    const examples = [...readFileSync(path, "utf8").matchAll(/```js\n(.*?)```/gs)].map((match) => match[1]);
    assert.ok(examples.length > 0);
    for (const input of examples) {
      const printed = execFileSync("node", ["--input-type=module"], {
        input,
        encoding: "utf8",
        env: { ...process.env, FORCE_COLOR: "0" },
      });
      assert.deepEqual(
        printed.trim().split("\n"),
        [...input.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]),
      );
    }
  });
}

test("the answers in docs/teaching.md are the solver's", () => {
  const [lesson, example3] = ["lesson", "example-3"].map((name) =>
    JSON.parse(readFileSync(`examples/networks/${name}.json`, "utf8")),
  );
  const names = (links) => links.map((link) => `${lesson.links[link].source}–${lesson.links[link].target}`).join(", ");
  const best = solve(lesson, 32);
  const expected = [
    `Z = ${evaluate(lesson, [0, 1, 2, 3, 4, 5, 6]).objective}`,
    `${names(best.links)}; Z = ${best.objective}`,
    `Z = ${solve(lesson, 32, "backward").objective}`,
    `${[...steps(lesson, 32, "drop-first")].find((step) => step.kind === "bound").value.toFixed(2)}`,
    `${frontier(lesson).points.length} networks`,
    `Z = ${solve(lesson, 4, "auto", { budgetKind: "links" }).objective}`,
    ["backward", "window", "staged", "auto"]
      .map((name) => solve(example3, 3100, name).objective.toLocaleString("en"))
      .join("; "),
  ];
  const answers = [...readFileSync("docs/teaching.md", "utf8").matchAll(/^\| \d +\|.*\| (.*?) +\|$/gm)].map(
    (match) => match[1],
  );
  assert.deepEqual(answers, expected);
});
