// The peer: the textbook multicommodity-flow model, one commodity per pair of towns, solved by HiGHS.
import loadHighs from "highs";
import { toLp } from "../dist/pkg/index.js";

/** Only HiGHS's own work is timed: not loading it, nor writing the model. Past the limit, the objective is null. */
export async function solveWithHighs(network, budget, timeLimit = 1e6) {
  const [highs, model] = [await loadHighs(), toLp(network, budget)];
  const began = performance.now();
  const result = highs.solve(model, { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: timeLimit });
  const seconds = (performance.now() - began) / 1000;
  if (result.Status === "Time limit reached") return { objective: null, seconds };
  if (result.Status !== "Optimal") throw new Error(`HiGHS ended with ${result.Status}`);
  return { objective: result.ObjectiveValue, seconds };
}
