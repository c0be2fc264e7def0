/** Chooses the budgets at which idle workers fill in the curve. */
import type { Curve } from "./curve.js";

const FIRST_SECONDS = 0.25;
/** Of all workers together, before the curve rests. */
const ALLOWED_SECONDS = 30;
/** A wider stretch of the slider is halved, so that the whole curve takes shape early. */
const WIDE = 1 / 24;

export class Filler {
  readonly #curve: Curve;
  readonly #tried = new Set<number>();
  #seconds = FIRST_SECONDS;
  #allowance = ALLOWED_SECONDS;

  constructor(curve: Curve) {
    this.#curve = curve;
  }

  get isSpent(): boolean {
    return this.#allowance <= 0 && this.#curve.stretches().some((stretch) => !stretch.proven);
  }

  allowMore(): void {
    this.#allowance = 2 * ALLOWED_SECONDS;
  }

  finished(budget: number, seconds: number): void {
    this.#tried.add(budget);
    // The least charge stands for the messages, and ends even a curve of countless quick steps.
    this.#allowance -= Math.max(seconds, 0.002);
  }

  /** A budget in the widest stretch that is not proven. A proof at its top settles all of it. */
  next(busy: number[]): { budget: number; seconds: number } | undefined {
    if (this.#allowance <= 0) return undefined;
    const { scale } = this.#curve;
    const open = this.#curve.stretches().filter((stretch) => !stretch.proven);
    const choices = open.flatMap(({ plan, top }) => {
      const [from, to] = [scale.position(plan.price), scale.position(top)];
      const middle = scale.budget((from + to) / 2);
      const budget = to - from > WIDE && middle < top && !this.#tried.has(middle) ? middle : top;
      return this.#tried.has(budget) || busy.includes(budget) ? [] : [{ budget, width: to - from }];
    });
    const [widest] = choices.sort((a, b) => b.width - a.width);
    if (widest) return { budget: widest.budget, seconds: this.#seconds };
    if (open.length === 0 || busy.length > 0) return undefined;
    // All have had a turn, so they get a longer one.
    this.#tried.clear();
    this.#seconds = Math.min(4 * this.#seconds, ALLOWED_SECONDS);
    return this.next(busy);
  }
}
