// How the plain jobs grow with size, and how closely every algorithm keeps its time limit.
import * as optnet from "../../dist/pkg/index.js";
import { check, header, row, timed } from "../tools.mjs";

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
}
