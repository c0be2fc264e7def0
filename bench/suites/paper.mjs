// The paper's experiments: its three examples at ten budgets each, and the grids.
import { algorithms, budgetRange, grid, solve } from "../../dist/pkg/index.js";
import { figure, header, json, row, timed } from "../tools.mjs";

const GRID_SECONDS = 10;
const NUMBERS = algorithms().flatMap((info) => info.number ?? []);
const sum = (runs) => ({
  ms: runs.reduce((total, run) => total + run.ms, 0),
  evaluations: runs.reduce((total, run) => total + run.evaluations, 0),
});
const cell = ({ ms, evaluations, cutShort }) => (cutShort ? "gave up" : `${figure(ms)} (${figure(evaluations)})`);

function measure(network, budget, algorithm, params = {}) {
  const { result, seconds } = timed(() => solve(network, budget, algorithm, params));
  return { ms: seconds * 1000, evaluations: result.stats.evaluations, cutShort: seconds >= params.timeLimit };
}

export default function run() {
  const examples = json("../tests/paper/results.json").map((example) => ({
    ...example,
    name: example.network,
    network: json(`../examples/networks/${example.network}`),
  }));
  const overAll = (algorithm, params) =>
    sum(
      examples.flatMap(({ network, cases }) => cases.map(({ budget }) => measure(network, budget, algorithm, params))),
    );
  for (const number of NUMBERS) overAll(number);
  console.log("Each cell has milliseconds, and networks evaluated.");
  for (const { name, network, cases } of examples) {
    console.log();
    header(name, ...NUMBERS);
    const runs = cases.map(({ budget }) => NUMBERS.map((number) => measure(network, budget, number)));
    for (const [at, { budget }] of cases.entries()) row(String(budget), ...runs[at].map(cell));
    row("all ten", ...NUMBERS.map((_, at) => cell(sum(runs.map((atBudget) => atBudget[at])))));
  }
  console.log();
  header("Grid, cells a side", ...NUMBERS, "auto");
  for (const cells of [1, 2, 3, 4]) {
    const network = grid(cells);
    const { min, max } = budgetRange(network);
    row(
      cells,
      ...[...NUMBERS, "auto"].map((algorithm) =>
        cell(measure(network, (min + max) / 2, algorithm, { timeLimit: GRID_SECONDS })),
      ),
    );
  }
  console.log();
  header("refresh", "2, all 30 cases", "4, all 30 cases");
  for (const refresh of [1, 2, 3, 5, Infinity])
    row(String(refresh), ...[2, 4].map((number) => cell(overAll(number, { refresh }))));
}
