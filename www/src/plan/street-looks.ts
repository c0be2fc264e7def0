/** How a plan looks on a town's streets, where all that it leaves alone is ground. */
import type { LinkKey, Model } from "../document/model.js";
import type { Caption, LinkLook, LinkStyle, Scene } from "../map/scene.js";
import type { Traffic } from "../solver/plan.js";

const GROUND: LinkLook = { style: "street", width: 1 };
/** In pixels, from no traffic to heavy. */
const WIDTHS = [2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5];
/** Of all trips. A fixed scale, so that widths can be compared from one budget to another. */
const HEAVY_SHARE = 0.2;

/** A plan may have tens of thousands of links, so they share their looks. */
const looksOf = (style: LinkStyle): LinkLook[] => WIDTHS.map((width) => ({ style, width }));
const LOOKS = { built: looksOf("built"), added: looksOf("added"), required: looksOf("required") };

export function streetScene(model: Model, traffic: Traffic, before?: ReadonlySet<LinkKey>): Scene {
  const links = new Array<LinkLook>(model.keys.length).fill(GROUND);
  const heavy = HEAVY_SHARE * model.totalWeight || 1;
  for (const link of model.linksWith("excluded"))
    if (model.kindOf(link)?.kind.status !== "excluded") links[link] = { style: "excluded", width: 1 };
  for (const link of model.linkIndices(before ?? []))
    if (model.status(link) !== "existing") links[link] = { style: "removed", width: 1 };
  const plan = traffic.plan?.model === model ? traffic.plan : undefined;
  const built = plan?.newLinks ?? model.linkIndices(traffic.built).filter((link) => model.status(link) !== "existing");
  const flows = plan?.flows;
  for (const link of built) {
    const key = model.keys[link] ?? -1;
    const share = Math.min(1, ((flows ? flows[link] : traffic.flows.get(key)) ?? 0) / heavy);
    const style = before && !before.has(key) ? "added" : model.status(link) === "required" ? "required" : "built";
    links[link] = LOOKS[style][Math.round(Math.sqrt(share) * (WIDTHS.length - 1))] ?? GROUND;
  }
  let captions: Caption[] | undefined;
  return { graph: model, links, selectedNodes: [], captions: () => (captions ??= captionsOf(model, built)) };
}

/** The longest first. */
function captionsOf(model: Model, built: readonly number[]): Caption[] {
  const byName = new Map<string, number[]>();
  for (const [link, name] of model.labelsOf(built)) byName.get(name)?.push(link) ?? byName.set(name, [link]);
  const named = [...byName].map(([name, links]) => ({ name, links, length: model.lengthOf(links) }));
  return named.sort((a, b) => b.length - a.length);
}
