/** Places labels so that none touches another, and they keep off nodes and links. */

import { clamp, type Line, type Position } from "../base/geometry.js";
import { type Segment, segmentsOf } from "./line.js";
import type { Spot } from "./placement.js";

const CELL = 64;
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

/** For a label that must be placed: the gaps to try, and how many pixels of gap each thing in its way is worth. */
const FAR_GAPS = [5, 10, 16, 24, 34, 46, 60, 80, 105, 135, 170, 220];
const FAR_PENALTIES = { link: 7, node: 60, crossing: 40 };

/** A centre, and half the width and height. */
export type Box = Position & { across: number; up: number };

/** A label, a node, or a stretch of a link. */
type Obstacle = Box & { radius?: number; segment?: Segment; width?: number };

function touches(box: Box, other: Obstacle): boolean {
  const x = box.x - other.x;
  const y = box.y - other.y;
  if (Math.abs(x) >= box.across + other.across || Math.abs(y) >= box.up + other.up) return false;
  if (!other.segment) return true;
  const dx = other.segment[1].x - other.segment[0].x;
  const dy = other.segment[1].y - other.segment[0].y;
  const reach =
    box.across * Math.abs(dy) + box.up * Math.abs(dx) + ((other.width ?? 0) / 2) * Math.sqrt(dx * dx + dy * dy);
  return Math.abs(x * dy - y * dx) < reach;
}

export function gapBetween(box: Box, { x, y, radius = 0 }: Position & { radius?: number }): number {
  return Math.hypot(Math.max(0, Math.abs(box.x - x) - box.across), Math.max(0, Math.abs(box.y - y) - box.up)) - radius;
}

/** Whether a name stands right above or below another node, and not its own. */
function isInLine({ x, across }: Box, other: Position, own: Position): boolean {
  return Math.abs(other.x - x) < across / 2 && Math.abs(own.x - x) >= across / 2;
}

function boxBeside(node: Spot, { x, y }: Position, gap: number, across: number, up: number): Box {
  return {
    x: node.x + x * (node.radius + gap) + clamp(1.8 * x, -1, 1) * across,
    y: node.y + y * (node.radius + gap) + clamp(1.8 * y, -1, 1) * up,
    across,
    up,
  };
}

function obstacleAlong(segment: Segment, width: number): Obstacle {
  const [from, to] = segment;
  const [across, up] = [(Math.abs(to.x - from.x) + width) / 2, (Math.abs(to.y - from.y) + width) / 2];
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, across, up, segment, width };
}

/** From the edge of a node to the nearest point of its label. */
function leaderOf(node: Spot, box: Box): Segment {
  const end = {
    x: clamp(node.x, box.x - box.across, box.x + box.across),
    y: clamp(node.y, box.y - box.up, box.y + box.up),
  };
  const share = node.radius / (Math.hypot(end.x - node.x, end.y - node.y) || 1);
  return [{ x: node.x + share * (end.x - node.x), y: node.y + share * (end.y - node.y) }, end];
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
    for (const segment of segmentsOf(line)) this.#add(obstacleAlong(segment, width));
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
      for (const direction of DIRECTIONS) {
        const box = boxBeside(node, direction, gap, across, up);
        if (best.penalty === 0 || !this.#holds(box)) continue;
        const near = { x: box.x, y: box.y, across: across + reach, up: up + reach };
        let penalty = 0;
        for (const obstacle of around) {
          if (touches(near, obstacle)) penalty += penaltyOf(box, obstacle);
          if (penalty >= best.penalty) break;
        }
        if (penalty < best.penalty) best = { box, penalty };
      }
    }
    if (best.box) this.#add(best.box);
    return best.box;
  }

  /** Takes a place as far off as need be, on no other label, and gives the leader line that goes there. */
  placeWithLeader(anchor: Spot, across: number, up: number): { box: Box; leader: Segment } | undefined {
    const penaltyOf = ({ segment, radius }: Obstacle): number =>
      segment ? FAR_PENALTIES.link : radius === undefined ? Infinity : FAR_PENALTIES.node;
    let best: { box: Box; leader: Segment; penalty: number } | undefined;
    for (const gap of FAR_GAPS) {
      if (gap >= (best?.penalty ?? Infinity)) break;
      for (const box of DIRECTIONS.map((direction) => boxBeside(anchor, direction, gap, across, up))) {
        if (!this.#holds(box)) continue;
        const covered = gap + this.#touchedBy(box).reduce((sum, other) => sum + penaltyOf(other), 0);
        if (covered >= (best?.penalty ?? Infinity)) continue;
        const leader = leaderOf(anchor, box);
        const line = obstacleAlong(leader, 1);
        const isOwn = ({ x, y }: Position): boolean => x === anchor.x && y === anchor.y;
        const crossed = this.#touchedBy(line).filter(
          (other) => !other.segment && !isOwn(other) && touches(other, line),
        );
        const penalty = covered + FAR_PENALTIES.crossing * crossed.length;
        if (penalty < (best?.penalty ?? Infinity)) best = { box, leader, penalty };
      }
    }
    if (best) for (const obstacle of [best.box, obstacleAlong(best.leader, 1)]) this.#add(obstacle);
    return best;
  }
}
