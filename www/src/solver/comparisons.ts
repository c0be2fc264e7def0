/** The best plan with the selected links forced in or out, to hold against the one on show. */
import { Cell, changesOf, react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import type { Selection } from "../document/selection.js";
import { instanceOf } from "./instance.js";
import { Plan } from "./plan.js";
import type { Planning } from "./planning.js";
import type { Answer } from "./protocol.js";
import type { SolverThread } from "./thread.js";

const WHAT_IF_SECONDS = 5;
const STATES = { optimal: "proven", feasible: "found", infeasible: "impossible" } as const;

export interface WhatIf {
  /** Whether any is in the plan on show, and so all are forced out. */
  built: boolean;
  state: "searching" | "impossible" | "proven" | "found";
  plan?: Plan;
}

export class Comparisons {
  /** For the selected links. */
  readonly whatIf = new Cell<WhatIf | undefined>(undefined);
  readonly showsWhatIf = new Cell(false);
  readonly #editor: Editor;
  readonly #planning: Planning;
  readonly #thread: SolverThread;
  #questions = 0;

  constructor(editor: Editor, selection: Selection, planning: Planning, thread: SolverThread) {
    this.#editor = editor;
    this.#planning = planning;
    this.#thread = thread;
    selection.watch(() => this.showsWhatIf.set(false));
    const hasChanged = changesOf();
    react([selection, planning.changed], () => {
      const { curve, plan } = planning;
      const { model } = curve;
      // A link of a kind that is never built, such as a ferry, may have no price.
      const isNeverBuilt = (link: number): boolean =>
        model.status(link) === "excluded" && model.kindOf(link)?.kind.status === "excluded";
      const isOpen = (link: number): boolean =>
        !isNeverBuilt(link) && (selection.links.length === 1 || model.status(link) !== "existing");
      const links = model.linkIndices(selection.links).filter(isOpen);
      const inPlan = new Set(links.length > 0 ? plan?.links : []);
      const built = plan && links.length > 0 ? links.some((link) => inPlan.has(link)) : undefined;
      if (hasChanged(curve, selection.links, built, editor.budget)) this.#ask(links, built);
    });
  }

  #ask(links: number[], built: boolean | undefined): void {
    const question = ++this.#questions;
    const { curve, plan } = this.#planning;
    this.#thread.stop();
    this.whatIf.set(built === undefined ? undefined : { built, state: "searching" });
    if (built === undefined) return;

    const forced = { links, status: built ? "excluded" : "required" } as const;
    const planOf = ({ solution: { links, objective }, flows }: Answer): Plan | undefined =>
      objective === null
        ? undefined
        : new Plan(curve.model, links, objective, curve.model.price(links, curve.kind), flows);
    const params = { timeLimit: WHAT_IF_SECONDS };
    this.#thread.run({
      instance: instanceOf(curve.model, curve.kind, forced),
      task: { kind: "solve", budget: this.#editor.budget, algorithm: "auto", params, hint: plan?.links },
      onReport: ({ answer }) => {
        if (answer && question === this.#questions)
          this.whatIf.set({ built, state: STATES[answer.solution.status], plan: planOf(answer) });
      },
      onFailure: () => this.whatIf.set(undefined),
    });
  }
}
