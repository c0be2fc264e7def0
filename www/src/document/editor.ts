/** The open document, the user's way of looking at it, and the history of both. In Learn these are a copy. */
import type { Algorithm, LinkMeaning, Network } from "../../pkg/api.js";
import {
  type Addition,
  type Edit,
  type Imported,
  OpenDocument,
  type Patch,
  type Settings,
} from "../../pkg/document.js";
import { Cell, Signal } from "../base/cell.js";
import { messageOf } from "../base/errors.js";
import type { Frame, Picture } from "../base/geometry.js";
import { text } from "../text/index.js";
import { BudgetPolicy } from "./budget-policy.js";
import { BudgetScale } from "./budget-scale.js";
import { History } from "./history.js";
import { type Keeping, LearnCopy } from "./learn-copy.js";
import { Model } from "./model.js";
import { type Budgeting, budgetingOf, type Preferences } from "./settings.js";
import { type Built, type Identity, type OwnWork, type State, type Step, stateOf, type Version } from "./state.js";

const MAX_UNDO_STEPS = 200;
/** Nodes and links in all steps together: about 200 MB. */
const MAX_UNDO_ITEMS = 1_000_000;
/** Of a picture, that take the memory of one item. */
const CHARACTERS_PER_ITEM = 200;

/** What an edit changes beside the document. */
export type Attachments = Partial<Pick<Version, "picture" | "sources" | "unchangedSince">>;

export interface Opening {
  /** To go on with a document that was open before. If it is the open one, its budget stays where that makes sense. */
  identity?: Identity;
  /** Whether it differs from the open one only as by an edit, so that its budget follows as after one. */
  isEdit?: boolean;
  /** If not, the history starts afresh. */
  undoable?: boolean;
}

export function emptyNetwork(): Network {
  return { version: 1, nodes: [], links: [] };
}

function documentOf(source: Network | OpenDocument): OpenDocument {
  return source instanceof OpenDocument ? source : OpenDocument.of(source);
}

export class Editor {
  /** Replaced when the problem changes, and touched after any other edit. */
  readonly model: Cell<Model>;
  /** Also touched after each edit. */
  readonly preferences: Cell<Preferences>;
  /** The part of the map on show; undefined while the whole fits the window. */
  readonly view = new Cell<Frame | undefined>(undefined);
  /** It is saved and undone with the rest, and searches start from it. */
  readonly built = new Cell<Built>({ keys: [] });
  /** Just before another document takes this one's place. */
  readonly leaving = new Signal();
  /** After an edit, before anything shows it. */
  readonly editing = new Signal();
  /** When an edit, an undo or a redo has changed the problem, before the new one is worked out. */
  readonly outdated = new Signal();
  /** When the budget has changed, and the problem has not. */
  readonly movedBudget = new Signal();
  /** With the reason why an edit could not be made. */
  readonly refused = new Signal<string>();
  /** When the user has gone from Plan to Learn, and to nothing there in particular. */
  readonly enteredLearn = new Signal();
  readonly #budgetPolicy = new BudgetPolicy();
  readonly #ownHistory = this.#newHistory();
  readonly #learn = new LearnCopy(
    {
      leaving: this.leaving,
      state: () => this.#state,
      own: () => this.own,
      restore: (state) => this.#restore(state),
      release: (document) => this.#release(document),
      keep: (state) => this.#keep(state),
    },
    this.#newHistory(),
  );
  readonly droppedCopy = this.#learn.dropped;
  #version: Version;

  constructor() {
    const { version, preferences } = stateOf(OpenDocument.of(emptyNetwork()), {});
    this.#version = version;
    this.model = new Cell(new Model(version.document));
    this.preferences = new Cell(preferences);
    let [lastModel, lastBudget] = [this.model.value, this.budget];
    this.preferences.watch(() => {
      const isMoved = this.model.value === lastModel && this.budget !== lastBudget;
      [lastModel, lastBudget] = [this.model.value, this.budget];
      if (isMoved) this.movedBudget.emit();
    });
  }

  get version(): Version {
    return this.#version;
  }

  get document(): OpenDocument {
    return this.#version.document;
  }

  get identity(): Identity {
    return this.#version.identity;
  }

  get picture(): Picture | undefined {
    return this.#version.picture;
  }

  get name(): string | undefined {
    return this.document.overview.name;
  }

  get budget(): number {
    return this.preferences.value.budget ?? 0;
  }

  get scale(): BudgetScale {
    return BudgetScale.of(this.model.value, this.preferences.value.budgetKind);
  }

  /** The one that Learn shows: the user's choice, unless that cannot work on this network. */
  get algorithm(): Algorithm {
    const { algorithm } = this.preferences.value;
    const model = this.model.value;
    return model.isLarge ? "auto" : model.admits(algorithm) ? algorithm : "branch-and-cut";
  }

  get isLearning(): boolean {
    return this.#learn.parkedWork !== undefined;
  }

  get ownVersion(): Version {
    return this.#learn.parkedWork?.version ?? this.#version;
  }

  get own(): OwnWork {
    return (
      this.#learn.parkedWork ?? {
        version: this.#version,
        settings: this.settings,
        townCount: this.model.value.towns.length,
      }
    );
  }

  get keeping(): Keeping | undefined {
    return this.#learn.keeping;
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  /** To be written with the document. Those of other releases are kept as they came. Learn's give no answer away. */
  get settings(): Settings {
    const { keys, isQuicklyFound } = this.built.value;
    const { sources, unchangedSince } = this.#version;
    const built = isQuicklyFound || this.isLearning ? [] : this.model.value.linkIndices(keys);
    return {
      ...this.document.settings,
      ...this.preferences.value,
      view: this.view.value,
      picture: this.picture,
      readings: sources.length > 0 ? [...sources] : undefined,
      unchangedSince,
      builtLinks: built.length > 0 ? built : undefined,
    };
  }

  /** The document with its settings, as files have it. */
  whole(): Network {
    return this.document.toNetwork(this.settings);
  }

  /** Takes an open document over, as the user's own. Throws if a network is not valid, and then changes nothing. */
  open(source: Network | OpenDocument | Model, { identity = {}, isEdit, undoable = true }: Opening = {}): void {
    const model = source instanceof Model ? source : new Model(documentOf(source));
    const state = stateOf(model.document, identity);
    const { preferences } = state;
    this.#learn.leave();
    const budgeting = budgetingOf(this.preferences.value);
    const isAgain = identity === this.identity && preferences.budget === undefined;
    if (isEdit)
      Object.assign(preferences, budgeting, {
        budget: this.#budgetPolicy.afterEdit(this.model.value, model, budgeting),
      });
    else if (isAgain && this.#budgetPolicy.carriesOver(this.model.value, model, budgeting))
      Object.assign(preferences, budgeting);
    const back = this.#stepBackFrom(state.version);
    this.leaving.emit();
    if (undoable) this.#history.record(back);
    else this.#history.clear();
    this.#restore(
      { ...state, preferences: { ...preferences, mode: "plan", lesson: undefined, card: undefined } },
      model,
    );
    this.#release(back.version.document);
    if (preferences.mode === "learn") this.prefer({ ...preferences, budget: this.budget });
  }

  /** The same, but only for Learn. */
  openInLearn(source: Network | OpenDocument, keeping: Keeping = "if edited"): void {
    const state = stateOf(documentOf(source), {});
    this.#learn.open({ ...state, preferences: { ...state.preferences, mode: "learn" } }, keeping);
  }

  /** Returns whether the edits could be made. Those in a row with the same `gesture` undo as one. */
  edit(edits: Edit | Edit[], gesture?: unknown): boolean {
    return this.#change(() => this.document.edit([edits].flat()), {}, gesture);
  }

  /** The same, but in place of what the `gesture` did last, so that a drag that comes back changes nothing. */
  amend(edit: Edit, gesture: unknown): boolean {
    const undo = this.#history.madeBy(gesture)?.patch;
    return undo ? this.#change(() => void this.document.amend(undo, [edit]), {}, gesture) : this.edit(edit, gesture);
  }

  add(addition: Addition, meaning: LinkMeaning, attachments: Attachments): boolean {
    return this.#change(() => this.document.merge(addition, meaning), attachments);
  }

  /** Returns what there is to say, unless they were refused. */
  addPlaces(places: Imported, attachments: Attachments): string[] | undefined {
    const notes: string[] = [];
    return this.#change(() => this.document.addPlaces(places, notes), attachments) ? notes : undefined;
  }

  setPicture(picture: Picture | undefined): void {
    this.#change(() => undefined, { picture });
  }

  /** Scales all positions, and the picture with them. */
  rescale(factor: number, ...first: Edit[]): boolean {
    const { src, x = 0, y = 0, width = 0, height = 0 } = this.picture ?? {};
    const frame = { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
    const picture = src ? { src, ...frame } : undefined;
    return this.#change(() => this.document.edit([...first, { rescale: factor }]), { picture });
  }

  undo(): void {
    this.#travel((take) => this.#history.undo(take));
  }

  redo(): void {
    this.#travel((take) => this.#history.redo(take));
  }

  /** Takes back the opening of this document, and all that was done to it since. */
  undoOpening(): void {
    const { identity } = this;
    while (this.identity === identity && this.canUndo) this.undo();
  }

  /** No step to undo: for a way of looking at the network, or for a budget that goes with the last edit. */
  prefer(changes: Partial<Preferences>): void {
    const isEntering = changes.mode === "learn" && !this.isLearning;
    if (isEntering && changes.activity === undefined && this.#learn.resume()) return;
    if (isEntering) this.#learn.enter();
    else if (changes.mode === "plan") this.#learn.leave();
    const [model, now] = [this.model.value, this.preferences.value];
    const next = { ...now, ...(isEntering && this.#learn.preferences), ...changes };
    if (next.budgetKind !== now.budgetKind && changes.budget === undefined)
      next.budget = this.#budgetPolicy.atRatio(model, next.budgetKind);
    if (next.budget !== now.budget || next.budgetKind !== now.budgetKind) {
      next.isBudgetTyped = changes.isBudgetTyped;
      this.#budgetPolicy.chosen(model, next.budgetKind, next.budget ?? 0);
    }
    this.preferences.set(next);
    if (isEntering && changes.activity === undefined) this.enteredLearn.emit();
  }

  /** One step to undo, with those in a row that have the same `gesture`. */
  setBudget(changes: Partial<Budgeting>, gesture?: unknown): void {
    const now = this.preferences.value;
    const next = { ...now, ...changes };
    const isChange = next.budget !== now.budget || next.budgetKind !== now.budgetKind;
    if (isChange && !this.#history.madeBy(gesture)) this.#history.record(this.#stepBackFrom(this.#version), gesture);
    this.prefer(changes);
  }

  get #state(): State {
    const { preferences, view, built } = this;
    return { version: this.#version, preferences: preferences.value, view: view.value, built: built.value };
  }

  get #history(): History<Step> {
    return this.isLearning ? this.#learn.history : this.#ownHistory;
  }

  #newHistory(): History<Step> {
    return new History({
      maxSteps: MAX_UNDO_STEPS,
      maxWeight: MAX_UNDO_ITEMS,
      weigh: ({ patch, weight }) => weight + (patch?.size() ?? 0),
      discard: ({ patch, version }) => {
        patch?.free();
        this.#release(version.document);
      },
    });
  }

  #keep({ version: { document, picture, sources, unchangedSince }, preferences }: State): void {
    const attached = { picture, readings: sources, unchangedSince, builtLinks: undefined };
    Object.assign(document.settings, preferences, { mode: "plan" }, attached);
    const { name = text.untitled } = document.overview;
    const isNamesake = name === (this.ownVersion.document.overview.name ?? text.untitled);
    this.open(document.copy());
    if (isNamesake) this.edit({ rename: text.learn.copyOf(name) });
    else this.editing.emit();
  }

  /** Before an edit. */
  #detachCopy(): void {
    if (!this.isLearning || this.keeping) return;
    const version = { ...this.#version, document: this.document.copy() };
    this.#install({ ...this.#state, version }, new Model(version.document));
  }

  #stepBackFrom(next: Version, patch?: Patch): Step {
    const { document, picture } = this.#version;
    const ofPicture = picture?.src === next.picture?.src ? 0 : (picture?.src.length ?? 0) / CHARACTERS_PER_ITEM;
    return { ...this.#state, patch, weight: ofPicture + (document === next.document ? 0 : document.query.size()) };
  }

  /** `make` changes the document, and returns any new patch that undoes that. */
  #change(make: () => Patch | undefined, attachments: Attachments, gesture?: unknown): boolean {
    this.#detachCopy();
    const revision = this.document.revisions.any;
    let patch: Patch | undefined;
    let isMade = true;
    try {
      patch = make();
    } catch (error) {
      this.refused.emit(messageOf(error));
      isMade = false;
    }
    const version = { ...this.#version, unchangedSince: undefined, ...(isMade && attachments) };
    if (this.document.revisions.any === revision && version.picture === this.picture) patch?.free();
    else this.#commit(version, patch, gesture);
    return isMade;
  }

  #commit(version: Version, patch: Patch | undefined, gesture: unknown): void {
    const begun = this.#history.madeBy(gesture);
    if (!begun) this.#history.record(this.#stepBackFrom(version, patch), gesture);
    else if (patch) begun.patch?.absorb(patch);
    const [before, model, preferences] = [this.model.value, this.#modelOf(version), this.preferences.value];
    const budget = model === before ? this.budget : this.#budgetPolicy.afterEdit(before, model, preferences);
    this.#learn.noteEdit();
    this.editing.emit();
    this.#install({ ...this.#state, version, preferences: { ...preferences, budget } }, model);
  }

  /** Within one network, the view and the mode stay as they are. */
  #travel(move: (take: (step: Step) => Step) => void): void {
    let target: State | undefined;
    move(({ version, preferences, view, built, patch }) => {
      if (version.document !== this.document) this.leaving.emit();
      const kept = { preferences: { ...this.preferences.value, ...budgetingOf(preferences) }, view: this.view.value };
      target = { version, built, ...(version.identity === this.identity ? kept : { preferences, view }) };
      return this.#stepBackFrom(version, patch && version.document.apply(patch));
    });
    if (target) this.#restore(target);
  }

  #modelOf({ document }: Version): Model {
    if (this.model.value.isOf(document)) return this.model.value;
    this.outdated.emit();
    return new Model(document);
  }

  #restore(state: State, model: Model = this.#modelOf(state.version)): void {
    const { preferences } = state;
    const budget = preferences.budget ?? this.#budgetPolicy.opening(model, preferences.budgetKind);
    this.#budgetPolicy.chosen(model, preferences.budgetKind, budget);
    this.#install({ ...state, preferences: { ...preferences, budget } }, model);
  }

  #install({ version, preferences, view, built }: State, model: Model): void {
    const [oldModel, oldView] = [this.model.value, this.view.value];
    this.#version = version;
    // Watchers of any must see all changed.
    this.preferences.setQuietly(preferences);
    this.view.setQuietly(view);
    this.built.setQuietly(built);
    this.model.setQuietly(model);
    this.model.touch();
    this.preferences.touch();
    if (view !== oldView) this.view.touch();
    if (model !== oldModel) oldModel.free();
  }

  /** Frees a document unless it is open, or there is a way back to it. */
  #release(document: OpenDocument): void {
    const states = [this.#state, ...this.#ownHistory.steps, ...this.#learn.states];
    if (!states.some((state) => state.version.document === document)) document.free();
  }
}
