/** Runs one task at a time, in slices, so that a new request can take over between any two. */
import { start } from "../../pkg/boundary.js";
import { core, type Findings } from "../../pkg/internal.js";
import type { Instance, Report, Request, Task } from "./protocol.js";
import { type Running, Workbench } from "./workbench.js";

const SLICE_SECONDS = 0.006;
const MIN_MS_BETWEEN_REPORTS = 30;
/** On a large network the traffic is slow to work out, and a search gets this many times as long in between. */
const SEARCH_PER_REPORT = 5;

let trips: core.Trips | undefined;
let workbench: Workbench | undefined;
/** While a town is dragged instances come faster than they can be read, so only the last is, when a task starts. */
let unread: { instance: Omit<Instance, "demand">; findings: Findings[] } | undefined;
let current: { id: number; task: Task; running?: Running; nextReport: number } | undefined;
let scheduled = false;

// Unlike a timer, a message to oneself is not delayed.
const turns = new MessageChannel();
turns.port1.onmessage = takeTurn;

function schedule(): void {
  if (scheduled || !current) return;
  scheduled = true;
  turns.port2.postMessage(null);
}

function stop(): void {
  current?.running?.stop();
  current = undefined;
}

function begin(task: Task): Running | undefined {
  if (unread && trips) {
    workbench?.free();
    workbench = new Workbench(unread.instance, trips);
    for (const findings of unread.findings) workbench.learn(findings);
    unread = undefined;
  }
  return workbench?.begin(task);
}

function takeTurn(): void {
  scheduled = false;
  if (!current) return;
  current.running ??= begin(current.task);
  const done = current.running?.runFor(SLICE_SECONDS) ?? true;
  const began = performance.now();
  if (done || began >= current.nextReport) {
    postMessage({ id: current.id, done, ...current.running?.report() } satisfies Report);
    // A sweep reports each plan once anyway, and waiting would only make one report long.
    const rest = current.task.kind === "sweep" ? 0 : SEARCH_PER_REPORT * (performance.now() - began);
    current.nextReport = performance.now() + Math.max(MIN_MS_BETWEEN_REPORTS, rest);
  }
  if (done) stop();
  schedule();
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind === "start") return start(data.module);
  if (data.kind === "learn") return unread ? unread.findings.push(data.findings) : workbench?.learn(data.findings);
  stop();
  if (data.kind === "demand") {
    trips?.free();
    trips = new core.Trips(data.demand);
  }
  if (data.kind === "load") unread = { instance: data.instance, findings: [] };
  if (data.kind === "run") current = { id: data.id, task: data.task, nextReport: 0 };
  schedule();
});
