export interface Position {
  x: number;
  y: number;
}

/** Through these points, in turn. */
export type Line = readonly Position[];

/** A rectangle. On the flat map, where y grows upward, `x` and `y` are its top left corner. */
export interface Frame extends Position {
  width: number;
  height: number;
}

/** A picture to trace over, and its place on the flat map. */
export interface Picture extends Frame {
  src: string;
}

/** Where nodes and links are on the flat map. A list of points has x and y in turn. */
export interface Geometry {
  readonly points: Float64Array;
  /** The links' polylines from end to end, one after another. */
  readonly vertices: Float64Array;
  /** Where each link's vertices start, and then their count. */
  readonly starts: Uint32Array;
  /** Of all links together. */
  readonly length: number;
  readonly nodeBounds: Frame | undefined;
  readonly linkBounds: Frame | undefined;
  /** These two ask a spatial index. A link is in a frame if the box round it meets that. */
  nodesIn(frame: Frame): Uint32Array;
  linksIn(frame: Frame): Uint32Array;
}

/** On the flat map, for points with x and y in turn. */
export function boundsOf(points: Float64Array): Frame | undefined {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at] ?? 0);
    right = Math.max(right, points[at] ?? 0);
    bottom = Math.min(bottom, points[at + 1] ?? 0);
    top = Math.max(top, points[at + 1] ?? 0);
  }
  return points.length > 0 ? { x: left, y: top, width: right - left, height: top - bottom } : undefined;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** An erased node is still in the network, but not on the map. */
export type NodeRole = "town" | "junction" | "erased";

/** The Earth behind a network in longitude and latitude. */
export interface Globe {
  /** Tells apart the countries that may stand out from their neighbours. */
  readonly home: number | undefined;
  /** Whether its scale is given in miles. */
  readonly isImperial: boolean;
  /** Rings of land and lines on the flat map, with no detail finer than `pixel`. */
  scenery(frame: Frame, pixel: number): Record<"home" | "abroad" | "coasts" | "borders", Line[]>;
  /** In a unit of the flat map, at a point of it. */
  kilometresAt(point: Position): number;
}
