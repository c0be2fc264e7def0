// How the plain jobs grow with size, and how closely every algorithm keeps its time limit.
import * as optnet from "../../dist/pkg/index.js";
import { check, header, percent, row, timed } from "../tools.mjs";

export default function run() {
  header("Nodes", "Links", "Read CSV, ms", "Propose, ms", "Evaluate, ms", "Lay out, ms", "Peak so far, MB");
  for (const nodes of [20, 200, 2000]) {
    const network = optnet.randomNetwork(nodes, { seed: 1 });
    const files = optnet.write(network, "csv");
    const unplaced = optnet.read(files.slice(1)).network;
    const jobs = [
      () => optnet.read(files),
      () => optnet.propose(network),
      () => optnet.evaluate(network, [...network.links.keys()]),
      () => optnet.layout(unplaced),
    ];
    row(nodes, network.links.length, ...jobs.map((job) => timed(job).seconds * 1000), optnet.memoryBytes() / 2 ** 20);
  }
  console.log();
  header("Nodes", "Links", "Worst overrun of a 1 s limit, s", "By");
  for (const [nodes, candidates] of [
    [500, "nearby"],
    [447, "all"],
    [2000, "nearby"],
  ]) {
    const network = optnet.randomNetwork(nodes, { seed: 1, candidates });
    const budget = 1.5 * optnet.budgetRange(network).min;
    const overruns = optnet.algorithms().map(({ name }) => {
      const { result, seconds } = timed(() => optnet.solve(network, budget, name, { timeLimit: 1 }));
      check(result.cost <= budget && optnet.evaluate(network, result.links).connected, `${name} is not feasible`);
      return [seconds - 1, name];
    });
    row(nodes, network.links.length, ...overruns.sort((a, b) => b[0] - a[0])[0]);
  }
  console.log();
  header(
    "Slow links among 2,000 towns",
    "`solve`, s",
    "Its share of the possible gain",
    "`buildOrder` of all, s",
    "Stages",
  );
  for (const neighbours of [6, 90]) {
    const network = slowNeighbours(2000, neighbours);
    const planner = new optnet.Planner(network);
    const all = [...network.links.keys()];
    const budget = 2 * optnet.budgetRange(optnet.randomNetwork(2000, { seed: 1 })).min;
    const solved = timed(() => optnet.solve(network, budget, "auto", { timeLimit: 1 }));
    const ordered = timed(() => optnet.buildOrder(network, all, { timeLimit: 1 }));
    const [today, best] = [[], all].map((links) => planner.evaluate(links).objective);
    const gain = percent((today - solved.result.objective) / (today - best));
    row(all.length, solved.seconds, gain, ordered.seconds, ordered.result.stages.length);
    planner.free();
  }
}

/** Each town has slow links to so many of the nearest. */
function slowNeighbours(count, neighbours) {
  const { nodes } = optnet.randomNetwork(count, { seed: 1 });
  const links = new Map();
  for (const town of nodes) {
    const away = (other) => Math.hypot(other.x - town.x, other.y - town.y);
    for (const { id } of nodes.toSorted((a, b) => away(a) - away(b)).slice(1, neighbours + 1))
      links.set([town.id, id].sort().join(), { source: town.id, target: id });
  }
  return { version: 2, unbuiltFactor: 2.5, nodes, links: [...links.values()] };
}
