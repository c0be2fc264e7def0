import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, * as optnet from "optnet";
import { solveWithHighs } from "../../bench/highs.mjs";

const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const example = json("examples/networks/example-1.json");
const withoutTime = (solution) => ({ ...solution, stats: { ...solution.stats, seconds: 0 } });

test("a call before init says what to do", async () => {
  assert.throws(() => optnet.solve(example, 1000), /await init\(\)/);
  await Promise.all([init(), init()]);
});

test("the exact algorithms return the paper's 30 optima link for link, and its frontiers", () => {
  for (const { network: name, cases, frontier } of json("tests/paper/results.json")) {
    const network = json(`examples/networks/${name}`);
    for (const algorithm of [2, "connected-drop", "auto"]) {
      for (const { budget, objective, cost, links } of cases) {
        const { stats, ...found } = optnet.solve(network, budget, algorithm);
        assert.deepEqual(found, { status: "optimal", links, objective, cost, lowerBound: objective, gap: 0 });
      }
    }
    const { points, complete } = optnet.frontier(network);
    assert.deepEqual([complete, points.map((point) => [point.cost, point.objective])], [true, frontier]);
  }
});

test("the optimum is the one that HiGHS finds", async () => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const network = optnet.randomNetwork(8, { seed });
    const { lengths } = new optnet.Planner(network).survey();
    network.links = network.links.map((link, at) => ({
      ...link,
      length: lengths[at],
      cost: lengths[at] * (1 + (at % 3)),
    }));
    network.nodes[0].weight = 7;
    const budget = optnet.budgetRange(network).min * (seed > 3 ? 0.9 : 1 + seed / 4);
    if (seed > 3) {
      Object.assign(network, { version: 2, decay: 0.5, unbuiltFactor: seed === 4 ? 2 : undefined });
      for (const node of network.nodes.slice(4)) node.junction = true;
    }
    const peer = await solveWithHighs(network, budget);
    assert.ok(Math.abs(optnet.solve(network, budget).objective / peer.objective - 1) < 1e-7);
  }
});

test("wasm and native code choose the same network among many ties", () => {
  const path = "bench/networks/grid-16.json";
  const network = json(path);
  const run = (program, ...given) => execFileSync(program, given, { encoding: "utf8", maxBuffer: 1 << 26 });
  // The Rust tests have built the command. `cargo run` would compile it again, with other features.
  const { executable } = run("cargo", "test", "--quiet", "--locked", "--no-run", "--message-format=json")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .find(({ target, profile }) => target?.kind[0] === "bin" && !profile.test);
  const native = run(executable, "solve", "--json", "--budget", "2250", path);
  assert.deepEqual(JSON.parse(native).links, optnet.solve(network, 2250).links);
});

test("steps are plain data, and end in the answer of solve", () => {
  for (const { name } of optnet.algorithms()) {
    const params = { iterations: 50 };
    const all = [...optnet.steps(example, 900, name, params)];
    assert.deepEqual(JSON.parse(JSON.stringify(all)), structuredClone(all));
    assert.deepEqual(withoutTime(all.at(-1).solution), withoutTime(optnet.solve(example, 900, name, params)));
  }
});

test("time between steps does not count", async () => {
  const search = optnet.steps(example, 1000, 2, { timeLimit: 1 });
  search.next();
  await new Promise((resume) => setTimeout(resume, 1100));
  assert.equal([...search].at(-1).solution.status, "optimal");
});

test("many iterators can be in use at once", () => {
  const expected = [...optnet.steps(example, 1000, 8)].slice(0, 5);
  const iterators = Array.from({ length: 50 }, () => optnet.steps(example, 1000, 8));
  for (const step of expected) for (const iterator of iterators) assert.deepEqual(iterator.next().value, step);
});

test("a planner searches in slices, and has an answer at any time", () => {
  const planner = new optnet.Planner(json("bench/networks/planar-20.json"));
  const search = planner.search(3052);
  planner.free();
  do assert.ok(search.solution().cost <= 3052 && search.solution().lowerBound <= 104861);
  while (!search.runFor(0.001));
  assert.equal(search.solution().objective, 104861);
  assert.throws(() => planner.solve(3052), /freed/);
});

test("what is infeasible has nulls and a reason", () => {
  const { stats, reason, ...rest } = optnet.solve(example, 10);
  assert.deepEqual(rest, { status: "infeasible", links: [], objective: null, cost: null, lowerBound: null, gap: null });
  assert.match(reason, /527/);
  assert.deepEqual(optnet.budgetRange({ ...example, links: [] }), { min: null, max: 0 });
  assert.equal(optnet.evaluate(example, [0]).objective, null);
});

const withLink = (changes) => ({ ...example, links: example.links.with(3, { ...example.links[3], ...changes }) });
const BAD_CALLS = [
  [() => optnet.solve(withLink({ target: "x" }), 1000), /^links\[3\]: no node has the id "x"$/],
  [() => optnet.solve(withLink({ length: NaN }), 1000), /^links\[3\]\.length: .*NaN/],
  [() => optnet.solve(withLink({ cost: Infinity }), 1000), /^links\[3\]\.cost: .*Infinity/],
  [() => optnet.solve(undefined, 1000), /^network: /],
  [() => optnet.solve(example, "1000"), /^budget: .*text/],
  [() => optnet.solve(example, NaN), /^budget: /],
  [() => optnet.steps(example, 1000, "best"), /^algorithm: .*local-search/],
  [() => optnet.solve(example, 1000, "auto", { timelimit: 1 }), /unknown parameter.*timeLimit/],
  [() => optnet.solve(example, 1000, "auto", { timeLimit: NaN }), /^params\.timeLimit: /],
  [() => optnet.evaluate(example, [0, 20]), /^links\[1\]: there is no link 20/],
  [() => optnet.evaluate(example, [0.5]), /^links\[0\]: /],
  [() => optnet.read([{ name: "a.csv", bytes: "text" }]), /^files\[0\]: /],
  [() => optnet.read([], { colums: {} }), /^options.*colums/],
  [() => optnet.write(example, "xlsx"), /^format: .*graphml/],
  [() => optnet.grid(-1), /^cells: /],
  [() => optnet.unpack("eJy"), /^link: /],
];

test("bad input throws an Error that names the place, and the module works on", () => {
  for (const [call, message] of BAD_CALLS)
    assert.throws(call, (error) => error instanceof Error && assert.match(error.message, message) === undefined);
  assert.equal(optnet.solve(example, Infinity, "auto", { timeLimit: Infinity, seed: undefined }).objective, 3659);
});

test("ten thousand calls, bad ones and abandoned steps among them, leave memory flat", () => {
  const large = json("bench/networks/planar-40.json");
  const files = optnet.write(example, "csv");
  const calls = [
    () => optnet.solve(example, 1000),
    () => optnet.read(files),
    () => optnet.steps(large, 6000, "connected-drop").next(),
    () => {
      for (const step of optnet.steps(large, 6000)) if (step.kind === "drop") break;
    },
    (turn) => assert.throws(BAD_CALLS[turn % BAD_CALLS.length][0]),
  ];
  const run = (count) => {
    for (let turn = 0; turn < count; turn++) calls[turn % calls.length](turn);
    return optnet.memoryBytes();
  };
  const warm = run(1000);
  assert.ok(run(10_000) <= warm + 2 * 65_536);
});

test("the build order of the paper's optimum starts from a tree, and ends at that optimum", () => {
  const { links, cost, objective } = optnet.solve(example, 1.5 * optnet.budgetRange(example).min);
  const { stages, optimal } = optnet.buildOrder(example, links);
  assert.deepEqual([optimal, stages[0].links.length], [true, example.nodes.length - 1]);
  assert.deepEqual({ ...stages.at(-1), links: [] }, { links: [], cost, objective });
  assert.throws(() => optnet.buildOrder(example, [0]), /^Error: links: they do not join the towns/);
});
