/** Which part of the flat map shows in a rectangle of pixels. */

import { clamp, type Frame, type Position } from "../base/geometry.js";

export interface Insets {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export class View {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly centre: Position,
    /** Pixels per unit. */
    readonly zoom: number,
  ) {}

  static ofFrame(width: number, height: number, frame: Frame): View {
    const centre = { x: frame.x + frame.width / 2, y: frame.y - frame.height / 2 };
    return new View(width, height, centre, Math.min(width / frame.width, height / frame.height));
  }

  static fitting(width: number, height: number, points: readonly Position[], insets: Insets): View {
    // Polylines may have more points than a call takes arguments.
    const extreme = (axis: "x" | "y", pick: typeof Math.min): number =>
      points.reduce((most, point) => pick(most, point[axis]), points[0]?.[axis] ?? 0);
    const [left, right] = [extreme("x", Math.min), extreme("x", Math.max)];
    const [bottom, top] = [extreme("y", Math.min), extreme("y", Math.max)];
    const room = (size: number, margins: number): number => Math.max(size - margins, size / 3);
    const tightest = Math.min(
      room(width, insets.left + insets.right) / (right - left),
      room(height, insets.top + insets.bottom) / (top - bottom),
    );
    const view = new View(
      width,
      height,
      { x: (left + right) / 2, y: (bottom + top) / 2 },
      Number.isFinite(tightest) && tightest > 0 ? tightest : 1,
    );
    return view.panned((insets.left - insets.right) / 2, (insets.top - insets.bottom) / 2);
  }

  get frame(): Frame {
    return { ...this.toMap({ x: 0, y: 0 }), width: this.width / this.zoom, height: this.height / this.zoom };
  }

  toScreen({ x, y }: Position): Position {
    return {
      x: this.width / 2 + (x - this.centre.x) * this.zoom,
      y: this.height / 2 - (y - this.centre.y) * this.zoom,
    };
  }

  toMap({ x, y }: Position): Position {
    return {
      x: this.centre.x + (x - this.width / 2) / this.zoom,
      y: this.centre.y - (y - this.height / 2) / this.zoom,
    };
  }

  /** By so many pixels on each side. */
  grown(margin: number): View {
    return new View(this.width + 2 * margin, this.height + 2 * margin, this.centre, this.zoom);
  }

  /** With its top edge so many pixels higher. */
  raised(pixels: number): View {
    return new View(this.width, this.height + pixels, this.centre, this.zoom).panned(0, pixels / 2);
  }

  panned(dx: number, dy: number): View {
    return new View(
      this.width,
      this.height,
      this.toMap({ x: this.width / 2 - dx, y: this.height / 2 - dy }),
      this.zoom,
    );
  }

  /** What is at `pivot` stays there. */
  zoomed(factor: number, pivot: Position): View {
    const next = new View(this.width, this.height, this.centre, clamp(this.zoom * factor, 1e-12, 1e12));
    const moved = next.toScreen(this.toMap(pivot));
    return next.panned(pivot.x - moved.x, pivot.y - moved.y);
  }
}
