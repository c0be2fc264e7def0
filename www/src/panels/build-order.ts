/** A chart of links against budget: where each is in the best network. */

import { onFrame } from "../base/cell.js";
import type { Curve, Workspace } from "../plan/workspace.js";
import { amount, text } from "../text/index.js";
import { openDialog } from "../ui/controls.js";
import { type Child, h, show, svg } from "../ui/dom.js";

const MOST_ROWS = 80;

type Bar = { from: number; to: number; proven: boolean; price: number };

/** For each link that is ever built, its stretches on the slider's scale. */
function barsByLink(curve: Curve): [link: number, bars: Bar[]][] {
  const rows = new Map<number, Bar[]>();
  const { stretches } = curve;
  stretches.forEach(({ plan, proven }, at) => {
    const [from, to] = [
      curve.scale.position(plan.price),
      curve.scale.position(stretches[at + 1]?.plan.price ?? Infinity),
    ];
    for (const link of plan.links.filter((built) => curve.model.status(built) !== "existing")) {
      const bars = rows.get(link) ?? [];
      const last = bars.at(-1);
      if (last?.to === from && last.proven === proven) last.to = to;
      else rows.set(link, [...bars, { from, to, proven, price: plan.price }]);
    }
  });
  const absence = (bars: Bar[]): number => 1 - bars.reduce((sum, bar) => sum + bar.to - bar.from, 0);
  return [...rows].sort((a, b) => absence(a[1]) - absence(b[1]));
}

function chart(curve: Curve, budget: number): Child[] {
  const rows = barsByLink(curve);
  if (rows.length === 0) return [h("p", {}, text.order.none)];
  const now = `${curve.scale.position(budget) * 100}%`;
  const row = ([link, bars]: [number, Bar[]]): Child[] => {
    const name = curve.model.linkName(link);
    const shapes = bars.map(({ from, to, proven }) =>
      svg("rect", {
        class: proven ? "proven" : "unproven",
        x: `${from * 100}%`,
        width: `${Math.max(0.15, (to - from) * 100)}%`,
        y: 4,
        height: 10,
      }),
    );
    const label = text.order.from(name, amount(bars[0]?.price ?? 0, 4));
    return [
      h("span", {}, name),
      svg("svg", { role: "img", "aria-label": label }, ...shapes, svg("line", { x1: now, x2: now, y2: "100%" })),
    ];
  };
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((position) => h("span", {}, amount(curve.scale.budget(position))));
  return [
    h(
      "p",
      { class: "hint" },
      text.order.intro,
      rows.some(([, bars]) => bars.some((bar) => !bar.proven)) && ` ${text.order.unproven}`,
    ),
    h(
      "div",
      { class: "order", tabindex: 0 },
      h("span", {}, text.slider.budget),
      h("div", { class: "ticks" }, ...ticks),
      ...rows.slice(0, MOST_ROWS).flatMap(row),
    ),
    rows.length > MOST_ROWS && h("p", { class: "hint" }, text.order.more(rows.length - MOST_ROWS)),
  ];
}

/** Returns the function that opens the dialog. */
export function buildOrderDialog({ editor, planning }: Workspace): () => void {
  const body = h("div");
  const render = onFrame(
    [planning.changed],
    () => body.isConnected && show(body, ...chart(planning.curve, editor.budget)),
  );
  return () => {
    openDialog(text.order.title, "wide", show(body));
    render();
  };
}
