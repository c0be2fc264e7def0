/** How a plan's links look. */
import type { LinkKey, Model } from "../document/model.js";
import type { LinkLook } from "../map/scene.js";
import { amount } from "../text/index.js";

/** Built links are as wide as their traffic. With `before`, what has changed is marked. */
export function linkLooks(model: Model, traffic: Map<LinkKey, number>, before?: Set<LinkKey>): LinkLook[] {
  const slimming = Math.min(1, Math.max(0.3, (25 / model.network.nodes.length) ** 0.4));
  // A fixed yardstick, so that widths can be compared from one budget to another.
  const heavy = model.survey.totalWeight * 0.5 || 1;
  return model.keys.map((key, index) => {
    const [status, flow] = [model.status(index), traffic.get(key)];
    const width = slimming * (1.8 + 10 * Math.min(1, (flow ?? 0) / heavy) ** 0.7);
    if (flow !== undefined && before && !before.has(key)) return { style: "added", width, label: "+" };
    if (flow === undefined && before?.has(key)) return { style: "removed", width, label: "−" };
    if (status === "excluded" && flow === undefined)
      return { style: model.network.links[index]?.auto ? "hidden" : "excluded", width };
    if (status === "existing" || status === "required") return { style: status, width };
    return { style: flow === undefined ? "candidate" : "built", width };
  });
}

export function withLengths(model: Model, links: LinkLook[]): LinkLook[] {
  return links.map((look, index) => ({ label: amount(model.survey.lengths[index] ?? 0), ...look }));
}
