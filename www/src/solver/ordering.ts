/** The order in which to build the plan on show, and the stage of it that is being looked at. */
import type { BuildOrder } from "../../pkg/api.js";
import { Cell, changesOf, react } from "../base/cell.js";
import { hasQuickFlows, Plan } from "./plan.js";
import type { Planning } from "./planning.js";
import type { SolverThread } from "./thread.js";

/** Up to this size a first order is worked out within the frame, so that the table keeps up with the slider. */
const MAX_NODES_AT_ONCE = 40;
const [FRAME_SECONDS, WAIT_SECONDS, WORKER_SECONDS] = [0.003, 0.3, 1.5];

export interface OrderedPlan extends BuildOrder {
  plan: Plan;
}

export class Ordering {
  readonly isOpen = new Cell(false);
  /** Always of the plan on show, and only while it is open. */
  readonly ordered = new Cell<OrderedPlan | undefined>(undefined);
  /** The one on the map, in place of the whole plan. */
  readonly stage = new Cell<number | undefined>(undefined);
  readonly #planning: Planning;
  readonly #thread: SolverThread;
  #stagePlan: Plan | undefined;

  constructor(planning: Planning, thread: SolverThread) {
    this.#planning = planning;
    this.#thread = thread;
    const hasChanged = changesOf();
    react([this.isOpen, planning.changed], () => {
      const plan = this.isOpen.value ? planning.plan : undefined;
      if (hasChanged(plan)) this.#ask(plan);
    });
    this.stage.watch(() => {
      this.#stagePlan = undefined;
    });
  }

  /** For print and export, which cannot wait for a worker. */
  now(): OrderedPlan | undefined {
    const { plan } = this.#planning;
    return this.ordered.value ?? (plan && orderWithin(plan, WAIT_SECONDS));
  }

  /** The network once `stage` is open. On a large one, the links have the finished plan's traffic. */
  get stagePlan(): Plan | undefined {
    const [ordered, stage] = [this.ordered.value, this.stage.value];
    if (!ordered || stage === undefined) return undefined;
    const { model, flows } = ordered.plan;
    const open = ordered.stages.slice(0, stage + 1);
    const links = [...model.linksWith("existing"), ...open.flatMap((each) => each.links)];
    const { objective = 0, cost = 0 } = open.at(-1) ?? {};
    this.#stagePlan ??= new Plan(model, links, objective, cost, hasQuickFlows(model) ? undefined : flows);
    return this.#stagePlan;
  }

  #ask(plan: Plan | undefined): void {
    this.#thread.stop();
    const isSmall = plan && plan.model.nodeCount <= MAX_NODES_AT_ONCE;
    this.#show(isSmall ? orderWithin(plan, FRAME_SECONDS) : undefined);
    if (!plan || this.ordered.value?.optimal) return;
    this.#thread.run({
      instance: this.#planning.curve.instance,
      task: { kind: "order", links: plan.links, seconds: WORKER_SECONDS },
      onReport: ({ order }) => {
        const isWanted = order && this.isOpen.value && plan === this.#planning.plan;
        if (isWanted && !isSameOrder(order, this.ordered.value)) this.#show({ ...order, plan });
      },
      onFailure: () => this.#show(this.now()),
    });
  }

  #show(ordered: OrderedPlan | undefined): void {
    if (ordered?.plan !== this.ordered.value?.plan) this.stage.set(undefined);
    this.#stagePlan = undefined;
    this.ordered.set(ordered);
  }
}

function orderWithin(plan: Plan, timeLimit: number): OrderedPlan {
  return { ...plan.model.buildOrder(plan.links, timeLimit), plan };
}

function isSameOrder(order: BuildOrder, other: BuildOrder | undefined): boolean {
  const sequence = (stages: BuildOrder["stages"]): string => stages.map(({ links }) => links).join(";");
  return order.optimal === other?.optimal && sequence(order.stages) === sequence(other.stages);
}
