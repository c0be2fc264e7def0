/** Where nodes and links are on the screen. */
import { clamp, type Line, type Position } from "../base/geometry.js";
import type { Graph, Scene } from "./scene.js";
import type { View } from "./view.js";

/** A node on the screen. */
export type Spot = Position & { radius: number };

/** Strokes and towns are finer on a phone. */
export function finenessOf(view: View): number {
  return clamp(view.width / 600, 0.72, 1);
}

export function spotsOf({ graph, large }: Pick<Scene, "graph" | "large">, view: View): Spot[] {
  const { points, weights, roles } = graph;
  const ofTowns = weights.filter((_, node) => roles[node] === "town");
  const [least, most] = [Math.min(...ofTowns), Math.max(...ofTowns)];
  // A junction takes up less of the room than a town.
  const room = Math.sqrt((view.width * view.height) / ((2 * ofTowns.length + points.length) / 3 || 1));
  const usual = clamp(room / 22, 2.2, 7 * finenessOf(view)) * (large ? 1.3 : 1);
  const radius = (node: number): number => {
    if (roles[node] !== "town") return roles[node] === "erased" ? 0 : usual * 0.42;
    return most > least ? usual * (0.45 + 1.5 * Math.sqrt((weights[node] ?? 0) / most)) : usual;
  };
  return points.map((point, node) => ({ ...view.toScreen(point), radius: radius(node) }));
}

export function linesOf({ ends, vias }: Graph, spots: Spot[], view: View): Line[] {
  return ends.map(([a, b], link) => {
    const [from = { x: 0, y: 0 }, to = from] = [spots[a], spots[b]];
    const via = vias[link];
    return via?.length ? [from, ...via.map((point) => view.toScreen(point)), to] : [from, to];
  });
}

/** All that a view must hold to show the whole network. */
export function extentOf({ points, vias }: Graph): Position[] {
  return [...points, ...vias.flat()];
}

/** On the globe, one place alone is shown with some degrees round it, and none with the world. */
export function withSurroundings(points: Position[]): Position[] {
  const [{ x, y } = { x: 0, y: 20 }, second] = points;
  const reach = points.length === 0 ? 70 : 2;
  return second ? points : [-reach, reach].map((away) => ({ x: x + away, y: y + away }));
}
