/** The budget: a slider over the trade-off curve, a number, and a sweep. */

import { react } from "../base/cell.js";
import { fits, roundedUp } from "../document/budget-scale.js";
import type { Editor } from "../document/editor.js";
import { budgetText } from "../plan/measures.js";
import type { Curve, Workspace } from "../plan/workspace.js";
import { amount, text } from "../text/index.js";
import { playButton, wordedButton } from "../ui/controls.js";
import { h, setText } from "../ui/dom.js";
import { track } from "./track.js";

const POSITIONS = 1000;
/** The budget's field grows to show so many. */
const MAX_DIGITS_SHOWN = 13;
/** Of the slider's length, for an arrow key on a curve that is not proven. */
const MIN_STEP = 0.002;
const SWEEP_MS = 9000;
const DIRECTIONS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

/** The next budget at which the network changes. Where the curve is not proven yet, a short way on. */
function neighbouringBudget(curve: Curve, budget: number, direction: 1 | -1): number {
  const { scale, stretches } = curve;
  const here = stretches.findLastIndex(({ plan }) => fits(plan.price, budget));
  const next = stretches[here + direction];
  const known = next
    ? roundedUp(next.plan.price, Math.min(next.top, next.plan.price * 1.002))
    : scale.budget(direction > 0 ? 1 : 0);
  if (stretches[direction > 0 ? here : here - 1]?.proven) return known;
  const nudged =
    curve.kind === "links" ? scale.rounded(budget + direction) : scale.budget(scale.position(budget) + direction / 50);
  // Where plans are still being improved, the next may cost all but the same.
  const isWorthAStep = Math.abs(scale.position(known) - scale.position(budget)) > MIN_STEP;
  if (next && !isWorthAStep && curve.kind === "cost") return nudged;
  return direction > 0 ? Math.min(known, nudged) : Math.max(known, nudged);
}

/** Gives a new token after each event of these types. */
function gestureOf(control: HTMLElement, ...types: string[]): () => object {
  let token = {};
  for (const type of types)
    control.addEventListener(type, () => {
      token = {};
    });
  return () => token;
}

function sweepButton(editor: Editor): HTMLButtonElement {
  let frame: number | undefined;
  let swept: number | undefined;
  const [control, mark] = playButton(text.slider.play, () => (frame === undefined ? start() : stop()));
  function stop(): void {
    cancelAnimationFrame(frame ?? 0);
    frame = undefined;
    mark(false);
  }
  function start(): void {
    const began = performance.now();
    const advance = (): void => {
      const position = Math.min(1, (performance.now() - began) / SWEEP_MS);
      swept = editor.scale.budget(position);
      frame = requestAnimationFrame(advance);
      editor.setBudget({ budget: swept }, advance);
      if (position === 1) stop();
    };
    advance();
    mark(true);
  }
  // A hand on the slider takes over.
  editor.preferences.watch(() => frame !== undefined && editor.budget !== swept && stop());
  return control;
}

function panelOpener({ panel }: Workspace, name: "assumptions" | "order", title: string): HTMLButtonElement {
  const opener = wordedButton(name, [title, title], () => panel.set(panel.value === name ? undefined : name));
  opener.className = "panel-opener";
  react([panel], () => opener.setAttribute("aria-expanded", String(panel.value === name)));
  return opener;
}

export function slider(workspace: Workspace): HTMLElement {
  const { editor, planning, alternatives, panel } = workspace;
  const label = text.slider.budget;
  const range = h("input", { type: "range", min: 0, max: POSITIONS, "aria-label": label });
  const number = h("input", { type: "number", id: "budget", min: 0, step: "any", "aria-label": label });
  const [least, most] = [h("span", { "aria-hidden": "true" }), h("span", { "aria-hidden": "true" })];
  const unit = h("span", { class: "unit" });
  const save = wordedButton("save", text.plans.save, () => {
    panel.set("plans");
    alternatives.saveCurrent();
  });
  react([planning.changed], () => {
    save.disabled = !planning.isFeasible || planning.failed;
  });
  const openers = [
    panelOpener(workspace, "assumptions", text.assumptions.title),
    panelOpener(workspace, "order", text.buildOrder.title),
  ];

  // A drag, a key that is held, and the digits of one number are each one step to undo.
  const [sliding, typing] = [gestureOf(range, "pointerdown", "change", "keyup"), gestureOf(number, "focus", "change")];
  range.addEventListener("input", () =>
    editor.setBudget({ budget: editor.scale.budget(range.valueAsNumber / POSITIONS) }, sliding()),
  );
  range.addEventListener("keydown", (event) => {
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    editor.setBudget({ budget: neighbouringBudget(planning.curve, editor.budget, direction) }, sliding());
  });
  number.addEventListener("input", () => {
    if (number.valueAsNumber >= 0) editor.setBudget({ budget: number.valueAsNumber, isBudgetTyped: true }, typing());
  });
  number.addEventListener("blur", () => editor.preferences.touch());

  react([editor.preferences], () => {
    const { scale, budget } = editor;
    const model = editor.model.value;
    const { budgetKind } = editor.preferences.value;
    const isIdle = model.range(budgetKind).min === null || model.towns.length < 2;
    if (scale.budget(range.valueAsNumber / POSITIONS) !== budget)
      range.valueAsNumber = Math.round(scale.position(budget) * POSITIONS);
    if (number.valueAsNumber !== budget) number.valueAsNumber = budget;
    number.style.setProperty("--digits", String(Math.min(number.value.length, MAX_DIGITS_SHOWN)));
    if (isIdle) range.valueAsNumber = 0;
    range.disabled = isIdle;
    range.style.setProperty("--filled", String(range.valueAsNumber / POSITIONS));
    range.setAttribute("aria-valuetext", budgetText(model, budgetKind, budget, 9));
    const end = (position: number): string =>
      model.isTimed ? budgetText(model, budgetKind, scale.budget(position)) : amount(scale.budget(position), 4);
    setText(least, isIdle ? "" : end(0));
    setText(most, isIdle ? "" : end(1));
    unit.title = (budgetKind === "links" ? text.slider.links : model.costUnit) ?? "";
    setText(unit, unit.title);
  });

  return h(
    "div",
    { class: "slider-row" },
    h("div", { class: "slider" }, ...track(workspace), range, h("div", { class: "ends" }, least, most)),
    h("div", { class: "amount" }, h("label", { for: "budget" }, label), number, unit),
    h("div", { class: "plan-only slider-buttons" }, sweepButton(editor), save),
    h("div", { class: "plan-only panel-openers" }, ...openers),
  );
}
