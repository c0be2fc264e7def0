/** A search that can be moved through both ways, in bounded memory. Far back, it starts the search again. */
import type { Step } from "../../pkg/api.js";
import { after, BEGINNING, type Moment } from "./moment.js";
import { Tree } from "./tree.js";

/** A step of a large network is large, so fewer are kept. */
const KEPT_LINKS = 1_000_000;
const MAX_KEPT_STEPS = 4_000;
const MAX_SAMPLES = 600;

export interface StepSource {
  /** Undefined after the last, or while the next is on its way. */
  take(): Step | undefined;
  free(): void;
}

export interface Sample {
  time: number;
  value: number;
}

/** Every other sample goes when there are too many, and from then on only every other is taken. */
class Series {
  samples: Sample[] = [];
  #stride = 1;
  #seen = 0;

  add(sample: Sample): void {
    if (this.#seen++ % this.#stride === 0) this.samples.push(sample);
    if (this.samples.length <= MAX_SAMPLES) return;
    this.samples = this.samples.filter((_, at) => at % 2 === 0);
    this.#stride *= 2;
  }
}

export class Timeline {
  readonly bounds = new Series();
  /** The networks that were scored. */
  readonly trials = new Series();
  readonly incumbents = new Series();
  /** The furthest that the search has been, and whether that is its end. */
  furthest = 0;
  isComplete = false;
  now: Moment = BEGINNING;
  readonly #start: () => StepSource;
  readonly #kept: number;
  #steps: StepSource;
  #tree = new Tree();
  #moments: Moment[] = [BEGINNING];

  constructor(start: () => StepSource, linkCount: number) {
    this.#start = start;
    this.#steps = start();
    this.#kept = Math.min(MAX_KEPT_STEPS, Math.ceil(KEPT_LINKS / (linkCount + 1)));
  }

  free(): void {
    this.#steps.free();
  }

  /** Works ahead a little, so that a short search can be scrubbed through at once. Returns false if time ran out. */
  lookAhead(deadline: number): boolean {
    while (this.#moments.length < this.#kept && this.#extend()) if (performance.now() > deadline) return false;
    return true;
  }

  /** Moves toward `time`, stopping early where `stops` says so. Returns false if it is not there yet. */
  seek(time: number, deadline: number, stops?: (moment: Moment) => boolean): boolean {
    if (time < this.#first) this.#restart();
    if (time < this.now.time) this.now = this.#moments[time - this.#first] ?? BEGINNING;
    while (this.now.time < time) {
      const next = this.#moments[this.now.time + 1 - this.#first] ?? this.#extend();
      if (!next) return this.now.step?.kind === "done";
      this.now = next;
      if (stops?.(next)) break;
      if (next.time < time && next.time % 8 === 0 && performance.now() > deadline) return false;
    }
    return true;
  }

  get #first(): number {
    return this.#moments[0]?.time ?? 0;
  }

  #restart(): void {
    this.free();
    this.#steps = this.#start();
    this.#tree = new Tree();
    this.#moments = [BEGINNING];
    this.now = BEGINNING;
  }

  #extend(): Moment | undefined {
    const step = this.#steps.take();
    if (!step) return undefined;
    const moment = after(this.#moments.at(-1) ?? BEGINNING, step, this.#tree);
    const { time } = moment;
    this.#moments.push(moment);
    if (this.#moments.length > 2 * this.#kept) {
      this.#moments = this.#moments.slice(-this.#kept);
      this.#tree.forgetBefore(this.#first);
    }
    if (time > this.furthest) {
      this.furthest = time;
      this.isComplete = step.kind === "done";
      if (step.kind === "bound" || step.kind === "relax") this.bounds.add({ time, value: step.value });
      if (step.kind === "evaluate" && step.objective !== null) this.trials.add({ time, value: step.objective });
      if (step.kind === "incumbent") this.incumbents.add({ time, value: step.objective });
    }
    return moment;
  }
}
