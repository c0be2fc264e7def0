// A program against the whole API of release 0.1 (commit aa20930). It must never need a change.
// install.test.mjs checks its types against the packed package, and runs it.
import type * as types from "optnet";
import init, * as optnet from "optnet";

function same(found: unknown, expected: unknown): void {
  const [a, b] = [JSON.stringify(found), JSON.stringify(expected)];
  if (a !== b) throw new Error(`found ${a}, expected ${b}`);
}

await init();

const id: types.Id = 3;
const nodes: types.Node[] = [
  { id: "a", x: 0, y: 0, label: "Aby", weight: 1, data: { mine: true } },
  { id: "b", x: 30, y: 40 },
  { id, x: 60, y: 0 },
];
const status: types.LinkStatus = "candidate";
const links: types.Link[] = [
  { source: "a", target: "b", length: 50, cost: 50, status, auto: false, data: 1 },
  { source: "b", target: 3 },
  { source: "a", target: 3 },
];
const coordinates: types.Coordinates = "plane";
const units: types.Units = { length: "km", cost: "M€" };
const network: types.Network = { version: 1, name: "Triangle", coordinates, units, nodes, links, settings: {} };
const budgetKind: types.BudgetKind = "cost";
const params: types.Params = {
  timeLimit: Infinity,
  budgetKind,
  seed: 1,
  iterations: 20,
  step: 30,
  window: 2,
  exchange: true,
  refresh: 2,
  warmStart: false,
};

const names: types.Algorithm[] = [
  "auto",
  "hoang",
  "drop-first",
  "add-first",
  "connected-drop",
  "connected-add",
  "staged",
  "window",
  "backward",
  "forward",
  "local-search",
  "branch-and-cut",
];
for (const name of names) {
  const info: types.AlgorithmInfo | undefined = optnet.algorithms().find((other) => other.name === name);
  const kind: types.AlgorithmKind | undefined = info?.kind;
  same([typeof kind, typeof info?.summary, Array.isArray(info?.parameters)], ["string", "string", true]);
  const asked = (info?.number ?? name) as types.AlgorithmName;
  const { links, objective, cost, lowerBound, gap, stats }: types.Solution = optnet.solve(network, 120, asked, params);
  const { seconds, nodes, evaluations }: types.Stats = stats;
  same([links, objective, cost], [[0, 1], 200, 100]);
  same([lowerBound, gap, seconds, nodes, evaluations].map(Number.isFinite), [true, true, true, true, true]);
}
const infeasible: types.Status = "infeasible";
same([optnet.solve(network, 1).status, typeof optnet.solve(network, 1).reason], [infeasible, "string"]);

const curve: types.Frontier = optnet.frontier(network, "auto", {});
same([curve.points.map((point) => point.cost), curve.complete], [[100, 160], true]);
const range: types.BudgetRange = optnet.budgetRange(network, { budgetKind: "links" });
same([range.min, range.max], [2, 3]);
const demand: types.Demand[] = [{ source: "a", target: 3, trips: 2 }];
const scored: types.Evaluation = optnet.evaluate({ ...network, demand }, [0, 1]);
same([scored.objective, scored.cost, scored.connected, scored.flows], [200, 100, true, [2, 2, 0]]);

const seen: { phase?: types.Phase; root?: types.TreeNode; item?: types.KnapsackItem } = {};
const decided: (types.LinkState | types.PruneReason)[] = [];
const steps: types.Step[] = [...optnet.steps(network, 120, 2, { warmStart: false })];
for (const step of steps) {
  if (step.kind === "phase") seen.phase ??= step.phase;
  if (step.kind === "bound") [seen.root, seen.item] = [seen.root ?? step.node, step.items[0] ?? seen.item];
  if (step.kind === "branch") decided.push(step.state);
  if (step.kind === "prune") decided.push(step.reason);
  if (step.kind === "done") same(step.solution.objective, 200);
}
same([seen.phase, seen.root?.parent, typeof seen.item?.shed, decided.includes("out")], ["tree", null, "number", true]);

const planner = new optnet.Planner(network);
planner.suggest([0, 1]);
const search: types.Search = planner.search(120, "auto", {});
while (!search.runFor(0.01));
same([search.solution().status, planner.solve(120).status], ["optimal", "optimal"]);
search.free();
same([[...planner.steps(120, 8)].at(-1)?.kind, planner.frontier().complete], ["done", true]);
same([planner.evaluate([0]).objective, planner.budgetRange().max], [null, 160]);
const route: types.Route | null = planner.route([0, 1], 0, 2);
same([route?.links, route?.length, planner.route([], 0, 2)], [[0, 1], 100, null]);
const survey: types.Survey = planner.survey();
same([survey.lengths, survey.costs, survey.totalWeight, survey.parts], [[50, 50, 60], [50, 50, 60], 3, [[0, 1, 2]]]);
planner.free();

const bare: types.Network = { nodes, links: [] };
const candidates: types.Candidates[] = ["nearby", "all", "manual"];
same(
  candidates.map((kind) => optnet.propose(bare, kind).links.length),
  [3, 3, 0],
);
same(optnet.propose(bare).links[0], { source: "a", target: "b", auto: true });
same([optnet.joinParts(bare).links.length, optnet.largestPart(bare).nodes.length], [2, 1]);
same(typeof optnet.layout({ nodes: [{ id: 1 }], links: [] }).nodes[0]?.x, "number");
same([optnet.grid(1).links.length, optnet.randomNetwork(4, { candidates: "all", seed: 1 }).links.length], [6, 6]);
same([optnet.unpack(optnet.pack(network)).nodes[0]?.data, optnet.memoryBytes() > 0], [{ mine: true }, true]);
same(optnet.writeTable([["=a", 1, true, null]]), "\ufeff'=a,1,true,\r\n");

const formats: types.Format[] = ["json", "csv", "geojson", "graphml"];
for (const format of formats) {
  const files: types.NamedBytes[] = optnet.write(network, format, { links: [0, 1] });
  same([files.length, optnet.solve(optnet.read(files).network, 120).objective], [format === "csv" ? 2 : 1, 200]);
}
const exported = JSON.parse(new TextDecoder().decode(optnet.write(network, "json", { links: [0, 1] })[0]?.bytes));
same([exported.version, exported.links[0].built, exported.links[0].flow, exported.links[2].built], [1, true, 2, false]);

const role: types.Role = "length";
const columns: types.ColumnNames = { [role]: "min" };
const kind: types.TableKind = "links";
const own: types.TableOptions = { kind, columns };
const options: types.ReadOptions = { columns, tables: { "a.csv": own }, decimal: ",", coordinates, encoding: "utf-8" };
const bytes = new TextEncoder().encode("from;to;km;min\na;b;1;2,5");
const reading: types.Reading = optnet.read([{ name: "a.csv", bytes }], options);
const table: types.TableSummary | undefined = reading.tables[0];
same([reading.network.links[0]?.length, reading.warnings.length > 0], [2.5, true]);
same([table?.name, table?.kind, table?.rows, table?.columns.length, table?.roles.length], ["a.csv", kind, 1, 4, "min"]);

console.log("all of it works");
