// How near local search comes to the reference in a fixed time.
import { solve } from "../../dist/pkg/index.js";
import { cases, header, mean, percent, row, warmUp } from "../tools.mjs";

export default async function run(withLarge = true) {
  await warmUp();
  header("Nodes", "Seconds", "Mean excess", "Worst");
  const report = (label, timeLimit, excesses) =>
    row(label, timeLimit, percent(mean(excesses)), percent(Math.max(...excesses)));
  const measure = (keep, timeLimit) =>
    cases
      .filter(({ network }) => keep(network.nodes.length))
      .map(
        ({ network, budget, objective }) =>
          solve(network, budget, "local-search", { timeLimit, iterations: Infinity }).objective / objective - 1,
      );
  report(
    "up to 30",
    0.2,
    measure((size) => size <= 30, 0.2),
  );
  if (!withLarge) return;
  const large = [40, 60, 100, 200, 500].flatMap((nodes) => {
    const excesses = measure((size) => size === nodes, 10);
    report(nodes, 10, excesses);
    return excesses;
  });
  report("40 to 500", 10, large);
}
