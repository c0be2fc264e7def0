/** The order in which to build the plan on show, and the stage of it that is being looked at. */
import type { BuildOrder } from "../../pkg/api.js";
import { Cell, changesOf, react } from "../base/cell.js";
import { hasQuickFlows, Plan } from "./plan.js";
import type { Planning } from "./planning.js";
import type { SolverThread } from "./thread.js";

/** Up to these sizes an order is scored within a frame, and within a short wait. */
const [MAX_NODES_IN_FRAME, MAX_NODES_IN_WAIT] = [40, 500];
const [FRAME_SECONDS, WAIT_SECONDS, WORKER_SECONDS] = [0.003, 0.3, 2];

export interface OrderedPlan extends Omit<BuildOrder, "stages"> {
  plan: Plan;
  /** A rough order goes by traffic alone, and its stages have no objectives. */
  isRough: boolean;
  stages: { links: number[]; cost: number; objective?: number }[];
  /** The links of each that is listed. */
  corridors: number[][];
  /** Those of each that is too short for that. Together they are the last stage. */
  pieces: number[][];
}

export class Ordering {
  readonly isOpen = new Cell(false);
  /** Always of the plan on show, and only while it is open. */
  readonly ordered = new Cell<OrderedPlan | undefined>(undefined);
  /** The one on the map, in place of the whole plan. */
  readonly stage = new Cell<number | undefined>(undefined);
  readonly #planning: Planning;
  readonly #thread: SolverThread;
  /** The worker's last answer. */
  #refined: OrderedPlan | undefined;
  /** Those who wait for its next. */
  #waiting: ((ordered: OrderedPlan | undefined) => void)[] = [];
  #stagePlan: Plan | undefined;

  constructor(planning: Planning, thread: SolverThread) {
    this.#planning = planning;
    this.#thread = thread;
    const hasChanged = changesOf();
    react([this.isOpen, planning.changed], () => {
      const plan = this.isOpen.value ? planning.plan : undefined;
      if (!hasChanged(plan)) return;
      this.#show(plan && this.#soonest(plan, MAX_NODES_IN_FRAME, FRAME_SECONDS));
      // To hand a city to a worker is a task's work in itself.
      if (plan?.model.isLarge) setTimeout(() => this.#refine());
      else this.#refine();
    });
    this.stage.watch(() => {
      this.#stagePlan = undefined;
    });
  }

  /** For the browser's own Print, which cannot wait for a worker. */
  now(): OrderedPlan | undefined {
    const [{ plan }, shown] = [this.#planning, this.ordered.value];
    return shown?.isRough === false ? shown : plan && this.#soonest(plan, MAX_NODES_IN_WAIT, WAIT_SECONDS);
  }

  /** A scored order. A search may have found a better plan by the time that it comes. */
  scored(): Promise<OrderedPlan | undefined> {
    const ordered = this.now();
    if (!ordered?.isRough) return Promise.resolve(ordered);
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.#refine();
    });
  }

  /** The network once `stage` is open. On a large one, the links have the finished plan's traffic. */
  get stagePlan(): Plan | undefined {
    const [ordered, stage] = [this.ordered.value, this.stage.value];
    if (!ordered || stage === undefined) return undefined;
    const { model, flows } = ordered.plan;
    const open = ordered.stages.slice(0, stage + 1);
    const links = [...model.linksWith("existing"), ...open.flatMap((each) => each.links)];
    const { objective = Number.NaN, cost = 0 } = open.at(-1) ?? {};
    this.#stagePlan ??= new Plan(model, links, objective, cost, hasQuickFlows(model) ? undefined : flows);
    return this.#stagePlan;
  }

  #soonest(plan: Plan, maxNodes: number, seconds: number): OrderedPlan {
    if (this.#refined?.plan === plan) return this.#refined;
    const { model, links } = plan;
    const rough = roughOrder(plan);
    return model.nodeCount <= maxNodes ? { ...rough, ...model.buildOrder(links, seconds), isRough: false } : rough;
  }

  /** A worker cannot be interrupted at this, so it is only given the latest plan once it is free. */
  #refine(): void {
    const { plan, curve } = this.#planning;
    const isWanted = this.#waiting.length > 0 || this.ordered.value?.optimal === false;
    if (this.#thread.job) return;
    if (!plan || plan === this.#refined?.plan) this.#answer(plan && this.#refined);
    else if (isWanted) {
      const rough = this.ordered.value?.plan === plan ? this.ordered.value : roughOrder(plan);
      this.#thread.run({
        instance: curve.instance,
        task: { kind: "order", links: plan.links, naming: plan.model.naming(plan.links), seconds: WORKER_SECONDS },
        onReport: ({ order }) => order && this.#receive({ ...rough, ...order, isRough: false }),
        onFailure: () => this.#answer(this.now()),
      });
    }
  }

  #receive(refined: OrderedPlan): void {
    this.#refined = refined;
    const shown = this.ordered.value;
    if (shown?.plan === refined.plan && !isSameOrder(refined, shown)) this.#show(refined);
    if (refined.plan.model === this.#planning.curve.model) this.#answer(refined);
    this.#refine();
  }

  #answer(ordered: OrderedPlan | undefined): void {
    for (const resolve of this.#waiting.splice(0)) resolve(ordered);
  }

  #show(ordered: OrderedPlan | undefined): void {
    if (ordered?.plan !== this.ordered.value?.plan) this.stage.set(undefined);
    this.#stagePlan = undefined;
    this.ordered.set(ordered);
  }
}

function roughOrder(plan: Plan): OrderedPlan {
  const { model, links, flows } = plan;
  const [opened, pieces] = model.roughOrder(links, flows);
  let cost = 0;
  const stages = opened.map((own) => {
    cost += model.price(own, "cost");
    return { links: own, cost };
  });
  const corridors = opened.slice(1, pieces.length > 0 ? -1 : undefined);
  return { stages, corridors, pieces, optimal: false, plan, isRough: true };
}

function isSameOrder(one: OrderedPlan, other: OrderedPlan): boolean {
  const essence = ({ stages, optimal, isRough }: OrderedPlan): string =>
    [optimal, isRough, ...stages.map(({ links }) => links)].join(";");
  return essence(one) === essence(other);
}
