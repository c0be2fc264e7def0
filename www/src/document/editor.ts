/** The open document: one value that edits replace. */
import { type Algorithm, layout, lowerVersion, type Network } from "../../pkg/api.js";
import { Cell, Signal } from "../base/cell.js";
import { messageOf } from "../base/errors.js";
import { BudgetPolicy } from "./budget-policy.js";
import { BudgetScale } from "./budget-scale.js";
import { type Drawing, itemsBeyond } from "./drawing.js";
import { type Edit, renewSeaCosts } from "./edits.js";
import { History } from "./history.js";
import { Model } from "./model.js";
import { type Preferences, readSettings } from "./settings.js";

const MAX_UNDO_STEPS = 200;
/** Nodes, links and rows of demand in all steps together: about 100 MB. */
const MAX_UNDO_ITEMS = 1_000_000;

/** Tells documents apart. All versions of one share it. */
export type Identity = object;

interface Version {
  identity: Identity;
  drawing: Drawing;
  unknownSettings: Record<string, unknown>;
}

interface State {
  version: Version;
  preferences: Preferences;
}

export interface Opening {
  /** To go on with a document that was open before. */
  identity?: Identity;
  undoable?: boolean;
  isBorrowed?: boolean;
}

export function emptyNetwork(): Network {
  return { version: 1, nodes: [], links: [] };
}

function stateOf(whole: Network, identity: Identity): State {
  const { settings: _, ...given } = whole;
  const { drawing, preferences, unknown } = readSettings(whole);
  const isPlaced = given.nodes.every((node) => node.x !== undefined && node.y !== undefined);
  const network = isPlaced ? given : layout(given);
  return { version: { identity, drawing: { ...drawing, network }, unknownSettings: unknown }, preferences };
}

export class Editor {
  readonly model: Cell<Model>;
  /** Also touched whenever the model changes. */
  readonly preferences: Cell<Preferences>;
  /** Just before another document takes this one's place. */
  readonly leaving = new Signal();
  /** Just before an edit takes effect. */
  readonly editing = new Signal();
  /** With the reason why an edit could not be made. */
  readonly refused = new Signal<string>();
  readonly #budgetPolicy = new BudgetPolicy();
  readonly #history = new History<State>({
    maxSteps: MAX_UNDO_STEPS,
    maxWeight: MAX_UNDO_ITEMS,
    weigh: (state, next) => itemsBeyond(state.version.drawing, next?.version.drawing),
  });
  #version: Version;
  #borrowed: Drawing | undefined;

  constructor() {
    const { version, preferences } = stateOf(emptyNetwork(), {});
    this.#version = version;
    this.model = new Cell(new Model(version.drawing.network));
    this.preferences = new Cell(preferences);
  }

  get drawing(): Drawing {
    return this.#version.drawing;
  }

  get identity(): Identity {
    return this.#version.identity;
  }

  get budget(): number {
    return this.preferences.value.budget ?? 0;
  }

  get scale(): BudgetScale {
    return new BudgetScale(this.model.value, this.preferences.value.budgetKind);
  }

  /** The one that Learn shows: the user's choice, unless that cannot work on this network. */
  get algorithm(): Algorithm {
    const { algorithm } = this.preferences.value;
    return this.model.value.admits(algorithm) ? algorithm : "branch-and-cut";
  }

  /** Whether the document is only on loan, so that one undo leads back to the user's own. An edit makes it theirs. */
  get isBorrowed(): boolean {
    return this.drawing === this.#borrowed;
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  /** The document in the one format of files, links and autosave, at the lowest version that can express it. */
  whole(): Network {
    const { network, ...drawn } = this.drawing;
    const settings = { ...this.#version.unknownSettings, ...drawn, ...this.preferences.value };
    if (network.version !== 2) return { ...network, version: 1, settings };
    return { ...lowerVersion({ ...network, demand: undefined }), demand: network.demand, settings };
  }

  /** Throws if the network is not valid, and then changes nothing. */
  open(whole: Network, { identity = {}, undoable = true, isBorrowed = false }: Opening = {}): void {
    const state = stateOf(whole, identity);
    const model = new Model(state.version.drawing.network);
    this.leaving.emit();
    this.#budgetPolicy.typed = undefined;
    if (undoable && !(isBorrowed && this.isBorrowed)) this.#history.record(this.#state);
    this.#borrowed = isBorrowed ? state.version.drawing : undefined;
    this.#restore(state, model);
  }

  /** Returns whether the edit could be made. Edits in a row with the same `gesture` undo as one. */
  edit(change: Edit, gesture?: unknown): boolean {
    let drawing: Drawing;
    let model: Model;
    try {
      drawing = change(this.drawing);
      if (drawing === this.drawing) return true;
      drawing = renewSeaCosts(drawing);
      model = new Model(drawing.network);
    } catch (error) {
      this.refused.emit(messageOf(error));
      return false;
    }
    this.editing.emit();
    this.#history.record(this.#state, gesture);
    const preferences = this.preferences.value;
    const budget = this.#budgetPolicy.afterEdit(this.model.value, model, preferences.budgetKind, this.budget);
    this.#install({ version: { ...this.#version, drawing }, preferences: { ...preferences, budget } }, model);
    return true;
  }

  undo(): void {
    this.#travelTo(this.#history.undo(this.#state));
  }

  redo(): void {
    this.#travelTo(this.#history.redo(this.#state));
  }

  prefer(changes: Partial<Preferences>): void {
    const next = { ...this.preferences.value, ...changes };
    if (next.budgetKind !== this.preferences.value.budgetKind)
      next.budget = this.#budgetPolicy.atRatio(this.model.value, next.budgetKind);
    if (next.budget !== this.budget) this.#budgetPolicy.chosen(this.model.value, next.budgetKind, next.budget ?? 0);
    this.preferences.set(next);
  }

  /** Edits then leave it as it is. */
  typeBudget(budget: number): void {
    this.#budgetPolicy.typed = budget;
    this.prefer({ budget });
  }

  get #state(): State {
    return { version: this.#version, preferences: this.preferences.value };
  }

  /** Within one document, the view and the mode stay as they are. */
  #travelTo(target: State | undefined): void {
    if (!target) return;
    const isSameDocument = target.version.identity === this.identity;
    if (!isSameDocument) this.leaving.emit();
    const { budget, budgetKind } = target.preferences;
    const preferences = isSameDocument ? { ...this.preferences.value, budget, budgetKind } : target.preferences;
    this.#restore({ version: target.version, preferences }, new Model(target.version.drawing.network));
  }

  #restore({ version, preferences }: State, model: Model): void {
    const budget = preferences.budget ?? this.#budgetPolicy.opening(model, preferences.budgetKind);
    this.#budgetPolicy.chosen(model, preferences.budgetKind, budget);
    this.#install({ version, preferences: { ...preferences, budget } }, model);
  }

  #install({ version, preferences }: State, model: Model): void {
    const old = this.model.value;
    this.#version = version;
    // Watchers of either must see both changed.
    this.preferences.setQuietly(preferences);
    this.model.set(model);
    this.preferences.touch();
    old.planner.free();
  }
}
