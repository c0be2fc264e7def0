/** The state that the page's views share. Each is handed it, and none reaches for a global. */
import { Cell, Signal } from "../base/cell.js";
import { clamp } from "../base/geometry.js";
import type { Editor } from "../document/editor.js";
import type { LinkKey } from "../document/model.js";
import { Selection } from "../document/selection.js";
import { Comparisons } from "../solver/comparisons.js";
import { Ordering } from "../solver/ordering.js";
import { Planning } from "../solver/planning.js";
import { Scoring } from "../solver/scoring.js";
import { SensitivityRuns } from "../solver/sensitivity.js";
import { SolverThread } from "../solver/thread.js";
import { Alternatives } from "./alternatives.js";

export type { Curve } from "../solver/curve.js";
export type { OrderedPlan } from "../solver/ordering.js";
export type { Runs } from "../solver/sensitivity.js";

export type ToolName = "move" | "draw" | "erase";
export type PanelName = "assumptions" | "order" | "plans" | "gains";

export interface Workspace {
  editor: Editor;
  selection: Selection;
  planning: Planning;
  comparisons: Comparisons;
  ordering: Ordering;
  scoring: Scoring;
  alternatives: Alternatives;
  sensitivity: SensitivityRuns;
  /** What is beside the map. */
  panel: Cell<PanelName | undefined>;
  toolName: Cell<ToolName>;
  /** Since the Draw tool was taken up. */
  lastDrawn: Cell<LinkKey | null>;
  /** With the id of a town whose name is to be typed on the map, and any letters that have been typed already. */
  renaming: Signal<{ id: string; typed?: string }>;
  /** The id of the town that a click has added, until anything else is done. */
  newTown: Cell<string | undefined>;
}

export function createWorkspace(editor: Editor): Workspace {
  const isHidden = new Cell(document.hidden);
  document.addEventListener("visibilitychange", () => isHidden.set(document.hidden));
  // The page and the lead have a core each.
  const helpers = Array.from({ length: clamp(navigator.hardwareConcurrency - 2, 1, 3) }, () => new SolverThread());
  const selection = new Selection(editor);
  const planning = new Planning(editor, new SolverThread(), helpers, isHidden, navigator.hardwareConcurrency);
  const comparisons = new Comparisons(editor, selection, planning, new SolverThread());
  const scoring = new Scoring(planning, new SolverThread());
  const alternatives = new Alternatives(editor, planning, scoring, new SolverThread());
  const sensitivity = new SensitivityRuns(editor, planning, new SolverThread());
  const ordering = new Ordering(planning, new SolverThread());
  const [toolName, lastDrawn] = [new Cell<ToolName>("draw"), new Cell<LinkKey | null>(null)];
  for (const change of [toolName, editor.leaving]) change.watch(() => lastDrawn.set(null));
  const panel = new Cell<PanelName | undefined>(undefined);
  editor.preferences.watch(() => editor.preferences.value.mode === "plan" || panel.set(undefined));
  panel.watch(() => {
    ordering.isOpen.set(panel.value === "order");
    if (panel.value !== "plans" && panel.value !== "gains") alternatives.choose(undefined);
    else if (alternatives.isPicking) alternatives.setPicking(false);
    // Its card could lie over the panel.
    if (panel.value) selection.clear();
  });
  const newTown = new Cell<string | undefined>(undefined);
  for (const change of [editor.preferences, selection]) change.watch(() => newTown.set(undefined));
  return {
    panel,
    newTown,
    editor,
    selection,
    planning,
    comparisons,
    scoring,
    alternatives,
    sensitivity,
    ordering,
    toolName,
    lastDrawn,
    renaming: new Signal(),
  };
}
