/**
 * A document's problem, with what the page needs to know of it. It lasts as long as the problem does:
 * names and positions, which can change without that, are read from the document as it is now.
 */

import type { Algorithm, Appraisal, BudgetKind, BuildOrder, Evaluation, LinkStatus, Route } from "../../pkg/api.js";
import type {
  KindRow,
  LinkDetails,
  NodeDetails,
  OpenDocument,
  Overview,
  PlanDetails,
  Problem,
} from "../../pkg/document.js";
import { type core, toText, unproject } from "../../pkg/internal.js";
import { nextTask } from "../../pkg/slices.js";
import type { Globe, NodeRole, Position } from "../base/geometry.js";
import { indicesWhere, listOf } from "../base/indices.js";
import { globeBehind } from "./globe.js";
import { type Range, rangeOf } from "./range.js";
import { Shapes } from "./shapes.js";

/** A link keeps its key when others come and go. */
export type LinkKey = number;

const STATUSES: readonly LinkStatus[] = ["candidate", "required", "existing", "excluded"];
/** After those that the document gives its roads. */
const TRACK_RANK = 5;
const ROLES: readonly NodeRole[] = ["town", "junction", "erased"];

/** -1 if the ascending `keys` lack it. */
function indexIn(keys: ArrayLike<number>, key: number | null | undefined): number {
  if (key === null || key === undefined) return -1;
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((keys[middle] ?? 0) < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key ? low : -1;
}

export class Model {
  readonly document: OpenDocument;
  /** Of each link, in ascending order. */
  readonly keys: Uint32Array;
  readonly lengths: Float64Array;
  /** What trips add up on each once it is built: minutes, or in an untimed network its length. */
  readonly travel: Float64Array;
  /** Existing links cost nothing. */
  readonly costs: Float64Array;
  /** Each node's weight, or its trips where there is a demand table. */
  readonly weights: Float64Array;
  /** The indices of the nodes that are no junctions. */
  readonly towns: number[];
  readonly hasSlowLinks: boolean;
  /** The nodes of each part, the largest first, unless the towns are all in one. */
  readonly separateParts: number[][] | undefined;
  /** Whether it is a city, which only `auto` takes on. */
  readonly isLarge: boolean;
  /** Whether it is one that cannot be solved, as its towns are apart until something is built. */
  readonly needsSlowLinks: boolean;
  readonly #revision: number;
  readonly #problem: Problem;
  /** For quick questions. Searches belong in workers. */
  readonly #planner: core.Planner;
  readonly #nodeKeys: Uint32Array;
  readonly #ends: Uint32Array;
  readonly #statuses: Uint8Array;
  readonly #unbuiltTravel: Float64Array;
  readonly #ranges: Partial<Record<BudgetKind, Range>> = {};
  #totalWeight: number | undefined;
  readonly #labels: () => {
    roles: NodeRole[];
    named?: Uint8Array;
    erased?: Uint8Array;
    kinds?: Int32Array;
    names: string[];
    linkLabels: Map<number, string | undefined>;
    namings: WeakMap<readonly number[], string>;
    ranks?: Uint8Array;
    plans?: PlanDetails[];
  };
  readonly #drawn: () => { shapes: Shapes; globe: Globe | undefined };
  #shapes: Shapes | undefined;

  constructor(document: OpenDocument) {
    const { query } = document;
    this.document = document;
    this.#revision = document.revisions.problem;
    this.#problem = query.problem();
    this.#planner = this.#problem.planner();
    this.#nodeKeys = query.nodeKeys();
    this.keys = query.linkKeys();
    this.#ends = this.#problem.ends();
    this.#statuses = this.#problem.statuses();
    this.lengths = this.#problem.lengths();
    this.travel = this.#problem.travel();
    this.costs = this.#problem.costs();
    this.#unbuiltTravel = this.#problem.unbuiltTravel();
    this.hasSlowLinks = this.#unbuiltTravel.some((length) => length >= 0);
    this.separateParts = this.#problem.separateParts() ?? undefined;
    this.isLarge = this.#problem.isLarge();
    this.needsSlowLinks = this.#problem.needsSlowLinks();
    this.weights = query.nodeWeights();
    this.#labels = document.memo("labels", () => ({
      roles: listOf(query.nodeRoles(), (role) => ROLES[role] ?? "town"),
      names: [],
      linkLabels: new Map(),
      namings: new WeakMap(),
    }));
    this.#drawn = document.memo("geometry", () => {
      this.#shapes?.free();
      this.#shapes = new Shapes(query.flatMap());
      const globe = globeBehind(
        () => query.home(),
        () => this.isImperial,
      );
      return { shapes: this.#shapes, globe: this.overview.isOnGlobe ? globe : undefined };
    });
    const { roles } = this;
    this.towns = indicesWhere(roles.length, (node) => roles[node] === "town");
  }

  /** With all that its first picture needs, a part at a time, as a city's would hold the page up. */
  static async load(document: OpenDocument): Promise<Model> {
    const model = new Model(document);
    if (!model.isLarge) return model;
    for (const part of ["shapes", "streetRanks", "totalWeight"] as const) {
      await nextTask();
      void model[part];
    }
    return model;
  }

  /** Whether this is still that document's problem. */
  isOf(document: OpenDocument): boolean {
    return document === this.document && document.revisions.problem === this.#revision;
  }

  /** Its lists stay readable. */
  free(): void {
    for (const resource of [this.#problem, this.#planner, this.#shapes]) resource?.free();
  }

  get overview(): Overview {
    return this.document.overview;
  }

  get nodeCount(): number {
    return this.#nodeKeys.length;
  }

  get roles(): readonly NodeRole[] {
    return this.#labels().roles;
  }

  get hasStreets(): boolean {
    return this.overview.hasStreets;
  }

  get streetRanks(): Uint8Array | undefined {
    if (!this.hasStreets) return undefined;
    const labels = this.#labels();
    labels.ranks ??= this.document.query
      .streetRanks()
      .map((rank, link) => (rank > 0 && this.status(link) === "existing" ? TRACK_RANK : rank));
    return labels.ranks;
  }

  get savedPlans(): readonly PlanDetails[] {
    const labels = this.#labels();
    labels.plans ??= this.document.query.savedPlans();
    return labels.plans;
  }

  get shapes(): Shapes {
    return this.#drawn().shapes;
  }

  get globe(): Globe | undefined {
    return this.#drawn().globe;
  }

  /** Of all pairs together. An objective divided by it is the average trip. */
  get totalWeight(): number {
    this.#totalWeight ??= this.#problem.totalWeight();
    return this.#totalWeight;
  }

  get isJoinedToday(): boolean {
    return this.#problem.isJoinedToday();
  }

  get hasDemand(): boolean {
    return this.overview.demandRows > 0;
  }

  get lengthUnit(): string | undefined {
    return this.overview.lengthUnit;
  }

  get isImperial(): boolean {
    return this.lengthUnit === "mi" || this.lengthUnit === "ft";
  }

  get isTimed(): boolean {
    return this.overview.isTimed;
  }

  get areCostsLengths(): boolean {
    return !this.overview.hasOwnCosts && !this.overview.hasCostRates;
  }

  get costUnit(): string | undefined {
    const { costUnit, lengthUnit, kinds } = this.overview;
    if (!this.areCostsLengths) return costUnit;
    // A plain file may name its costs apart from its lengths.
    return kinds.length > 0 ? lengthUnit : (costUnit ?? lengthUnit);
  }

  /** The network's own coordinates of a point on the flat map. */
  positionOf(point: Position): Position {
    return this.overview.isOnGlobe ? unproject(point) : point;
  }

  /** An edit can move a region by the antimeridian into the next copy of the globe. A view or a picture follows it. */
  nearNodes<T extends Position>(place: T): T {
    const bounds = this.overview.isOnGlobe ? this.shapes.nodeBounds : undefined;
    if (!bounds) return place;
    const own = place.x + ("width" in place ? Number(place.width) / 2 : 0);
    return { ...place, x: place.x + 360 * Math.round((bounds.x + bounds.width / 2 - own) / 360) };
  }

  /** -1 if there is none, like `linkIndex`. */
  nodeIndex(id: string): number {
    return indexIn(this.#nodeKeys, this.document.query.findNode(id));
  }

  nodeId(node: number): string {
    return this.document.query.nodeId(this.#nodeKeys[node] ?? -1) ?? "";
  }

  hasName(node: number): boolean {
    const labels = this.#labels();
    labels.named ??= this.document.query.namedNodes();
    return labels.named[node] === 1;
  }

  nodeName(node: number): string {
    const { names } = this.#labels();
    names[node] ??= this.document.query.nodeName(this.#nodeKeys[node] ?? -1) ?? "";
    return names[node];
  }

  nodeDetails(node: number): NodeDetails {
    return this.document.query.nodeDetails(this.#nodeKeys[node] ?? -1) ?? { x: 0, y: 0 };
  }

  linkIndex(key: LinkKey | null | undefined): number {
    return indexIn(this.keys, key);
  }

  linkKeys(links: readonly number[]): LinkKey[] {
    return links.map((link) => this.keys[link] ?? -1);
  }

  /** The indices of those that still exist. */
  linkIndices(keys: Iterable<LinkKey>): number[] {
    return [...keys].map((key) => this.linkIndex(key)).filter((index) => index >= 0);
  }

  /** The indices of its two nodes. */
  endsOf(link: number): [number, number] {
    return [this.#ends[2 * link] ?? -1, this.#ends[2 * link + 1] ?? -1];
  }

  linkName(link: number): string {
    const street = this.hasStreets && this.linkLabel(link);
    if (street) return street;
    const names = this.endsOf(link).map((node) => this.nodeName(node));
    return names.join("–");
  }

  linkLabel(link: number): string | undefined {
    const { linkLabels } = this.#labels();
    if (!linkLabels.has(link)) linkLabels.set(link, this.linkDetails(link).label || undefined);
    return linkLabels.get(link);
  }

  /** Of those that have one. */
  labelsOf(links: readonly number[]): [link: number, label: string][] {
    const { labels }: { labels: Record<string, string> } = JSON.parse(this.naming(links));
    return Object.entries(labels).map(([link, label]) => [Number(link), label]);
  }

  lengthOf(links: readonly number[]): number {
    return links.reduce((sum, link) => sum + (this.lengths[link] ?? 0), 0);
  }

  /** Undefined if it has none. */
  kindOf(link: number): KindRow | undefined {
    const [labels, { kinds }] = [this.#labels(), this.overview];
    if (kinds.length === 0) return undefined;
    labels.kinds ??= this.document.query.linkKinds();
    return kinds[labels.kinds[link] ?? -1];
  }

  linkDetails(link: number): LinkDetails {
    return this.document.query.linkDetails(this.keys[link] ?? -1) ?? { defaultCost: 0, kind: "" };
  }

  status(link: number): LinkStatus {
    return STATUSES[this.#statuses[link] ?? 0] ?? "candidate";
  }

  /** Whether it is a proposal that a file keeps as turned down. */
  isErased(link: number): boolean {
    if (this.status(link) !== "excluded") return false;
    const labels = this.#labels();
    labels.erased ??= this.document.query.erasedLinks();
    return labels.erased[link] === 1;
  }

  /** Like `travel`, before it is built. Undefined if it is closed then. */
  unbuiltTravel(link: number): number | undefined {
    const length = this.#unbuiltTravel[link];
    return Number.isNaN(length) ? undefined : length;
  }

  linksWith(...statuses: LinkStatus[]): number[] {
    const isWanted = STATUSES.map((status) => statuses.includes(status));
    return indicesWhere(this.keys.length, (link) => isWanted[this.#statuses[link] ?? 0] === true);
  }

  /** What these links take from a budget. */
  price(links: readonly number[], budgetKind: BudgetKind): number {
    let sum = 0;
    for (const link of links)
      if (this.status(link) !== "existing") sum += budgetKind === "links" ? 1 : (this.costs[link] ?? 0);
    return sum;
  }

  range(budgetKind: BudgetKind): Range {
    this.#ranges[budgetKind] ??= this.#problem.quickRange(toText(budgetKind)) ?? rangeOf(this.#planner, budgetKind);
    return this.#ranges[budgetKind];
  }

  /** Takes a worker's range in place of an estimate. Returns whether there was one. */
  settleRange(budgetKind: BudgetKind, range: Range): boolean {
    const isEstimate = this.range(budgetKind).isProven === undefined;
    if (isEstimate) this.#ranges[budgetKind] = range;
    return isEstimate;
  }

  admits(algorithm: Algorithm): boolean {
    return this.#planner.refusal(algorithm) === undefined;
  }

  evaluate(links: readonly number[]): Evaluation {
    return this.#planner.evaluate(toText(links));
  }

  /** Only its cost and averages count: the rest needs inputs that are not part of the problem. */
  appraise(links: readonly number[]): Appraisal {
    return this.#planner.appraise(toText(links));
  }

  route(links: readonly number[], from: number, to: number): Route | null {
    return this.#planner.route(toText(links), toText(from), toText(to));
  }

  /** What a planner needs to know to gather these links into corridors. */
  naming(links: readonly number[]): string {
    const { namings } = this.#labels();
    const naming = namings.get(links) ?? this.document.query.naming(new Uint32Array(links).sort());
    namings.set(links, naming);
    return naming;
  }

  /** By corridor, with any short pieces as one last stage. */
  buildOrder(links: readonly number[], timeLimit: number): BuildOrder {
    return this.#planner.tableOrder(this.naming(links), toText(links), toText({ timeLimit }));
  }

  /** The links of each such stage, by the plan's traffic alone, and those of each short piece. */
  roughOrder(links: readonly number[], flows: ArrayLike<number>): [stages: number[][], pieces: number[][]] {
    return this.#planner.roughOrder(this.naming(links), toText(links), Float64Array.from(flows));
  }

  /** For a worker, as it is or with another status for some links. */
  encode(forced?: { links: number[]; status: LinkStatus }): Uint8Array {
    return forced
      ? this.#problem.encodeWith(Uint32Array.from(forced.links), toText(forced.status))
      : this.#problem.encode();
  }
}
