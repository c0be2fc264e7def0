/** A comparison as a table on the page, and as CSV. */
import { type AlgorithmInfo, type Solution, writeTable } from "../../pkg/api.js";
import { amount, percent, precise, text } from "../text/index.js";
import { table } from "../ui/controls.js";
import { type Child, h } from "../ui/dom.js";
import { seriesName, timeTaken } from "./figures/compare-chart.js";
import { type Comparison, endingOf, isScored, type Trial } from "./trials.js";

const words = text.learn.compare;

function rowForOne(comparison: Comparison, trial: Trial, isRunning: boolean): Child[] {
  const [{ info, solution }, ending, excess] = [trial, endingOf(trial), comparison.excessOf(trial)];
  const verdict = ending === "unfinished" && isRunning ? "" : words.endings[ending];
  if (!solution || excess === undefined) return [text.learn.name(info), "", verdict, "", ""];
  return [
    text.learn.name(info),
    precise(solution.objective ?? 0),
    excess > 0 ? words.behind(percent(excess), verdict) : verdict,
    amount(solution.stats.evaluations),
    timeTaken(solution.stats.seconds),
  ];
}

function rowOverAll(comparison: Comparison, info: AlgorithmInfo, at: number, isRunning: boolean): Child[] {
  const own = comparison.trials.filter((trial) => trial.info === info);
  const scored = own.filter(isScored);
  const excesses = scored.map((trial) => comparison.excessOf(trial) ?? 0);
  const total = (measure: keyof Solution["stats"]): number =>
    scored.reduce((sum, trial) => sum + (trial.solution?.stats[measure] ?? 0), 0);
  const remarks = (["outOfTime", "noTime", "unfinished"] as const).flatMap((ending) => {
    const count = own.filter((trial) => endingOf(trial) === ending).length;
    return count > 0 && !(ending === "unfinished" && isRunning) ? `${count} ${words.endings[ending]}` : [];
  });
  const name = h(
    "span",
    {},
    seriesName(info, at),
    remarks.length > 0 && h("div", { class: "hint" }, remarks.join(", ")),
  );
  if (scored.length === 0) return [name, "", "", "", ""];
  return [
    name,
    `${excesses.filter((excess) => excess === 0).length} / ${scored.length}`,
    percent(Math.max(...excesses)),
    amount(total("evaluations")),
    timeTaken(total("seconds")),
  ];
}

/** With a line that says what the runs are measured against. */
export function comparisonTable(comparison: Comparison, isRunning: boolean): Child[] {
  const { infos, budgets, trials } = comparison;
  const optima = budgets.flatMap((budget) => comparison.optimumAt(budget) ?? []);
  const [first] = optima;
  const line = (said: string): Child => h("p", { class: "hint" }, said);
  if (budgets.length === 1) {
    const rows = trials.map((trial) => rowForOne(comparison, trial, isRunning));
    return [table(words.columns, rows), first && line(words.against(precise(first.objective), first.isProven))];
  }
  const rows = infos.map((info, at) => rowOverAll(comparison, info, at, isRunning));
  const unproven = optima.filter(({ isProven }) => !isProven).length;
  return [table(words.columnsOverAll, rows), first && line(words.againstAll(unproven))];
}

export function comparisonCsv(comparison: Comparison): string {
  const row = (trial: Trial): (string | number | boolean | null)[] => {
    const [{ info, budget }, optimum] = [trial, comparison.optimumAt(trial.budget)];
    const solution = endingOf(trial) === "noTime" ? undefined : trial.solution;
    const { status, objective, cost, lowerBound, gap, stats } = solution ?? {};
    const cells = [status, objective, cost, lowerBound, gap, stats?.evaluations, stats?.nodes, stats?.seconds];
    const judged = [words.endings[endingOf(trial)], optimum?.objective, optimum?.isProven, comparison.excessOf(trial)];
    return [info.name, budget, ...cells, ...judged].map((cell) => cell ?? null);
  };
  return writeTable([words.csvColumns, ...comparison.finished.map(row)]);
}
