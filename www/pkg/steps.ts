import type * as core from "../../build/glue/optnet.js";
import type { Step } from "./types.js";

/**
 * An iterator that is dropped unfinished frees its search only when the garbage collector gets to it.
 * So only this many keep their search; one that lost it and is used again replays it.
 */
const MAX_LIVE = 32;

/** The least recently used comes first. */
const live = new Set<StepIterator>();

export class StepIterator implements IterableIterator<Step> {
  #search: core.Search | undefined;
  #restart: (() => core.Search) | undefined;
  #taken = 0;

  /** Without `restart`, the search is kept until it ends or is returned. */
  constructor(search: core.Search, restart?: () => core.Search) {
    this.#search = search;
    this.#restart = restart;
    this.#touch();
  }

  next(): IteratorResult<Step, undefined> {
    const step = this.#search ? this.#search.nextStep() : this.#replay();
    if (!step) return this.return();
    this.#taken += 1;
    if (step.kind === "done") this.return();
    else this.#touch();
    return { done: false, value: step };
  }

  return(): IteratorReturnResult<undefined> {
    this.#restart = undefined;
    this.#release();
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }

  #replay(): Step | null {
    this.#search = this.#restart?.();
    let step = this.#search?.nextStep() ?? null;
    for (let skipped = 0; skipped < this.#taken && step && step.kind !== "done"; skipped++) {
      step = this.#search?.nextStep() ?? null;
    }
    return step;
  }

  #touch(): void {
    if (!this.#restart) return;
    live.delete(this);
    live.add(this);
    const oldest = live.size > MAX_LIVE ? live.values().next().value : undefined;
    if (oldest) oldest.#release();
  }

  #release(): void {
    live.delete(this);
    this.#search?.free();
    this.#search = undefined;
  }
}
