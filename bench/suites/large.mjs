// How soon a large network has a good answer.
import { budgetRange, randomNetwork } from "../../dist/pkg/index.js";
import { loadBuilds } from "../race.mjs";
import { header, percent, row } from "../tools.mjs";

export default async function run() {
  const all = await loadBuilds();
  const network = randomNetwork(2000, { seed: 7 });
  const budget = 1.3 * budgetRange(network).min;
  const objective = (optnet, timeLimit) => optnet.solve(network, budget, "auto", { timeLimit }).objective;
  const best = objective(all[0], 30);
  header("Seconds", "Above the 30 s answer", ...(all.length > 1 ? ["Earlier build"] : []));
  for (const seconds of [1, 2, 5]) row(seconds, ...all.map((optnet) => percent(objective(optnet, seconds) / best - 1)));
}
