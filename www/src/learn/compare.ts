/** Compare: several algorithms side by side, at one budget or over the range. */

import { type Algorithm, type AlgorithmInfo, algorithms, type Params, type Solution } from "../../pkg/api.js";
import { Cell, changesOf, onFrame, react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { isSameNetwork, openExample, paperExamples } from "../document/examples.js";
import { type Summary, summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { solveAfresh } from "../solver/solving.js";
import { SolverThread } from "../solver/thread.js";
import { precise, text } from "../text/index.js";
import { button, checkbox, field, numberInput, select } from "../ui/controls.js";
import { type Child, h, show, showKeepingFocus } from "../ui/dom.js";
import { download, fileStem } from "../ui/download.js";
import { notify } from "../ui/notices.js";
import type { Activity } from "./activity.js";
import { comparisonCsv, comparisonTable } from "./comparison-table.js";
import { bars, curves, type Measure } from "./figures/compare-chart.js";
import { sheetOf } from "./figures/sheet.js";
import { optionControls } from "./options.js";
import { hasOrderTable, openOrderTable } from "./order-table.js";
import { Comparison } from "./trials.js";

const words = text.learn.compare;
const BUDGETS_OVER_RANGE = 10;
const USUAL_SECONDS = 2;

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
  #seconds = USUAL_SECONDS;
  #comparison: Comparison | undefined;
  #running: Comparison | undefined;
  #isOfPaper = false;
  readonly #workspace: Workspace;
  readonly #editor: Editor;

  constructor(workspace: Workspace) {
    const { editor } = workspace;
    [this.#workspace, this.#editor] = [workspace, editor];
    const [run, cancel] = [button(words.run, () => this.#run(), "primary"), button(words.cancel, () => this.#cancel())];
    const save = button(words.export, () => this.#export());
    const progress = h("progress", { "aria-label": words.progress });
    const [chart, results] = [h("div", { id: "comparison-chart" }), h("div", { id: "comparison" })];
    const measure = select(words.measures, this.#measure, (chosen) => this.#plot(chosen));
    const paper = button(words.paper, () => this.#runPaper());
    const order = button(text.learn.order.open, () =>
      openOrderTable(editor, this.#paperExample?.budgets ?? this.#spread),
    );
    this.controls = h("div", { class: "row" }, run, cancel, paper, order, save, progress);
    this.panel = h("div", { class: "compare" }, field(words.measure, measure), chart, results, ...this.#form());
    const redraw = onFrame([this.changed, editor.model], () => {
      const [comparison, isRunning] = [this.#comparison, this.#running !== undefined];
      const { infos = [], trials = [], finished = [], budgets = [] } = comparison ?? {};
      run.hidden = isRunning;
      run.disabled = editor.model.value.needsSlowLinks;
      cancel.hidden = progress.hidden = !isRunning;
      save.hidden = isRunning || finished.length === 0;
      order.hidden = isRunning || !editor.isLearning || !hasOrderTable(editor.model.value);
      measure.value = this.#measure;
      Object.assign(progress, { max: trials.length || 1, value: finished.length });
      show(results, ...(comparison ? comparisonTable(comparison, isRunning) : []));
      if (!comparison) show(chart, h("p", { class: "hint" }, words.empty));
      else if (budgets.length === 1) show(chart, bars(trials, this.#measure));
      else show(chart, curves(infos, trials, this.#measure, sheetOf(chart)));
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
    return this.#isOfPaper && this.#comparison ? words.paperIntro : words.intro;
  }

  get #offered(): AlgorithmInfo[] {
    return this.#all.filter((info) => this.#editor.model.value.admits(info.name));
  }

  get #ticked(): AlgorithmInfo[] {
    return this.#offered.filter((info) => this.#chosen.has(info));
  }

  get #spread(): number[] {
    const budget = (_: unknown, at: number): number => this.#editor.scale.budget(at / (BUDGETS_OVER_RANGE - 1));
    return [...new Set(Array.from({ length: BUDGETS_OVER_RANGE }, budget))];
  }

  get #paperExample(): (typeof paperExamples)[number] | undefined {
    const { model, preferences } = this.#editor;
    const isOpen = ({ network }: (typeof paperExamples)[number]): boolean => isSameNetwork(network, model.value);
    return preferences.value.budgetKind === "cost" ? paperExamples.find(isOpen) : undefined;
  }

  #form(): Child[] {
    const editor = this.#editor;
    const [choices, notOnOffer] = [h("fieldset"), h("p", { class: "hint" })];
    const options = h("div", { class: "row parameters", role: "group", "aria-label": text.learn.options });
    const showOptions = (): void => showKeepingFocus(options, ...optionControls(editor, this.#ticked));
    const choice = (info: AlgorithmInfo): Child =>
      checkbox(text.learn.name(info), this.#chosen.has(info), (isTicked) => {
        if (isTicked) this.#chosen.add(info);
        else this.#chosen.delete(info);
        showOptions();
      });
    const scope = select(words.scopes, this.#scope, (chosen) => {
      this.#scope = chosen;
    });
    const seconds = numberInput(this.#seconds, (limit = USUAL_SECONDS) => {
      this.#seconds = limit;
    });
    const hasChanged = changesOf();
    react([editor.preferences], () => {
      const [model, { mode, activity, budgetKind, params }] = [editor.model.value, editor.preferences.value];
      const isShown = mode === "learn" && activity === "compare";
      if (!hasChanged(model, isShown, budgetKind, Object.keys(params).length === 0)) return;
      if (!isShown) return void show(options);
      const offered = this.#offered;
      if (this.#ticked.length === 0) for (const info of offered) this.#chosen.add(info);
      show(notOnOffer, text.learn.notOnOffer(model));
      show(choices, h("legend", { class: "unseen" }, words.algorithms), ...offered.map(choice));
      notOnOffer.hidden = offered.length === this.#all.length;
      showOptions();
    });
    const limits = h("div", { class: "row" }, field(words.scope, scope), field(words.seconds, seconds));
    return [limits, choices, notOnOffer, options];
  }

  /** Results stand only while they answer the question on show. */
  #forgetStaleTrials(): void {
    const { model, preferences } = this.#editor;
    const hasChanged = changesOf();
    react([preferences], () => {
      const { mode, budget, budgetKind, params } = preferences.value;
      const [tried, ...others] = this.#comparison?.budgets ?? [budget];
      if (!hasChanged(model.value, mode, budgetKind, params) && (others.length > 0 || tried === budget)) return;
      this.#comparison = undefined;
      this.#cancel();
    });
  }

  #plot(measure: Measure): void {
    this.#measure = measure;
    this.changed.touch();
  }

  #cancel(): void {
    this.#running = undefined;
    this.#thread.stop();
    this.changed.touch();
  }

  #run(): void {
    if (this.#ticked.length === 0) notify(words.noneTicked);
    else this.#start(this.#ticked, this.#scope === "one" ? [this.#editor.budget] : this.#spread, false);
  }

  /** On the open example of the paper's, or else on its last, which takes long enough to time. */
  #runPaper(): void {
    this.#editor.prefer({ budgetKind: "cost", params: {} });
    const open = this.#paperExample;
    const { network, budgets } = open ?? paperExamples[2];
    if (!open) openExample(this.#editor, network);
    this.#measure = "seconds";
    this.#start(
      this.#all.filter((info) => info.number),
      budgets,
      true,
    );
  }

  #start(infos: AlgorithmInfo[], budgets: readonly number[], isOfPaper: boolean): void {
    const comparison = new Comparison(infos, budgets, this.#seconds);
    [this.#comparison, this.#running, this.#isOfPaper] = [comparison, comparison, isOfPaper];
    this.changed.touch();
    // On a phone the chart is beneath the window.
    this.panel.querySelector("#comparison-chart")?.scrollIntoView({ block: "nearest" });
    this.#runAll(comparison)
      .catch(() => notify(text.result.stopped, { problem: true }))
      .then(() => this.#running === comparison && this.#cancel());
  }

  /** One at a time, so that the times are fair. */
  async #runAll(comparison: Comparison): Promise<void> {
    const [model, { params, budgetKind }] = [this.#editor.model.value, this.#editor.preferences.value];
    const solve = (budget: number, algorithm: Algorithm, own: Params): Promise<Solution> =>
      solveAfresh(this.#thread, { model, budget, budgetKind }, algorithm, own);
    for (const trial of comparison.trials) {
      const { info, budget, timeLimit } = trial;
      if (!comparison.references.has(budget) && !model.isLarge)
        comparison.references.set(budget, await solve(budget, "auto", { timeLimit: USUAL_SECONDS }));
      if (this.#running !== comparison) return;
      const solution = await solve(budget, info.name, { ...params, timeLimit });
      if (this.#running !== comparison) return;
      trial.solution = solution;
      this.changed.touch();
    }
  }

  #export(): void {
    const csv = this.#comparison && comparisonCsv(this.#comparison);
    if (csv) download(`${fileStem(this.#editor.name)}-comparison.csv`, csv, "text/csv");
  }
}
