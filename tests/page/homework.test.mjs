import assert from "node:assert/strict";
import { test } from "node:test";
import { algorithms, pack, solve } from "../../www/pkg/api.ts";
import { assignmentIn, fragmentOf, networkOf } from "../../www/src/learn/homework/assignment.ts";
import { excessOf, markOf, submissionsIn } from "../../www/src/learn/homework/marking.ts";
import { Comparison, endingOf } from "../../www/src/learn/trials.ts";
import { lesson } from "./setup.mjs";

const FRAGMENT = "homework&towns=6&seed=5&budget=1.4x&whole&each";
const assignment = assignmentIn(FRAGMENT);
const linksOf = ({ links }) => links.map(({ source, target, length }) => source + target + length).join(" ");

/** By Floyd and Warshall, over every set of links. */
function enumerated({ nodes, links, settings }) {
  const sets = Array.from({ length: 2 ** links.length }, (_, bits) => links.filter((_, link) => (bits >> link) & 1));
  const ids = nodes.map(({ id }) => id);
  const total = (built) => {
    const far = ids.map((a) => ids.map((b) => (a === b ? 0 : Infinity)));
    for (const { source, target, length } of built) {
      const [a, b] = [source, target].map((id) => ids.indexOf(id));
      far[a][b] = far[b][a] = length;
    }
    for (const k of ids.keys())
      for (const row of far) for (const j of ids.keys()) row[j] = Math.min(row[j], row[k] + far[k][j]);
    return far.flat().reduce((sum, length) => sum + length) / 2;
  };
  const fitting = sets.filter((built) => built.reduce((sum, { length }) => sum + length, 0) <= settings.budget);
  const joined = fitting.map((built) => ({ built, total: total(built) })).filter((set) => set.total < Infinity);
  return joined.sort((a, b) => a.total - b.total);
}

test("a link that was handed out gives each student the network that it always gave", () => {
  const [one, same, other] = ["s1001", " S１001 ", "s1002"].map((student) => networkOf({ assignment, student }));
  assert.equal(fragmentOf(assignment), FRAGMENT);
  assert.deepEqual([linksOf(one), one.settings.budget], ["AB11 AD15 BC11 BD13 CD12 CE11 CF12 DE7 EF6", 64]);
  assert.equal(linksOf(same), linksOf(one));
  assert.notEqual(linksOf(other), linksOf(one));
  const plain = networkOf({ assignment: assignmentIn("homework&towns=6&seed=5&budget=1.4x"), student: "" });
  assert.deepEqual(
    [plain.links.map(({ source, target }) => source + target).join(" "), plain.settings.budget],
    ["13 14 15 16 23 24 25 26 34 35 36 45 46 56", 2842],
  );
  for (const damaged of [
    "homework&towns=6&seed=5",
    "homework&towns=600&seed=5&budget=2x",
    "homework&towns=6&seed=-1&budget=2x",
  ])
    assert.equal(assignmentIn(damaged), undefined);
});

test("attempts are found in mail, and scored as enumeration scores them on the network that was set", async () => {
  const attempt = (student, pick, change = (network) => network) => {
    const all = enumerated(networkOf({ assignment, student }));
    const { built, total } = pick(all);
    const network = networkOf(
      { assignment, student },
      built.map(({ source, target }) => [source, target]),
    );
    return { link: `https://example.org/#network=${pack(change(network))}`, total, best: all[0].total };
  };
  const shortened = (network) => ({ ...network, links: network.links.map((link) => ({ ...link, length: 1 })) });
  const everything = () => ({ built: networkOf({ assignment, student: "4" }).links });
  const [best, worst, cheat, over, apart] = [
    attempt("1", (all) => all[0]),
    attempt("2", (all) => all.at(-1)),
    attempt("3", (all) => all.at(-1), shortened),
    attempt("4", everything),
    attempt("5", (all) => ({ built: all[0].built.slice(0, 2) })),
  ];
  const pasted = [
    `"O'Neil, Ann",${best.link}`,
    `Bo: <${worst.link.replace(/.{72}/g, "$&\r\n> ")}>\nThanks`,
    `${cheat.link} ${over.link}.`,
    `Cy\t${apart.link}`,
    `Di ${best.link.slice(0, -20)}`,
    `Ed https://mail.example.org/?url=${encodeURIComponent(best.link)}&data=05`,
  ].join("\n");
  const optimumOf = async ({ model, budget }) => ({
    objective: solve(model.document.toNetwork(), budget).objective,
    isProven: true,
  });
  const marks = await Promise.all(submissionsIn(pasted).map((submission) => markOf(submission, optimumOf)));
  assert.deepEqual(
    marks.map((mark) => [
      mark.label,
      mark.homework?.student,
      mark.objective,
      mark.optimum?.objective,
      mark.faults.join(),
    ]),
    [
      ["O'Neil, Ann", "1", best.total, best.best, ""],
      ["Bo", "2", worst.total, worst.best, ""],
      ["", "3", cheat.total, cheat.best, "changed"],
      ["", "4", undefined, over.best, "over"],
      ["Cy", "5", undefined, apart.best, "apart"],
      ["Di", undefined, undefined, undefined, "damaged"],
      ["Ed", "1", best.total, best.best, ""],
    ],
  );
  assert.deepEqual(marks.slice(0, 2).map(excessOf), [0, worst.total / worst.best - 1]);
});

test("a comparison measures against the optimum, and scores no run that was cancelled or had no time", () => {
  const backward = algorithms().filter(({ name }) => name === "backward");
  const judged = (timeLimit, solution) => {
    const comparison = new Comparison(backward, [32], timeLimit);
    comparison.references.set(32, solve(lesson, 32));
    const trial = Object.assign(comparison.trials[0], { solution });
    return [endingOf(trial), comparison.excessOf(trial)];
  };
  const found = solve(lesson, 32, "backward");
  assert.deepEqual(judged(2, found), ["heuristic", 94 / 90 - 1]);
  assert.deepEqual(judged(2, { ...found, stats: { ...found.stats, seconds: 2.001 } }), ["outOfTime", 94 / 90 - 1]);
  assert.deepEqual(judged(0, solve(lesson, 32, "backward", { timeLimit: 0 })), ["noTime", undefined]);
  assert.deepEqual(judged(2, undefined), ["unfinished", undefined]);
});
