/** A picture of the map that is kept between frames. The next may take several frames to make. */
import type { Slices } from "../../pkg/slices.js";
import { h } from "../ui/dom.js";
import type { View } from "./view.js";

const QUICK_MS = 5;

/** It works out of sight, and returns what puts the finished picture on a canvas. */
export type Painting = Slices<(context: CanvasRenderingContext2D) => void>;

/** The `content` is whatever the picture depends on, besides the view. */
interface Subject {
  content: unknown[];
  view: View;
}

export const keyOf = ({ width, height, zoom, centre }: View): string =>
  `${width} ${height} ${zoom} ${centre.x} ${centre.y}`;

const hasContent = (subject: Subject | undefined, content: unknown[]): boolean =>
  subject !== undefined && content.every((part, at) => part === subject.content[at]);

const isOf = (subject: Subject | undefined, content: unknown[], view: View): boolean =>
  subject !== undefined && hasContent(subject, content) && keyOf(subject.view) === keyOf(view);

export function pixelsOf(view: View): { width: number; height: number } {
  return { width: Math.round(view.width * devicePixelRatio), height: Math.round(view.height * devicePixelRatio) };
}

/** With the canvas at the view's size. */
export function contextFor(canvas: HTMLCanvasElement, view: View): CanvasRenderingContext2D | null {
  const size = pixelsOf(view);
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  return canvas.getContext("2d");
}

export class Layer {
  readonly canvas: HTMLCanvasElement = h("canvas");
  /** Whether it can be painted anew for each frame. Until it has been tried, it is taken to be. */
  isQuick = true;
  #shown: Subject | undefined;
  #next: (Subject & { painting: Painting; milliseconds: number }) | undefined;

  get isEmpty(): boolean {
    return this.#shown === undefined;
  }

  has(content: unknown[]): boolean {
    return hasContent(this.#shown, content);
  }

  shows(content: unknown[], view: View): boolean {
    return isOf(this.#shown, content, view);
  }

  clear(): void {
    this.#shown = undefined;
  }

  /** Goes on with that picture until it is done or the `deadline` has passed. Returns whether it is done. */
  paint(content: unknown[], view: View, deadline: number, begin: () => Painting): boolean {
    if (!this.#next || !isOf(this.#next, content, view))
      this.#next = { content, view, painting: begin(), milliseconds: 0 };
    const [next, began] = [this.#next, performance.now()];
    let step = next.painting.next();
    while (!step.done && performance.now() < deadline) step = next.painting.next();
    if (step.done) {
      const context = contextFor(this.canvas, view);
      if (context) step.value(context);
      [this.#shown, this.#next] = [{ content, view }, undefined];
    }
    next.milliseconds += performance.now() - began;
    this.isQuick = step.done === true && next.milliseconds < QUICK_MS;
    return step.done === true;
  }

  /** Where it lies in another view. */
  boxIn(view: View): [x: number, y: number, width: number, height: number] {
    const own = this.#shown?.view ?? view;
    const [{ x, y }, scale] = [view.toScreen(own.frame), view.zoom / own.zoom];
    return [x, y, own.width * scale, own.height * scale];
  }
}
