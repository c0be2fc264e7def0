/** A checked network, with what the page needs to know of it. */

import {
  type Algorithm,
  type BudgetKind,
  type BudgetRange,
  type Id,
  type Link,
  type Network,
  type Node,
  Planner,
  type Survey,
} from "../../pkg/api.js";
import { project, unproject } from "../../pkg/internal.js";
import type { Globe, Line, NodeRole, Position } from "../base/geometry.js";
import { globeBehind } from "./globe.js";
import { projectedVia, viaOf } from "./polylines.js";

/** Names a link by its ends, so that it stays the same link when others come and go. */
export type LinkKey = string;

export function keyOf({ source, target }: Pick<Link, "source" | "target">): LinkKey {
  const [a, b] = [String(source), String(target)];
  return a < b ? `${a}\0${b}` : `${b}\0${a}`;
}

/** The mark repeats what was derived, so a value that differs from it is the user's. */
export function isDerived(link: Link, measure: "length" | "cost"): boolean {
  return (
    link[measure] !== undefined && (link.derived as Record<string, unknown> | undefined)?.[measure] === link[measure]
  );
}

/** In version 1 the name is the user's own. */
export function isJunction(network: Network, node: Node | undefined): boolean {
  return network.version === 2 && node?.junction === true;
}

/** The mark repeats its position, so one that has been moved is the user's. */
export function isProposedJunction(network: Network, node: Node | undefined): boolean {
  const mark = node?.derived as Partial<Position> | undefined;
  return isJunction(network, node) && mark?.x === node?.x && mark?.y === node?.y && node?.label === undefined;
}

export class Model {
  readonly network: Network;
  /** For quick questions. Searches belong in workers. */
  readonly planner: Planner;
  readonly survey: Survey;
  readonly keys: LinkKey[];
  /** The indices of each link's two nodes. */
  readonly ends: [number, number][];
  /** Each node on the flat map. */
  readonly points: Position[];
  /** The points that each link passes there. */
  readonly vias: Line[];
  readonly globe: Globe | undefined;
  /** Each node's weight, or its trips where there is a demand table. */
  readonly weights: number[];
  readonly roles: NodeRole[];
  /** The indices of the nodes that are no junctions. */
  readonly towns: number[];
  /** For each link, if it can be travelled before it is built. */
  readonly unbuiltLengths: (number | null)[];
  readonly #nodes: Map<string, number>;
  readonly #links: Map<LinkKey, number>;
  readonly #ranges: Partial<Record<BudgetKind, BudgetRange>> = {};

  /** Throws if the network is not valid. */
  constructor(network: Network) {
    this.network = network;
    this.planner = new Planner(network);
    this.survey = this.planner.survey();
    this.keys = network.links.map(keyOf);
    this.#nodes = new Map(network.nodes.map((node, index) => [String(node.id), index]));
    this.#links = new Map(this.keys.map((key, index) => [key, index]));
    this.ends = network.links.map((link) => [this.nodeIndex(link.source), this.nodeIndex(link.target)]);
    const positions = network.nodes.map(({ x = 0, y = 0 }) => ({ x, y }));
    this.points = this.#isOnGlobe ? project(positions) : positions;
    this.vias = network.links.map((link) => {
      const [via, start] = [viaOf(network, link), this.points[this.nodeIndex(link.source)]];
      return this.#isOnGlobe && start && via.length > 0 ? projectedVia(via, start) : via;
    });
    this.globe = this.#isOnGlobe ? globeBehind(positions) : undefined;
    this.roles = this.#nodeRoles();
    this.towns = [...network.nodes.keys()].filter((node) => this.roles[node] === "town");
    this.weights = this.#nodeWeights();
    this.unbuiltLengths = this.planner.unbuiltLengths();
  }

  /** A proposed junction that the user has erased stays behind, so that it is not proposed again. */
  #nodeRoles(): NodeRole[] {
    const { network } = this;
    const linked = new Set(this.ends.flatMap((ends, link) => (this.isErased(link) ? [] : ends)));
    return network.nodes.map((node, index) => {
      if (isProposedJunction(network, node) && !linked.has(index)) return "erased";
      return isJunction(network, node) ? "junction" : "town";
    });
  }

  /** A field of version 2. */
  #number(value: unknown): number | undefined {
    return this.network.version === 2 && typeof value === "number" ? value : undefined;
  }

  get unbuiltFactor(): number | undefined {
    return this.#number(this.network.unbuiltFactor);
  }

  get decay(): number {
    return this.#number(this.network.decay) ?? 0;
  }

  ownUnbuiltLength(link: number): number | undefined {
    return this.#number(this.network.links[link]?.unbuiltLength);
  }

  get hasSlowLinks(): boolean {
    return this.unbuiltLengths.some((length) => length !== null);
  }

  /** Whether it is a proposal that the user has turned down. */
  isErased(link: number): boolean {
    return this.status(link) === "excluded" && this.network.links[link]?.auto === true;
  }

  get #isOnGlobe(): boolean {
    return this.network.coordinates === "lonlat";
  }

  #nodeWeights(): number[] {
    const { nodes, demand = [] } = this.network;
    const weights = nodes.map((node) => (demand.length > 0 || isJunction(this.network, node) ? 0 : (node.weight ?? 1)));
    for (const { source, target, trips } of demand) {
      for (const end of [this.nodeIndex(source), this.nodeIndex(target)]) weights[end] = (weights[end] ?? 0) + trips;
    }
    return weights;
  }

  /** The network's own coordinates of a point on the flat map. */
  positionOf(point: Position): Position {
    return this.#isOnGlobe ? unproject(point) : point;
  }

  /** An edit can move a region by the antimeridian into the next copy of the globe. A view or a picture follows it. */
  nearNodes<T extends Position>(place: T): T {
    if (!this.#isOnGlobe || this.points.length === 0) return place;
    const xs = this.points.map((point) => point.x);
    const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
    const own = place.x + ("width" in place ? Number(place.width) / 2 : 0);
    return { ...place, x: place.x + 360 * Math.round((middle - own) / 360) };
  }

  /** -1 if there is none, like `linkIndex`. */
  nodeIndex(id: Id): number {
    return this.#nodes.get(String(id)) ?? -1;
  }

  linkIndex(key: LinkKey | null): number {
    return (key === null ? undefined : this.#links.get(key)) ?? -1;
  }

  /** The indices of those that still exist. */
  linkIndices(keys: Iterable<LinkKey>): number[] {
    return [...keys].map((key) => this.linkIndex(key)).filter((index) => index >= 0);
  }

  nodeId(index: number): string {
    return String(this.network.nodes[index]?.id);
  }

  hasName(index: number): boolean {
    return this.roles[index] === "town" || !!this.network.nodes[index]?.label;
  }

  nodeName(index: number): string {
    const node = this.network.nodes[index];
    if (!isProposedJunction(this.network, node)) return node?.label || this.nodeId(index);
    // Its id is made of its towns' ids, which may not be their names.
    return this.nodeId(index)
      .split("+")
      .map((id) => this.network.nodes[this.nodeIndex(id)]?.label || id)
      .join("+");
  }

  linkName(index: number): string {
    return (this.ends[index] ?? []).map((node) => this.nodeName(node)).join("–");
  }

  status(index: number): NonNullable<Link["status"]> {
    return this.network.links[index]?.status ?? "candidate";
  }

  linksWith(...statuses: NonNullable<Link["status"]>[]): number[] {
    return [...this.keys.keys()].filter((index) => statuses.includes(this.status(index)));
  }

  range(budgetKind: BudgetKind): BudgetRange {
    this.#ranges[budgetKind] ??= this.planner.budgetRange({ budgetKind });
    return this.#ranges[budgetKind];
  }

  admits(algorithm: Algorithm): boolean {
    return this.planner.refusal(algorithm) === null;
  }

  /** What these links take from a budget. */
  price(links: readonly number[], budgetKind: BudgetKind): number {
    const paid = links.filter((link) => this.status(link) !== "existing");
    return budgetKind === "links" ? paid.length : paid.reduce((sum, link) => sum + (this.survey.costs[link] ?? 0), 0);
  }

  /** Whether a number of trips means anything. The product of two populations does not. */
  get countsTrips(): boolean {
    return !!this.network.demand?.length || (this.decay === 0 && this.towns.every((town) => this.weights[town] === 1));
  }

  /** Whether most lengths are those on a plane map, within a tenth. */
  get isToScale(): boolean {
    const isAsDrawn = (length: number, link: number): boolean => {
      const [from = { x: 0, y: 0 }, to = from] = (this.ends[link] ?? []).map((node) => this.points[node]);
      const apart = Math.hypot(to.x - from.x, to.y - from.y);
      return this.network.links[link]?.length === undefined || Math.abs(length - apart) <= length / 10;
    };
    return this.survey.lengths.filter(isAsDrawn).length * 2 >= this.keys.length;
  }

  get lengthUnit(): string | undefined {
    return this.network.units?.length;
  }

  get hasOwnCosts(): boolean {
    return this.network.links.some((link) => link.cost !== undefined && !isDerived(link, "cost"));
  }

  /** Where no link has a cost of the user's, costs are lengths. */
  get costUnit(): string | undefined {
    return this.network.units?.cost ?? (this.hasOwnCosts ? undefined : this.lengthUnit);
  }
}
