/** The open document: one value that edits replace, with its history. */
import { layout, type Network } from "../../pkg/api.js";
import { Cell } from "../base/cell.js";
import { text } from "../text/index.js";
import { attempt, dismiss } from "../ui/notices.js";
import { BudgetScale, fits } from "./budget-scale.js";
import { Model } from "./model.js";
import { type DrawingSettings, type Preferences, readSettings } from "./settings.js";

const MOST_UNDO_STEPS = 200;
/** Of nodes and links in all steps together, so that a large network's history stays in memory. */
const MOST_UNDO_ITEMS = 3_000_000;
/** A network with no budget of its own starts at this multiple of the least. */
const USUAL_GENEROSITY = 1.4;

export interface Drawing extends DrawingSettings {
  /** Without its `settings`. */
  network: Network;
}

/** Where a document is saved. All its versions share one, so this also tells documents apart. */
export interface Home {
  /** None until the user has made something of their own. */
  slot?: string;
  /** Of the saved version that this tab last read or wrote. */
  stamp?: string;
  saved?: Drawing;
}

interface Version {
  drawing: Drawing;
  home: Home;
  unknownSettings: Record<string, unknown>;
}

interface Memento {
  version: Version;
  preferences: Preferences;
}

function unfold(whole: Network, home: Home): Memento {
  const { settings: _, ...network } = whole;
  const { drawing, preferences, unknown } = readSettings(whole);
  const isPlaced = network.nodes.every((node) => node.x !== undefined && node.y !== undefined);
  return {
    version: { drawing: { ...drawing, network: isPlaced ? network : layout(network) }, home, unknownSettings: unknown },
    preferences,
  };
}

class Editor {
  readonly model: Cell<Model>;
  readonly preferences: Cell<Preferences>;
  /** Touched just before another document takes this one's place. */
  readonly leaving = new Cell(null);
  #version: Version;
  #past: Memento[] = [];
  #future: Memento[] = [];
  /** Edits in a row with the same gesture undo as one. */
  #gesture: unknown;
  /** The budget as the user last set it, and as a multiple of the least. */
  #wish = { budget: 0, generosity: USUAL_GENEROSITY };

  constructor() {
    const { version, preferences } = unfold({ version: 1, nodes: [], links: [] }, {});
    this.#version = version;
    this.model = new Cell(new Model(version.drawing.network));
    this.preferences = new Cell(preferences);
  }

  get drawing(): Drawing {
    return this.#version.drawing;
  }

  get home(): Home {
    return this.#version.home;
  }

  get budget(): number {
    return this.preferences.value.budget ?? 0;
  }

  get scale(): BudgetScale {
    return new BudgetScale(this.model.value, this.preferences.value.budgetKind);
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** The document in the one format of files, links and autosave. */
  whole(): Network {
    const { network, candidates, picture } = this.drawing;
    return {
      ...network,
      version: 1,
      settings: { ...this.#version.unknownSettings, candidates, picture, ...this.preferences.value },
    };
  }

  /** Throws if the network is not valid, and then changes nothing. */
  open(whole: Network, home: Home = {}, undoable = true): void {
    const next = unfold(whole, home);
    const model = new Model(next.version.drawing.network);
    this.leaving.touch();
    if (home.stamp) home.saved = next.version.drawing;
    if (undoable) this.#remember(undefined);
    this.#restore(next, model);
  }

  /** Applies an edit, or says why it cannot be made. Returns whether it was. */
  edit(change: (drawing: Drawing) => Drawing, gesture?: unknown): boolean {
    return attempt(() => {
      const drawing = change(this.drawing);
      if (drawing === this.drawing) return;
      const model = new Model(drawing.network);
      dismiss();
      this.#remember(gesture);
      this.home.slot ??= newSlot();
      const budget = this.#budgetAfterEdit(model);
      this.#install({ ...this.#version, drawing }, model, { ...this.preferences.value, budget });
    }, text.refused);
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  prefer(changes: Partial<Preferences>): void {
    const next = { ...this.preferences.value, ...changes };
    if (next.budgetKind !== this.preferences.value.budgetKind)
      next.budget = this.#generousBudget(this.model.value, next);
    if (next.budget !== this.budget) this.#noteWish(this.model.value, next);
    this.preferences.set(next);
  }

  #generousBudget(model: Model, { budgetKind }: Preferences): number {
    const scale = new BudgetScale(model, budgetKind);
    return scale.rounded((scale.min || scale.max / 4) * this.#wish.generosity);
  }

  #noteWish(model: Model, { budget = 0, budgetKind }: Preferences): void {
    const { min, max } = model.range(budgetKind);
    const hasChoice = min !== null && min > 0 && max > min;
    this.#wish = { budget, generosity: hasChoice ? Math.max(1, budget / min) : USUAL_GENEROSITY };
  }

  /** More towns get more budget. Other edits keep it, unless they would make it too small. */
  #budgetAfterEdit(model: Model): number {
    const [before, preferences] = [this.model.value, this.preferences.value];
    const [was, least] = [before.range(preferences.budgetKind).min, model.range(preferences.budgetKind).min];
    if (least === null) return this.budget;
    if (was === null || model.network.nodes.length !== before.network.nodes.length || this.#wish.budget === 0) {
      this.#wish.budget = this.#generousBudget(model, preferences);
    }
    const wasTooSmall = was !== null && !fits(was, this.budget);
    return fits(least, this.#wish.budget) || wasTooSmall
      ? this.#wish.budget
      : new BudgetScale(model, preferences.budgetKind).budget(0);
  }

  #memento(): Memento {
    return { version: this.#version, preferences: this.preferences.value };
  }

  #remember(gesture: unknown): void {
    if (gesture === undefined || gesture !== this.#gesture) this.#past.push(this.#memento());
    const { nodes, links } = this.drawing.network;
    this.#past = this.#past.slice(
      -Math.min(MOST_UNDO_STEPS, Math.ceil(MOST_UNDO_ITEMS / (nodes.length + links.length + 1))),
    );
    this.#gesture = gesture;
    this.#future = [];
  }

  #travel(from: Memento[], to: Memento[]): void {
    const target = from.pop();
    if (!target) return;
    to.push(this.#memento());
    this.#gesture = undefined;
    if (target.version.home !== this.home) this.leaving.touch();
    const { budget, budgetKind } = target.preferences;
    const preferences =
      target.version.home === this.home ? { ...this.preferences.value, budget, budgetKind } : target.preferences;
    this.#restore({ version: target.version, preferences }, new Model(target.version.drawing.network));
  }

  #restore({ version, preferences }: Memento, model: Model): void {
    this.#wish.generosity = USUAL_GENEROSITY;
    // A sparse network would otherwise open with everything built.
    const middle = new BudgetScale(model, preferences.budgetKind).budget(0.5);
    const settled = {
      ...preferences,
      budget: preferences.budget ?? Math.min(middle, this.#generousBudget(model, preferences)),
    };
    this.#noteWish(model, settled);
    this.#install(version, model, settled);
  }

  #install(version: Version, model: Model, preferences: Preferences): void {
    const old = this.model.value;
    this.#version = version;
    // Watchers of either must see both changed.
    this.preferences.setQuietly(preferences);
    this.model.set(model);
    this.preferences.touch();
    old.planner.free();
  }
}

export function newSlot(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** Set once the solver has loaded, before anything else runs. */
export let editor: Editor;

export function createEditor(): void {
  editor = new Editor();
}
