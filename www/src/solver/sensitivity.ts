/** How sure the plan on show is: how often each link is built when costs and trips are off. Only when asked. */
import type { Sensitivity } from "../../pkg/api.js";
import { Cell, changesOf, react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import type { Planning } from "./planning.js";
import type { SolverThread } from "./thread.js";

const [SPREAD, RUNS] = [0.3, 50];
const [SECONDS, CITY_SECONDS] = [20, 60];

export interface Runs extends Sensitivity {
  spread: number;
  wanted: number;
  isRunning: boolean;
}

export class SensitivityRuns {
  /** Always for the network and the budget on show. */
  readonly found = new Cell<Runs | undefined>(undefined);
  readonly #editor: Editor;
  readonly #planning: Planning;
  readonly #thread: SolverThread;
  #questions = 0;

  constructor(editor: Editor, planning: Planning, thread: SolverThread) {
    this.#editor = editor;
    this.#planning = planning;
    this.#thread = thread;
    const hasChanged = changesOf();
    react([planning.changed], () => {
      if (!hasChanged(planning.curve, editor.budget)) return;
      this.stop();
      this.found.set(undefined);
    });
  }

  start(): void {
    const [question, { curve }] = [++this.#questions, this.#planning];
    const { model } = curve;
    const params = { spread: SPREAD, runs: RUNS, timeLimit: model.isLarge ? CITY_SECONDS : SECONDS };
    const naming = model.naming(model.linksWith("candidate", "required"));
    const blank = { shares: [], runs: 0, spread: SPREAD, wanted: RUNS, isRunning: true };
    this.found.set(blank);
    this.#thread.run({
      instance: curve.instance,
      task: { kind: "sensitivity", budget: this.#editor.budget, params, naming },
      onReport: ({ sensitivity, done }) => {
        if (question !== this.#questions) return;
        if (sensitivity) this.found.set({ ...blank, ...sensitivity });
        if (done) this.stop();
      },
      onFailure: () => this.stop(),
    });
  }

  /** The runs so far stay. */
  stop(): void {
    const found = this.found.value;
    this.#questions++;
    this.#thread.stop();
    if (found?.isRunning) this.found.set(found.runs > 0 ? { ...found, isRunning: false } : undefined);
  }
}
