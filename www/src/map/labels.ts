/** Places labels so that none touches another, and they keep off nodes and links. One with no room is left out. */

import { clamp, type Line, type Position } from "../base/geometry.js";
import { type Segment, segmentsOf } from "./line.js";
import { FONT } from "./painter.js";
import type { Spot } from "./placement.js";

const CELL = 64;
const MAX_CHARACTERS = 28;
/** In the order of preference: above, below, beside, and then ever less square. */
const DIRECTIONS = [-90, 90, 0, 180, -45, -135, 45, 135, -70, -110, 70, 110, -20, -160, 20, 160].map((degrees) => ({
  x: Math.cos((degrees * Math.PI) / 180),
  y: Math.sin((degrees * Math.PI) / 180),
}));

/** The pixels between a node and its name, in the order of preference. */
const GAPS = [4, 10];
/** What a name pays for covering a smaller node, or being nearer to one than to its own, in links crossed. */
const NODE_PENALTY = 6;
/** And for lying within so many pixels of another node, whose name it could pass for. */
const [NEIGHBOUR_REACH, NEIGHBOUR_PENALTY] = [7, 0.45];

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();

export function textWidth(content: string, size: number): number {
  if (!widths.has(content) && ruler) {
    if (widths.size > 10_000) widths.clear();
    ruler.font = `600 100px ${FONT}`;
    widths.set(content, ruler.measureText(content).width / 100);
  }
  return (widths.get(content) ?? 0) * size;
}

export function shortened(name: string, most = MAX_CHARACTERS): string {
  return name.length > most ? `${[...name].slice(0, most - 1).join("")}…` : name;
}

/** A centre, and half the width and height. */
export type Box = Position & { across: number; up: number };

/** A label, a node, or a stretch of a link. */
type Obstacle = Box & { radius?: number; segment?: Segment; width?: number };

function touches(box: Box, { x, y, across, up, segment, width = 0 }: Obstacle): boolean {
  if (Math.abs(box.x - x) >= box.across + across || Math.abs(box.y - y) >= box.up + up) return false;
  if (!segment) return true;
  const [dx, dy] = [segment[1].x - segment[0].x, segment[1].y - segment[0].y];
  const reach = box.across * Math.abs(dy) + box.up * Math.abs(dx) + (width / 2) * Math.hypot(dx, dy);
  return Math.abs((box.x - x) * dy - (box.y - y) * dx) < reach;
}

export function gapBetween(box: Box, { x, y, radius = 0 }: Position & { radius?: number }): number {
  return Math.hypot(Math.max(0, Math.abs(box.x - x) - box.across), Math.max(0, Math.abs(box.y - y) - box.up)) - radius;
}

/** Whether a name stands right above or below another node, and not its own. */
function isInLine({ x, across }: Box, other: Position, own: Position): boolean {
  return Math.abs(other.x - x) < across / 2 && Math.abs(own.x - x) >= across / 2;
}

export class Space {
  readonly #cells = new Map<number, Obstacle[]>();

  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  /** Those that are in view. */
  #cellsOf({ x, y, across, up }: Box): number[] {
    const cells = [];
    const first = (start: number): number => Math.max(0, Math.floor(start / CELL));
    for (let column = first(x - across); column * CELL <= Math.min(x + across, this.width); column++) {
      for (let row = first(y - up); row * CELL <= Math.min(y + up, this.height); row++) cells.push(column * 4096 + row);
    }
    return cells;
  }

  #add(obstacle: Obstacle): void {
    for (const cell of this.#cellsOf(obstacle))
      this.#cells.get(cell)?.push(obstacle) ?? this.#cells.set(cell, [obstacle]);
  }

  #touchedBy(box: Box): Obstacle[] {
    const touched = new Set<Obstacle>();
    for (const cell of this.#cellsOf(box))
      for (const other of this.#cells.get(cell) ?? []) if (touches(box, other)) touched.add(other);
    return [...touched];
  }

  #holds({ x, y, across, up }: Box): boolean {
    return x >= across && x <= this.width - across && y >= up && y <= this.height - up;
  }

  shows({ x, y }: Position, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  addNode(spot: Spot): void {
    this.#add({ ...spot, across: spot.radius + 1, up: spot.radius + 1 });
  }

  addLine(line: Line, width: number): void {
    for (const segment of segmentsOf(line)) {
      const [from, to] = segment;
      const [across, up] = [(Math.abs(to.x - from.x) + width) / 2, (Math.abs(to.y - from.y) + width) / 2];
      this.#add({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, across, up, segment, width });
    }
  }

  /** Takes the first of `places` where the text touches nothing but links. */
  place(places: Position[], across: number, up: number): Position | undefined {
    const boxes = places.map(({ x, y }) => ({ x, y, across, up }));
    const free = boxes.find((box) => this.#holds(box) && this.#touchedBy(box).every(({ segment }) => segment));
    if (free) this.#add(free);
    return free;
  }

  /** Takes a free place beside a node. With none, it takes the one that covers least, if that is `bearable`. */
  placeBeside(node: Spot, across: number, up: number, bearable: number): Box | undefined {
    const penaltyOf = (box: Box, other: Obstacle): number => {
      const isNeighbour = other.radius !== undefined && (other.x !== node.x || other.y !== node.y);
      const isAsNear =
        isNeighbour && (gapBetween(box, other) < gapBetween(box, node) + 1 || isInLine(box, other, node));
      if (!touches(box, other)) return isAsNear ? NODE_PENALTY : isNeighbour ? NEIGHBOUR_PENALTY : 0;
      return other.segment ? 1 : (other.radius ?? Infinity) < node.radius ? NODE_PENALTY : Infinity;
    };
    const margin = node.radius + 2 * Math.max(...GAPS) + 1;
    const around = this.#touchedBy({ x: node.x, y: node.y, across: 2 * across + margin, up: 2 * up + margin });
    let best: { box?: Box; penalty: number } = { penalty: bearable + 1 };
    for (const gap of bearable > 0 ? GAPS : GAPS.slice(0, 1)) {
      const reach = Math.max(NEIGHBOUR_REACH, gap + 1);
      for (const { x, y } of DIRECTIONS) {
        const box = {
          x: node.x + x * (node.radius + gap) + clamp(1.8 * x, -1, 1) * across,
          y: node.y + y * (node.radius + gap) + clamp(1.8 * y, -1, 1) * up,
          across,
          up,
        };
        if (best.penalty === 0 || !this.#holds(box)) continue;
        const near = { x: box.x, y: box.y, across: across + reach, up: up + reach };
        let penalty = 0;
        for (const obstacle of around) if (touches(near, obstacle)) penalty += penaltyOf(box, obstacle);
        if (penalty < best.penalty) best = { box, penalty };
      }
    }
    if (best.box) this.#add(best.box);
    return best.box;
  }
}
