// The three rules that the field uses to choose streets. Each ranks links by rate: flow × time saved / cost.

const GROWING_STEPS = 100;
const PRUNED_SHARE = 0.01;

export class Rules {
  constructor(planner) {
    const { costs, times, lengths } = planner.survey();
    const unbuilt = planner.unbuiltLengths();
    this.planner = planner;
    this.costs = costs;
    this.savings = (times ?? lengths).map((built, link) => (unbuilt[link] ?? built) - built);
    this.existing = costs.flatMap((cost, link) => (cost === 0 ? [link] : []));
    this.candidates = costs.flatMap((cost, link) => (cost > 0 ? [link] : []));
  }

  /** Fills the budget on today's routes. */
  ranking(budget) {
    return this.growing(budget, 1);
  }

  /** Spends it in steps, and routes anew after each. */
  growing(budget, steps = GROWING_STEPS) {
    const built = new Set();
    let spent = 0;
    for (let step = 1; step <= steps; step++)
      for (const link of this.#byRate(this.candidates, this.#evaluate(built).flows))
        if (!built.has(link) && spent < (budget * step) / steps && spent + this.costs[link] <= budget) {
          built.add(link);
          spent += this.costs[link];
        }
    return this.#evaluate(built).objective;
  }

  /** From everything built, drops the unused links and a share of the cost at a time. One objective for each budget. */
  pruning(budgets) {
    const objectives = new Map();
    let built = this.candidates;
    for (const budget of budgets.toSorted((a, b) => b - a)) {
      let evaluation = this.#evaluate(built);
      while (evaluation.cost > budget * (1 + 1e-9)) {
        built = this.#byRate(built, evaluation.flows);
        let cost = built.reduce((sum, link) => sum + this.costs[link], 0);
        for (const target = Math.max(budget, cost * (1 - PRUNED_SHARE)); cost > target && built.length > 0; )
          cost -= this.costs[built.pop()];
        evaluation = this.#evaluate(built);
      }
      objectives.set(budget, evaluation.objective);
    }
    return budgets.map((budget) => objectives.get(budget));
  }

  #evaluate(built) {
    return this.planner.evaluate([...this.existing, ...built]);
  }

  /** Those that carry any trips, the best first. */
  #byRate(links, flows) {
    const rate = (link) => (flows[link] * this.savings[link]) / this.costs[link];
    return links.filter((link) => flows[link] > 0).sort((a, b) => rate(b) - rate(a));
  }
}
