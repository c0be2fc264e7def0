/** The panel that tells of the answer: what to build, the plans side by side, and who gains. */
import { react } from "../base/cell.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { segmented, titleRow } from "../ui/controls.js";
import { h, setText } from "../ui/dom.js";
import { buildOrderView } from "./build-order.js";
import { gainsView } from "./gains.js";
import { plansView } from "./plans.js";

const TITLES = { order: text.buildOrder.title, plans: text.plans.title, gains: text.gains.title };

export function answerPanel(workspace: Workspace): HTMLElement {
  const { panel } = workspace;
  const views = { ...TITLES, order: text.buildOrder.view };
  const [tabs, mark] = segmented(text.buildOrder.views, views, (name) => panel.set(name));
  const header = titleRow("", () => panel.set(undefined));
  const title = header.querySelector("h2") ?? h("h2");
  title.after(tabs);
  const content = [buildOrderView(workspace), plansView(workspace), gainsView(workspace)];
  const element = h("aside", { id: "build-order", class: "side-panel plan-only" }, header, ...content);
  react([panel], () => {
    const name = panel.value === "assumptions" ? undefined : panel.value;
    element.hidden = name === undefined;
    setText(title, TITLES[name ?? "order"]);
    element.ariaLabel = title.textContent;
    mark(name ?? "order");
  });
  return element;
}
