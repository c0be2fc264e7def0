/** A plan to hold others against. Its links are scored anew after each edit, so that both face the same trips. */
import { Cell, changesOf, react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import type { LinkKey } from "../document/model.js";
import { hasQuickFlows } from "./plan.js";
import type { Planning } from "./planning.js";
import type { SolverThread } from "./thread.js";

/** The pinned plan in today's network. */
export interface Pinned {
  /** Of its links that are still there, and of all that exist already. */
  keys: Set<LinkKey>;
  /** How many of its links have been erased or withdrawn since. */
  lost: number;
  cost: number;
  /** Null if it no longer joins the towns, and undefined while it is being scored. */
  objective: number | null | undefined;
}

export class Pinning {
  readonly pinned = new Cell<Pinned | undefined>(undefined);
  readonly #planning: Planning;
  readonly #thread: SolverThread;
  /** Those that it builds. */
  #links: Set<LinkKey> | undefined;

  constructor(editor: Editor, planning: Planning, thread: SolverThread) {
    this.#planning = planning;
    this.#thread = thread;
    editor.leaving.watch(() => this.#unpin());
    const hasChanged = changesOf();
    react([planning.changed], () => hasChanged(planning.curve.model) && this.#rescore());
  }

  toggle(): void {
    const { plan } = this.#planning;
    if (this.#links) this.#unpin();
    else if (plan) {
      this.#links = plan.keys();
      this.pinned.set({ keys: this.#links, lost: 0, cost: plan.cost, objective: plan.objective });
    }
  }

  #unpin(): void {
    this.#links = undefined;
    this.#thread.stop();
    this.pinned.set(undefined);
  }

  #rescore(): void {
    if (!this.#links) return;
    const { curve } = this.#planning;
    const { model } = curve;
    const left = model.linkIndices(this.#links);
    const links = [...new Set([...left, ...model.linksWith("existing")])];
    const pinned: Pinned = {
      keys: new Set(links.map((link) => model.keys[link] ?? -1)),
      lost: this.#links.size - left.length,
      cost: model.price(links, "cost"),
      objective: hasQuickFlows(model) ? model.evaluate(links).objective : undefined,
    };
    this.pinned.set(pinned);
    if (pinned.objective !== undefined) return;
    this.#thread.run({
      instance: curve.instance,
      task: { kind: "score", links },
      onReport: ({ objective }) => pinned === this.pinned.value && this.pinned.set({ ...pinned, objective }),
      onFailure: () => {},
    });
  }
}
