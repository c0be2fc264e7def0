/** Places labels so that none touches another, or a node. One with no room is left out. */

import { clamp, type Position } from "../base/geometry.js";
import { FONT } from "./painter.js";

const CELL = 64;
const MOST_CHARACTERS = 28;
/** In the order of preference: above, below, beside, and then ever less square. */
const DIRECTIONS = [-90, 90, 0, 180, -45, -135, 45, 135, -70, -110, 70, 110, -20, -160, 20, 160].map((degrees) => ({
  x: Math.cos((degrees * Math.PI) / 180),
  y: Math.sin((degrees * Math.PI) / 180),
}));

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

export function shortened(name: string, most = MOST_CHARACTERS): string {
  return name.length > most ? `${[...name].slice(0, most - 1).join("")}…` : name;
}

/** A centre, and half the width and height. */
type Box = Position & { across: number; up: number };

export class Space {
  readonly #cells = new Map<number, Box[]>();

  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  #cellsOf({ x, y, across, up }: Box): number[] {
    const cells = [];
    for (let column = Math.floor((x - across) / CELL); column * CELL <= x + across; column++) {
      for (let row = Math.floor((y - up) / CELL); row * CELL <= y + up; row++) cells.push(column * 4096 + row);
    }
    return cells;
  }

  shows({ x, y }: Position, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  take(box: Box): void {
    for (const cell of this.#cellsOf(box)) this.#cells.set(cell, [...(this.#cells.get(cell) ?? []), box]);
  }

  /** Takes the first of `places` where the text fits. */
  place(places: Position[], across: number, up: number): Position | undefined {
    const overlaps = (a: Box, b: Box): boolean =>
      Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.up + b.up;
    for (const { x, y } of places) {
      const box = { x, y, across, up };
      const isInside = x >= across && x <= this.width - across && y >= up && y <= this.height - up;
      if (
        isInside &&
        !this.#cellsOf(box).some((cell) => this.#cells.get(cell)?.some((other) => overlaps(box, other)))
      ) {
        this.take(box);
        return box;
      }
    }
    return undefined;
  }

  /** Beside a node, where the fewest of its links run through. `links` are their directions. */
  placeBeside(node: Position, radius: number, across: number, up: number, links: Position[]): Position | undefined {
    const offsets = DIRECTIONS.map(({ x, y }) => ({
      x: x * (radius + 2) + clamp(1.8 * x, -1, 1) * across,
      y: y * (radius + 2) + clamp(1.8 * y, -1, 1) * up,
    }));
    const isCrossed = (box: Position, link: Position): boolean =>
      box.x * link.x + box.y * link.y > 0 &&
      Math.abs(box.x * link.y - box.y * link.x) < across * Math.abs(link.y) + up * Math.abs(link.x) + 2;
    const ranked = offsets.map((offset) => ({
      offset,
      crossings: links.filter((link) => isCrossed(offset, link)).length,
    }));
    ranked.sort((a, b) => a.crossings - b.crossings);
    return this.place(
      ranked.map(({ offset }) => ({ x: node.x + offset.x, y: node.y + offset.y })),
      across,
      up,
    );
  }
}
