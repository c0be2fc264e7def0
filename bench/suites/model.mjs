// Time to proof with slow links, junctions and decay, beside HiGHS.
import { solve } from "../../dist/pkg/index.js";
import { solveWithHighs } from "../highs.mjs";
import { check, figure, geometricMean, header, modelCases, row, timed, warmUp } from "../tools.mjs";

const HIGHS_SECONDS = 60;

export default async function run() {
  await warmUp();
  await solveWithHighs(modelCases[0].network, modelCases[0].budget);
  header("Case", "auto, ms", "HiGHS, ms", "Ratio");
  const ratios = [];
  for (const { label, network, budget, objective } of modelCases.filter((entry) => entry.basis === "highs")) {
    const agrees = (found) => Math.abs(found / objective - 1) < 1e-7;
    const ours = timed(() => solve(network, budget));
    const peer = await solveWithHighs(network, budget, HIGHS_SECONDS);
    check(ours.result.status === "optimal" && agrees(ours.result.objective), `${label}: not the reference optimum`);
    if (peer.objective === null) {
      row(label, ours.seconds * 1000, `over ${figure(HIGHS_SECONDS * 1000)}`, "");
      continue;
    }
    check(agrees(peer.objective), `${label}: HiGHS finds ${peer.objective}`);
    ratios.push(peer.seconds / ours.seconds);
    row(label, ours.seconds * 1000, peer.seconds * 1000, ratios.at(-1));
  }
  console.log(`\nGeometric mean ${figure(geometricMean(ratios))}x, least ${figure(Math.min(...ratios))}x.`);
}
