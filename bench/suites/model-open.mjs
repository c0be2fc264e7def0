// The cases of version 2 that HiGHS has not proven.
import { solve } from "../../dist/pkg/index.js";
import { check, header, modelCases, percent, row, warmUp } from "../tools.mjs";

export default async function run() {
  await warmUp();
  header("Case", "Status", "Seconds", "Gap");
  for (const { label, network, budget, objective } of modelCases.filter((entry) => entry.basis !== "highs")) {
    const found = solve(network, budget, "auto", { timeLimit: 20 });
    check(found.lowerBound <= (objective ?? Infinity), `${label}: the bound is above a known network`);
    row(label, found.status, found.stats.seconds, percent(found.gap));
  }
}
