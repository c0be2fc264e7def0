/** Runs one search at a time, in slices, so that a new request can take over between any two. */
import { Planner, type Search, type Solution } from "../../pkg/api.js";
import { start } from "../../pkg/boundary.js";
import type { Answer, Report, Request } from "./protocol.js";

const SLICE_SECONDS = 0.006;
const LEAST_MS_BETWEEN_REPORTS = 50;

type Solve = Extract<Request, { kind: "solve" }>;

interface Running {
  request: Solve;
  planner: Planner;
  search: Search;
  nextReport: number;
  last?: Answer;
}

let planner: Planner | undefined;
let waiting: Solve | undefined;
/** The latest network sent, which is only read when a task starts. */
let unread: Solve["network"];
let running: Running | undefined;
let scheduled = false;

// Unlike a timer, a message to oneself is not delayed.
const turns = new MessageChannel();
turns.port1.onmessage = takeTurn;

function schedule(): void {
  if (!scheduled && (waiting || running)) {
    scheduled = true;
    turns.port2.postMessage(null);
  }
}

function stop(): void {
  running?.search.free();
  running = undefined;
  waiting = undefined;
}

function begin(request: Solve): Running | undefined {
  if (unread) {
    planner?.free();
    planner = new Planner(unread);
    unread = undefined;
  }
  const { budget, algorithm, params, hint } = request.task;
  if (hint) planner?.suggest(hint);
  return planner && { request, planner, search: planner.search(budget, algorithm, params), nextReport: 0 };
}

function withFlows(planner: Planner, solution: Solution, last?: Answer): Answer {
  const isSame = last && String(last.solution.links) === String(solution.links);
  return { solution, flows: isSame ? last.flows : planner.evaluate(solution.links).flows };
}

function ends({ planner, request }: Running): Report["ends"] {
  const params = { ...request.task.params, timeLimit: 0 };
  // With no time, an algorithm answers with the cheapest network.
  const solution = planner.solve(planner.budgetRange(params).min ?? 0, "forward", params);
  const everything = planner.solve(Infinity, "forward", params);
  return { cheapest: withFlows(planner, solution), baseline: everything.lowerBound ?? 0 };
}

function report(task: Running, done: boolean): void {
  const began = performance.now();
  const extra = task.request.task.wantsEnds && !task.last ? ends(task) : undefined;
  task.last = withFlows(task.planner, task.search.solution(), task.last);
  postMessage({ ...task.last, id: task.request.id, done, ends: extra } satisfies Report);
  // On a large network the traffic is slow to work out, and must not crowd out the search.
  task.nextReport = performance.now() + Math.max(LEAST_MS_BETWEEN_REPORTS, 5 * (performance.now() - began));
}

function takeTurn(): void {
  scheduled = false;
  if (waiting) running = begin(waiting);
  waiting = undefined;
  if (!running) return;
  const done = running.search.runFor(SLICE_SECONDS);
  if (done || performance.now() >= running.nextReport) report(running, done);
  if (done) stop();
  schedule();
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind === "start") return start(data.module);
  stop();
  if (data.kind === "solve") {
    waiting = data;
    unread = data.network ?? unread;
    schedule();
  }
});
