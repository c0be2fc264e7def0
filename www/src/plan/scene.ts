/** The scene of Plan mode. */
import type { Route } from "../../pkg/api.js";
import { editor } from "../document/editor.js";
import { selection } from "../document/selection.js";
import { linkLooks, type Scene, withLengths } from "../map/scene.js";
import { keysOf, pinned, showsWhatIf, whatIf } from "../solver/comparisons.js";
import { trafficOf } from "../solver/curve.js";
import { planning } from "../solver/planning.js";

/** Between the two selected nodes, over these links. */
export function selectedRoute(links: number[] | undefined): Route | null {
  const model = editor.model.value;
  const [from = -1, to = -1, third] = selection.value.nodes.map((id) => model.nodeIndex(id));
  return links && from >= 0 && to >= 0 && third === undefined ? model.planner.route(links, from, to) : null;
}

export function planScene(): Scene {
  const [model, { plan }] = [editor.model.value, planning];
  const other = showsWhatIf.value ? whatIf.value?.plan : undefined;
  const shown = other ?? plan;
  const traffic = shown ? trafficOf(model, shown) : planning.isFeasible ? planning.standIn : new Map<string, number>();
  const links = linkLooks(model, traffic, other && plan ? keysOf(plan) : pinned.value?.keys);
  for (const index of [model.linkIndex(selection.value.link), ...(selectedRoute(plan?.links)?.links ?? [])]) {
    const look = links[index];
    if (look) links[index] = { ...look, glow: true, style: look.style === "hidden" ? "excluded" : look.style };
  }
  const { parts } = model.survey;
  return {
    model,
    links: editor.preferences.value.showLengths ? withLengths(model, links) : links,
    selectedNodes: selection.value.nodes.map((id) => model.nodeIndex(id)),
    parts: parts.length > 1 ? parts : undefined,
  };
}
