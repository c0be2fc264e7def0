import * as core from "../../build/glue/optnet.js";
import { checkBudget, toText, using } from "./boundary.js";
import { StepIterator } from "./steps.js";
import type {
  AlgorithmName,
  Appraisal,
  BudgetRange,
  BuildOrder,
  Corridors,
  Evaluation,
  Frontier,
  FrontierSearch,
  Network,
  Params,
  Route,
  Search,
  Sensitivity,
  SensitivityParams,
  SensitivitySearch,
  Solution,
  Step,
  Survey,
} from "./types.js";

/** One network, with the networks, bounds and cuts that its searches have found. Free it when done. */
export class Planner {
  #core: core.Planner | undefined;

  /** Throws if the network is not valid. */
  constructor(network: Network) {
    this.#core = new core.Planner(toText(network));
  }

  get #live(): core.Planner {
    if (!this.#core) throw new Error("planner: it has been freed");
    return this.#core;
  }

  /** Like `solve`, but starting from what earlier searches found. */
  solve(budget: number, algorithm: AlgorithmName = "auto", params: Params = {}): Solution {
    return using(this.search(budget, algorithm, params), (search) => {
      search.runFor(Infinity);
      return search.solution();
    });
  }

  /** A search to run in slices. */
  search(budget: number, algorithm: AlgorithmName = "auto", params: Params = {}): Search {
    return this.#live.search(checkBudget(budget), String(algorithm), toText(params));
  }

  /** The same search, step by step. */
  steps(budget: number, algorithm: AlgorithmName = "auto", params: Params = {}): IterableIterator<Step> {
    return new StepIterator(this.#live.search(checkBudget(budget), String(algorithm), toText(params)));
  }

  /** The efficient networks by ascending cost, within one `timeLimit` for all. */
  frontier(algorithm: AlgorithmName = "auto", params: Params = {}): Frontier {
    return this.#live.frontier(String(algorithm), toText(params));
  }

  /** The search behind `frontier`, to run in slices. */
  frontierSearch(algorithm: AlgorithmName = "auto", params: Params = {}): FrontierSearch {
    return this.#live.frontierSearch(String(algorithm), toText(params), 0, 1);
  }

  /** The objective with every allowed link built, which no budget can beat; null if that leaves towns apart. */
  baseline(): number | null {
    return this.#live.baseline() ?? null;
  }

  /** Today's objective: with the existing and slow links, and nothing built; null if those leave towns apart. */
  statusQuo(): number | null {
    return this.#live.statusQuo() ?? null;
  }

  /** The order in which to build the links with these indices, so that trips get short soonest. */
  buildOrder(links: readonly number[], params: Params = {}): BuildOrder {
    return this.#live.buildOrder(listText(links), toText(params));
  }

  /** The same by corridor: a connected run of links that share a name. */
  corridors(links: readonly number[], params: Params = {}): Corridors {
    return this.#live.corridors(listText(links), toText(params));
  }

  /** Gives later searches a network to start from. One that breaks the rules is first repaired. */
  suggest(links: readonly number[]): void {
    this.#live.suggest(listText(links));
  }

  /** Scores exactly the links with these indices. */
  evaluate(links: readonly number[]): Evaluation {
    return this.#live.evaluate(listText(links));
  }

  /** What the links with these indices cost and bring, and to which towns. Existing links count as built. */
  appraise(links: readonly number[]): Appraisal {
    return this.#live.appraise(listText(links));
  }

  /** How often each link is built when costs and trips are off by up to `spread`. */
  sensitivity(budget: number, params: SensitivityParams = {}): Sensitivity {
    return using(this.sensitivitySearch(budget, params), (search) => {
      search.runFor(Infinity);
      return search.sensitivity();
    });
  }

  /** The same, to run in slices. */
  sensitivitySearch(budget: number, params: SensitivityParams = {}): SensitivitySearch {
    return this.#live.sensitivitySearch(checkBudget(budget), toText(params));
  }

  /** The multicommodity-flow model in CPLEX LP format, with a binary `y0`, `y1`… for each link. */
  toLp(budget: number, params: Params = {}): string {
    return this.#live.toLp(checkBudget(budget), toText(params));
  }

  /** The least budget that joins the towns, and the price of building everything. */
  budgetRange(params: Params = {}): BudgetRange {
    return this.#live.budgetRange(toText(params));
  }

  /** Whether no network is cheaper than `budgetRange().min`. That is open only among many junctions and towns. */
  isLeastBudgetProven(params: Params = {}): boolean {
    return this.#live.isLeastBudgetProven(toText(params));
  }

  /** Why the algorithm cannot work on this network; null if it can. */
  refusal(algorithm: AlgorithmName): string | null {
    return this.#live.refusal(String(algorithm)) ?? null;
  }

  /** For each link, its length before it is built; null if it cannot be travelled then. */
  unbuiltLengths(): (number | null)[] {
    return this.#live.unbuiltLengths();
  }

  /** A shortest route, with `links` built, between two nodes, given by index; null if there is none. */
  route(links: readonly number[], from: number, to: number): Route | null {
    return this.#live.route(listText(links), toText(from), toText(to));
  }

  /** Each link's length, time and cost with the defaults filled in, the total weight, and the parts. */
  survey(): Survey & { times: number[] | null } {
    return { ...this.#live.survey(), times: this.#live.times() };
  }

  /** Releases its memory. Searches that it has started go on working. */
  free(): void {
    this.#core?.free();
    this.#core = undefined;
  }
}

function listText(links: readonly number[]): string {
  return toText(ArrayBuffer.isView(links) ? Array.from(links) : links);
}
