// A program against all that commit 85b963b added to the API. It must never need a change.
// install.test.mjs checks its types against the packed package, and runs it.
import type * as types from "optnet";
import init, * as optnet from "optnet";

function same(found: unknown, expected: unknown): void {
  const [a, b] = [JSON.stringify(found), JSON.stringify(expected)];
  if (a !== b) throw new Error(`found ${a}, expected ${b}`);
}

const file = (name: string, text: string): types.NamedBytes => ({ name, bytes: new TextEncoder().encode(text) });

await init();

const towns: types.Node[] = [
  { id: "a", x: 0, y: 0 },
  { id: "b", x: 80, y: 0 },
  { id: "c", x: 40, y: 60 },
];
const spokes: types.Link[] = ["a", "b", "c"].map((source) => ({ source, target: "y" }));
const fork: types.Network = {
  version: 2,
  nodes: [...towns, { id: "y", x: 40, y: 30, junction: true }],
  links: [...spokes, { source: "a", target: "b" }],
};

const planner = new optnet.Planner(fork);
same([planner.baseline(), planner.statusQuo(), planner.isLeastBudgetProven({ budgetKind: "cost" })], [240, null, true]);
same([planner.refusal("auto"), typeof planner.refusal(1), planner.unbuiltLengths()[0]], [null, "string", null]);
const sweep: types.FrontierSearch = planner.frontierSearch("auto", {});
while (!sweep.runFor(0.01));
same([sweep.frontier().complete, sweep.frontier().points.length], [true, 2]);
sweep.free();
const order: types.BuildOrder = optnet.buildOrder(fork, [0, 1, 2, 3], { timeLimit: 5 });
const stage: types.Stage | undefined = order.stages[1];
same([order.optimal, stage?.links, stage?.cost, stage?.objective], [true, [3], 210, 240]);
same(planner.buildOrder([0, 1, 2, 3]), order);
planner.free();

const bent: types.Link = {
  source: "a",
  target: "b",
  unbuiltLength: 120,
  via: [
    [0, -10],
    [80, -10],
  ],
};
const slow = new optnet.Planner({ ...fork, unbuiltFactor: 2, decay: 0, links: [...spokes, bent] });
same([slow.unbuiltLengths(), slow.statusQuo(), slow.survey().lengths[3]], [[100, 100, 60, 120], 440, 100]);
slow.free();

// Without a version, the fields of version 2 are the user's own, whatever they hold.
const own: types.Network = { nodes: [{ id: "a", junction: "J4" }], links: [], decay: "slow" };
const raised = optnet.raiseVersion(own);
same([raised.version, raised.data, raised.nodes[0]?.data], [2, { decay: "slow" }, { junction: "J4" }]);
same(optnet.lowerVersion(raised).version, 1);
same(optnet.budgetRange({ ...fork, version: undefined, unbuiltFactor: 2 }).min, 130);

const proposed = optnet.propose({ nodes: towns, links: [] }, "manual", { junctions: true });
same([proposed.version, proposed.nodes[3]?.id, proposed.nodes[3]?.junction], [2, "a+b+c", true]);
const typed: types.Link[] = [
  { source: "a", target: "b", length: 160 },
  { source: "a", target: "c" },
];
const estimated = optnet.estimateLengths({ nodes: towns, links: typed }, [1]).links[1];
same([Math.round(estimated?.length ?? 0), estimated?.derived], [144, { length: estimated?.length }]);
const idle = towns.map((town, weight) => ({ ...town, weight }));
same(optnet.withJunctions({ nodes: idle, links: [] }).nodes[0]?.junction, true);

const phases: types.Phase[] = ["tree-bound", "exchange"];
const rounded = [...optnet.steps(optnet.grid(2), 1000, "branch-and-cut", { warmStart: false })].flatMap((step) =>
  step.kind === "rounded" ? [[step.node.id, step.links.length]] : [],
);
same([phases.length, rounded.length > 0], [2, true]);

const names: types.Field[] = ["unbuiltLength", "junction", "via"];
const columns: types.FieldColumns = { unbuiltLength: "today" };
const roads = optnet.read([file("roads.csv", "from,to,today,minutes\nA,B,50,20")], { columns });
same([roads.network.links[0]?.unbuiltLength, roads.fields, names.length], [50, columns, 3]);
const doubt: types.Doubt | undefined = optnet.read([
  file("links.csv", "from,to,km\nA,B,1\nB,C,2"),
  file("grid.csv", ",A,B,C\nA,0,5,1\nB,9,0,2\nC,4,7,0"),
]).doubts?.[0];
same([doubt?.table, doubt?.message.startsWith("Unsure"), doubt?.other?.kind], ["grid.csv", true, "links"]);
const bytes: Uint8Array = optnet.zip(optnet.write(fork, "csv"));
const back = optnet.read([{ name: "fork.zip", bytes }]);
same([back.isExport, back.network.nodes[3]?.junction], [true, true]);

console.log("all of it works");
