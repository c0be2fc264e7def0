/** One worker, as the page sees it. A worker that dies is replaced, and its task run again. */
import type { Findings } from "../../pkg/internal.js";
import { compile } from "../../pkg/module.js";
import type { Instance, Report, Request, Task } from "./protocol.js";

/** The bundled worker.ts; the build fills it in. */
declare const WORKER_SOURCE: string;

const MAX_DEATHS_IN_A_ROW = 3;
/** A worker that the system ends says nothing. One that lives reports far more often than this. */
const SILENCE_MS = 3_000;
const SILENCE_MS_PER_NODE = 20;

export interface Job {
  instance: Instance;
  /** All that is known of it, for a worker that it is new to. */
  known?(): Findings;
  task: Task;
  onReport(report: Report): void;
  /** The workers died too often. */
  onFailure(): void;
}

let module: WebAssembly.Module;
let script: string;

export async function prepareWorkers(): Promise<void> {
  module = await compile();
  // Under file:// a worker can only start from a blob.
  script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
}

export class SolverThread {
  #worker: Worker | undefined;
  #instance: Instance | undefined;
  #current: { id: number; job: Job } | undefined;
  /** Jobs that were replaced may still have a report on its way. */
  readonly #recent = new Map<number, Job>();
  #lastId = 0;
  #deaths = 0;
  #watchdog: number | undefined;

  get job(): Job | undefined {
    return this.#current?.job;
  }

  run(job: Job): void {
    const id = ++this.#lastId;
    this.#current = { id, job };
    this.#recent.set(id, job).delete(id - 30);
    try {
      this.#worker ??= this.#spawn();
    } catch {
      queueMicrotask(() => this.#replace());
      return;
    }
    if (job.instance !== this.#instance) {
      const { demand, ...instance } = job.instance;
      if (demand !== this.#instance?.demand) this.#post({ kind: "demand", demand });
      this.#instance = job.instance;
      this.#post({ kind: "load", instance });
      if (job.known) this.tell(job.instance, job.known());
    }
    this.#post({ kind: "run", id, task: job.task });
    this.#expectReport();
  }

  /** Passes on what others have found, if the worker is on that instance. */
  tell(instance: Instance, findings: Findings): void {
    if (instance === this.#instance) this.#post({ kind: "learn", findings });
  }

  stop(): void {
    if (this.#current) this.#post({ kind: "stop" });
    this.#current = undefined;
    clearTimeout(this.#watchdog);
  }

  #post(request: Request): void {
    this.#worker?.postMessage(request);
  }

  #spawn(): Worker {
    const worker = new Worker(script);
    worker.postMessage({ kind: "start", module } satisfies Request);
    worker.onmessage = ({ data }: MessageEvent<Report>) => this.#receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker === this.#worker) this.#replace();
    };
    return worker;
  }

  #receive(report: Report): void {
    if (report.done) this.#deaths = 0;
    if (report.done && report.id === this.#current?.id) this.#current = undefined;
    this.#expectReport();
    this.#recent.get(report.id)?.onReport(report);
  }

  #expectReport(): void {
    clearTimeout(this.#watchdog);
    const instance = this.job?.instance;
    if (!instance) return;
    const patience = SILENCE_MS + SILENCE_MS_PER_NODE * instance.nodeCount + instance.linkCount / 4;
    this.#watchdog = setTimeout(() => this.#replace(), patience * (1 + this.#deaths));
  }

  #replace(): void {
    const job = this.job;
    this.stop();
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#instance = undefined;
    if (!job) return;
    this.#deaths = (this.#deaths + 1) % MAX_DEATHS_IN_A_ROW;
    if (this.#deaths > 0) this.run(job);
    else job.onFailure();
  }
}
