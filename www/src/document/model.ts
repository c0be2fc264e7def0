/** A checked network, with what the page needs to know of it. */

import {
  type BudgetKind,
  type BudgetRange,
  type Id,
  type Link,
  type Network,
  Planner,
  type Survey,
} from "../../pkg/api.js";
import { project, unproject } from "../../pkg/internal.js";
import type { Position } from "../base/geometry.js";

/** Names a link by its ends, so that it stays the same link when others come and go. */
export type LinkKey = string;

export function keyOf({ source, target }: Pick<Link, "source" | "target">): LinkKey {
  const [a, b] = [String(source), String(target)];
  return a < b ? `${a}\0${b}` : `${b}\0${a}`;
}

/** The mark repeats an estimate, so a length that differs from it is the user's. */
export function hasDerivedLength(link: Link): boolean {
  return link.length !== undefined && (link.derived as { length?: unknown } | undefined)?.length === link.length;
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
  /** Each node's weight, or its trips where there is a demand table. */
  readonly weights: number[];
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
    this.weights = this.#nodeWeights();
  }

  get #isOnGlobe(): boolean {
    return this.network.coordinates === "lonlat";
  }

  #nodeWeights(): number[] {
    const { nodes, demand = [] } = this.network;
    const weights = nodes.map((node) => (demand.length > 0 ? 0 : (node.weight ?? 1)));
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

  nodeName(index: number): string {
    return this.network.nodes[index]?.label || this.nodeId(index);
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

  /** What these links take from a budget. */
  price(links: readonly number[], budgetKind: BudgetKind): number {
    const paid = links.filter((link) => this.status(link) !== "existing");
    return budgetKind === "links" ? paid.length : paid.reduce((sum, link) => sum + (this.survey.costs[link] ?? 0), 0);
  }

  get lengthUnit(): string | undefined {
    return this.network.units?.length;
  }

  /** Where no link has a cost of its own, costs are lengths. */
  get costUnit(): string | undefined {
    return (
      this.network.units?.cost ??
      (this.network.links.some((link) => link.cost !== undefined) ? undefined : this.lengthUnit)
    );
  }
}
