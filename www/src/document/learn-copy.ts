/** What Learn shows is a copy, while the user's own state is parked. It shares their document until it is edited. */
import type { OpenDocument } from "../../pkg/document.js";
import { Signal } from "../base/cell.js";
import type { History } from "./history.js";
import type { Preferences } from "./settings.js";
import type { OwnWork, State, Step, Version } from "./state.js";

/** When a copy that Learn lets go of is offered to the user. */
export type Keeping = "never" | "if edited" | "always";

/** What the copy needs of the editor. */
export interface Host {
  readonly leaving: Signal;
  state(): State;
  own(): OwnWork;
  restore(state: State): void;
  /** Frees a document unless there is a way back to it. */
  release(document: OpenDocument): void;
  /** Opens it as one of the user's own networks. */
  keep(state: State): void;
}

export class LearnCopy {
  /** With a way to make the last copy one of the user's own networks. */
  readonly dropped = new Signal<{ name: string | undefined; keep: () => void }>();
  readonly history: History<Step>;
  /** What Learn goes on with, the next time. */
  preferences: Partial<Preferences> = {};
  readonly #host: Host;
  #parked: { state: State; work: OwnWork } | undefined;
  #keeping: Keeping = "if edited";
  #lastDropped: State | undefined;
  /** The version of the user's that it was made from, if Learn was left on it. */
  #droppedFrom: Version | undefined;

  constructor(host: Host, history: History<Step>) {
    this.#host = host;
    this.history = history;
  }

  /** Undefined outside Learn. */
  get parkedWork(): OwnWork | undefined {
    return this.#parked?.work;
  }

  /** Undefined unless Learn has a document of its own. */
  get keeping(): Keeping | undefined {
    const own = this.#parked?.state.version.document;
    return own && own !== this.#host.state().version.document ? this.#keeping : undefined;
  }

  /** All that it has a way back to. */
  get states(): State[] {
    return [this.#parked?.state ?? [], this.#lastDropped ?? [], this.history.steps].flat();
  }

  enter(): void {
    if (this.#parked) return;
    this.#parked = { state: this.#host.state(), work: this.#host.own() };
    this.#keeping = "if edited";
  }

  open(state: State, keeping: Keeping): void {
    this.enter();
    this.#replace(state);
    this.#keeping = keeping;
  }

  noteEdit(): void {
    if (this.#keeping === "if edited") this.#keeping = "always";
  }

  leave(): void {
    if (!this.#parked) return;
    const [own, { version, preferences }] = [this.#parked.state, this.#host.state()];
    const { activity, algorithm, params } = preferences;
    this.preferences = { activity: activity === "lessons" ? "watch" : activity, algorithm, params };
    const isEditedOwn = this.keeping === "always" && version.identity === own.version.identity;
    this.#droppedFrom = isEditedOwn ? own.version : undefined;
    this.#replace(own);
  }

  /** An attempt outlasts a look at Plan. Returns whether there was one to go back to. */
  resume(): boolean {
    const dropped = this.#droppedFrom === this.#host.state().version ? this.#lastDropped : undefined;
    if (!dropped) return false;
    this.open(dropped, "always");
    this.#lastDropped = undefined;
    return true;
  }

  /** With another copy, or with the user's own. */
  #replace(state: State): void {
    const [host, left, droppedBefore] = [this.#host, this.#host.state(), this.#lastDropped];
    const isOffered = this.keeping === "always";
    if (state.version.document !== left.version.document) host.leaving.emit();
    this.history.clear();
    if (state === this.#parked?.state) this.#parked = undefined;
    else this.#droppedFrom = undefined;
    if (isOffered) this.#lastDropped = left;
    host.restore(state);
    host.release(left.version.document);
    if (!isOffered) return;
    if (droppedBefore) host.release(droppedBefore.version.document);
    const { name } = left.version.document.overview;
    this.dropped.emit({ name, keep: () => this.#lastDropped === left && host.keep(left) });
  }
}
