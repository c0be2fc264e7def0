// This build beside the one in EARLIER, called in turn so that a machine's drift treats them alike.
import { loadBuilds } from "../race.mjs";
import { builds, cases, check, geometricMean, header, networkOf, once, quantile, row } from "../tools.mjs";

const ROUNDS = 5;

const proving = (basis) =>
  cases
    .filter((entry) => entry.basis === basis)
    .map(
      ({ network, budget }) =>
        (optnet) =>
          optnet.solve(network, budget).objective,
    );

const GROUPS = {
  "`highs` cases": proving("highs"),
  "`branch-and-cut` cases": proving("branch-and-cut"),
  Frontiers: ["planar-12", "complete-12", "planar-15", "towns-16"].map(
    (name) => (optnet) => optnet.frontier(networkOf(name)).points.length,
  ),
  "2,000 rounds of local search": cases
    .filter((entry) => entry.network.nodes.length >= 100)
    .map(
      ({ network, budget }) =>
        (optnet) =>
          optnet.solve(network, budget, "local-search", { iterations: 2000 }).status,
    ),
};

export default async function run() {
  check(builds.length > 1, "set EARLIER to the dist folder of another build");
  const [current, earlier] = await loadBuilds();
  header("Work", "Cases", "Times as fast, geometric mean", "Least", "Most");
  for (const [name, calls] of Object.entries(GROUPS)) {
    const ratioOf = (call) => {
      const [now, then] = [current, earlier].map((optnet) => once(() => call(optnet)));
      check(now.result === then.result, `${name}: ${now.result} against ${then.result}`);
      return then.seconds / now.seconds;
    };
    const ratios = calls.map((call) =>
      quantile(
        Array.from({ length: ROUNDS }, () => ratioOf(call)),
        0.5,
      ),
    );
    row(name, ratios.length, geometricMean(ratios), Math.min(...ratios), Math.max(...ratios));
  }
}
