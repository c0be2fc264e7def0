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

/** Names a link by its ends, so that it stays the same link when others come and go. */
export type LinkKey = string;

export function keyOf({ source, target }: Pick<Link, "source" | "target">): LinkKey {
  const [a, b] = [String(source), String(target)];
  return a < b ? `${a}\0${b}` : `${b}\0${a}`;
}

export class Model {
  readonly network: Network;
  /** For quick questions. Searches belong in workers. */
  readonly planner: Planner;
  readonly survey: Survey;
  readonly keys: LinkKey[];
  /** The indices of each link's two nodes. */
  readonly ends: [number, number][];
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
