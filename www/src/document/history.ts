/** Undo and redo, within limits on steps and on memory. */

export interface HistoryRules<Step> {
  maxSteps: number;
  maxWeight: number;
  /** What a step holds in memory. */
  weigh(step: Step): number;
  /** For each step that is dropped, once it is no longer among `steps`. */
  discard(step: Step): void;
}

export class History<Step> {
  readonly #rules: HistoryRules<Step>;
  readonly #past: Step[] = [];
  readonly #future: Step[] = [];
  #gesture: unknown;

  constructor(rules: HistoryRules<Step>) {
    this.#rules = rules;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  get steps(): Step[] {
    return [...this.#past, ...this.#future];
  }

  /** The last step, if this gesture made it and nothing has happened since. */
  madeBy(gesture: unknown): Step | undefined {
    return gesture !== undefined && gesture === this.#gesture ? this.#past.at(-1) : undefined;
  }

  /** Notes the step that undoes a change. */
  record(step: Step, gesture?: unknown): void {
    this.#past.push(step);
    this.forgetFuture();
    this.#gesture = gesture;
    this.#drop(this.#past, this.#countTooOld());
  }

  /** `take` returns the step that leads back. */
  undo(take: (step: Step) => Step): void {
    this.#travel(this.#past, this.#future, take);
  }

  redo(take: (step: Step) => Step): void {
    this.#travel(this.#future, this.#past, take);
  }

  forgetFuture(): void {
    this.#gesture = undefined;
    this.#drop(this.#future, this.#future.length);
  }

  clear(): void {
    this.forgetFuture();
    this.#drop(this.#past, this.#past.length);
  }

  #travel(from: Step[], to: Step[], take: (step: Step) => Step): void {
    const step = from.pop();
    this.#gesture = undefined;
    if (step) to.push(take(step));
  }

  /** The last step always stays. */
  #countTooOld(): number {
    const { maxSteps, maxWeight, weigh } = this.#rules;
    let weight = 0;
    const tooHeavy = this.#past.findLastIndex((step, at) => {
      weight += weigh(step);
      return weight > maxWeight && at < this.#past.length - 1;
    });
    return Math.max(tooHeavy + 1, this.#past.length - maxSteps);
  }

  #drop(steps: Step[], count: number): void {
    for (let left = count; left > 0; left--) this.#rules.discard(steps.shift() as Step);
  }
}
