/** A network that the solver has found, as the page shows it. */
import { indicesWhere } from "../base/indices.js";
import type { LinkKey, Model } from "../document/model.js";

/** A plan by its links' keys, so that it can outlast an edit. */
export interface Traffic {
  built: ReadonlySet<LinkKey>;
  /** On the built and slow links that carry any. */
  flows: ReadonlyMap<LinkKey, number>;
  /** The one that it is of, if any. */
  plan?: Plan;
}

export const NO_TRAFFIC: Traffic = { built: new Set(), flows: new Map() };

/** Whether the page can work out a plan's traffic within a frame. A sweep finds too many plans to send it with each. */
export function hasQuickFlows({ nodeCount }: { nodeCount: number }): boolean {
  return nodeCount <= 120;
}

export class Plan {
  #flows: ArrayLike<number> | undefined;
  #newLinks: number[] | undefined;
  #cost: number | undefined;

  constructor(
    readonly model: Model,
    readonly links: number[],
    readonly objective: number,
    /** What it takes from the budget. */
    readonly price: number,
    flows?: ArrayLike<number>,
  ) {
    this.#flows = flows && new Float32Array(flows);
  }

  get cost(): number {
    this.#cost ??= this.model.price(this.links, "cost");
    return this.#cost;
  }

  /** Those of its links that do not exist already. */
  get newLinks(): readonly number[] {
    this.#newLinks ??= this.links.filter((link) => this.model.status(link) !== "existing");
    return this.#newLinks;
  }

  /** For each link of the network. If they did not come with the plan, its model must still be the open one. */
  get flows(): ArrayLike<number> {
    this.#flows ??= Float32Array.from(this.model.evaluate(this.links).flows);
    return this.#flows;
  }

  keys(): Set<LinkKey> {
    return new Set(this.model.linkKeys(this.links));
  }

  /** On a city its sets take long to make, and so wait until they are asked for. */
  traffic(): Traffic {
    const [plan, { flows, model }] = [this, this];
    let [built, used]: [Set<LinkKey>?, Map<LinkKey, number>?] = [];
    return {
      plan,
      get built() {
        built ??= plan.keys();
        return built;
      },
      get flows() {
        used ??= new Map(
          indicesWhere(flows.length, (link) => flows[link] !== 0).map((link) => [
            model.keys[link] ?? -1,
            flows[link] ?? 0,
          ]),
        );
        return used;
      },
    };
  }
}

export function isNoWorse(objective: number, other: number): boolean {
  return objective <= other * (1 + 1e-12);
}
