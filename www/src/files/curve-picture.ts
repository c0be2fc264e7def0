/** The trade-off curve with axes, for the printed report. */
import type { Position } from "../base/geometry.js";
import { ticks } from "../base/ticks.js";
import { SvgPainter } from "../map/painter.js";
import { PRINT as palette } from "../map/palette.js";
import { fitted, textWidth } from "../map/text-metrics.js";
import { tripUnit } from "../plan/measures.js";
import type { Curve } from "../plan/workspace.js";
import { amount, text } from "../text/index.js";
import { svg } from "../ui/dom.js";

const [WIDTH, HEIGHT, TOP, BOTTOM, RIGHT] = [250, 170, 22, 136, 236];
const small = { size: 10, weight: 400, color: palette.muted };

export function curveForPrint(curve: Curve, budget: number, objective: number): SVGSVGElement {
  const { model, scale, stretches } = curve;
  const root = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}` });
  const painter = new SvgPainter(root);
  const average = (total: number): number => total / (model.totalWeight || 1);
  // Far past this budget the curve is flat.
  const most = Math.min(scale.max, Math.max(scale.min + 3 * (budget - scale.min), scale.budget(0.5)));
  const shown = stretches.filter(({ plan }) => plan.price <= most);
  const [worst = 0, best = 0] = [shown[0], shown.at(-1)].map((stretch) =>
    average(stretch?.plan.objective ?? objective),
  );
  const [low, high] = [best - 0.08 * (worst - best), worst];
  const levels = ticks(low, high, 5);
  const left = Math.max(...levels.map((level) => textWidth(amount(level, 5), small.size))) + 8;
  const at = (price: number, trip: number): Position => ({
    x: left + (RIGHT - left) * Math.max(0, (Math.min(price, most) - scale.min) / (most - scale.min) || 0),
    y: BOTTOM - (BOTTOM - TOP) * ((trip - low) / (high - low) || 0),
  });

  for (const level of levels) {
    painter.lines([[at(0, level), at(most, level)]], { color: palette.faint, width: 0.5 });
    painter.text(amount(level, 5), { x: 0, y: at(0, level).y }, { ...small, align: "left" });
  }
  painter.lines([[at(0, low), at(most, low)]], { color: palette.muted, width: 0.8 });
  for (const price of ticks(scale.min, most, most > 1e5 ? 3 : 5)) {
    const label = amount(price, 5);
    const x = Math.min(at(price, low).x, WIDTH - textWidth(label, small.size) / 2);
    painter.text(label, { x, y: BOTTOM + 10 }, small);
  }
  const [up, across] = text.report.axes(tripUnit(model), curve.kind === "links" ? text.slider.links : model.costUnit);
  painter.text(fitted(up, small.size, WIDTH), { x: 0, y: 7 }, { ...small, align: "left" });
  painter.text(fitted(across, small.size, RIGHT - left), { x: (left + RIGHT) / 2, y: HEIGHT - 8 }, small);

  const steps = shown.map(({ plan, proven }, index) => {
    const [before, trip] = [average((shown[index - 1]?.plan ?? plan).objective), average(plan.objective)];
    return {
      proven,
      line: [at(plan.price, before), at(plan.price, trip), at(shown[index + 1]?.plan.price ?? most, trip)],
    };
  });
  for (const isProven of [true, false]) {
    const lines = steps.filter(({ proven }) => proven === isProven).map(({ line }) => line);
    painter.lines(lines, { color: palette.accent, width: 1.3, dash: isProven ? undefined : [2, 3] });
  }
  const here = at(budget, average(objective));
  painter.disc(here, 3.5, palette.ink, { color: palette.paper, width: 1 });
  const label = { x: Math.min(here.x + 6, RIGHT - 44), y: Math.max(here.y - 9, TOP - 2) };
  painter.text(text.report.thisPlan, label, {
    size: 10,
    weight: 600,
    color: palette.ink,
    align: "left",
    halo: palette.paper,
  });
  return root;
}
