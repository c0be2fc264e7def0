/** How a plan's links look. */
import type { LinkKey, Model } from "../document/model.js";
import type { LinkLook } from "../map/scene.js";
import { NO_TRAFFIC, type Traffic } from "../solver/plan.js";
import { amount } from "../text/index.js";

/** Links are as wide as their traffic. With `before`, what has changed is marked. */
export function linkLooks(model: Model, { built, flows }: Traffic, before?: ReadonlySet<LinkKey>): LinkLook[] {
  const slimming = Math.min(1, Math.max(0.3, (25 / model.nodeCount) ** 0.4));
  // A fixed scale, so that widths can be compared from one budget to another.
  const heavy = model.totalWeight * 0.5 || 1;
  const lookOf = (link: number, flow: number, isBuilt: boolean, wasBuilt: boolean): LinkLook => {
    const status = model.status(link);
    const width = slimming * (1.8 + 10 * Math.min(1, flow / heavy) ** 0.7);
    if (isBuilt && !wasBuilt) return { style: "added", width, label: "+" };
    const slow = isBuilt ? {} : slowLook(model, link, flow > 0 ? width : 0);
    if (!isBuilt && wasBuilt) return { style: "removed", width, label: "−", ...slow };
    if (status === "excluded" && !isBuilt)
      return { style: model.isErased(link) ? "hidden" : "excluded", width, ...slow };
    if (status === "existing" || status === "required") return { style: status, width };
    return { style: isBuilt ? "built" : "candidate", width, ...slow };
  };
  // Most links are candidates with no traffic, which share a look: one if they are slow, and one if not.
  const idle: LinkLook[] = [];
  return model.keys.map((key, link) => {
    const flow = flows.get(key) ?? 0;
    const isBuilt = built.has(key);
    const wasBuilt = before ? before.has(key) : isBuilt;
    if (flow > 0 || isBuilt || wasBuilt || model.status(link) !== "candidate")
      return lookOf(link, flow, isBuilt, wasBuilt);
    const kind = Number(model.unbuiltLength(link) === undefined);
    idle[kind] ??= lookOf(link, 0, false, false);
    return idle[kind];
  });
}

/** With nothing built but what exists or must be. */
export function idleLooks(model: Model): LinkLook[] {
  const fixed = model.linksWith("existing", "required").map((link) => model.keys[link] ?? -1);
  return linkLooks(model, { ...NO_TRAFFIC, built: new Set(fixed) });
}

/** For a link that is not built. */
export function slowLook(model: Model, link: number, width: number): Pick<LinkLook, "slowWidth"> {
  return model.unbuiltLength(link) === undefined ? {} : { slowWidth: width };
}

/** A slow link has both of its lengths. */
export function withLengths(model: Model, links: LinkLook[]): LinkLook[] {
  return links.map((look, index) => {
    const [length, unbuilt] = [amount(model.lengths[index] ?? 0), model.unbuiltLength(index) ?? 0];
    return { label: look.slowWidth === undefined ? length : `${amount(unbuilt)} → ${length}`, ...look };
  });
}
