/** A worker's planner for one instance, and the tasks that run on it. */
import type { BuildOrder, Step } from "../../pkg/api.js";
import { type core, type Findings, Replica, toText } from "../../pkg/internal.js";
import { changesOf } from "../base/cell.js";
import { messageOf } from "../base/errors.js";
import { rangeOf } from "../document/range.js";
import { hasQuickFlows } from "./plan.js";
import type { Instance, News, Report, Task } from "./protocol.js";

export interface Running {
  /** Returns whether the task is over. */
  runFor(seconds: number): boolean;
  report(): Omit<Report, "id" | "done">;
  stop(): void;
}

type TaskOf<Kind> = Extract<Task, { kind: Kind }>;

function finished(report: ReturnType<Running["report"]>): Running {
  return { runFor: () => true, report: () => report, stop: () => {} };
}

export class Workbench {
  readonly #instance: Omit<Instance, "demand">;
  readonly #planner: core.Planner;
  readonly #replica: Replica;
  #limits: Pick<News, "baseline" | "statusQuo" | "range"> | undefined;
  #sweep: { round: number; search: core.FrontierSearch } | undefined;
  #stepping: { search: core.Search; taken: number } | undefined;
  #hasStarted = false;
  #lastSuggested = "";
  #lastFlows = { links: "none", flows: [] as number[] };

  constructor(instance: Omit<Instance, "demand">, trips: core.Trips) {
    this.#instance = instance;
    this.#planner = trips.planner(instance.problem);
    this.#replica = Replica.of(this.#planner, instance.budgetKind);
  }

  learn(findings: Findings): void {
    this.#replica.merge(findings);
  }

  begin(task: Task): Running {
    if (task.kind === "solve") return this.#solve(task);
    if (task.kind === "steps") return this.#steps(task);
    if (task.kind === "order") return finished({ order: this.#order(task) });
    if (task.kind === "score") return finished({ score: this.#score(task) });
    if (task.kind === "sensitivity") return this.#sensitivity(task);
    // Repaired, no links at all are the cheapest network: with that, every budget has a plan to show.
    if (!this.#hasStarted) for (const links of [[], this.#instance.start ?? []]) this.#suggest(links);
    this.#hasStarted = true;
    return task.kind === "improve" ? this.#improve(task) : this.#resumeSweep(task);
  }

  free(): void {
    for (const resource of [this.#sweep?.search, this.#stepping?.search, this.#replica, this.#planner])
      resource?.free();
  }

  #solve({ budget, algorithm, params, hint }: TaskOf<"solve">): Running {
    if (hint) this.#suggest(hint);
    const search = this.#planner.search(
      budget,
      algorithm,
      toText({ ...params, budgetKind: this.#instance.budgetKind }),
    );
    return {
      runFor: (seconds) => search.runFor(seconds),
      report: () => {
        const solution = search.solution();
        return { answer: { solution, flows: this.#flowsOf(solution.links) } };
      },
      stop: () => search.free(),
    };
  }

  #steps({ budget, algorithm, params, skip, count }: TaskOf<"steps">): Running {
    // Without a time limit, a replay takes the very same steps.
    const all = toText({ ...params, budgetKind: this.#instance.budgetKind, timeLimit: Infinity });
    try {
      this.#stepping ??= { search: this.#planner.search(budget, algorithm, all), taken: 0 };
    } catch (error) {
      return finished({ fault: messageOf(error) });
    }
    const [stepping, steps]: [{ search: core.Search; taken: number }, Step[]] = [this.#stepping, []];
    const runFor = (seconds: number): boolean => {
      const deadline = performance.now() + 1000 * seconds;
      do {
        const step = stepping.search.nextStep();
        if (step && stepping.taken++ >= skip) steps.push(step);
        if (!step || stepping.taken >= skip + count) return true;
      } while (performance.now() < deadline);
      return false;
    };
    return { runFor, report: () => ({ steps: steps.splice(0) }), stop: () => {} };
  }

  #order({ links, naming, seconds }: TaskOf<"order">): BuildOrder {
    return this.#planner.tableOrder(naming, toText(links), this.#paramsFor(seconds));
  }

  #score({ links }: TaskOf<"score">): Report["score"] {
    return { appraisal: this.#planner.appraise(toText(links)), flows: new Float32Array(this.#flowsOf(links)) };
  }

  #sensitivity({ budget, params, naming }: TaskOf<"sensitivity">): Running {
    const { budgetKind } = this.#instance;
    const search = this.#planner.sensitivitySearch(budget, toText({ ...params, budgetKind }), naming);
    const hasNewRun = changesOf();
    return {
      runFor: (seconds) => search.runFor(seconds),
      report: () => (hasNewRun(search.runs()) ? { sensitivity: search.sensitivity() } : {}),
      stop: () => search.free(),
    };
  }

  #improve({ budget, seconds, hint }: TaskOf<"improve">): Running {
    this.#suggest(hint);
    const search = this.#planner.search(budget, "auto", this.#paramsFor(seconds));
    return {
      runFor: (slice) => search.runFor(slice),
      report: () => {
        search.record();
        return { news: this.#takeNews(true) };
      },
      stop: () => search.free(),
    };
  }

  #resumeSweep({ round, seconds, lane, lanes }: TaskOf<"sweep">): Running {
    if (this.#sweep?.round !== round) {
      this.#sweep?.search.free();
      this.#sweep = { round, search: this.#planner.frontierSearch("auto", this.#paramsFor(seconds), lane, lanes) };
    }
    const { search } = this.#sweep;
    return {
      runFor: (slice) => search.runFor(slice),
      report: () => ({ news: this.#takeNews(!hasQuickFlows(this.#instance)) }),
      stop: () => {},
    };
  }

  /** Each is scored, which is slow on a large network. */
  #suggest(links: number[]): void {
    const text = toText(links);
    if (text !== this.#lastSuggested) this.#planner.suggest(text);
    this.#lastSuggested = text;
  }

  #paramsFor(timeLimit: number): string {
    return toText({ budgetKind: this.#instance.budgetKind, timeLimit });
  }

  #takeNews(withFlows: boolean): News {
    const { plans, bounds } = this.#replica.takeNews();
    this.#limits ??= {
      baseline: this.#planner.baseline() ?? 0,
      statusQuo: this.#planner.statusQuo(),
      range: rangeOf(this.#planner, this.#instance.budgetKind),
    };
    const flowing = withFlows
      ? plans.map((plan) => ({ ...plan, flows: new Float32Array(this.#flowsOf(plan.links)) }))
      : plans;
    return { plans: flowing, bounds, ...this.#limits };
  }

  #flowsOf(built: number[]): number[] {
    const links = toText(built);
    if (links !== this.#lastFlows.links) this.#lastFlows = { links, flows: this.#planner.evaluate(links).flows };
    return this.#lastFlows.flows;
  }
}
