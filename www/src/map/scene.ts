/** What the map shows, apart from where and how it is painted. */
import type { Geometry, Globe, NodeRole, Position } from "../base/geometry.js";

/** Nodes and links on the flat map, where y grows upward. */
export interface Graph {
  readonly shapes: Geometry;
  /** A node's size follows its weight. */
  readonly weights: ArrayLike<number>;
  readonly roles: readonly NodeRole[];
  /** The nodes that are no junctions. */
  readonly towns: readonly number[];
  /** Each link's identity, which stays when others come and go. They ascend. */
  readonly keys: ArrayLike<number>;
  /** For a town's streets: each link's index into `STREET_RANKS`. */
  readonly streetRanks?: Uint8Array;
  /** None behind a plane. */
  readonly globe: Globe | undefined;
  /** The indices of its two nodes. */
  endsOf(link: number): [number, number];
  /** A junction's bare id is none. */
  hasName(node: number): boolean;
  nodeName(node: number): string;
  linkName(link: number): string;
  /** The same place on the flat map, but where the map repeats, in the copy that the nodes are in. */
  nearNodes<T extends Position>(place: T): T;
}

export const STREET_RANKS = ["connector", "quiet", "tertiary", "secondary", "primary", "track"] as const;
export type StreetRank = (typeof STREET_RANKS)[number];

/** A corridor's name, and its place in the order of building. */
export interface Caption {
  links: number[];
  name?: string;
  number?: number;
}

export type LinkStyle =
  | "hidden"
  /** Only a part of the ground. */
  | "street"
  | "candidate"
  | "excluded"
  | "built"
  | "required"
  | "existing"
  /** Against another plan. */
  | "added"
  | "removed"
  /** In a search. */
  | "free"
  | "out";

export interface LinkLook {
  style: LinkStyle;
  /** In pixels, for the bold styles. */
  width: number;
  /** How much of its length is built; all by default. */
  share?: number;
  /** Set if it is not built, but can be travelled: the width of its traffic, and 0 with none. */
  slowWidth?: number;
  /** An index into `PATTERNS`, which tells its kind. */
  pattern?: number;
  glow?: boolean;
  label?: string;
  /** Its label is its place in the order of building. */
  isNumbered?: boolean;
}

/** By node: its gain, from −1 to 1 as a share of the largest, and the size of that in words. */
export type GainMarks = ReadonlyMap<number, { share: number; label: string }>;

export interface Scene {
  graph: Graph;
  links: LinkLook[];
  selectedNodes: number[];
  /** The nodes of each part, when no link joins the parts. */
  parts?: number[][];
  /** For print: the nodes that its table names. Their names and all numbers are written, with a leader line if need be. */
  listedNodes?: ReadonlySet<number>;
  /** Set on streets, where the first that there is room for are written. */
  captions?: () => Caption[];
  gains?: GainMarks;
  /** Too small for words. */
  isNameless?: boolean;
  /** For a projector. */
  isProjected?: boolean;
  /** So few links that all can be drawn larger still. */
  large?: boolean;
}

export function isBold(style: LinkStyle): boolean {
  return style === "built" || style === "required" || style === "existing" || style === "added";
}

/** Dashes and gaps, in widths of the stroke. */
export const PATTERNS: readonly (readonly number[])[] = [
  [0.01, 2.2],
  [3, 2.4],
  [3, 2, 0.01, 2],
  [7, 2.6],
  [0.01, 1.8, 0.01, 4],
];

const LEGEND_KEYS = ["built", "slow", "candidate", "existing", "required", "excluded", "added", "removed"] as const;
export type LegendKey = (typeof LEGEND_KEYS)[number];

export interface LegendEntry {
  key: LegendKey | StreetRank | "winner" | "loser";
  pattern?: number;
  label: string;
}

/** Those that these links need, and always the plan's own. */
export function legendKeys(links: readonly LinkLook[]): LegendKey[] {
  const shown = new Set<string>(["built"]);
  for (const { style, slowWidth } of new Set(links)) {
    if (slowWidth !== undefined) shown.add("slow");
    if (slowWidth === undefined || style !== "candidate") shown.add(style);
  }
  return LEGEND_KEYS.filter((key) => shown.has(key));
}
