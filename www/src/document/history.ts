/** Undo and redo, within limits on steps and on memory. */

export interface HistoryLimits<State> {
  maxSteps: number;
  maxWeight: number;
  /** What `state` holds in memory that the `next` one does not. */
  weigh(state: State, next: State | undefined): number;
}

export class History<State> {
  readonly #limits: HistoryLimits<State>;
  #past: State[] = [];
  #future: State[] = [];
  #gesture: unknown;

  constructor(limits: HistoryLimits<State>) {
    this.#limits = limits;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Notes the state before a change. Changes in a row with the same `gesture` undo as one. */
  record(before: State, gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.#gesture) this.#past.push(before);
    this.#gesture = gesture;
    this.#future = [];
    this.#forgetOldest();
  }

  undo(present: State): State | undefined {
    return this.#travel(this.#past, this.#future, present);
  }

  redo(present: State): State | undefined {
    return this.#travel(this.#future, this.#past, present);
  }

  #travel(from: State[], to: State[], present: State): State | undefined {
    if (from.length > 0) to.push(present);
    this.#gesture = undefined;
    return from.pop();
  }

  /** The last step always stays. */
  #forgetOldest(): void {
    const { maxSteps, maxWeight, weigh } = this.#limits;
    const past = this.#past.slice(-maxSteps);
    let weight = 0;
    const tooOld = past.findLastIndex((state, at) => {
      weight += weigh(state, past[at + 1]);
      return weight > maxWeight && at < past.length - 1;
    });
    this.#past = past.slice(tooOld + 1);
  }
}
