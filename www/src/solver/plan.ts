/** A network that the solver has found, as the page shows it. */
import type { LinkKey, Model } from "../document/model.js";

export class Plan {
  #flows: ArrayLike<number> | undefined;

  constructor(
    readonly model: Model,
    readonly links: number[],
    readonly objective: number,
    /** What it takes from the budget. */
    readonly price: number,
    flows?: number[],
  ) {
    this.#flows = flows && Float32Array.from(flows);
  }

  get cost(): number {
    return this.model.price(this.links, "cost");
  }

  /** For each link of the network. If they did not come with the plan, its model must still be the open one. */
  get flows(): ArrayLike<number> {
    this.#flows ??= Float32Array.from(this.model.planner.evaluate(this.links).flows);
    return this.#flows;
  }

  keys(): Set<LinkKey> {
    return new Set(this.links.map((link) => this.model.keys[link] ?? ""));
  }

  /** The flow on each of its links. */
  traffic(): Map<LinkKey, number> {
    return new Map(this.links.map((link) => [this.model.keys[link] ?? "", this.flows[link] ?? 0]));
  }
}

export function isNoWorse(objective: number, other: number): boolean {
  return objective <= other * (1 + 1e-12);
}
