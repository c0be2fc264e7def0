/** Where nodes and links are on the screen, and which of them are in view. */
import { clamp, type Frame, type Geometry, type Line, type Position } from "../base/geometry.js";
import { indicesWhere } from "../base/indices.js";
import type { Graph } from "./scene.js";
import type { View } from "./view.js";

/** A node on the screen. */
export type Spot = Position & { radius: number };

/** Some of the nodes and links, by their indices. */
export interface Part {
  nodes: readonly number[];
  links: readonly number[];
}

/** In pixels: more than the largest town with its glow, or half the widest link. */
export const OVERHANG = 30;
/** So many places on streets are large enough to be named. */
export const FEW_PLACES = 25;

/** Strokes and towns are finer on a phone. */
export function finenessOf(view: View): number {
  return clamp(view.width / 600, 0.72, 1);
}

/** How long a link is on the screen, on average. */
export function streetPixels({ geometry, view }: Pick<Placement, "geometry" | "view">): number {
  return (geometry.length * view.zoom) / (geometry.starts.length - 1 || 1);
}

/** From here in, a street's corners show, and can be picked. */
export const MIN_PIXELS_FOR_CORNERS = 70;

/** A node's radius. */
function sizing(graph: Graph, view: View, isLarge: boolean): (node: number) => number {
  const { weights, roles, streetRanks, shapes } = graph;
  let [least, most] = [Infinity, -Infinity];
  for (const town of graph.towns) {
    least = Math.min(least, weights[town] ?? 0);
    most = Math.max(most, weights[town] ?? 0);
  }
  const towns = graph.towns.length;
  if (streetRanks) {
    const pixels = streetPixels({ geometry: shapes, view });
    const usual = towns <= FEW_PLACES ? 4 : clamp(0.55 * Math.sqrt(pixels), 1.1, 4.5);
    const ofPlace = (node: number): number => usual * (0.6 + 0.8 * Math.sqrt((weights[node] ?? 0) / (most || 1)));
    return (node) => (roles[node] === "town" ? ofPlace(node) : pixels >= MIN_PIXELS_FOR_CORNERS ? 1.8 : 0);
  }
  // A junction takes up less of the room than a town.
  const room = Math.sqrt((view.width * view.height) / ((2 * towns + roles.length) / 3 || 1));
  const usual = clamp(room / 22, 2.2, 7 * finenessOf(view)) * (isLarge ? 1.3 : 1);
  return (node) => {
    if (roles[node] !== "town") return roles[node] === "erased" ? 0 : usual * 0.42;
    return most > least ? usual * (0.45 + 1.5 * Math.sqrt((weights[node] ?? 0) / most)) : usual;
  };
}

/** Whether the box round the points from `start` up to `end` meets the frame. */
function meets(points: Float64Array, start: number, end: number, frame: Frame): boolean {
  let sides = 0;
  for (let at = 2 * start; at < 2 * end; at += 2) {
    const x = (points[at] ?? 0) - frame.x;
    const y = frame.y - (points[at + 1] ?? 0);
    sides |= (x >= 0 ? 1 : 0) | (x <= frame.width ? 2 : 0) | (y >= 0 ? 4 : 0) | (y <= frame.height ? 8 : 0);
  }
  return sides === 15;
}

/** It holds for one geometry and one view, and works out only what it is asked. */
export class Placement {
  readonly geometry: Geometry;
  readonly view: View;
  readonly #radius: (node: number) => number;
  readonly #spots: (Spot | undefined)[];
  readonly #lines: (Line | undefined)[];
  #shown: Part | undefined;

  constructor(graph: Graph, view: View, isLarge = false) {
    this.geometry = graph.shapes;
    this.view = view;
    this.#radius = sizing(graph, view, isLarge);
    this.#spots = new Array(graph.roles.length);
    this.#lines = new Array(graph.keys.length);
  }

  get shown(): Part {
    this.#shown ??= this.partIn({ x: 0, y: 0, width: this.view.width, height: this.view.height });
    return this.#shown;
  }

  /** What reaches into a box of pixels. This is a scan, since a drag would need a new index for each frame. */
  partIn({ x, y, width, height }: Frame): Part {
    const [{ points, vertices, starts }, { zoom }] = [this.geometry, this.view];
    const corner = this.view.toMap({ x: x - OVERHANG, y: y - OVERHANG });
    const frame = { ...corner, width: (width + 2 * OVERHANG) / zoom, height: (height + 2 * OVERHANG) / zoom };
    return {
      nodes: indicesWhere(this.#spots.length, (node) => meets(points, node, node + 1, frame)),
      links: indicesWhere(this.#lines.length, (link) =>
        meets(vertices, starts[link] ?? 0, starts[link + 1] ?? 0, frame),
      ),
    };
  }

  spot(node: number): Spot {
    if (!this.#spots[node]) {
      const { x, y } = this.#pixel(this.geometry.points, node);
      this.#spots[node] = { x, y, radius: this.#radius(node) };
    }
    return this.#spots[node];
  }

  line(link: number): Line {
    if (!this.#lines[link]) {
      const { vertices, starts } = this.geometry;
      const line = [];
      for (let at = starts[link] ?? 0; at < (starts[link + 1] ?? 0); at++) line.push(this.#pixel(vertices, at));
      this.#lines[link] = line;
    }
    return this.#lines[link];
  }

  /** The part of the flat map that is within `reach` pixels of this one, along both axes. */
  around({ x, y }: Position, reach: number): Frame {
    const size = (2 * reach) / this.view.zoom;
    return { ...this.view.toMap({ x: x - reach, y: y - reach }), width: size, height: size };
  }

  #pixel(points: Float64Array, at: number): Position {
    return this.view.toScreen({ x: points[2 * at] ?? 0, y: points[2 * at + 1] ?? 0 });
  }
}

/** Points that a view must hold to show the whole network: none or one, if it has no more. */
export function extentOf({ shapes }: Graph): Position[] {
  const frames = [shapes.nodeBounds, shapes.linkBounds].filter((frame) => frame !== undefined);
  const corners = frames.flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y - height },
  ]);
  return shapes.points.length > 2 ? corners : corners.slice(0, 1);
}

/** On the globe, one place alone is shown with some degrees round it, and none with the world. */
export function withSurroundings(points: Position[]): Position[] {
  const [{ x, y } = { x: 0, y: 20 }, second] = points;
  const reach = points.length === 0 ? 70 : 2;
  return second ? points : [-reach, reach].map((away) => ({ x: x + away, y: y + away }));
}
