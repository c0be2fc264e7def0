/** Edits after which costs are counted in another unit. The budget follows, and buys what it did. */
import { type Edit, lengthFactor } from "../../pkg/document.js";
import { roundedUp } from "./budget-scale.js";
import type { Editor } from "./editor.js";

/** Without a `factor`, it keeps its share of the cost of everything. */
function keepingBudget(editor: Editor, change: () => boolean, factor?: number): void {
  const { budget = 0, budgetKind, isBudgetTyped } = editor.preferences.value;
  const costOfAll = (): number => editor.model.value.range("cost").max;
  const before = costOfAll();
  if (!change() || budgetKind !== "cost" || before === 0) return;
  const exact = Number((budget * (factor ?? costOfAll() / before)).toPrecision(12));
  editor.prefer({
    budget: factor !== undefined || exact === budget ? exact : roundedUp(exact, exact * 1.0001),
    isBudgetTyped,
  });
}

export function editCostBasis(editor: Editor, edits: Edit[]): void {
  keepingBudget(editor, () => editor.edit(edits));
}

/** Every sum, the budget too, becomes `factor` times as large. */
export function convertCosts(editor: Editor, unit: string, factor: number): void {
  const edits: Edit[] = [{ setCostUnit: unit }, ...(factor === 1 ? [] : [{ scaleCosts: factor }])];
  keepingBudget(editor, () => editor.edit(edits), factor);
}

/** Returns whether the map was scaled with the lengths, as a plane is. */
export function convertLengths(editor: Editor, unit: string): boolean {
  const { lengthUnit = "", isOnGlobe, hasCostRates } = editor.model.value.overview;
  const factor = isOnGlobe ? undefined : lengthFactor(lengthUnit, unit);
  const edit = { setLengthUnit: unit };
  const change = (): boolean => (factor === undefined ? editor.edit(edit) : editor.rescale(factor, edit));
  keepingBudget(editor, change, hasCostRates ? 1 : undefined);
  return factor !== undefined;
}
