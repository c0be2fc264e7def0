/** Edits after which costs are counted in another unit. The budget follows, and buys what it did. */
import { type Edit, lengthFactor } from "../../pkg/document.js";
import { roundedUp } from "./budget-scale.js";
import type { Editor } from "./editor.js";

function keepingBudget(editor: Editor, change: () => boolean): void {
  const { budget = 0, budgetKind, isBudgetTyped } = editor.preferences.value;
  const costOfAll = (): number => editor.model.value.range("cost").max;
  const before = costOfAll();
  if (!change() || budgetKind !== "cost" || before === 0) return;
  const exact = Number(((budget * costOfAll()) / before).toPrecision(12));
  editor.prefer({ budget: exact === budget ? budget : roundedUp(exact, exact * 1.0001), isBudgetTyped });
}

export function editCostBasis(editor: Editor, edits: Edit[]): void {
  keepingBudget(editor, () => editor.edit(edits));
}

/** Returns whether the map was scaled with the lengths, as a plane is. */
export function convertLengths(editor: Editor, unit: string): boolean {
  const { lengthUnit = "", isOnGlobe } = editor.model.value.overview;
  const factor = isOnGlobe ? undefined : lengthFactor(lengthUnit, unit);
  const edit = { setLengthUnit: unit };
  keepingBudget(editor, () => (factor === undefined ? editor.edit(edit) : editor.rescale(factor, edit)));
  return factor !== undefined;
}
