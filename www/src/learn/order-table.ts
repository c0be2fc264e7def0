/** The paper's tables 7 to 9, for any small network: its links, in the order that Backward drops them, against budgets. */
import { type BudgetKind, type Solution, steps, writeTable } from "../../pkg/api.js";
import type { Editor } from "../document/editor.js";
import type { Model } from "../document/model.js";
import { solveAfresh } from "../solver/solving.js";
import { SolverThread } from "../solver/thread.js";
import { amount, precise, text } from "../text/index.js";
import { button, openDialog } from "../ui/controls.js";
import { type Child, h, show } from "../ui/dom.js";
import { download, fileStem } from "../ui/download.js";
import { notify } from "../ui/notices.js";

const words = text.learn.order;
const MAX_LINKS = 80;
const SECONDS_EACH = 2;

const thread = new SolverThread();

interface Column {
  budget: number;
  optimum?: Solution;
  backward?: Solution;
}

export function hasOrderTable(model: Model): boolean {
  return model.keys.length > 0 && model.keys.length <= MAX_LINKS && model.admits("backward") && !model.separateParts;
}

/** Those that Backward drops, in that order, and then those that it never does. */
function backwardOrder(model: Model, budgetKind: BudgetKind): { drops: number[]; tree: number[] } {
  const drops: number[] = [];
  // Window always runs Backward to its end first.
  for (const step of steps(model.document.toNetwork(), model.range(budgetKind).max, "window", { budgetKind })) {
    if (step.kind === "drop") drops.push(step.link);
    else if (step.kind === "window") break;
  }
  return { drops, tree: model.linksWith("candidate", "required", "existing").filter((link) => !drops.includes(link)) };
}

function markOf({ optimum, backward }: Column, link: number): keyof typeof words.marks | undefined {
  const [isOptimal, isBackward] = [optimum, backward].map((solution) => solution?.links.includes(link));
  return isOptimal ? (isBackward ? "both" : "optimum") : isBackward ? "backward" : undefined;
}

function objectiveText(solution: Solution | undefined, isOptimum: boolean): string {
  if (typeof solution?.objective !== "number") return "";
  return precise(solution.objective) + (isOptimum && solution.status !== "optimal" ? "*" : "");
}

export function openOrderTable(editor: Editor, budgets: readonly number[]): void {
  const [model, { budgetKind }] = [editor.model.value, editor.preferences.value];
  const { drops, tree } = backwardOrder(model, budgetKind);
  const columns: Column[] = budgets.map((budget) => ({ budget }));
  const linkRow = (link: number): string[] => [
    drops.includes(link) ? String(drops.indexOf(link) + 1) : words.tree,
    model.linkName(link),
    amount(model.costs[link] ?? 0),
    ...columns.map((column) => {
      const mark = markOf(column, link);
      return mark ? words.marks[mark] : "";
    }),
  ];
  const totalRow = (label: string, which: "optimum" | "backward"): string[] => [
    ...["", label, ""],
    ...columns.map((column) => objectiveText(column[which], which === "optimum")),
  ];
  const parts = (): Record<"thead" | "tbody" | "tfoot", string[][]> => ({
    thead: [[...words.columns, ...budgets.map((budget) => amount(budget))]],
    tbody: [...drops, ...tree].map(linkRow),
    tfoot: [totalRow(words.optimum, "optimum"), totalRow(words.backward, "backward")],
  });
  const [grid, unproven] = [h("table", { id: "order-table" }), h("p", { class: "hint", hidden: true }, words.unproven)];
  const draw = (): void => {
    const isMismatch = (content: string): boolean =>
      content === words.marks.optimum || content === words.marks.backward;
    const cell = (content: string): Child => h("td", { class: isMismatch(content) ? "differs" : undefined }, content);
    const section = (tag: "thead" | "tbody" | "tfoot", rows: string[][]): Child =>
      h(
        tag,
        {},
        ...rows.map((row) =>
          h("tr", {}, ...row.map(tag === "thead" ? (name) => h("th", { scope: "col" }, name) : cell)),
        ),
      );
    const { thead, tbody, tfoot } = parts();
    show(grid, section("thead", thead), section("tbody", tbody), section("tfoot", tfoot));
    grid.ariaBusy = String(columns.some((column) => !column.optimum));
    unproven.hidden = !columns.some((column) => column.optimum?.status === "feasible");
  };
  const save = (): void =>
    download(`${fileStem(editor.name)}-links-by-budget.csv`, writeTable(Object.values(parts()).flat()), "text/csv");
  const dialog = openDialog(
    words.title,
    "wide",
    h("p", {}, words.intro),
    h(
      "div",
      { class: "row" },
      h("p", { class: "hint" }, words.key),
      button(text.learn.compare.export, save, "quiet link"),
    ),
    h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": words.title }, grid),
    unproven,
  );
  dialog.addEventListener("close", () => thread.stop());
  const fill = async (): Promise<void> => {
    for (const column of columns) {
      const solve = (algorithm: "auto" | "backward"): Promise<Solution> | undefined =>
        dialog.open
          ? solveAfresh(thread, { model, budget: column.budget, budgetKind }, algorithm, { timeLimit: SECONDS_EACH })
          : undefined;
      Object.assign(column, { backward: await solve("backward"), optimum: await solve("auto") });
      if (dialog.open) draw();
    }
  };
  draw();
  fill().catch(() => notify(text.result.stopped, { problem: true }));
}
