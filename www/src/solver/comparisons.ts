/** Other plans to hold against the one on show: a pinned one, and the best with a link forced in or out. */
import { Cell, react } from "../base/cell.js";
import { editor } from "../document/editor.js";
import { changeLink } from "../document/edits.js";
import type { LinkKey } from "../document/model.js";
import { selection } from "../document/selection.js";
import type { Plan } from "./curve.js";
import { planning } from "./planning.js";
import { SolverThread } from "./thread.js";

const WHAT_IF_SECONDS = 5;

export interface Pinned {
  keys: Set<LinkKey>;
  objective: number;
  cost: number;
}

export interface WhatIf {
  /** Whether the link is in the plan on show, and so is forced out. */
  built: boolean;
  state: "searching" | "impossible" | "proven" | "found";
  plan?: Plan;
}

export const pinned = new Cell<Pinned | undefined>(undefined);
export const whatIf = new Cell<WhatIf | undefined>(undefined);
export const showsWhatIf = new Cell(false);

export function keysOf(plan: Plan): Set<LinkKey> {
  return new Set(plan.links.map((link) => editor.model.value.keys[link] ?? ""));
}

export function togglePin(): void {
  const { plan } = planning;
  pinned.set(pinned.value || !plan ? undefined : { keys: keysOf(plan), objective: plan.objective, cost: plan.cost });
}

export function startComparisons(): void {
  const thread = new SolverThread();
  let question: unknown[] = [];
  editor.leaving.watch(() => pinned.set(undefined));
  selection.watch(() => showsWhatIf.set(false));
  react([selection, planning.changed], () => {
    const [{ curve, plan }, key] = [planning, selection.value.link];
    const link = curve.model.linkIndex(key);
    const built = plan?.links.includes(link);
    const asked = key !== null && link >= 0 && built !== undefined ? [curve, key, built, editor.budget] : [];
    if (asked.length === question.length && asked.every((part, at) => part === question[at])) return;
    question = asked;
    thread.stop();
    if (key === null || link < 0 || built === undefined) return whatIf.set(undefined);
    whatIf.set({ built, state: "searching" });
    const { network } = changeLink(key, { status: built ? "excluded" : "required" })(editor.drawing);
    thread.run({
      network,
      task: {
        budget: editor.budget,
        algorithm: "auto",
        params: { budgetKind: curve.kind, timeLimit: WHAT_IF_SECONDS },
        hint: plan?.links,
      },
      onReport: (report) => {
        const state = ({ optimal: "proven", feasible: "found", infeasible: "impossible" } as const)[
          report.solution.status
        ];
        if (question === asked) whatIf.set({ built, state, plan: curve.planOf(report) });
      },
      onFailure: () => whatIf.set(undefined),
    });
  });
}
