/** The steps of one search, which a worker keeps a little ahead of whoever takes them. */
import type { BudgetKind, Step } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import { instanceOf } from "./instance.js";
import type { Instance, Report, Task } from "./protocol.js";
import type { SolverThread } from "./thread.js";

/** A step of a large network is large, so a batch holds fewer. */
const [LINKS_IN_BATCH, MAX_IN_BATCH] = [200_000, 2_000];

export interface Watched extends Pick<Extract<Task, { kind: "steps" }>, "budget" | "algorithm" | "params"> {
  model: Model;
  budgetKind: BudgetKind;
}

export interface FeedListener {
  arrived(): void;
  /** Without a cause if the workers died too often. */
  failed(cause?: string): void;
}

export class StepFeed {
  readonly #thread: SolverThread;
  readonly #instance: Instance;
  readonly #listener: FeedListener;
  /** `skip` counts what has come, so that a worker that takes over from a dead one repeats nothing. */
  readonly #task: Extract<Task, { kind: "steps" }>;
  /** The next is last. */
  #ready: Step[] = [];
  #state: "idle" | "asking" | "over" = "idle";

  constructor(thread: SolverThread, watched: Watched, listener: FeedListener) {
    this.#thread = thread;
    // An instance of its own, so that the worker keeps nothing from an earlier search.
    this.#instance = instanceOf(watched.model, watched.budgetKind);
    this.#listener = listener;
    const { model, budget, algorithm, params } = watched;
    const count = Math.min(MAX_IN_BATCH, Math.ceil(LINKS_IN_BATCH / (model.keys.length + 1)));
    this.#task = { kind: "steps", budget, algorithm, params, skip: 0, count };
    this.#ask();
  }

  /** Undefined while the next is on its way. */
  take(): Step | undefined {
    const step = this.#ready.pop();
    this.#ask();
    return step;
  }

  free(): void {
    if (this.#state === "asking") this.#thread.stop();
    this.#state = "over";
  }

  #ask(): void {
    if (this.#state !== "idle" || this.#ready.length > this.#task.count) return;
    this.#state = "asking";
    this.#thread.run({
      instance: this.#instance,
      task: this.#task,
      onReport: (report) => this.#receive(report),
      onFailure: () => this.#listener.failed(),
    });
  }

  #receive({ steps = [], fault, done }: Report): void {
    if (this.#state === "over") return;
    this.#ready = [...steps.toReversed(), ...this.#ready];
    this.#task.skip += steps.length;
    if (done) this.#state = "idle";
    if (fault !== undefined || steps.at(-1)?.kind === "done") this.#state = "over";
    this.#ask();
    if (fault === undefined) this.#listener.arrived();
    else this.#listener.failed(fault);
  }
}
