/**
 * A town on the screen, as three pictures: its streets, the plan, and the names. One that takes too long to paint for
 * each frame is stretched while the view moves, and painted anew at a pause.
 */
import { h } from "../ui/dom.js";
import type { NameBoxes } from "./lettering.js";
import { CanvasPainter } from "./painter.js";
import type { Palette } from "./palette.js";
import { extentOf, Placement } from "./placement.js";
import { Raster } from "./raster.js";
import type { Graph, Scene } from "./scene.js";
import { type Brush, paintMarks, paintPlan, paintStreets } from "./streets.js";
import { View } from "./view.js";

const [QUICK_MS, SETTLING_MS] = [5, 140];
/** In the screen's own pixels. A nearer vertex is passed over. */
const MIN_STEP = 0.8;
const NO_INSETS = { top: 0, right: 0, bottom: 0, left: 0 };

const keyOf = ({ width, height, zoom, centre }: View): string => `${width} ${height} ${zoom} ${centre.x} ${centre.y}`;

class Layer {
  readonly canvas = h("canvas");
  view: View | undefined;
  isQuick = true;
  #content: unknown[] = [];

  has(content: unknown[]): boolean {
    return content.every((part, at) => part === this.#content[at]);
  }

  shows(content: unknown[], view: View): boolean {
    return this.has(content) && this.view !== undefined && keyOf(this.view) === keyOf(view);
  }

  paint(content: unknown[], view: View, paint: (context: CanvasRenderingContext2D) => void): void {
    const began = performance.now();
    const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio));
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const context = this.canvas.getContext("2d");
    if (context) paint(context);
    [this.#content, this.view, this.isQuick] = [content, view, performance.now() - began < QUICK_MS];
  }

  /** Where it lies in another view. */
  boxIn(view: View): [x: number, y: number, width: number, height: number] {
    const own = this.view ?? view;
    const [{ x, y }, scale] = [view.toScreen(own.frame), view.zoom / own.zoom];
    return [x, y, own.width * scale, own.height * scale];
  }
}

function brushInto(raster: Raster, { geometry: { vertices, starts }, view }: Placement): Brush {
  const [ratio, { x: left, y: top }] = [devicePixelRatio, view.frame];
  const zoom = view.zoom * ratio;
  return {
    links(links, color, widthOf) {
      raster.setColor(color);
      for (const link of links) {
        const radius = (widthOf(link) * ratio) / 2;
        const end = starts[link + 1] as number;
        let at = starts[link] as number;
        let x = ((vertices[2 * at] as number) - left) * zoom;
        let y = (top - (vertices[2 * at + 1] as number)) * zoom;
        while (++at < end) {
          const nextX = ((vertices[2 * at] as number) - left) * zoom;
          const nextY = (top - (vertices[2 * at + 1] as number)) * zoom;
          if (at + 1 < end && Math.abs(nextX - x) + Math.abs(nextY - y) < MIN_STEP) continue;
          raster.segment(x, y, nextX, nextY, radius);
          x = nextX;
          y = nextY;
        }
      }
    },
    dots(spots, color) {
      raster.setColor(color);
      for (const { x, y, radius } of spots) raster.segment(x * ratio, y * ratio, x * ratio, y * ratio, radius * ratio);
    },
  };
}

export class StreetLayers {
  names: NameBoxes = new Map();
  readonly #redraw: () => void;
  readonly #streets = new Layer();
  /** It shows round the streets' picture, where that no longer fills the view. */
  readonly #town = new Layer();
  readonly #plan = new Layer();
  readonly #marks = new Layer();
  #raster: Raster | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last: { view: string; scene: Scene; time: number } | undefined;
  #graph: Graph | undefined;

  constructor(redraw: () => void) {
    this.#redraw = redraw;
  }

  paint(context: CanvasRenderingContext2D, palette: Palette, scene: Scene, placement: Placement): void {
    const [{ graph }, { view }, now] = [scene, placement, performance.now()];
    if (this.#last?.view !== keyOf(view) || this.#last.scene !== scene)
      this.#last = { view: keyOf(view), scene, time: now };
    const [ground, plan] = [
      [palette, graph.shapes, graph.streetRanks, graph.weights],
      [palette, scene],
    ];
    const isOtherTown = Math.abs((this.#graph?.keys.length ?? 0) - graph.keys.length) > graph.keys.length / 10;
    this.#graph = graph;
    clearTimeout(this.#timer);
    const paintGround = (layer: Layer, own: Placement): void =>
      this.#rasterise(layer, ground, own, (brush) => paintStreets(brush, palette, graph, own));
    if (isOtherTown) {
      // The first streets are work enough for one frame.
      paintGround(this.#streets, placement);
      context.drawImage(this.#streets.canvas, ...this.#streets.boxIn(view));
      this.#town.view = undefined;
      this.#timer = setTimeout(this.#redraw);
      return;
    }
    // One slow layer a frame.
    let mayBeSlow = now - this.#last.time >= SETTLING_MS;
    const isDue = (layer: Layer, content: unknown[], isUrgent = false): boolean => {
      const due = !layer.shows(content, view) && (isUrgent || layer.isQuick || mayBeSlow);
      mayBeSlow &&= !due || layer.isQuick;
      return due;
    };
    if (isDue(this.#streets, ground)) paintGround(this.#streets, placement);
    if (isDue(this.#plan, plan, !this.#plan.has(plan)))
      this.#rasterise(this.#plan, plan, placement, (brush) => paintPlan(brush, palette, scene));
    if (isDue(this.#marks, plan))
      this.#marks.paint(plan, view, (own) => this.#paintMarks(own, palette, scene, placement));
    if (mayBeSlow && !(this.#town.view && this.#town.has(ground)))
      paintGround(this.#town, new Placement(graph, View.fitting(view.width, view.height, extentOf(graph), NO_INSETS)));

    const isDone = this.#streets.shows(ground, view) && this.#plan.shows(plan, view) && this.#marks.shows(plan, view);
    if (!isDone || !this.#town.has(ground))
      this.#timer = setTimeout(this.#redraw, this.#last.time + SETTLING_MS + 1 - performance.now());
    if (!this.#streets.shows(ground, view) && this.#town.view) this.#drawTown(context, view);
    for (const layer of [this.#streets, this.#plan, ...(this.#marks.has(plan) ? [this.#marks] : [])])
      context.drawImage(layer.canvas, ...layer.boxIn(view));
  }

  #drawTown(context: CanvasRenderingContext2D, view: View): void {
    context.save();
    context.beginPath();
    context.rect(0, 0, view.width, view.height);
    context.rect(...this.#streets.boxIn(view));
    context.clip("evenodd");
    context.drawImage(this.#town.canvas, ...this.#town.boxIn(view));
    context.restore();
  }

  #rasterise(layer: Layer, content: unknown[], placement: Placement, paint: (brush: Brush) => void): void {
    layer.paint(content, placement.view, (context) => {
      const { width, height } = context.canvas;
      if (this.#raster?.image.width !== width || this.#raster.image.height !== height)
        this.#raster = new Raster(width, height);
      this.#raster.clear();
      paint(brushInto(this.#raster, placement));
      context.putImageData(this.#raster.image, 0, 0);
    });
  }

  #paintMarks(context: CanvasRenderingContext2D, palette: Palette, scene: Scene, placement: Placement): void {
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, placement.view.width, placement.view.height);
    this.names = paintMarks(new CanvasPainter(context), palette, scene, placement);
  }
}
