// Made-up cities: our plans and curve beside the field's three rules. CITIES names files to measure in their place.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Planner, randomCity } from "../../dist/pkg/index.js";
import { completeGrid } from "../complete-grid.mjs";
import { Rules } from "../rules.mjs";
import { header, once, row } from "../tools.mjs";

const SHARES = [0.01, 0.03, 0.1];
const SLICE_SECONDS = 0.005;
const MADE_UP = [
  [1_800, 130],
  [8_000, 400],
  [12_000, 1_000],
];

function cities() {
  const read = (path) => [basename(path), JSON.parse(readFileSync(path, "utf8"))];
  const madeUp = ([nodes, towns], seed) => [
    `${nodes} nodes, ${towns} towns`,
    randomCity(nodes, towns, { seed: 100 + seed }),
  ];
  return (
    process.env.CITIES?.split(",").map(read) ?? [
      ...MADE_UP.map(madeUp),
      ["Complete grid, 10,000 nodes, 300 towns", completeGrid(100, 300, 100)],
    ]
  );
}

/** The seconds for a first answer, a good one and the curve. */
function limitsFor({ nodes }) {
  const towns = nodes.filter((node) => !node.junction).length;
  return towns <= 500 ? [1, 10, 10] : [5, 30, 60];
}

/** On a planner that knows nothing yet. */
function inSlices(network, begin, result) {
  const planner = new Planner(network);
  const search = begin(planner);
  let [longest, isOver] = [0, false];
  while (!isOver) {
    const slice = once(() => search.runFor(SLICE_SECONDS));
    [longest, isOver] = [Math.max(longest, slice.seconds), slice.result];
  }
  const outcome = result(search);
  for (const resource of [search, planner]) resource.free();
  return { outcome, longest };
}

function measure(name, network) {
  const planner = new Planner(network);
  const [rules, today, full, all] = [
    new Rules(planner),
    planner.statusQuo(),
    planner.baseline(),
    planner.budgetRange().max,
  ];
  const gain = (objective) => (100 * (today - objective)) / (today - full);
  const [first, good, whole] = limitsFor(network);
  const curve = inSlices(
    network,
    (fresh) => fresh.frontierSearch("auto", { timeLimit: whole }),
    (search) => search.frontier().points,
  );
  const budgets = SHARES.map((share) => share * all);
  const pruned = rules.pruning([...budgets, ...curve.outcome.map((point) => point.cost)]);
  const plans = budgets.map((budget, at) => {
    const solve = (timeLimit) =>
      inSlices(
        network,
        (fresh) => fresh.search(budget, "auto", { timeLimit }),
        (search) => search.solution().objective,
      );
    const ours = [first, good].map(solve);
    const objectives = [rules.ranking(budget), rules.growing(budget), pruned[at], ...ours.map((run) => run.outcome)];
    const longest = Math.max(...ours.map((run) => run.longest));
    return [
      name,
      `${100 * SHARES[at]}%`,
      ...objectives.map((each) => gain(each).toFixed(2)),
      `${first}, ${good}`,
      1000 * longest,
    ];
  });
  const leads = curve.outcome.map((point, at) => gain(point.objective) - gain(pruned[SHARES.length + at]));
  const behind = leads.filter((lead) => lead < -1e-6).length;
  planner.free();
  return {
    plans,
    curve: [name, whole, leads.length, behind, Math.min(...leads).toFixed(3), Math.max(...leads), 1000 * curve.longest],
  };
}

export default function run() {
  header(
    "City",
    "Budget",
    "Ranking",
    "Growing",
    "Pruning",
    "Ours, soon",
    "Ours, later",
    "After, s",
    "Longest slice, ms",
  );
  const curves = cities().map(([name, network]) => {
    const { plans, curve } = measure(name, network);
    for (const cells of plans) row(...cells);
    return curve;
  });
  console.log();
  header("City", "Seconds", "Points", "Behind pruning", "Least lead", "Greatest lead", "Longest slice, ms");
  for (const cells of curves) row(...cells);
}
