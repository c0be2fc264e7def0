/** Finds where one picture of the network differs from the last, so that a drag need only paint there. */
import { boundsOf, type Frame, type Geometry } from "../base/geometry.js";
import type { LinkLook } from "./scene.js";

/** What was painted. Its keys ascend. */
export interface Painting {
  geometry: Geometry;
  keys: ArrayLike<number>;
  looks: readonly LinkLook[];
  bold: readonly (LinkLook | undefined)[];
}

function areAlike(a: LinkLook | undefined, b: LinkLook | undefined): boolean {
  return (
    a?.style === b?.style &&
    a?.width === b?.width &&
    a?.slowWidth === b?.slowWidth &&
    a?.pattern === b?.pattern &&
    a?.share === b?.share &&
    a?.glow === b?.glow
  );
}

function isUnchanged(before: Painting, old: number, after: Painting, link: number): boolean {
  const from = 2 * (before.geometry.starts[old] ?? 0);
  const to = 2 * (after.geometry.starts[link] ?? 0);
  const count = 2 * (after.geometry.starts[link + 1] ?? 0) - to;
  if (2 * (before.geometry.starts[old + 1] ?? 0) - from !== count) return false;
  for (let at = 0; at < count; at++)
    if (before.geometry.vertices[from + at] !== after.geometry.vertices[to + at]) return false;
  return areAlike(before.looks[old], after.looks[link]) && areAlike(before.bold[old], after.bold[link]);
}

/** On the flat map, round the nodes that have moved and the links that have changed. Undefined if none has. */
export function damageBetween(before: Painting, after: Painting): Frame | undefined {
  const points: number[] = [];
  const add = ({ geometry: { vertices, starts } }: Painting, link: number): void => {
    for (const value of vertices.subarray(2 * (starts[link] ?? 0), 2 * (starts[link + 1] ?? 0))) points.push(value);
  };
  for (let old = 0, link = 0; old < before.keys.length || link < after.keys.length; ) {
    const order = (before.keys[old] ?? Infinity) - (after.keys[link] ?? Infinity);
    const isDamaged = order !== 0 || !isUnchanged(before, old, after, link);
    if (isDamaged && order <= 0) add(before, old);
    if (isDamaged && order >= 0) add(after, link);
    if (order <= 0) old++;
    if (order >= 0) link++;
  }
  const was = before.geometry.points;
  const is = after.geometry.points;
  for (let at = 0; at < Math.max(was.length, is.length); at += 2)
    if (was[at] !== is[at] || was[at + 1] !== is[at + 1])
      points.push(...was.subarray(at, at + 2), ...is.subarray(at, at + 2));
  return boundsOf(Float64Array.from(points));
}
