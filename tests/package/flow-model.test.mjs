// HiGHS must find our optimum in the model that toLp writes.
import assert from "node:assert/strict";
import { test } from "node:test";
import loadHighs from "highs";
import init, { budgetRange, evaluate, Planner, randomCity, randomNetwork, solve, toLp } from "optnet";

await init();
const highs = await loadHighs();

function assertAgrees(network, budget, params = {}) {
  const [ours, lp] = [solve(network, budget, "auto", params), toLp(network, budget, params)];
  const peer = highs.solve(lp, { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  assert.ok(lp.split("\n").every((line) => line.length <= 255));
  assert.equal(peer.Status, ours.status === "optimal" ? "Optimal" : "Infeasible");
  if (ours.status !== "optimal") return false;
  const links = network.links.flatMap((_, link) => (peer.Columns[`y${link}`].Primal > 0.5 ? link : []));
  for (const objective of [peer.ObjectiveValue, evaluate(network, links).objective])
    assert.ok(Math.abs(objective - ours.objective) <= 1e-6 * ours.objective, `${objective}, not ${ours.objective}`);
  assert.notEqual(evaluate(network, links).objective, null);
  return true;
}

const VARIANTS = {
  "every status": (network) => {
    for (const [at, status] of ["required", "existing", "excluded"].entries()) network.links[3 * at].status = status;
  },
  "towns with no trips, which must still be joined": (network) => {
    network.demand = [
      { source: "A", target: "C", trips: 5 },
      { source: "D", target: "E", trips: 0.25 },
    ];
  },
  "junctions, slow links and decay": (network) => {
    Object.assign(network, { version: 2, decay: 1.5 });
    for (const node of network.nodes.slice(0, 2)) node.junction = true;
    for (const link of network.links.slice(0, 4)) link.unbuiltLength = 2 * link.length;
    network.links[0].status = "excluded";
  },
  "minutes, money, attractions and a parallel link": (network) => {
    const kinds = { default: { speed: 200, unbuiltSpeed: 70, costRate: 25 }, tunnel: { speed: 300, costRate: 40 } };
    Object.assign(network, { version: 3, kinds });
    network.links.push({ ...network.links[2], kind: "tunnel" });
    Object.assign(network.links[1], { time: 9, unbuiltTime: 4 });
    Object.assign(network.nodes[2], { weight: 4, attraction: 11 });
  },
};

for (const [name, change] of Object.entries(VARIANTS)) {
  test(`with ${name}, at both kinds of budget`, () => {
    for (const [seed, budgetKind] of [
      [1, "cost"],
      [2, "cost"],
      [3, "links"],
    ]) {
      const network = randomNetwork(6, { seed, wholeLengths: true });
      change(network);
      const { min, max } = budgetRange(network, { budgetKind });
      const budgets = [min - 1, min, min + 0.2 * (max - min), Infinity];
      assert.deepEqual(
        budgets.map((budget) => assertAgrees(network, budget, { budgetKind })),
        [false, true, true, true],
      );
    }
  });
}

test("towns that no link joins give a model with no solution", () => {
  const nodes = [{ id: 1 }, { id: 2 }, { id: 3, weight: 0 }];
  assert.equal(assertAgrees({ nodes, links: [{ source: 1, target: 2, length: 1e-7 }] }, 10), false);
});

test("a planner writes the same, and a model past the limit is refused", () => {
  const network = randomNetwork(5, { seed: 1 });
  assert.equal(new Planner(network).toLp(900), toLp(network, 900));
  for (const large of [randomNetwork(100, { seed: 1 }), randomCity(3_000, 400)])
    assert.throws(() => toLp(large, 1), /network: .* limit of 1000000 variables/);
  assert.throws(() => toLp(network, Number.NaN), /budget/);
});
