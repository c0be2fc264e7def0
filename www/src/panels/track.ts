/** The trade-off curve, drawn as the slider's track. */

import { onFrame } from "../base/cell.js";
import { roundedUp } from "../document/budget-scale.js";
import { averageTrip, budgetText } from "../plan/measures.js";
import type { Workspace } from "../plan/workspace.js";
import { bestValue } from "../plan/worth.js";
import { amount, text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { h, setText, svg } from "../ui/dom.js";

const [WIDTH, HEIGHT] = [1000, 100];

export function track({ editor, planning }: Workspace): [SVGSVGElement, HTMLElement] {
  const label = h("span");
  const refine = button(text.slider.refine, () => planning.goOn(), "quiet link");
  const paths = ["area", "area spent", "unproven", "proven", "needle", "best-value"];
  const [area, spent, unproven, proven, needle, flag] = paths.map((name) => svg("path", { class: name }));
  const goToBest = (): void => {
    const best = bestValue(planning.curve);
    if (best) editor.setBudget({ budget: roundedUp(best.plan.price, Math.min(best.top, best.plan.price * 1.002)) });
  };
  const [pays, nonePays] = [button("", goToBest, "quiet link pays"), h("span")];
  onFrame([planning.changed], () => {
    const { curve } = planning;
    const stretches = curve.scale.max > curve.scale.min ? curve.stretches : [];
    const [worst, best] = [curve.stretches[0]?.plan.objective ?? 0, curve.baseline ?? 0];
    const x = (budget: number): number => Math.round(curve.scale.position(budget) * WIDTH * 10) / 10;
    const y = (objective: number): number =>
      Math.round(10 * (HEIGHT - 10 - (HEIGHT - 14) * ((objective - best) / (worst - best) || 0))) / 10;
    const steps = stretches.map(({ plan, proven }, at) => ({
      proven,
      from: at === 0 ? 0 : x(plan.price),
      to: x(stretches[at + 1]?.plan.price ?? Infinity),
      y: y(plan.objective),
      previous: y(stretches[at - 1]?.plan.objective ?? plan.objective),
    }));
    const areaUpTo = (end: number): string =>
      `M0 ${HEIGHT}${steps
        .filter((step) => step.from <= end)
        .map((step) => `V${step.y}H${Math.min(step.to, end)}`)
        .join("")}V${HEIGHT}z`;
    const line = (isProven: boolean): string =>
      steps
        .filter((step) => step.proven === isProven)
        .map((step) => `M${step.from} ${step.previous}V${step.y}H${step.to}`)
        .join("");
    const { model } = curve;
    const [from, to] = [
      model.isTimed ? averageTrip(model, worst) : amount(worst / model.totalWeight),
      averageTrip(model, best),
    ];
    setText(label, stretches.length > 0 && best > 0 ? text.slider.curve(from, to) : "");
    refine.hidden = !planning.isCurveResting || planning.isResting;
    const value = bestValue(curve);
    const paying = value && text.worth.best(budgetText(model, curve.kind, value.plan.price), curve.isComplete);
    setText(pays, paying ?? "");
    setText(nonePays, value === null ? text.worth.nonePays(curve.isComplete) : "");
    [pays.hidden, nonePays.hidden] = [!value, value !== null];
    pays.title = nonePays.title = text.worth.leftOut(model.overview.isFelt);
    flag?.setAttribute("d", value ? `M${x(value.plan.price)} ${y(value.plan.objective)}h0` : "");
    area?.setAttribute("d", areaUpTo(WIDTH));
    spent?.setAttribute("d", areaUpTo(x(editor.budget)));
    proven?.setAttribute("d", line(true));
    unproven?.setAttribute("d", line(false));
    needle?.setAttribute(
      "d",
      planning.plan && steps.length > 0 ? `M${x(editor.budget)} ${HEIGHT}V${y(planning.plan.objective)}` : "",
    );
  });
  const chart = svg(
    "svg",
    { id: "curve", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    area,
    spent,
    unproven,
    proven,
    needle,
    flag,
  );
  return [chart, h("div", { id: "curve-label" }, label, pays, nonePays, refine)];
}
