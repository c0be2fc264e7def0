/** The atlas, which only the page holds. Each half is unpacked when it is first needed. */
import * as core from "../../build/glue/optnet.js";
import { decoded } from "./base91.js";
import { toText } from "./boundary.js";
import { pointsIn } from "./internal.js";
import type { Node } from "./types.js";

export type { FoundPlaces } from "../../build/glue/optnet.js";

/** The build fills these in. */
declare const PACKED_OUTLINES: string;
declare const PACKED_CITIES: string;

type Point = { x: number; y: number };
/** On the flat map, by its top left corner. */
type Frame = Point & { width: number; height: number };

const unpacked: { outlines?: core.Outlines; gazetteer?: core.Gazetteer } = {};

export function outlines(): core.Outlines {
  unpacked.outlines ??= new core.Outlines(decoded(PACKED_OUTLINES));
  return unpacked.outlines;
}

export function gazetteer(): core.Gazetteer {
  unpacked.gazetteer ??= new core.Gazetteer(decoded(PACKED_CITIES));
  return unpacked.gazetteer;
}

export function corners({ x, y, width, height }: Frame): Float64Array {
  return Float64Array.of(x, y - height, x + width, y);
}

/** What a frame shows, with no detail finer than `pixel`. */
export function scenery(
  frame: Frame,
  pixel: number,
  home?: number,
): Record<"home" | "abroad" | "coasts" | "borders", Point[][]> {
  const numbers = outlines().scenery(corners(frame), pixel, home);
  let at = 0;
  const line = (): Point[] => {
    const start = at + 1;
    at = start + 2 * (numbers[at] ?? 0);
    return pointsIn(numbers.subarray(start, at));
  };
  const lines = (): Point[][] => Array.from({ length: numbers[at++] ?? 0 }, line);
  return { home: lines(), abroad: lines(), coasts: lines(), borders: lines() };
}

export function countries(): [code: string, name: string][] {
  return gazetteer().countries();
}

export function townsOf(country: string, count: number): Node[] {
  return JSON.parse(gazetteer().townsOf(country, count, outlines()));
}

export function townsIn(frame: Frame, count: number): Node[] {
  return JSON.parse(gazetteer().townsBetween(corners(frame), count));
}

/** Cities to go with the `present` nodes. */
export function findPlaces(names: string[], present: readonly Node[]): core.FoundPlaces {
  return JSON.parse(gazetteer().find(names, toText(present)));
}

export function suggestPlaces(typed: string, present: readonly Node[]): string[] {
  return gazetteer().suggest(typed, toText(present));
}
