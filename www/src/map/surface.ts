/** The canvas: what it shows, and what is where on it. Nothing is redrawn while nothing changes. */

import { Cell, onFrame, type Watchable } from "../base/cell.js";
import { clamp, type Frame, type Line, type Picture, type Position } from "../base/geometry.js";
import { text } from "../text/index.js";
import { h } from "../ui/dom.js";
import { GroundCache, paintScaleBar, rectangle } from "./ground.js";
import { Growth } from "./growth.js";
import { distanceTo, type Segment } from "./line.js";
import { paintPicture, paintScene } from "./paint.js";
import { CanvasPainter } from "./painter.js";
import { currentPalette, darkTheme } from "./palette.js";
import { extentOf, linesOf, type Spot, spotsOf, withSurroundings } from "./placement.js";
import type { Graph, LinkLook, Scene } from "./scene.js";
import { View } from "./view.js";

/** What a tool draws over the map while it works. */
export interface Sketch {
  line?: Segment;
  box?: Segment;
  cursor?: Position;
}

/** What a surface shows. */
export interface Subject {
  scene(): Scene;
  /** The scene's own, but quick to get. */
  graph(): Graph;
  picture(): Picture | undefined;
  /** The part of the map on show; undefined while the whole fits the window. */
  frame(): Frame | undefined;
  setFrame(frame: Frame | undefined): void;
  /** After any of these, the surface is drawn again. */
  changes: Watchable[];
  /** After this, it is fitted again. */
  replaced: Watchable;
}

export class Surface {
  readonly canvas: HTMLCanvasElement = h("canvas", {
    id: "map",
    tabindex: 0,
    role: "application",
    "aria-label": text.map.label,
  });
  readonly sketch = new Cell<Sketch>({});
  readonly #image = new Image();
  readonly #growth = new Growth();
  readonly #ground = new GroundCache();
  readonly #subject: Subject;
  /** The view that fits the network. Edits leave it alone, or the map would move under the hand. */
  #fitted: View | undefined;
  #size = { width: 1, height: 1 };
  #scene: Scene | undefined;
  /** The first picture does not wait for the atlas to be unpacked. */
  #hasShown = false;

  constructor(subject: Subject) {
    this.#subject = subject;
    const redraw: () => void = onFrame([this.sketch, ...subject.changes], () => {
      this.#draw();
      if (this.#growth.isMoving) redraw();
    });
    subject.replaced.watch(() => {
      this.#fitted = undefined;
    });
    new ResizeObserver(() => {
      this.#resize();
      this.#draw();
      setTimeout(() => {
        this.#hasShown = true;
        redraw();
      });
    }).observe(this.canvas);
    darkTheme.addEventListener("change", redraw);
    this.#image.onload = redraw;
  }

  get graph(): Graph {
    return this.#subject.graph();
  }

  get #picture(): Picture | undefined {
    const picture = this.#subject.picture();
    return picture && this.graph.nearNodes(picture);
  }

  get view(): View {
    const { width, height } = this.#size;
    const frame = this.#subject.frame();
    if (frame) return View.ofFrame(width, height, this.graph.nearNodes(frame));
    this.#fitted ??= this.#fitting();
    return new View(width, height, this.graph.nearNodes(this.#fitted.centre), this.#fitted.zoom);
  }

  set view(view: View) {
    this.#subject.setFrame(view.frame);
  }

  fit(): void {
    this.#fitted = undefined;
    this.#subject.setFrame(undefined);
  }

  spots(): Spot[] {
    return spotsOf({ graph: this.graph, large: this.#scene?.large }, this.view);
  }

  lines(): Line[] {
    return linesOf(this.graph, this.spots(), this.view);
  }

  nodeAt(pixel: Position, reach: number): number | undefined {
    return nearest(
      this.spots().map((spot) =>
        spot.radius > 0 ? Math.hypot(spot.x - pixel.x, spot.y - pixel.y) - spot.radius : Infinity,
      ),
      reach,
    );
  }

  linkAt(pixel: Position, reach: number, accepts: (look: LinkLook) => boolean = () => true): number | undefined {
    const { links } = this.#subject.scene();
    const lines = this.lines();
    const distance = (look: LinkLook, link: number): number =>
      (look.style !== "hidden" || look.slowWidth !== undefined) && accepts(look)
        ? distanceTo(lines[link] ?? [], pixel)
        : Infinity;
    return nearest(links.map(distance), reach);
  }

  #fitting(): View {
    const { width, height } = this.#size;
    const picture = this.#picture;
    const points = extentOf(this.graph);
    if (picture) points.push(picture, { x: picture.x + picture.width, y: picture.y - picture.height });
    const side = clamp(width * 0.1, 36, 140);
    // The stylesheet knows what floats over the map.
    const inset = (edge: string): number =>
      Number.parseFloat(getComputedStyle(this.canvas).getPropertyValue(`--clear-${edge}`)) || 40;
    const insets = { top: inset("top"), right: side, bottom: inset("bottom"), left: side };
    return View.fitting(width, height, this.graph.globe ? withSurroundings(points) : points, insets);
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
    const { view } = this;
    const palette = currentPalette();
    const picture = this.#picture;
    const [width, height] = [Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio)];
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    const painter = new CanvasPainter(context);
    const { globe } = this.graph;
    if (globe && this.#hasShown) this.#ground.paint(context, palette, globe, view);
    if (picture && this.#image.getAttribute("src") !== picture.src) this.#image.src = picture.src;
    if (picture) paintPicture(painter, view, picture, this.#image);
    this.#scene = this.#subject.scene();
    paintScene(painter, palette, this.#scene, view, this.spots(), this.#growth.advance(this.#scene, performance.now()));
    if (globe) paintScaleBar(painter, palette, globe, view, { x: view.width - 18, y: view.height - 14 });

    const { line, box, cursor } = this.sketch.value;
    const dashed = { color: palette.accent, width: 1.5, dash: [5, 5] };
    if (line) painter.lines([line], { ...dashed, width: 2.5 });
    if (box) painter.lines([rectangle(...box)], dashed);
    if (cursor) painter.disc(cursor, 18, "transparent", { ...dashed, width: 2 });
  }
}

function nearest(distances: number[], reach: number): number | undefined {
  const best = distances.reduce((least, distance, at) => (distance < (distances[least] ?? Infinity) ? at : least), 0);
  return (distances[best] ?? Infinity) <= reach ? best : undefined;
}
