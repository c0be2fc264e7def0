/** The page's open document, which lives in the wasm module. */
import * as core from "../../build/glue/optnet.js";
import { gazetteer, outlines } from "./atlas.js";
import { toText } from "./boundary.js";
import { atOnce, inTurns, type Slices } from "./slices.js";
import type { Format, NamedBytes, Network, Node } from "./types.js";

export type {
  Checkpoint,
  Edit,
  FlatMap,
  ImportCounts,
  ImportReport,
  KindRow,
  LinkDetails,
  NodeDetails,
  Overview,
  Patch,
  PlanDetails,
  Problem,
  RowDetails,
  TableView,
} from "../../build/glue/optnet.js";

export { lengthFactor } from "../../build/glue/optnet.js";

/** What the page keeps in a network, besides the rules of editing. */
export type Settings = Record<string, unknown>;

/** What the readers made of some files. */
export interface Imported {
  report: core.ImportReport;
  /** In the native format. Empty if they give none. */
  network: Uint8Array;
}

const SLICE_SECONDS = 0.03;
const MIN_BYTES_KEPT = 2 << 20;

type Revision = keyof core.Revisions;

/** The questions that go straight to the module. Nodes and links are given by their keys. */
export type Queries = Pick<
  core.Document,
  | "checkpoint"
  | "changesSince"
  | "erasedLinks"
  | "findLink"
  | "findLinks"
  | "findNode"
  | "findNodes"
  | "findRows"
  | "findStreets"
  | "kindKeys"
  | "linksNamed"
  | "naming"
  | "row"
  | "streetRanks"
  | "flatMap"
  | "freshId"
  | "home"
  | "host"
  | "linkDetails"
  | "linkKeys"
  | "linkKinds"
  | "namedNodes"
  | "nodeDetails"
  | "nodeId"
  | "nodeKeys"
  | "nodeName"
  | "nodeRoles"
  | "nodeWeights"
  | "problem"
  | "rows"
  | "savedPlans"
  | "size"
>;

/** A method that throws has changed nothing. Free it when done. */
export class OpenDocument {
  /** As they came, unchecked. Storage adds those that it keeps apart. */
  readonly settings: Settings;
  readonly #core: core.Document;
  #revisions: core.Revisions;
  readonly #overview = this.memo("any", () => this.#core.overview());
  /** The demand table for the workers: the same array until that changes. */
  readonly encodedDemand: () => Uint8Array = this.memo("demand", () => this.#core.encodeDemand());

  /** What a large one was read from, which saves writing it until it is edited. */
  #source: { json: Uint8Array; revision: number } | undefined;

  private constructor(document: core.Document) {
    this.#core = document;
    this.#revisions = document.revisions();
    this.settings = JSON.parse(document.takeSettings());
  }

  static of(network: Network): OpenDocument {
    return OpenDocument.parse(new TextEncoder().encode(toText(network)));
  }

  /** From what `toJson` wrote, and what `changesSince` gave in turn. */
  static parse(json: Uint8Array, changes: string[] = []): OpenDocument {
    return atOnce(OpenDocument.#parsing(json, changes));
  }

  /** The same, without holding the page up. */
  static load(json: Uint8Array, changes: string[] = []): Promise<OpenDocument> {
    return inTurns(OpenDocument.#parsing(json, changes));
  }

  static *#parsing(json: Uint8Array, changes: string[]): Slices<OpenDocument> {
    const loading = new core.Loading(json, changes);
    try {
      while (!loading.runFor(SLICE_SECONDS)) yield;
      const isLarge = json.length > MIN_BYTES_KEPT;
      if (isLarge) yield;
      const document = new OpenDocument(loading.finish(outlines()));
      if (isLarge && changes.length === 0 && Object.keys(document.settings).length === 0)
        document.#source = { json, revision: document.revisions.any };
      if (isLarge) yield;
      return document;
    } finally {
      loading.free();
    }
  }

  /** From a link or a saved page, repaired as a file would be. Undefined if only the readers can make sense of it. */
  static repair(name: string, json: string): OpenDocument | undefined {
    const document = core.Document.repair(name, json, outlines());
    return document && new OpenDocument(document);
  }

  /** With the same keys and settings. */
  copy(): OpenDocument {
    const copy = new OpenDocument(this.#core.copy());
    Object.assign(copy.settings, this.settings);
    return copy;
  }

  get revisions(): Readonly<core.Revisions> {
    return this.#revisions;
  }

  get overview(): core.Overview {
    return this.#overview();
  }

  get query(): Queries {
    return this.#core;
  }

  /** A value that is made again only once that revision has moved on. */
  memo<T>(revision: Revision, make: () => T): () => T {
    let kept: { at: number; value: T } | undefined;
    return () => {
      const at = this.#revisions[revision];
      if (kept?.at !== at) kept = { at, value: make() };
      return kept.value;
    };
  }

  /** Returns the patch that undoes them. */
  edit(edits: readonly core.Edit[]): core.Patch {
    return this.#changing(() => this.#core.edit(toText(edits)));
  }

  /** Makes the edits in place of those that `undo` undoes. */
  amend(undo: core.Patch, edits: readonly core.Edit[]): void {
    this.#changing(() => this.#core.amend(undo, toText(edits)));
  }

  /** What files that were read beside it would add. It holds until the document is changed. */
  addition({ network, report }: Imported): Addition {
    const pending = gazetteer().add(this.#core, network, toText(report.names));
    return { ...JSON.parse(pending.summary()), pending, likelyMeaning: pending.likelyMeaning(this.#core) };
  }

  merge({ pending }: Addition, meaning: core.LinkMeaning): core.Patch {
    return this.#changing(() => pending.mergeInto(this.#core, toText(meaning)));
  }

  /** Attaches what files gave to its streets. `notes` gets what there is to say. */
  addPlaces({ network }: Imported, notes: string[]): core.Patch {
    return this.#changing(() => this.#core.addPlaces(network, notes));
  }

  /** Uses the patch up, and returns the one that leads back. */
  apply(patch: core.Patch): core.Patch {
    return this.#changing(() => this.#core.apply(patch));
  }

  nodes(): Node[] {
    return JSON.parse(this.#core.nodes());
  }

  /** The native format, at the lowest version that can express it. */
  toJson(settings: Settings): Uint8Array {
    return this.#core.toJson(toText(settings));
  }

  /** The same with no settings, for storage. */
  snapshot(): Uint8Array {
    const source = this.#source;
    this.#source = undefined;
    return source?.revision === this.#revisions.any ? source.json : this.toJson({});
  }

  toNetwork(settings: Settings = {}): Network {
    return JSON.parse(new TextDecoder().decode(this.toJson(settings)));
  }

  write(settings: Settings, format: Format, built?: readonly number[]): NamedBytes[] {
    return this.#core.write(toText(settings), toText(format), built && Uint32Array.from(built));
  }

  pack(settings: Settings): string {
    return this.#core.pack(toText(settings));
  }

  free(): void {
    this.#core.free();
  }

  #changing<T>(change: () => T): T {
    try {
      return change();
    } finally {
      this.#revisions = this.#core.revisions();
    }
  }
}

export interface Addition extends core.Addition {
  /** Free it when done. */
  pending: core.PendingAddition;
  likelyMeaning: core.LinkMeaning;
}

/** How much of a network some files give anew. */
export type Repeats = Pick<Addition, "repeatedLinks" | "repeatedPairs">;
