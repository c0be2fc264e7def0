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

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** An erased node is still in the network, but not on the map. */
export type NodeRole = "town" | "junction" | "erased";

/** The Earth behind a network in longitude and latitude. */
export interface Globe {
  /** Tells apart the countries that may stand out from their neighbours. */
  readonly home: number | undefined;
  /** Rings of land and lines on the flat map, with no detail finer than `pixel`. */
  scenery(frame: Frame, pixel: number): Record<"home" | "abroad" | "coasts" | "borders", Line[]>;
  /** In a unit of the flat map, at a point of it. */
  kilometresAt(point: Position): number;
}
