/** What a card may say of its network and its budget. All of it comes from the solver. */
import { type Algorithm, type Network, type Solution, type Step, solve, steps } from "../../../pkg/api.js";
import { OpenDocument } from "../../../pkg/document.js";
import { Model } from "../../document/model.js";
import { amount } from "../../text/index.js";

export type StepOf<Kind> = Extract<Step, { kind: Kind }>;

/** As the sentences of Watch write a number. */
export const n = (value: number | null | undefined): string => amount(value ?? Number.NaN, 4);

export const listed = (names: string[]): string => new Intl.ListFormat("en-GB").format(names);

const made = new Map<Network, Map<number, Facts>>();

export class Facts {
  readonly network: Network;
  readonly model: Model;
  readonly budget: number;
  readonly #solutions = new Map<Algorithm, Solution>();
  readonly #steps = new Map<Algorithm, Step[]>();

  private constructor(network: Network, budget: number) {
    this.model = new Model(OpenDocument.of(network));
    this.network = network;
    this.budget = budget;
  }

  static of({ network, budget }: { network: Network; budget: number }): Facts {
    const byBudget = made.get(network) ?? new Map<number, Facts>();
    const facts = byBudget.get(budget) ?? new Facts(network, budget);
    made.set(network, byBudget.set(budget, facts));
    return facts;
  }

  get all(): number[] {
    return this.model.linksWith("candidate");
  }

  named(names: string[]): number[] {
    return this.all.filter((link) => names.includes(this.model.linkName(link)));
  }

  without(...names: string[]): number[] {
    return this.all.filter((link) => !names.includes(this.model.linkName(link)));
  }

  names(links: number[]): string {
    return listed(links.map((link) => this.model.linkName(link)));
  }

  z(links: number[]): number {
    return this.model.evaluate(links).objective ?? Infinity;
  }

  cost(links: number[]): number {
    return this.model.price(links, "cost");
  }

  /** Between two towns, by their ids. */
  distance(links: number[], from: string, to: string): number {
    const { model } = this;
    return model.route(links, model.nodeIndex(from), model.nodeIndex(to))?.length ?? Infinity;
  }

  solution(algorithm: Algorithm = "auto"): Solution {
    const solution = this.#solutions.get(algorithm) ?? solve(this.network, this.budget, algorithm);
    this.#solutions.set(algorithm, solution);
    return solution;
  }

  /** One at a time, as a search may have very many. */
  search(algorithm: Algorithm): IterableIterator<Step> {
    return steps(this.network, this.budget, algorithm, { timeLimit: Infinity });
  }

  /** All of one kind, for a short search. */
  steps<Kind extends Step["kind"]>(algorithm: Algorithm, kind: Kind): StepOf<Kind>[] {
    const all = this.#steps.get(algorithm) ?? [...this.search(algorithm)];
    this.#steps.set(algorithm, all);
    return all.filter((step): step is StepOf<Kind> => step.kind === kind);
  }

  first<Kind extends Step["kind"]>(algorithm: Algorithm, kind: Kind): StepOf<Kind> {
    for (const step of this.search(algorithm)) if (step.kind === kind) return step as StepOf<Kind>;
    throw new Error(`${algorithm} has no step of the kind ${kind}`);
  }
}
