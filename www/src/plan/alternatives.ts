/** The saved plans beside the current one: which is on the map, and which it is held against. */
import { changesOf, react, Signal } from "../base/cell.js";
import { fits } from "../document/budget-scale.js";
import type { Editor } from "../document/editor.js";
import { isNoWorse, type Plan } from "../solver/plan.js";
import type { Planning } from "../solver/planning.js";
import type { Scoring } from "../solver/scoring.js";
import type { SolverThread } from "../solver/thread.js";
import { text } from "../text/index.js";

const words = text.plans;
const NO_LINKS: readonly number[] = [];
/** While links are being picked, each click would start another search. */
const SEARCH_DELAY_MS = 400;

export interface Alternative {
  id: "today" | "current" | "best" | `saved ${string}`;
  name: string;
  /** Those that do not exist yet, ascending. */
  links: readonly number[];
  /** Set for a saved plan. */
  erasedLinks?: number;
  /** Set for one that a search has found, and so has scored. */
  plan?: Plan;
}

type Id = Alternative["id"];

const foundPlan = (id: Id, name: string, plan: Plan): Alternative => ({ id, name, links: plan.newLinks, plan });

export class Alternatives {
  readonly changed = new Signal();
  readonly today: Alternative = { id: "today", name: words.today, links: NO_LINKS };
  /** Whether the best plan for the cost of the chosen one is still being looked for. */
  isSearching = false;
  readonly #editor: Editor;
  readonly #planning: Planning;
  readonly #scoring: Scoring;
  #chosen: Id | undefined;
  #against: Id | undefined;
  #isPicking = false;

  constructor(editor: Editor, planning: Planning, scoring: Scoring, thread: SolverThread) {
    this.#editor = editor;
    this.#planning = planning;
    this.#scoring = scoring;
    editor.leaving.watch(() => this.choose(undefined));
    editor.model.watch(() => this.#chosen && !this.chosen && this.choose(undefined));
    // The slider always moves what is on the map.
    editor.movedBudget.watch(() => this.#chosen && this.choose(undefined, this.#chosen));
    this.#searchForBest(thread);
  }

  get saved(): Alternative[] {
    return this.#editor.model.value.savedPlans.map((plan) => ({ ...plan, id: `saved ${plan.name}` }));
  }

  get current(): Alternative | undefined {
    const { plan } = this.#planning;
    return plan && foundPlan("current", words.current, plan);
  }

  get chosen(): Alternative | undefined {
    return this.#chosen && this.saved.find(({ id }) => id === this.#chosen);
  }

  get shown(): Alternative | undefined {
    return this.chosen ?? this.current;
  }

  /** For the cost of the chosen plan, if it does better. */
  get best(): Alternative | undefined {
    const plan = this.chosen && this.betterThan(this.chosen);
    return plan && foundPlan("best", words.best(words.measures[this.#planning.curve.kind]), plan);
  }

  /** What the shown plan can be held against. */
  get others(): Alternative[] {
    const all = [this.today, this.current, this.best, ...this.saved];
    return all.flatMap((other) => (other && other.id !== this.shown?.id ? other : []));
  }

  get reference(): Alternative {
    const { others } = this;
    const withId = (wanted: Id | undefined): Alternative | undefined => others.find(({ id }) => id === wanted);
    return withId(this.#against) ?? withId("current") ?? this.today;
  }

  /** Whether clicks on the map change the chosen plan. */
  get isPicking(): boolean {
    return this.#isPicking;
  }

  /** NaN if it leaves towns apart, and undefined while it is being scored. */
  objectiveOf({ plan, links }: Alternative): number | undefined {
    return (plan ?? this.#scoring.of(links)?.plan)?.objective;
  }

  priceOf({ links }: Alternative): number {
    const { model, kind } = this.#planning.curve;
    return model.price(links, kind);
  }

  /** The best known plan within its price, unless that is no better. */
  betterThan(alternative: Alternative): Plan | undefined {
    const [best, objective] = [this.#planning.curve.best(this.priceOf(alternative)), this.objectiveOf(alternative)];
    return best && objective !== undefined && !isNoWorse(objective, best.objective * (1 + 1e-9)) ? best : undefined;
  }

  /** The cheapest known plan that is as good, unless that is no cheaper. */
  cheaperThan(alternative: Alternative): Plan | undefined {
    const objective = (this.objectiveOf(alternative) ?? Number.NaN) * (1 + 1e-9);
    const plan = this.#planning.curve.stretches.find(({ plan }) => plan.objective <= objective)?.plan;
    return plan && !fits(this.priceOf(alternative), plan.price) ? plan : undefined;
  }

  /** Undefined is the current plan. */
  choose(id: Id | undefined, against?: Id, isPicking = false): void {
    [this.#chosen, this.#against, this.#isPicking] = [id === "current" ? undefined : id, against, isPicking];
    this.changed.emit();
  }

  holdAgainst(id: Id): void {
    this.choose(this.#chosen, id);
  }

  saveCurrent(): void {
    const { plan, curve } = this.#planning;
    const budget = curve.kind === "cost" ? this.#editor.budget : undefined;
    if (plan) this.choose(this.#save(words.numbered, plan.newLinks, budget));
  }

  /** With only what must be built. */
  startByHand(): void {
    const id = this.#save(words.mine, this.#editor.model.value.linksWith("required"));
    this.choose(id, undefined, id !== undefined);
  }

  setPicking(isPicking: boolean): void {
    this.choose(this.#chosen, isPicking ? undefined : "best", isPicking);
  }

  /** Takes them out of the chosen plan if all are in, and else puts them in. */
  toggleLinks(links: readonly number[]): void {
    const { chosen } = this;
    if (!chosen || links.length === 0) return;
    const built = new Set(chosen.links);
    const areBuilt = !links.every((link) => built.has(link));
    const keys = this.#editor.model.value.linkKeys(links);
    this.#editor.edit({ changePlan: { name: chosen.name, links: keys, areBuilt } });
  }

  rename(from: string, to: string): void {
    const [at, against, isPicking] = [
      this.saved.findIndex(({ name }) => name === from),
      this.#against,
      this.#isPicking,
    ];
    const wasChosen = this.chosen?.name === from;
    if (this.#editor.edit({ renamePlan: { from, to } }) && wasChosen)
      this.choose(this.saved[at]?.id, against, isPicking);
  }

  #save(nameOf: (number: number) => string, links: readonly number[], budget?: number): Id | undefined {
    const taken = new Set(this.saved.map(({ name }) => name));
    let number = nameOf === words.numbered ? taken.size + 1 : 1;
    while (taken.has(nameOf(number))) number++;
    const name = nameOf(number);
    const keys = this.#editor.model.value.linkKeys(links);
    return this.#editor.edit({ savePlan: { name, links: keys, budget } }) ? `saved ${name}` : undefined;
  }

  /** Where the curve is not proven, it may have no good plan at just that cost. */
  #searchForBest(thread: SolverThread): void {
    const hasChanged = changesOf();
    let timer: ReturnType<typeof setTimeout> | undefined;
    react([this.changed, this.#planning.changed], () => {
      const [{ curve }, { chosen }] = [this.#planning, this];
      const price = chosen && this.priceOf(chosen);
      const known = price === undefined ? undefined : curve.best(price);
      // The current budget is being searched anyway.
      const isOpen =
        price !== undefined && known && curve.gap(known, price) > 0 && price !== this.#planning.plan?.price;
      if (!hasChanged(curve, isOpen && price)) return;
      clearTimeout(timer);
      thread.stop();
      this.isSearching = isOpen === true;
      const onDone = (): void => {
        this.isSearching = thread.job !== undefined;
      };
      if (isOpen) timer = setTimeout(() => this.#planning.improveAt(price, thread, onDone), SEARCH_DELAY_MS);
    });
  }
}
