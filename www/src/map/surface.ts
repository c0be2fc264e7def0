/** The canvas: what it shows, and what is where on it. Nothing is redrawn while nothing changes. */

import { Cell, onFrame, type Watchable } from "../base/cell.js";
import { clamp, type Position } from "../base/geometry.js";
import { editor } from "../document/editor.js";
import { text } from "../text/index.js";
import { h } from "../ui/dom.js";
import { Growth } from "./growth.js";
import { along, paintPicture, paintScene, type Spot, segmentOf, spotsOf } from "./paint.js";
import { CanvasPainter, type Segment } from "./painter.js";
import { currentPalette, darkTheme } from "./palette.js";
import { projectionOf } from "./projection.js";
import type { LinkLook, Scene } from "./scene.js";
import { View } from "./view.js";

/** What a tool draws over the map while it works. */
export interface Sketch {
  line?: Segment;
  box?: Segment;
  cursor?: Position;
}

export class Surface {
  readonly canvas: HTMLCanvasElement = h("canvas", {
    id: "map",
    tabindex: 0,
    role: "application",
    "aria-label": text.map.label,
  });
  readonly sketch = new Cell<Sketch>({});
  readonly picture = new Image();
  readonly #growth = new Growth();
  readonly #makeScene: () => Scene;
  /** The view that fits the network. Edits leave it alone, or the map would move under the hand. */
  #fitted: View | undefined;
  #size = { width: 1, height: 1 };
  #scene: Scene | undefined;

  constructor(makeScene: () => Scene, sources: Watchable[]) {
    this.#makeScene = makeScene;
    const redraw: () => void = onFrame([this.sketch, editor.model, editor.preferences, ...sources], () => {
      this.#draw();
      if (this.#growth.isMoving) redraw();
    });
    editor.leaving.watch(() => {
      this.#fitted = undefined;
    });
    new ResizeObserver(() => {
      this.#resize();
      this.#draw();
      redraw();
    }).observe(this.canvas);
    darkTheme.addEventListener("change", redraw);
    this.picture.onload = redraw;
  }

  get view(): View {
    const [{ width, height }, frame] = [this.#size, editor.preferences.value.view];
    if (frame) return View.ofFrame(width, height, frame);
    this.#fitted ??= this.#fitting();
    return this.#fitted;
  }

  set view(view: View) {
    editor.prefer({ view: view.frame });
  }

  fit(): void {
    this.#fitted = undefined;
    editor.prefer({ view: undefined });
  }

  spots(): Spot[] {
    return spotsOf({ model: editor.model.value, large: this.#scene?.large }, this.view);
  }

  /** The network's own coordinates of a pixel, with no more digits than a pixel tells. */
  positionAt(pixel: Position): Position {
    const digits = clamp(Math.ceil(Math.log10(this.view.zoom)), 0, 14);
    const { x, y } = projectionOf(editor.drawing.network).original(this.view.toMap(pixel));
    return { x: Number(x.toFixed(digits)), y: Number(y.toFixed(digits)) };
  }

  nodeAt(pixel: Position, reach: number): number | undefined {
    return nearest(
      this.spots().map((spot) => Math.hypot(spot.x - pixel.x, spot.y - pixel.y) - spot.radius),
      reach,
    );
  }

  linkAt(pixel: Position, reach: number, accepts: (look: LinkLook) => boolean = () => true): number | undefined {
    const [{ model, links }, spots] = [this.#makeScene(), this.spots()];
    const distance = (look: LinkLook, link: number): number =>
      look.style !== "hidden" && accepts(look) ? distanceToSegment(pixel, segmentOf(model, spots, link)) : Infinity;
    return nearest(links.map(distance), reach);
  }

  #fitting(): View {
    const { width, height } = this.#size;
    const { network, picture } = editor.drawing;
    const points = network.nodes.map(projectionOf(network).flat);
    if (picture) points.push(picture, { x: picture.x + picture.width, y: picture.y - picture.height });
    const side = clamp(width * 0.1, 36, 140);
    // The stylesheet knows what floats over the map.
    const inset = (edge: string): number =>
      Number.parseFloat(getComputedStyle(this.canvas).getPropertyValue(`--clear-${edge}`)) || 40;
    return View.fitting(width, height, points, { top: inset("top"), right: side, bottom: inset("bottom"), left: side });
  }

  #resize(): void {
    const [old, { clientWidth, clientHeight }] = [this.#size, this.canvas];
    this.#size = { width: clientWidth || 1, height: clientHeight || 1 };
    // The dock grows by a line now and then, and that must not move the map.
    const isSlight = old.width === this.#size.width && Math.abs(old.height - this.#size.height) < 60;
    const kept = isSlight ? this.#fitted : undefined;
    this.#fitted =
      kept &&
      new View(old.width, this.#size.height, kept.centre, kept.zoom).panned(0, (old.height - this.#size.height) / 2);
  }

  #draw(): void {
    const context = this.canvas.getContext("2d");
    if (!context || this.#size.width === 1) return;
    const [view, palette, { picture }] = [this.view, currentPalette(), editor.drawing];
    const [width, height] = [Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio)];
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    const painter = new CanvasPainter(context);
    if (picture && this.picture.getAttribute("src") !== picture.src) this.picture.src = picture.src;
    if (picture && this.picture.complete && this.picture.naturalWidth > 0)
      paintPicture(painter, view, picture, this.picture);
    this.#scene = this.#makeScene();
    paintScene(painter, palette, this.#scene, view, this.spots(), this.#growth.advance(this.#scene, performance.now()));

    const { line, box, cursor } = this.sketch.value;
    const dashed = { color: palette.accent, width: 1.5, dash: [5, 5] };
    if (line) painter.lines([line], { ...dashed, width: 2.5 });
    if (box)
      painter.lines(
        [
          { x: box[0].x, y: box[1].y },
          { x: box[1].x, y: box[0].y },
        ].flatMap((corner) => box.map((end): Segment => [end, corner])),
        dashed,
      );
    if (cursor) painter.disc(cursor, 18, "transparent", { ...dashed, width: 2 });
  }
}

function nearest(distances: number[], reach: number): number | undefined {
  const best = distances.reduce((least, distance, at) => (distance < (distances[least] ?? Infinity) ? at : least), 0);
  return (distances[best] ?? Infinity) <= reach ? best : undefined;
}

function distanceToSegment(point: Position, segment: Segment): number {
  const [from, to] = segment;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const foot = along(
    segment,
    clamp(((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1), 0, 1),
  );
  return Math.hypot(point.x - foot.x, point.y - foot.y);
}
