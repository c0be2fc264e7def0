/** What the page uses beyond the package's API. It may change with any release. */
import * as core from "../../build/glue/optnet.js";
import { toText } from "./boundary.js";
import type { BudgetKind } from "./types.js";

export type { Findings, FoundPlan, FrontierStep } from "../../build/glue/optnet.js";
export { core, toText };

type Point = { x: number; y: number };

export function pointsIn(numbers: Float64Array): Point[] {
  return Array.from({ length: numbers.length / 2 }, (_, at) => ({
    x: numbers[2 * at] ?? 0,
    y: numbers[2 * at + 1] ?? 0,
  }));
}

export function unproject(point: Point): Point {
  const [x = 0, y = 0] = core.unproject(point.x, point.y);
  return { x, y };
}

/** An archive of efficient networks and bounds, kept in step with those of other threads. Free it when done. */
export class Replica {
  readonly #core: core.Replica;

  private constructor(replica: core.Replica) {
    this.#core = replica;
  }

  /** For a thread that does not search. */
  static listening(kind: BudgetKind, linkCount: number): Replica {
    return new Replica(new core.Replica(toText(kind), linkCount));
  }

  static of(planner: core.Planner, kind: BudgetKind): Replica {
    return new Replica(planner.replica(toText(kind)));
  }

  merge({ plans, bounds }: core.Findings): void {
    const bare = plans.map(({ links, price, objective }) => ({ links, price, objective }));
    this.#core.merge(toText({ plans: bare, bounds }));
  }

  /** What has been found here since the last exchange. */
  takeNews(): core.Findings {
    return JSON.parse(this.#core.takeNews());
  }

  findings(): core.Findings {
    return JSON.parse(this.#core.findings());
  }

  /** By ascending price. The last reaches to `most`. */
  steps(most: number): core.FrontierStep[] {
    return JSON.parse(this.#core.steps(most));
  }

  gap(objective: number, budget: number): number {
    return this.#core.gap(objective, budget);
  }

  free(): void {
    this.#core.free();
  }
}
