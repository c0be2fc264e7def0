/** Scores any choice of links under today's assumptions: at once on a small network, and else in a worker. */
import type { Appraisal } from "../../pkg/api.js";
import { Signal } from "../base/cell.js";
import type { Model } from "../document/model.js";
import { hasQuickFlows, Plan } from "./plan.js";
import type { Planning } from "./planning.js";
import type { SolverThread } from "./thread.js";

/** A city's take a megabyte each. */
const MAX_SCORES_KEPT = 200;
const MAX_CITY_SCORES_KEPT = 40;

export interface Score extends Pick<Appraisal, "average" | "towns"> {
  /** Its objective is NaN if it leaves towns apart. */
  plan: Plan;
}

/** With all that exists. */
function withExisting(model: Model, newLinks: readonly number[]): number[] {
  return [...model.linksWith("existing"), ...newLinks].sort((a, b) => a - b);
}

function scoreOf(model: Model, links: number[], { average, towns, cost }: Appraisal, flows: ArrayLike<number>): Score {
  return {
    average,
    towns,
    plan: new Plan(model, links, (average.plan ?? Number.NaN) * model.totalWeight, cost, flows),
  };
}

/** To draw until its score is known. */
export function unscoredPlan(model: Model, newLinks: readonly number[]): Plan {
  const noFlows = new Float32Array(model.keys.length);
  return new Plan(model, withExisting(model, newLinks), Number.NaN, model.price(newLinks, "cost"), noFlows);
}

export class Scoring {
  /** When a score comes that was not known when it was asked for. */
  readonly changed = new Signal();
  readonly #planning: Planning;
  readonly #thread: SolverThread;
  readonly #keys = new WeakMap<readonly number[], string>();
  readonly #scores = new WeakMap<Model, Map<string, Score>>();
  #waiting: (() => void)[] = [];
  #hasFailed = false;

  constructor(planning: Planning, thread: SolverThread) {
    this.#planning = planning;
    this.#thread = thread;
    this.changed.watch(() => {
      for (const resolve of this.#waiting.splice(0)) resolve();
    });
  }

  /** Undefined until a worker has it. Nothing is queued, so ask again after `changed`. */
  of(newLinks: readonly number[]): Score | undefined {
    const { curve } = this.#planning;
    const { model } = curve;
    if (hasQuickFlows(model) || this.#hasFailed) return this.now(newLinks);
    const known = this.#known(model).get(this.#keyOf(newLinks));
    if (known || this.#thread.job) return known;
    const links = withExisting(model, newLinks);
    this.#thread.run({
      instance: curve.instance,
      task: { kind: "score", links },
      onReport: ({ score }) => {
        if (score) this.#keep(newLinks, scoreOf(model, links, score.appraisal, score.flows));
        this.changed.emit();
      },
      onFailure: () => {
        this.#hasFailed = true;
        this.changed.emit();
      },
    });
    return undefined;
  }

  /** However long that holds the page up. */
  now(newLinks: readonly number[]): Score {
    const { model } = this.#planning.curve;
    const known = this.#known(model).get(this.#keyOf(newLinks));
    if (known) return known;
    const links = withExisting(model, newLinks);
    return this.#keep(newLinks, scoreOf(model, links, model.appraise(links), model.evaluate(links).flows));
  }

  /** Waits until `now` is quick for each of these, unless the network changes first. */
  async prepare(lists: (readonly number[])[]): Promise<void> {
    const { model } = this.#planning.curve;
    for (const links of lists)
      while (model === this.#planning.curve.model && !this.of(links))
        await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  #known(model: Model): Map<string, Score> {
    const scores = this.#scores.get(model) ?? new Map();
    this.#scores.set(model, scores);
    return scores;
  }

  #keyOf(links: readonly number[]): string {
    const key = this.#keys.get(links) ?? links.join();
    this.#keys.set(links, key);
    return key;
  }

  /** The oldest makes room, unless the saved plans need it. */
  #keep(newLinks: readonly number[], score: Score): Score {
    const { model } = score.plan;
    const scores = this.#known(model).set(this.#keyOf(newLinks), score);
    const [oldest = ""] = scores.keys();
    const saved = model === this.#planning.curve.model ? model.savedPlans.length : 0;
    if (scores.size > saved + (model.isLarge ? MAX_CITY_SCORES_KEPT : MAX_SCORES_KEPT)) scores.delete(oldest);
    return score;
  }
}
