/** A network that the solver has found, as the page shows it. */
import type { Network } from "../../pkg/api.js";
import type { LinkKey, Model } from "../document/model.js";

/** A plan by its links' names, so that it can outlast an edit. */
export interface Traffic {
  built: ReadonlySet<LinkKey>;
  /** On the built and slow links that carry any. */
  flows: ReadonlyMap<LinkKey, number>;
}

export const NO_TRAFFIC: Traffic = { built: new Set(), flows: new Map() };

/** Whether the page can work out a plan's traffic within a frame. A sweep finds too many plans to send it with each. */
export function hasQuickFlows({ nodes }: Network): boolean {
  return nodes.length <= 120;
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
    this.#flows ??= Float32Array.from(this.model.planner.evaluate(this.links).flows);
    return this.#flows;
  }

  keys(): Set<LinkKey> {
    return new Set(this.links.map((link) => this.model.keys[link] ?? ""));
  }

  traffic(): Traffic {
    const { flows } = this;
    const used = this.model.keys.map((key, link) => [key, flows[link] ?? 0] as const).filter(([, flow]) => flow > 0);
    return { built: this.keys(), flows: new Map(used) };
  }
}

export function isNoWorse(objective: number, other: number): boolean {
  return objective <= other * (1 + 1e-12);
}
