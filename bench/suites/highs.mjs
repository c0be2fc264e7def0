// Time to proof, beside HiGHS and the paper's algorithm 4.
import { solve } from "../../dist/pkg/index.js";
import { solveWithHighs } from "../highs.mjs";
import { cases, check, figure, geometricMean, header, row, timed, warmUp } from "../tools.mjs";

const PAPER_SECONDS = 2;

export default async function run(keep = () => true) {
  await warmUp();
  await solveWithHighs(cases[2].network, cases[2].budget);
  header("Case", "auto, ms", "HiGHS, ms", "Ratio", "Algorithm 4, ms");
  const ratios = [];
  for (const { label, network, budget, objective } of cases.filter((entry) => entry.basis === "highs" && keep(entry))) {
    const ours = timed(() => solve(network, budget));
    const peer = await solveWithHighs(network, budget);
    const paper = solve(network, budget, 4, { timeLimit: PAPER_SECONDS });
    check(
      ours.result.status === "optimal" && ours.result.objective === objective,
      `${label}: not the reference optimum`,
    );
    check(Math.abs(peer.objective / objective - 1) < 1e-7, `${label}: HiGHS finds ${peer.objective}`);
    check(
      paper.status !== "optimal" || paper.objective === objective,
      `${label}: algorithm 4 finds ${paper.objective}`,
    );
    ratios.push(peer.seconds / ours.seconds);
    const paperTime = paper.status === "optimal" ? paper.stats.seconds * 1000 : `over ${figure(PAPER_SECONDS * 1000)}`;
    row(label, ours.seconds * 1000, peer.seconds * 1000, ratios.at(-1), paperTime);
  }
  console.log(`\nGeometric mean ${figure(geometricMean(ratios))}x, least ${figure(Math.min(...ratios))}x.`);
}
