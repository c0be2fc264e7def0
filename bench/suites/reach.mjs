// How large a network is proven how soon.
import { budgetRange, randomNetwork, solve } from "../../dist/pkg/index.js";
import { figure, header, quantile, row, warmUp } from "../tools.mjs";

const SECONDS = 10;
const SEEDS = [9001, 9002, 9003];
const FACTORS = [1.1, 1.5, 2.2];

function typical(towns, factor) {
  const answers = SEEDS.map((seed) => {
    const network = randomNetwork(towns, { seed });
    return solve(network, factor * budgetRange(network).min, "auto", { timeLimit: SECONDS });
  });
  const median = (part) => quantile(answers.map(part), 0.5);
  const gap = median((answer) => answer.gap);
  return gap > 0 ? `gap ${(100 * gap).toPrecision(2)}%` : `${figure(median((answer) => answer.stats.seconds))} s`;
}

export default async function run() {
  await warmUp();
  header("Towns", ...FACTORS.map((factor) => `${factor} x the least budget`));
  for (const towns of [10, 20, 30, 40, 50, 100, 200]) row(towns, ...FACTORS.map((factor) => typical(towns, factor)));
}
