/** A network that the solver has found, as the page shows it. */
import type { LinkKey, Model } from "../document/model.js";

/** A plan by its links' keys, so that it can outlast an edit. */
export interface Traffic {
  built: ReadonlySet<LinkKey>;
  /** On the built and slow links that carry any. */
  flows: ReadonlyMap<LinkKey, number>;
}

export const NO_TRAFFIC: Traffic = { built: new Set(), flows: new Map() };

/** Whether the page can work out a plan's traffic within a frame. A sweep finds too many plans to send it with each. */
export function hasQuickFlows({ nodeCount }: { nodeCount: number }): boolean {
  return nodeCount <= 120;
}

export class Plan {
  #flows: ArrayLike<number> | undefined;

  constructor(
    readonly model: Model,
    readonly links: number[],
    readonly objective: number,
    /** What it takes from the budget. */
    readonly price: number,
    flows?: ArrayLike<number>,
  ) {
    this.#flows = flows && Float32Array.from(flows);
  }

  get cost(): number {
    return this.model.price(this.links, "cost");
  }

  /** For each link of the network. If they did not come with the plan, its model must still be the open one. */
  get flows(): ArrayLike<number> {
    this.#flows ??= Float32Array.from(this.model.evaluate(this.links).flows);
    return this.#flows;
  }

  keys(): Set<LinkKey> {
    return new Set(this.links.map((link) => this.model.keys[link] ?? -1));
  }

  traffic(): Traffic {
    const [{ flows }, used] = [this, new Map<LinkKey, number>()];
    this.model.keys.forEach((key, link) => {
      if (flows[link]) used.set(key, flows[link]);
    });
    return { built: this.keys(), flows: used };
  }
}

export function isNoWorse(objective: number, other: number): boolean {
  return objective <= other * (1 + 1e-12);
}
