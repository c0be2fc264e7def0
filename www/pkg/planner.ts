import * as core from "../../build/glue/optnet.js";
import { checkBudget, toText, using } from "./boundary.js";
import { StepIterator } from "./steps.js";
import type {
  AlgorithmName,
  BudgetRange,
  Evaluation,
  Frontier,
  Network,
  Params,
  Route,
  Search,
  Solution,
  Step,
  Survey,
} from "./types.js";

/** One network, with the networks, bounds and cuts that its searches have found. Free it when done. */
export class Planner {
  #core: core.Planner | undefined;

  constructor(network: Network) {
    this.#core = new core.Planner(toText(network));
  }

  get #live(): core.Planner {
    if (!this.#core) throw new Error("planner: it has been freed");
    return this.#core;
  }

  solve(budget: number, algorithm: AlgorithmName = "auto", params: Params = {}): Solution {
    return using(this.search(budget, algorithm, params), (search) => {
      search.runFor(Infinity);
      return search.solution();
    });
  }

  search(budget: number, algorithm: AlgorithmName = "auto", params: Params = {}): Search {
    return this.#live.search(checkBudget(budget), String(algorithm), toText(params));
  }

  steps(budget: number, algorithm: AlgorithmName = "auto", params: Params = {}): IterableIterator<Step> {
    return new StepIterator(this.#live.search(checkBudget(budget), String(algorithm), toText(params)));
  }

  frontier(algorithm: AlgorithmName = "auto", params: Params = {}): Frontier {
    return this.#live.frontier(String(algorithm), toText(params));
  }

  /** Gives later searches a network to start from. One that breaks the rules is first mended. */
  suggest(links: readonly number[]): void {
    this.#live.suggest(listText(links));
  }

  evaluate(links: readonly number[]): Evaluation {
    return this.#live.evaluate(listText(links));
  }

  budgetRange(params: Params = {}): BudgetRange {
    return this.#live.budgetRange(toText(params));
  }

  /** A shortest route over `links` between two nodes, given by index; null if there is none. */
  route(links: readonly number[], from: number, to: number): Route | null {
    return this.#live.route(listText(links), toText(from), toText(to));
  }

  /** Each link's length and cost with the defaults filled in, the total weight, and the parts. */
  survey(): Survey {
    return this.#live.survey();
  }

  free(): void {
    this.#core?.free();
    this.#core = undefined;
  }
}

function listText(links: readonly number[]): string {
  return toText(ArrayBuffer.isView(links) ? Array.from(links) : links);
}
