/** How a plan's links look. */
import type { KindRow } from "../../pkg/document.js";
import { listOf } from "../base/indices.js";
import type { LinkKey, Model } from "../document/model.js";
import { DEFAULT_KIND } from "../document/settings.js";
import { type LegendEntry, type LinkLook, legendKeys, PATTERNS, STREET_RANKS } from "../map/scene.js";
import { NO_TRAFFIC, type Traffic } from "../solver/plan.js";
import { amount, capitalised, shortened, text } from "../text/index.js";
import { tripText } from "./measures.js";
import { streetScene } from "./street-looks.js";

/** The first few kinds each have one, but for the usual kind. */
export function patternsOf({ overview }: Model): Map<KindRow | undefined, number> {
  if (overview.hasStreets) return new Map();
  const marked = overview.kinds.filter(({ name }) => name !== DEFAULT_KIND).slice(0, PATTERNS.length);
  return new Map(marked.map((kind, pattern) => [kind, pattern]));
}

/** Links are as wide as their traffic. With `before`, what has changed is marked. */
export function linkLooks(model: Model, { built, flows, plan }: Traffic, before?: ReadonlySet<LinkKey>): LinkLook[] {
  const slimming = Math.min(1, Math.max(0.3, (25 / model.nodeCount) ** 0.4));
  // A fixed scale, so that widths can be compared from one budget to another.
  const heavy = model.totalWeight * 0.5 || 1;
  const patterns = patternsOf(model);
  const patternOf = (link: number): number | undefined =>
    patterns.size > 0 ? patterns.get(model.kindOf(link)) : undefined;
  const lookOf = (link: number, flow: number, isBuilt: boolean, wasBuilt: boolean): LinkLook => {
    const pattern = patternOf(link);
    const look = plainLookOf(link, flow, isBuilt, wasBuilt);
    return pattern === undefined ? look : { ...look, pattern };
  };
  const plainLookOf = (link: number, flow: number, isBuilt: boolean, wasBuilt: boolean): LinkLook => {
    const status = model.status(link);
    const width = slimming * (1.8 + 10 * Math.min(1, flow / heavy) ** 0.7);
    if (isBuilt && !wasBuilt) return { style: "added", width, label: "+" };
    const slow = isBuilt ? {} : slowLook(model, link, flow > 0 ? width : 0);
    if (!isBuilt && wasBuilt) return { style: "removed", width, label: "−", ...slow };
    // A kind that is never built, such as a ferry, is known by its pattern.
    const isKnownAsNever =
      patternOf(link) !== undefined && "slowWidth" in slow && model.kindOf(link)?.kind.status === "excluded";
    if (status === "excluded" && !isBuilt && !isKnownAsNever)
      return { style: model.isErased(link) ? "hidden" : "excluded", width, ...slow };
    // A saved plan may be from before a link was required.
    if (status === "existing" || (status === "required" && (isBuilt || !plan))) return { style: status, width };
    return { style: isBuilt ? "built" : "candidate", width, ...slow };
  };
  // Most links are candidates with no traffic, which share a look by their pattern and by whether they are slow.
  const idle: LinkLook[] = [];
  return listOf(model.keys, (key, link) => {
    const flow = flows.get(key) ?? 0;
    const isBuilt = built.has(key);
    const wasBuilt = before ? before.has(key) : isBuilt;
    if (flow > 0 || isBuilt || wasBuilt || model.status(link) !== "candidate")
      return lookOf(link, flow, isBuilt, wasBuilt);
    const group = 2 * (1 + (patternOf(link) ?? -1)) + Number(model.unbuiltTravel(link) === undefined);
    idle[group] ??= lookOf(link, 0, false, false);
    return idle[group];
  });
}

/** With nothing built but what exists or must be. */
export function idleLooks(model: Model): LinkLook[] {
  const fixed = model.linkKeys(model.linksWith("existing", "required"));
  const traffic = { ...NO_TRAFFIC, built: new Set(fixed) };
  return model.hasStreets ? streetScene(model, traffic).links : linkLooks(model, traffic);
}

/** For a link that is not built. */
export function slowLook(model: Model, link: number, width: number): Pick<LinkLook, "slowWidth"> {
  return model.unbuiltTravel(link) === undefined ? {} : { slowWidth: width };
}

/** Its time, or in an untimed network its length. A slow link has that of today too. */
export function withLengths(model: Model, links: LinkLook[]): LinkLook[] {
  const write = model.isTimed ? (time: number): string => tripText(model, time) : amount;
  return links.map((look, index) => {
    const [built, unbuilt] = [model.travel[index] ?? 0, model.unbuiltTravel(index) ?? 0].map((value) => write(value));
    const isUpgrade = look.slowWidth !== undefined && unbuilt !== built;
    return { label: isUpgrade ? `${unbuilt} → ${built}` : built, ...look };
  });
}

export function legendOf(model: Model, links: readonly LinkLook[]): LegendEntry[] {
  const words = text.map.legend;
  const ofStyles = legendKeys(links).map((key) => ({
    key,
    label: key === "slow" && model.isTimed ? words.today : words[key],
  }));
  const ofKinds = [...patternsOf(model)].flatMap(([row, pattern]) => {
    const key = row?.kind.status === "excluded" ? ("slow" as const) : ("built" as const);
    return row && row.links > 0 ? { key, pattern, label: capitalised(shortened(row.name)) } : [];
  });
  const ofStreets = (["track", "primary", "quiet"] as const)
    .filter((key) => model.streetRanks?.includes(STREET_RANKS.indexOf(key)))
    .map((key) => ({ key, label: text.streets.legend[key] }));
  return [...ofStyles, ...ofStreets, ...ofKinds];
}

export const CHANGES: LegendEntry[] = (["added", "removed"] as const).map((key) => ({
  key,
  label: text.map.legend[key],
}));
