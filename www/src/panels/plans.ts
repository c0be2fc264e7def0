/** The saved plans side by side, and what can be done with the chosen one. */
import { changesOf, onFrame, react } from "../base/cell.js";
import { roundedUp } from "../document/budget-scale.js";
import { savePlans } from "../files/export-appraisal.js";
import { printReport } from "../files/print.js";
import type { Alternative } from "../plan/alternatives.js";
import { caveatsOf, changesSentence, markedName, planColumns, planRow, standingOf } from "../plan/plans-table.js";
import { toggleInPlan } from "../plan/tools/pick.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, field, setPressed, table, textInput } from "../ui/controls.js";
import { type Child, h, setText, show, showKeepingFocus } from "../ui/dom.js";
import { afterFocusMoves } from "./fields.js";
import { referenceChoice } from "./plan-choices.js";
import { streetSearch } from "./street-search.js";

const words = text.plans;

/** Its body has the saved plans, and its foot the others. The figures are filled in later. */
function plansTable(
  workspace: Workspace,
  headings: string[],
  saved: Alternative[],
  others: Alternative[],
): HTMLTableElement {
  const { alternatives } = workspace;
  const rowOf = (alternative: Alternative): HTMLElement => {
    const [{ id }, name] = [alternative, markedName(workspace, alternative)];
    const isChoice = id !== "today" && id !== "best";
    // The row takes its button's clicks.
    const first = isChoice ? h("button", { type: "button" }, name) : name;
    const onclick = (): void => (isChoice ? alternatives.choose(id) : alternatives.holdAgainst(id));
    return h("tr", { onclick }, h("th", { scope: "row" }, first), ...headings.map(() => h("td")));
  };
  const element = Object.assign(table([words.columns.plan, ...headings], []), { id: "plans", className: "plans" });
  element.tBodies[0]?.append(...saved.map(rowOf));
  element.append(h("tfoot", {}, ...others.map(rowOf)));
  return element;
}

function chosenControls(workspace: Workspace, { name }: Alternative): Child[] {
  const { editor, alternatives } = workspace;
  const rename = (to: string): void => afterFocusMoves(editor, () => alternatives.rename(name, to));
  const goToCost = (): void => {
    const price = alternatives.chosen ? alternatives.priceOf(alternatives.chosen) : 0;
    editor.setBudget({ budget: roundedUp(price, price * 1.0001) });
  };
  const takeStreet = (street: string): number[] => {
    const links = [...editor.document.query.linksNamed(street)];
    toggleInPlan(workspace, links);
    return links;
  };
  const { hasStreets } = editor.model.value;
  const nameField = field(words.name, textInput(name, rename));
  if (alternatives.isPicking) return [hasStreets && streetSearch(workspace, takeStreet), nameField];
  return [
    nameField,
    h(
      "div",
      { class: "row" },
      button(words.change, () => alternatives.setPicking(true)),
      button(words.toBudget, goToCost),
      button(words.remove, () => editor.edit({ removePlan: name }), "quiet danger"),
    ),
  ];
}

function sentences(workspace: Workspace): string[] {
  const { saved, chosen, shown, reference, isPicking, isSearching } = workspace.alternatives;
  if (saved.length === 0) return [words.none];
  if (!shown || (!chosen && reference.id === "today")) return [words.choose];
  return [
    ...(isPicking ? [] : [changesSentence(workspace, shown, reference)]),
    ...(chosen ? [standingOf(workspace, chosen, isSearching).join(" ")] : []),
    ...(chosen ? caveatsOf(workspace, chosen) : []),
  ].filter((sentence) => sentence !== "");
}

export function plansView(workspace: Workspace): HTMLElement {
  const { editor, planning, alternatives, scoring, panel } = workspace;
  const [holder, told, controls, note] = [
    h("div"),
    h("div", { class: "told" }),
    h("div", { class: "controls" }),
    h("p", { class: "hint" }),
  ];
  const [against, updateAgainst] = referenceChoice(workspace);
  const askWorth = button(
    words.askWorth,
    () => {
      panel.set("assumptions");
      document.getElementById("trips-per-year")?.focus();
    },
    "quiet link",
  );
  const actions = [
    button(words.byHand, () => alternatives.startByHand()),
    button(text.buildOrder.export, () => savePlans(workspace)),
    button(text.buildOrder.print, () => printReport(workspace)),
  ];
  const scroller = h("div", { class: "scroller" }, holder, told, against, controls, note, askWorth);
  const howToPick = h("p");
  const picking = h(
    "div",
    { class: "row picking" },
    howToPick,
    button(words.done, () => alternatives.setPicking(false), "primary"),
  );
  const view = h("div", { class: "view" }, picking, scroller, h("div", { class: "row" }, ...actions));
  const [isNewTable, isNewChoice, isNewText] = [changesOf(), changesOf(), changesOf()];

  const render = (): void => {
    view.hidden = panel.value !== "plans";
    if (view.hidden) return;
    const { saved, current, best, today, chosen, shown, isPicking } = alternatives;
    const { isTimed, overview } = editor.model.value;
    const others = [current ?? [], best ?? [], planning.curve.statusQuo ? today : []].flat();
    const [all, columns] = [[...saved, ...others], planColumns(workspace)];
    const headings = columns.map(([heading]) => heading);
    if (isNewTable(JSON.stringify([headings, all.map((plan) => [plan.id, markedName(workspace, plan)])])))
      showKeepingFocus(holder, plansTable(workspace, headings, saved, others));
    all.forEach((alternative, at) => {
      const [row, figures] = [holder.querySelector("table")?.rows[at + 1], planRow(workspace, alternative)];
      for (const cell of row?.querySelectorAll("td") ?? [])
        setText(cell, columns[cell.cellIndex - 1]?.[1](figures) ?? "");
      for (const control of row?.querySelectorAll("button") ?? []) setPressed(control, alternative.id === shown?.id);
    });
    picking.hidden = !isPicking;
    setText(howToPick, words.picking(editor.model.value.hasStreets, !matchMedia("(pointer: coarse)").matches));
    const isAnyMarked = saved.some((plan) => markedName(workspace, plan) !== plan.name);
    const lines = [...(isAnyMarked ? [words.markNote] : []), ...sentences(workspace)];
    if (isNewText(lines.join())) show(told, ...lines.map((line) => h("p", {}, line)));
    updateAgainst();
    against.hidden ||= isPicking || saved.length === 0;
    if (isNewChoice(chosen?.id, isPicking))
      showKeepingFocus(controls, ...(chosen ? chosenControls(workspace, chosen) : []));
    // A name that was refused must not stay on show.
    for (const input of controls.querySelectorAll<HTMLInputElement>("input[type=text]:not(:focus)"))
      input.value = chosen?.name ?? "";
    setText(note, overview.hoursPerMinute === undefined ? "" : text.worth.leftOut(overview.isFelt));
    askWorth.hidden = !isTimed || overview.hoursPerMinute !== undefined;
  };
  react([panel, alternatives.changed], render);
  onFrame([planning.changed, scoring.changed, editor.model], render);
  return view;
}
