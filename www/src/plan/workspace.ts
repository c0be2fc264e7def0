/** The state that the page's views share. Each is handed it, and none reaches for a global. */
import { Cell, Signal } from "../base/cell.js";
import { clamp } from "../base/geometry.js";
import type { Editor } from "../document/editor.js";
import type { LinkKey } from "../document/model.js";
import { Selection } from "../document/selection.js";
import { Comparisons } from "../solver/comparisons.js";
import { Ordering } from "../solver/ordering.js";
import { Pinning } from "../solver/pinning.js";
import { Planning } from "../solver/planning.js";
import { SolverThread } from "../solver/thread.js";

export type { Curve } from "../solver/curve.js";
export type { OrderedPlan } from "../solver/ordering.js";

export type ToolName = "move" | "draw" | "erase";

export interface Workspace {
  editor: Editor;
  selection: Selection;
  planning: Planning;
  comparisons: Comparisons;
  pinning: Pinning;
  ordering: Ordering;
  /** It shares its place with What to build. */
  showsAssumptions: Cell<boolean>;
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
  const pinning = new Pinning(editor, planning, new SolverThread());
  const ordering = new Ordering(planning, new SolverThread());
  const [toolName, lastDrawn] = [new Cell<ToolName>("draw"), new Cell<LinkKey | null>(null)];
  for (const change of [toolName, editor.leaving]) change.watch(() => lastDrawn.set(null));
  const showsAssumptions = new Cell(false);
  for (const [opened, other] of [
    [showsAssumptions, ordering.isOpen],
    [ordering.isOpen, showsAssumptions],
  ] as const)
    opened.watch(() => {
      if (!opened.value) return;
      other.set(false);
      // Its card could lie over the panel.
      selection.clear();
    });
  const newTown = new Cell<string | undefined>(undefined);
  for (const change of [editor.preferences, selection]) change.watch(() => newTown.set(undefined));
  return {
    showsAssumptions,
    newTown,
    editor,
    selection,
    planning,
    comparisons,
    pinning,
    ordering,
    toolName,
    lastDrawn,
    renaming: new Signal(),
  };
}
