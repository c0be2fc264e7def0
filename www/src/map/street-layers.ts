/**
 * A town on the screen, as three pictures: its streets, the plan, and the names. One that takes too long to paint for
 * each frame is stretched while the view moves, and painted anew at a pause, over several frames.
 */
import { h } from "../ui/dom.js";
import { contextFor, keyOf, Layer, type Painting, pixelsOf } from "./layer.js";
import type { NameBoxes } from "./lettering.js";
import { CanvasPainter } from "./painter.js";
import type { Palette } from "./palette.js";
import { extentOf, Placement } from "./placement.js";
import { Raster } from "./raster.js";
import type { Graph, Scene } from "./scene.js";
import { type Brush, paintMarks, paintPlan, paintStreets } from "./streets.js";
import { View } from "./view.js";

const [SLICE_MS, SETTLING_MS] = [40, 140];
const LINKS_PER_STEP = 2_000;
/** In the screen's own pixels. A nearer vertex is passed over. */
const MIN_STEP = 0.8;
const NO_INSETS = { top: 0, right: 0, bottom: 0, left: 0 };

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

/** The strokes that `paint` would make with the brush, as steps to be taken later. */
function stepsOf(brush: Brush, paint: (brush: Brush) => void): (() => void)[] {
  const steps: (() => void)[] = [];
  paint({
    links(links, color, widthOf) {
      for (let at = 0; at < links.length; at += LINKS_PER_STEP)
        steps.push(() => brush.links(links.slice(at, at + LINKS_PER_STEP), color, widthOf));
    },
    dots: (spots, color) => steps.push(() => brush.dots(spots, color)),
  });
  return steps;
}

export class StreetLayers {
  names: NameBoxes = new Map();
  readonly #redraw: () => void;
  readonly #streets = new Layer();
  /** It shows round the streets' picture, where that no longer fills the view. */
  readonly #town = new Layer();
  readonly #plan = new Layer();
  readonly #marks = new Layer();
  readonly #nextMarks = h("canvas");
  /** One that no unfinished picture is using. */
  #spareRaster: Raster | undefined;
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
    if (isOtherTown) for (const layer of [this.#streets, this.#town]) layer.clear();

    const [deadline, pauseAt] = [now + SLICE_MS, this.#last.time + SETTLING_MS];
    let isUnfinished = false;
    const advance = (layer: Layer, content: unknown[], own: View, begin: () => Painting): void => {
      if (layer.shows(content, own) || !(layer.isQuick || layer.isEmpty || now >= pauseAt)) return;
      const mayGoOn = layer.isQuick || performance.now() < deadline;
      if (!(mayGoOn && layer.paint(content, own, deadline, begin))) isUnfinished = true;
    };
    const streetsIn = (own: Placement): Painting =>
      this.#rasterise(own, (brush) => paintStreets(brush, palette, graph, own));
    const wholePlan = (): Painting => this.#rasterise(placement, (brush) => paintPlan(brush, palette, scene));
    // The plan follows the slider in the same frame.
    if (!this.#plan.has(plan)) this.#plan.paint(plan, view, Infinity, wholePlan);
    advance(this.#streets, ground, view, () => streetsIn(placement));
    advance(this.#plan, plan, view, wholePlan);
    advance(this.#marks, plan, view, () => this.#paintMarks(palette, scene, placement));
    if (now >= pauseAt && !this.#town.has(ground)) {
      const whole = View.fitting(view.width, view.height, extentOf(graph), NO_INSETS);
      advance(this.#town, ground, whole, () => streetsIn(new Placement(graph, whole)));
    }

    const isDone = this.#streets.shows(ground, view) && this.#plan.shows(plan, view) && this.#marks.shows(plan, view);
    clearTimeout(this.#timer);
    if (!isDone || !this.#town.has(ground))
      this.#timer = setTimeout(this.#redraw, isUnfinished ? 0 : pauseAt + 1 - performance.now());
    if (!this.#streets.shows(ground, view) && !this.#town.isEmpty) this.#drawTown(context, view);
    for (const layer of [this.#streets, this.#plan, ...(this.#marks.has(plan) ? [this.#marks] : [])])
      if (!layer.isEmpty) context.drawImage(layer.canvas, ...layer.boxIn(view));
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

  *#rasterise(placement: Placement, paint: (brush: Brush) => void): Painting {
    const [{ width, height }, spare] = [pixelsOf(placement.view), this.#spareRaster];
    const raster = spare?.image.width === width && spare.image.height === height ? spare : new Raster(width, height);
    this.#spareRaster = undefined;
    raster.clear();
    for (const step of stepsOf(brushInto(raster, placement), paint)) {
      yield;
      step();
    }
    this.#spareRaster = raster;
    return (context) => context.putImageData(raster.image, 0, 0);
  }

  *#paintMarks(palette: Palette, scene: Scene, placement: Placement): Painting {
    const [{ view }, next] = [placement, contextFor(this.#nextMarks, placement.view)];
    if (!next) return () => {};
    next.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    next.clearRect(0, 0, view.width, view.height);
    this.names = yield* paintMarks(new CanvasPainter(next), palette, scene, placement);
    return (context) => {
      context.globalCompositeOperation = "copy";
      context.drawImage(next.canvas, 0, 0);
    };
  }
}
