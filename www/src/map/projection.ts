/** Between a network's coordinates and the flat map. Longitude and latitude get Mercator's, which keeps shapes. */

import type { Network } from "../../pkg/api.js";
import { clamp, type Position } from "../base/geometry.js";

const RADIANS = Math.PI / 180;

export interface Projection {
  flat(at: Partial<Position>): Position;
  original(at: Position): Position;
}

export function projectionOf(network: Network): Projection {
  if (network.coordinates !== "lonlat") return { flat: ({ x = 0, y = 0 }) => ({ x, y }), original: (at) => at };
  // A region across the date line is drawn in one piece.
  const isPacific = network.nodes.every(({ x = 0 }) => Math.abs(x) > 90);
  return {
    flat: ({ x = 0, y = 0 }) => ({
      x: isPacific && x < 0 ? x + 360 : x,
      y: Math.atanh(Math.sin(clamp(y, -85, 85) * RADIANS)) / RADIANS,
    }),
    original: ({ x, y }) => ({ x: x - 360 * Math.round(x / 360), y: Math.asin(Math.tanh(y * RADIANS)) / RADIANS }),
  };
}
