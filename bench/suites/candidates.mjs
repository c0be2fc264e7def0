// What is lost by proposing nearby links, and not all pairs.
import { budgetRange, propose, randomNetwork, solve } from "../../dist/pkg/index.js";
import { header, mean, percent, row } from "../tools.mjs";

export default function run() {
  header("Nodes", "Links, nearby", "Links, all", "Same optimum", "Mean excess", "Worst");
  for (const nodes of [8, 12, 16]) {
    const counts = [];
    const excesses = Array.from({ length: 20 }, (_, seed) => {
      const all = randomNetwork(nodes, { candidates: "all", seed });
      if (seed % 2) for (const [at, node] of all.nodes.entries()) node.weight = Math.ceil(20 / (at + 1));
      const [nearby, { min }] = [propose(all, "nearby"), budgetRange(all)];
      counts.push(nearby.links.length);
      return [1.15, 1.5, 2.2, 3].map(
        (factor) => solve(nearby, factor * min).objective / solve(all, factor * min).objective - 1,
      );
    }).flat();
    const same = `${excesses.filter((excess) => excess < 1e-9).length} of ${excesses.length}`;
    row(nodes, mean(counts), (nodes * (nodes - 1)) / 2, same, percent(mean(excesses)), percent(Math.max(...excesses)));
  }
}
