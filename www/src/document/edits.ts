/** Every change that can be made to a drawing, as a function from the old one to the new. */

import {
  type Candidates,
  type Demand,
  estimateLengths,
  type Id,
  joinParts,
  type Link,
  type Network,
  type Node,
  propose,
  raiseVersion,
} from "../../pkg/api.js";
import { priceSea } from "../../pkg/atlas.js";
import type { Position } from "../base/geometry.js";
import type { Drawing } from "./drawing.js";
import { isDerived, isJunction, isProposedJunction, keyOf, type LinkKey } from "./model.js";
import { bentLinks, viaOf, withVia } from "./polylines.js";

export type Edit = (drawing: Drawing) => Drawing;

/** Drops the fields that a change set to undefined. */
function merged<T extends object>(item: T, changes: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...item, ...changes }).filter(([, value]) => value !== undefined)) as T;
}

export function changeNetwork(change: (network: Network) => Partial<Network>): Edit {
  return (drawing) => ({ ...drawing, network: merged(drawing.network, change(drawing.network)) });
}

/** Has the solver renew all but the demand, which so stays shared with the history. */
function renewing(renew: (network: Network) => Network): Edit {
  return (drawing) => {
    const { demand, ...rest } = drawing.network;
    return { ...drawing, network: merged(renew(rest), { demand }) };
  };
}

/** For an edit that sets a field of version 2. */
export function inVersion2(edit: Edit): Edit {
  return (drawing) => edit(drawing.network.version === 2 ? drawing : renewing(raiseVersion)(drawing));
}

const followMap: Edit = (drawing) =>
  drawing.network.links.some((link) => isDerived(link, "length")) ? renewing(estimateLengths)(drawing) : drawing;

const renewProposals: Edit = (drawing) =>
  renewing((network) => propose(network, drawing.candidates, { junctions: drawing.proposesJunctions }))(drawing);

function estimateLength(key: LinkKey): Edit {
  return renewing((network) => estimateLengths(network, [network.links.findIndex((link) => keyOf(link) === key)]));
}

/** Follows an edit of the geometry with fresh candidates and estimates. */
export function proposing(edit: Edit): Edit {
  return (before) =>
    (before.candidates === "manual" && !before.proposesJunctions ? followMap : renewProposals)(edit(before));
}

/** A to Z, then AA and on; or the next number, where the nodes are numbered. */
export function freshId(network: Network): string {
  const nodes = network.nodes.filter((node) => !isProposedJunction(network, node));
  const taken = new Set(nodes.flatMap((node) => [String(node.id), node.label]));
  const letters = (n: number): string =>
    (n >= 26 ? letters(Math.floor(n / 26) - 1) : "") + String.fromCharCode(65 + (n % 26));
  const isNumbered = nodes.length > 0 && nodes.every((node) => /^\d+$/.test(String(node.id)));
  for (let n = 0; ; n++) {
    const id = isNumbered ? String(n + 1) : letters(n);
    if (!taken.has(id)) return id;
  }
}

/** Among towns of 50,000 a newcomer of weight 1 would not count, so it gets the median. */
export function addNode(id: string, at: Position): Edit {
  return proposing(
    changeNetwork((network) => {
      const { nodes } = network;
      const towns = nodes.filter((node) => !isJunction(network, node));
      const weights = towns.flatMap((node) => (node.weight ? [node.weight] : [])).sort((a, b) => a - b);
      const weight = weights.length * 2 > towns.length ? weights[weights.length >> 1] : undefined;
      return { nodes: [...nodes, merged<Node>({ id, ...at }, { weight })] };
    }),
  );
}

export function addNodes(added: Node[]): Edit {
  return proposing(changeNetwork(({ nodes }) => ({ nodes: [...nodes, ...added] })));
}

export function changeNode(id: Id, changes: Partial<Node>): Edit {
  return changeNetwork(({ nodes }) => ({
    nodes: nodes.map((node) => (node.id === id ? merged(node, changes) : node)),
  }));
}

/** With no name, its id shows. */
export function renameNode(id: Id, name: string): Edit {
  return changeNode(id, { label: name === "" || name === String(id) ? undefined : name });
}

/** Either way, the node is the user's from now on. */
export function setJunction(id: Id, junction: boolean): Edit {
  return proposing(
    inVersion2((drawing) => {
      const node = drawing.network.nodes.find((other) => other.id === id);
      const derived = isProposedJunction(drawing.network, node) ? undefined : node?.derived;
      return changeNode(id, { junction: junction || undefined, derived })(drawing);
    }),
  );
}

/** A drag bends polylines from where they were at its `start`, so that coming back restores them. */
export function moveNodes(places: Map<string, Position>, start?: Network): Edit {
  return proposing(
    changeNetwork((network) => {
      const bent = new Map(bentLinks(start ?? network, places).map((link) => [keyOf(link), link]));
      return {
        nodes: network.nodes.map((node) => ({ ...node, ...places.get(String(node.id)) })),
        links: bent.size > 0 ? network.links.map((link) => bent.get(keyOf(link)) ?? link) : network.links,
      };
    }),
  );
}

/** A junction that would only be proposed again stays behind, with its links excluded. */
export function eraseNodes(ids: readonly string[]): Edit {
  const isErased = (...used: Id[]): boolean => used.some((id) => ids.includes(String(id)));
  const erase = changeNetwork(({ nodes, links }) => ({
    nodes: nodes.filter((node) => !isErased(node.id)),
    links: links.filter((link) => !isErased(link.source, link.target)),
  }));
  const excludeReturns = changeNetwork(({ links }) => ({
    links: links.map((link): Link => (isErased(link.source, link.target) ? { ...link, status: "excluded" } : link)),
  }));
  return inOrder(
    proposing(
      inOrder(
        erase,
        keepDemand((trip) => !isErased(trip.source, trip.target)),
      ),
    ),
    excludeReturns,
  );
}

export function changeLink(key: LinkKey, changes: Partial<Link>): Edit {
  return changeNetwork(({ links }) => ({
    links: links.map((link) => (keyOf(link) === key ? merged(link, changes) : link)),
  }));
}

/** The user's own length for a link, or with none, the planner's estimate. */
export function setLength(key: LinkKey, length: number | undefined): Edit {
  return inOrder(setMeasure(key, "length", length), length === undefined ? estimateLength(key) : followMap);
}

export function setCost(key: LinkKey, cost: number | undefined): Edit {
  return setMeasure(key, "cost", cost);
}

/** With 1, a link costs the same at sea. */
export function setSeaFactor(factor: number): Edit {
  return (drawing) =>
    renewing((network) => priceSea(network, factor))({ ...drawing, seaFactor: factor > 1 ? factor : undefined });
}

/** Any edit may change what crosses the sea, so the editor follows each with this. */
export const renewSeaCosts: Edit = (drawing) =>
  drawing.seaFactor ? setSeaFactor(drawing.seaFactor)(drawing) : drawing;

export function setUnbuiltLength(key: LinkKey, unbuiltLength: number | undefined): Edit {
  return inVersion2(changeLink(key, { unbuiltLength }));
}

/** With none, only links that have a length of their own for it can be travelled before they are built. */
export function setUnbuiltFactor(unbuiltFactor: number | undefined): Edit {
  return inVersion2(changeNetwork(() => ({ unbuiltFactor })));
}

export function setDecay(decay: number): Edit {
  return inVersion2(changeNetwork(() => ({ decay: decay || undefined })));
}

function withoutDerived(link: Link, measure: "length" | "cost"): Link {
  if (!isDerived(link, measure)) return link;
  const { [measure]: _, ...others } = link.derived as Record<string, unknown>;
  return merged(link, { [measure]: undefined, derived: Object.keys(others).length > 0 ? others : undefined });
}

function setMeasure(key: LinkKey, measure: "length" | "cost", value: number | undefined): Edit {
  return changeNetwork(({ links }) => ({
    links: links.map((link) =>
      keyOf(link) === key ? merged(withoutDerived(link, measure), { [measure]: value }) : link,
    ),
  }));
}

/** Drawing over a proposed or erased link makes it the user's own. */
export function addLink(source: Id, target: Id): Edit {
  return (drawing) => {
    const key = keyOf({ source, target });
    const known = drawing.network.links.find((link) => keyOf(link) === key);
    const append = changeNetwork(({ links }) => ({ links: [...links, { source, target }] }));
    if (!known) return proposing(inOrder(append, estimateLength(key)))(drawing);
    if (!known.auto && known.status !== "excluded") return drawing;
    return changeLink(key, { auto: undefined, status: known.status === "excluded" ? undefined : known.status })(
      drawing,
    );
  };
}

/** A link that would only be proposed again stays behind as excluded. */
export function eraseLink(key: LinkKey): Edit {
  return (drawing) => {
    const erased = proposing(changeNetwork(({ links }) => ({ links: links.filter((link) => keyOf(link) !== key) })))(
      drawing,
    );
    const returns = erased.network.links.some((link) => keyOf(link) === key);
    return returns ? changeLink(key, { auto: true, status: "excluded" })(drawing) : erased;
  };
}

export function setCandidates(candidates: Candidates): Edit {
  return (drawing) => renewProposals({ ...drawing, candidates });
}

export function setProposesJunctions(isOn: boolean): Edit {
  return (drawing) => renewProposals({ ...drawing, proposesJunctions: isOn || undefined });
}

/** Lines that exist leave nothing to choose, so the gaps between them get candidates all round. */
export const joinAllParts: Edit = (drawing) => {
  const needsChoice =
    drawing.candidates === "manual" && drawing.network.links.some((link) => link.status === "existing");
  return changeNetwork(joinParts)(needsChoice ? setCandidates("nearby")(drawing) : drawing);
};

/** Marks these links as already built, and makes sure that new ones are proposed. */
export function markExisting(indices: number[]): Edit {
  const chosen = new Set(indices);
  const mark = changeNetwork(({ links }) => ({
    links: links.map((link, index) =>
      chosen.has(index) ? merged(link, { status: "existing", auto: undefined }) : link,
    ),
  }));
  return (drawing) => setCandidates(drawing.candidates === "all" ? "all" : "nearby")(mark(drawing));
}

/** The table stays in force with a row of no trips, since without a row the weights would apply. */
export function keepDemand(keeps: (trip: Demand, index: number) => boolean): Edit {
  return changeNetwork((network) => {
    const { demand } = network;
    const [kept, nodes] = [demand?.filter(keeps), network.nodes.filter((node) => !isProposedJunction(network, node))];
    const [source, target] = [nodes[0]?.id, nodes.at(-1)?.id];
    if (kept?.length === demand?.length) return {};
    if (kept?.length) return { demand: kept };
    return { demand: source === undefined || target === undefined ? undefined : [{ source, target, trips: 0 }] };
  });
}

/** With no rows, the weights apply again. */
export function setDemand(demand: Demand[]): Edit {
  return changeNetwork(() => ({ demand: demand.length > 0 ? demand : undefined }));
}

/** A junction that has a population, as an import leaves one that had no trips, is a town again. */
export const backToPopulations: Edit = (drawing) => {
  const { network } = drawing;
  const peopled = network.nodes.filter((node) => isJunction(network, node) && (node.weight ?? 0) > 0);
  const nodes = network.nodes.map((node) => (peopled.includes(node) ? { ...node, junction: undefined } : node));
  return inOrder(setDemand([]), ...(peopled.length > 0 ? [proposing(changeNetwork(() => ({ nodes })))] : []))(drawing);
};

/** Scales all positions, and the picture with them. Lengths that were typed stay. */
export function rescale(factor: number): Edit {
  return (drawing) => {
    const times = <T extends Partial<Position>>(item: T): T => ({
      ...item,
      x: (item.x ?? 0) * factor,
      y: (item.y ?? 0) * factor,
    });
    const picture = drawing.picture && {
      ...times(drawing.picture),
      width: drawing.picture.width * factor,
      height: drawing.picture.height * factor,
    };
    const scaled = (node: Node): Node =>
      isProposedJunction(drawing.network, node)
        ? { ...times(node), derived: times({ x: node.x, y: node.y }) }
        : times(node);
    const links = drawing.network.links.map((link) => withVia(link, viaOf(drawing.network, link).map(times)));
    return changeNetwork(({ nodes }) => ({ nodes: nodes.map(scaled), links }))({ ...drawing, picture });
  };
}

export function inOrder(...edits: Edit[]): Edit {
  return (drawing) => edits.reduce((result, edit) => edit(result), drawing);
}
