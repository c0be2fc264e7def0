// The cases that HiGHS is too slow for.
import { solve } from "../../dist/pkg/index.js";
import { cases, check, header, percent, row, warmUp } from "../tools.mjs";

export default async function run(keep = (entry) => entry.basis === "branch-and-cut", timeLimit = 20) {
  await warmUp();
  header("Case", "Status", "Seconds", "Against the reference", "Gap");
  for (const { label, network, budget, objective, basis } of cases.filter(keep)) {
    const found = solve(network, budget, "auto", { timeLimit });
    check(found.lowerBound <= objective, `${label}: the bound is above a known network`);
    check(basis === "best-known" || found.objective >= objective, `${label}: below a proven optimum`);
    row(label, found.status, found.stats.seconds, percent(found.objective / objective - 1), percent(found.gap));
  }
}
