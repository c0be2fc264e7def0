/** Compare: several algorithms side by side, at one budget or over the range. */

import { type AlgorithmInfo, algorithms, type Solution, writeTable } from "../../pkg/api.js";
import { Cell, changesOf, onFrame, react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { isSameNetwork, openExample, paperExamples } from "../document/examples.js";
import { type Summary, summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { instanceOf } from "../solver/instance.js";
import { SolverThread } from "../solver/thread.js";
import { amount, percent, precise, text } from "../text/index.js";
import { button, checkbox, field, numberInput, select, table } from "../ui/controls.js";
import { type Child, h, show } from "../ui/dom.js";
import { download, fileStem } from "../ui/download.js";
import { notify } from "../ui/notices.js";
import type { Activity } from "./activity.js";
import { bars, curves, type Measure, seriesName, type Trial, timeTaken } from "./figures/compare-chart.js";
import { sheetOf } from "./figures/sheet.js";

const words = text.learn.compare;
const BUDGETS_OVER_RANGE = 10;

function rowForOne({ info, solution }: Trial, trials: Trial[]): Child[] {
  if (!solution) return [text.learn.name(info), "", "", "", ""];
  const { objective, status, stats } = solution;
  const excess = (objective ?? 0) / Math.min(...trials.map((trial) => trial.solution?.objective ?? Infinity)) - 1;
  const verdict = excess > 1e-9 ? words.behind(percent(excess)) : status === "optimal" ? words.proven : words.unproven;
  const result = objective === null ? [words.infeasible, ""] : [precise(objective), verdict];
  return [text.learn.name(info), ...result, amount(stats.evaluations), timeTaken(stats.seconds)];
}

function rowOverAll(info: AlgorithmInfo, at: number, trials: Trial[]): Child[] {
  const own = trials.filter((trial) => trial.info === info && trial.solution);
  const bestAt = (budget: number): number =>
    Math.min(...trials.map((trial) => (trial.budget === budget && trial.solution?.objective) || Infinity));
  const excesses = own.map(({ budget, solution }) => Math.max(0, (solution?.objective ?? 0) / bestAt(budget) - 1));
  const total = (measure: keyof Solution["stats"]): number =>
    own.reduce((sum, trial) => sum + (trial.solution?.stats[measure] ?? 0), 0);
  const wins = excesses.filter((excess) => excess < 1e-9).length;
  return [
    seriesName(info, at),
    `${wins} / ${own.length}`,
    percent(Math.max(0, ...excesses.filter((excess) => excess >= 1e-9))),
    amount(total("evaluations")),
    timeTaken(total("seconds")),
  ];
}

export class Compare implements Activity {
  readonly changed = new Cell(null);
  readonly panel: HTMLElement;
  readonly controls: HTMLElement;
  readonly #thread = new SolverThread();
  readonly #all = algorithms();
  readonly #chosen = new Set(
    this.#all.filter(({ name }) =>
      ["drop-first", "connected-drop", "window", "backward", "branch-and-cut"].includes(name),
    ),
  );
  #scope: keyof typeof words.scopes = "one";
  #measure: Measure = "evaluations";
  #seconds = 2;
  #trials: Trial[] = [];
  /** If the trials are of one budget. */
  #triedBudget: number | undefined;
  #isOfPaper = false;
  #finished = 0;
  #isCancelled = false;
  readonly #workspace: Workspace;
  readonly #editor: Editor;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#editor = workspace.editor;
    const [run, cancel] = [button(words.run, () => this.#run(), "primary"), button(words.cancel, () => this.#cancel())];
    const save = button(words.export, () => this.#export());
    const progress = h("progress", { "aria-label": words.progress });
    const [chart, results] = [h("div", { id: "comparison-chart" }), h("div", { id: "comparison" })];
    const measure = select(words.measures, this.#measure, (chosen) => this.#plot(chosen));
    const paper = button(words.paper, () => this.#runPaper());
    this.controls = h("div", { class: "row" }, run, cancel, paper, save, progress);
    this.panel = h("div", { class: "compare" }, field(words.measure, measure), chart, results, ...this.#form());
    const redraw = onFrame([this.changed], () => {
      const [trials, isRunning] = [this.#trials, this.#thread.job !== undefined];
      const infos = [...new Set(trials.map((trial) => trial.info))];
      run.hidden = isRunning;
      cancel.hidden = progress.hidden = !isRunning;
      save.hidden = isRunning || this.#finished === 0;
      measure.value = this.#measure;
      Object.assign(progress, { max: trials.length || 1, value: this.#finished });
      if (trials.length === 0) {
        show(chart, h("p", { class: "hint" }, words.empty));
        show(results);
      } else if (trials.length === infos.length) {
        show(chart, bars(trials, this.#measure));
        show(
          results,
          table(
            words.columns,
            trials.map((trial) => rowForOne(trial, trials)),
          ),
        );
      } else {
        const rows = infos.map((info, at) => rowOverAll(info, at, trials));
        show(chart, curves(infos, trials, this.#measure, sheetOf(chart)));
        show(results, table(words.columnsOverAll, rows));
      }
    });
    new ResizeObserver(redraw).observe(chart);
    this.#forgetStaleTrials();
  }

  /** Plan's own would compare with every link built, which here reads as a rival. */
  summary(): Summary {
    const [whole, { plan }] = [summary(this.#workspace), this.#workspace.planning];
    return plan ? { ...whole, details: [text.learn.try.score(precise(plan.objective))] } : whole;
  }

  sentence(): string {
    return this.#isOfPaper && this.#trials.length > 0 ? words.paperIntro : words.intro;
  }

  #form(): Child[] {
    const { model } = this.#editor;
    const choice = (info: AlgorithmInfo): Child =>
      checkbox(text.learn.name(info), this.#chosen.has(info), (on) =>
        on ? this.#chosen.add(info) : this.#chosen.delete(info),
      );
    const scope = select(words.scopes, this.#scope, (chosen) => {
      this.#scope = chosen;
    });
    const seconds = numberInput(this.#seconds, (limit = 2) => {
      this.#seconds = limit;
    });
    const [choices, notOnOffer] = [h("fieldset"), h("p", { class: "hint" })];
    react([model], () => {
      const offered = this.#all.filter((info) => model.value.admits(info.name));
      if (!offered.some((info) => this.#chosen.has(info))) for (const info of offered) this.#chosen.add(info);
      show(notOnOffer, text.learn.notOnOffer(model.value));
      show(choices, h("legend", { class: "unseen" }, words.algorithms), ...offered.map(choice));
      notOnOffer.hidden = offered.length === this.#all.length;
    });
    return [h("div", { class: "row" }, field(words.scope, scope), field(words.seconds, seconds)), choices, notOnOffer];
  }

  /** Results stand only while they answer the question on show. */
  #forgetStaleTrials(): void {
    const { model, preferences } = this.#editor;
    const hasChanged = changesOf();
    react([preferences], () => {
      const { budget, budgetKind, params } = preferences.value;
      const isOfAnotherBudget = this.#triedBudget !== undefined && this.#triedBudget !== budget;
      if (!hasChanged(model.value, budgetKind, params) && !isOfAnotherBudget) return;
      this.#trials = [];
      this.#triedBudget = undefined;
      this.#finished = 0;
      this.#cancel();
    });
  }

  #plot(measure: Measure): void {
    this.#measure = measure;
    this.changed.touch();
  }

  #cancel(): void {
    this.#isCancelled = true;
    this.#thread.stop();
    this.changed.touch();
  }

  #run(): void {
    const spread = Array.from({ length: BUDGETS_OVER_RANGE }, (_, at) =>
      this.#editor.scale.budget(at / (BUDGETS_OVER_RANGE - 1)),
    );
    const infos = this.#all.filter((info) => this.#chosen.has(info) && this.#editor.model.value.admits(info.name));
    this.#start(infos, this.#scope === "one" ? [this.#editor.budget] : [...new Set(spread)], false);
  }

  /** On the open example of the paper's, or else on its last, which takes long enough to time. */
  #runPaper(): void {
    const editor = this.#editor;
    const open = paperExamples.find(({ network }) => isSameNetwork(network, editor.model.value));
    const { network, budgets } = open ?? paperExamples[2];
    if (open) editor.prefer({ budgetKind: "cost", params: {} });
    else openExample(editor, network);
    this.#measure = "seconds";
    this.#start(
      this.#all.filter((info) => info.number),
      budgets,
      true,
    );
  }

  #start(infos: AlgorithmInfo[], budgets: readonly number[], isOfPaper: boolean): void {
    this.#triedBudget = budgets.length === 1 ? this.#editor.budget : undefined;
    this.#trials = infos.flatMap((info) => budgets.map((budget) => ({ info, budget })));
    // On a phone the chart is beneath the window.
    this.panel.querySelector("#comparison-chart")?.scrollIntoView({ block: "nearest" });
    [this.#finished, this.#isCancelled, this.#isOfPaper] = [0, false, isOfPaper];
    this.#runNext();
  }

  /** One at a time, so that the times are fair. */
  #runNext(): void {
    const [trial, { params, budgetKind }] = [this.#trials[this.#finished], this.#editor.preferences.value];
    if (trial) {
      this.#thread.run({
        // On a new instance, the worker keeps nothing from the last trial.
        instance: instanceOf(this.#editor.model.value, budgetKind),
        task: {
          kind: "solve",
          budget: trial.budget,
          algorithm: trial.info.name,
          params: { ...params, timeLimit: this.#seconds },
        },
        onReport: ({ answer, done }) => {
          if (trial !== this.#trials[this.#finished]) return;
          trial.solution = answer?.solution;
          this.#finished += Number(done);
          if (done && !this.#isCancelled) this.#runNext();
          this.changed.touch();
        },
        onFailure: () => {
          notify(text.result.stopped, { problem: true });
          this.#cancel();
        },
      });
    }
    this.changed.touch();
  }

  #export(): void {
    const rows = this.#trials
      .slice(0, this.#finished)
      .flatMap(({ info, budget, solution: s }) =>
        s
          ? [
              [
                info.name,
                budget,
                s.status,
                s.objective,
                s.cost,
                s.lowerBound,
                s.gap,
                s.stats.evaluations,
                s.stats.nodes,
                s.stats.seconds,
              ],
            ]
          : [],
      );
    download(`${fileStem(this.#editor.name)}-comparison.csv`, writeTable([words.csvColumns, ...rows]), "text/csv");
  }
}
