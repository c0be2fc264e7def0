/** State that others can watch. */

export interface Watchable {
  watch(listener: () => void): void;
}

export class Cell<T> implements Watchable {
  #value: T;
  readonly #listeners: (() => void)[] = [];

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set(value: T): void {
    if (Object.is(value, this.#value)) return;
    this.#value = value;
    this.touch();
  }

  /** For changing two cells at once. Follow it with `touch`. */
  setQuietly(value: T): void {
    this.#value = value;
  }

  /** Tells the listeners of a change inside the value. */
  touch(): void {
    for (const listener of this.#listeners) listener();
  }

  watch(listener: () => void): void {
    this.#listeners.push(listener);
  }
}

/** Something that happens, and that others can watch. */
export class Signal<T = void> implements Watchable {
  readonly #listeners: ((detail: T) => void)[] = [];

  emit(detail: T): void {
    for (const listener of this.#listeners) listener(detail);
  }

  watch(listener: (detail: T) => void): void {
    this.#listeners.push(listener);
  }
}

/** Runs `effect` now, and whenever one of `sources` changes. */
export function react(sources: Watchable[], effect: () => void): void {
  for (const source of sources) source.watch(effect);
  effect();
}

/** Returns a function that says whether its arguments differ from those of its last call. */
export function changesOf(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const isSame = last?.length === values.length && values.every((value, at) => value === last?.[at]);
    last = values;
    return !isSame;
  };
}

/** Like `react`, but at most once a frame. Returns a way to ask for another run. */
export function onFrame(sources: Watchable[], effect: () => void): () => void {
  let waiting = false;
  const request = (): void => {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      effect();
    });
  };
  react(sources, request);
  return request;
}
