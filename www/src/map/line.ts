/** Measures along a line. */
import { clamp, type Line, type Position } from "../base/geometry.js";

export type Segment = [Position, Position];

export function segmentsOf(line: Line): Segment[] {
  return line.slice(1).map((to, at) => [line[at] ?? to, to]);
}

/** Not `Math.hypot`, which is several times slower. */
const apart = (from: Position, to: Position): number => Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
const span = ([from, to]: Segment): number => apart(from, to);

function between([from, to]: Segment, share: number): Position {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function lengthOf(line: Line): number {
  return line.reduce((sum, point, at) => (at > 0 ? sum + apart(line[at - 1] ?? point, point) : 0), 0);
}

/** From its start, for this share of its length. */
export function partOf(line: Line, share: number): Line {
  const part = line.slice(0, 1);
  let left = share * lengthOf(line);
  for (const segment of segmentsOf(line)) {
    if (span(segment) >= left) return [...part, between(segment, left / (span(segment) || 1))];
    part.push(segment[1]);
    left -= span(segment);
  }
  return part;
}

export function along(line: Line, share: number): Position {
  return partOf(line, share).at(-1) ?? { x: 0, y: 0 };
}

export function distanceTo(line: Line, point: Position): number {
  const toSegment = ([from, to]: Segment): number => {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const share = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
    return span([point, between([from, to], clamp(share, 0, 1))]);
  };
  return segmentsOf(line).reduce((least, segment) => Math.min(least, toSegment(segment)), Infinity);
}
