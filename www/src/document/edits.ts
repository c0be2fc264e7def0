/** Every change that can be made to a drawing, as a function from the old one to the new. */

import {
  type Candidates,
  type Demand,
  estimateLengths,
  type Id,
  type Link,
  type Network,
  type Node,
  propose,
} from "../../pkg/api.js";
import type { Position } from "../base/geometry.js";
import type { Drawing } from "./drawing.js";
import { hasDerivedLength, keyOf, type LinkKey } from "./model.js";

export type Edit = (drawing: Drawing) => Drawing;

/** Drops the fields that a change set to undefined. */
function merged<T extends object>(item: T, changes: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...item, ...changes }).filter(([, value]) => value !== undefined)) as T;
}

export function changeNetwork(change: (network: Network) => Partial<Network>): Edit {
  return (drawing) => ({ ...drawing, network: merged(drawing.network, change(drawing.network)) });
}

/** Has the solver renew the links. It is not sent the demand, which so stays shared with the history. */
function renewingLinks(renew: (network: Network) => Network): Edit {
  return changeNetwork((network) => ({ links: renew({ ...network, demand: undefined }).links }));
}

const followMap: Edit = (drawing) =>
  drawing.network.links.some(hasDerivedLength) ? renewingLinks(estimateLengths)(drawing) : drawing;

const renewProposals: Edit = (drawing) => renewingLinks((network) => propose(network, drawing.candidates))(drawing);

function estimateLength(key: LinkKey): Edit {
  return renewingLinks((network) => estimateLengths(network, [network.links.findIndex((link) => keyOf(link) === key)]));
}

/** Follows an edit of the geometry with fresh candidates and estimates. */
function proposing(edit: Edit): Edit {
  return (before) => (before.candidates === "manual" ? followMap : renewProposals)(edit(before));
}

/** A to Z, then AA and on; or the next number, where the nodes are numbered. */
export function freshId({ nodes }: Network): string {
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
    changeNetwork(({ nodes }) => {
      const weights = nodes.flatMap((node) => (node.weight ? [node.weight] : [])).sort((a, b) => a - b);
      const weight = weights.length * 2 > nodes.length ? weights[weights.length >> 1] : undefined;
      return { nodes: [...nodes, merged<Node>({ id, ...at }, { weight })] };
    }),
  );
}

export function changeNode(id: Id, changes: Partial<Node>): Edit {
  return changeNetwork(({ nodes }) => ({
    nodes: nodes.map((node) => (node.id === id ? merged(node, changes) : node)),
  }));
}

export function moveNodes(places: Map<string, Position>): Edit {
  return proposing(
    changeNetwork(({ nodes }) => ({ nodes: nodes.map((node) => ({ ...node, ...places.get(String(node.id)) })) })),
  );
}

export function eraseNodes(ids: readonly string[]): Edit {
  const stays = (...used: Id[]): boolean => !used.some((id) => ids.includes(String(id)));
  return proposing(
    inOrder(
      changeNetwork(({ nodes, links }) => ({
        nodes: nodes.filter((node) => stays(node.id)),
        links: links.filter((link) => stays(link.source, link.target)),
      })),
      keepDemand((trip) => stays(trip.source, trip.target)),
    ),
  );
}

export function changeLink(key: LinkKey, changes: Partial<Link>): Edit {
  return changeNetwork(({ links }) => ({
    links: links.map((link) => (keyOf(link) === key ? merged(link, changes) : link)),
  }));
}

/** The user's own length for a link, or with none, the planner's estimate. */
export function setLength(key: LinkKey, length: number | undefined): Edit {
  const typed = changeNetwork(({ links }) => ({
    links: links.map((link) => (keyOf(link) === key ? merged(withoutEstimate(link), { length }) : link)),
  }));
  return inOrder(typed, length === undefined ? estimateLength(key) : followMap);
}

function withoutEstimate(link: Link): Link {
  if (!hasDerivedLength(link)) return link;
  const { length: _, ...others } = link.derived as { length: number };
  return merged(link, { length: undefined, derived: Object.keys(others).length > 0 ? others : undefined });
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
  return changeNetwork(({ nodes, demand }) => {
    const kept = demand?.filter(keeps);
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

export function demandFromWeights({ nodes }: Network): Demand[] {
  return nodes.flatMap((a, at) =>
    nodes.slice(at + 1).map((b) => ({ source: a.id, target: b.id, trips: (a.weight ?? 1) * (b.weight ?? 1) })),
  );
}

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
    return changeNetwork(({ nodes }) => ({ nodes: nodes.map(times) }))({ ...drawing, picture });
  };
}

export function inOrder(...edits: Edit[]): Edit {
  return (drawing) => edits.reduce((result, edit) => edit(result), drawing);
}
