// Runs `auto` on a case in slices, in this build and in any in EARLIER, and prints a row for each.
import { pathToFileURL } from "node:url";
import { builds, figure, header, once, percent, quantile, row, warmUp } from "./tools.mjs";

const SLICE_SECONDS = 0.002;

/** The last solution, when its objective was first reached, and the seconds of each slice. */
function runInSlices(optnet, { network, budget, params }, timeLimit) {
  const planner = new optnet.Planner(network);
  const search = planner.search(budget, "auto", { ...params, timeLimit });
  const slices = [];
  let [solution, reached] = [search.solution(), 0];
  for (let isOver = false; !isOver; ) {
    const slice = once(() => search.runFor(SLICE_SECONDS));
    const next = search.solution();
    if (next.objective < solution.objective * (1 - 1e-9)) reached = next.stats.seconds;
    [isOver, solution] = [slice.result, next];
    slices.push(slice.seconds);
  }
  for (const resource of [search, planner]) resource.free();
  return { solution, reached, slices };
}

export async function loadBuilds() {
  const all = [];
  for (const build of builds) {
    const optnet = await import(pathToFileURL(`${build}/pkg/index.js`));
    await optnet.default();
    await warmUp(optnet);
    all.push(optnet);
  }
  return all;
}

const outcome = ({ status, gap, stats }) =>
  status === "optimal" ? `proven in ${figure(stats.seconds)} s` : `gap ${percent(gap)}`;

/** `entries` are cases, each with its time limit. */
export async function race(entries) {
  const [current, earlier] = await loadBuilds();
  header(
    "Case",
    "Limit, s",
    "Result",
    "Best reached, s",
    "Slowest 1% of slices, ms",
    ...(earlier ? ["Earlier build", "Its objective"] : []),
  );
  for (const [entry, timeLimit] of entries) {
    const { solution, reached, slices } = runInSlices(current, entry, timeLimit);
    const then = earlier && runInSlices(earlier, entry, timeLimit).solution;
    const against = then ? [outcome(then), percent(then.objective / solution.objective - 1)] : [];
    row(entry.label, timeLimit, outcome(solution), reached, quantile(slices, 0.99) * 1000, ...against);
  }
  console.log(`\nPeak memory ${figure(current.memoryBytes() / 2 ** 20)} MB.`);
}
