/** The canvas: what it shows, and what is where on it. Nothing is redrawn while nothing changes. */

import { Cell, onFrame, type Watchable } from "../base/cell.js";
import { clamp, type Frame, type Line, type Picture, type Position } from "../base/geometry.js";
import { text } from "../text/index.js";
import { h } from "../ui/dom.js";
import { GroundCache, paintScaleBar, rectangle } from "./ground.js";
import { Growth } from "./growth.js";
import { gapBetween } from "./labels.js";
import { leastTextSize, type NameBoxes } from "./lettering.js";
import { distanceTo, type Segment } from "./line.js";
import { paintPicture, paintScene } from "./paint.js";
import { CanvasPainter } from "./painter.js";
import { currentPalette, darkTheme } from "./palette.js";
import { extentOf, linesOf, type Spot, spotsOf, withSurroundings } from "./placement.js";
import type { Graph, LinkLook, Scene } from "./scene.js";
import { View } from "./view.js";

/** A narrower map is not fitted to leave room for cards. */
const MIN_WIDTH_FOR_CARDS = 960;
const WIDEST_DEGREES = 540;
const SETTLING_MS = 100;

/** What a tool draws over the map while it works. */
export interface Sketch {
  line?: Segment;
  box?: Segment;
  cursor?: Position;
}

/** What a surface shows. */
export interface MapContent {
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
  readonly #content: MapContent;
  /** The view that fits the network. Edits leave it alone, or the map would move under the hand. */
  #fitted: { view: View; points: number[]; time: number; frame?: Frame } | undefined;
  /** Pixels above a chosen frame, where a card has left so little that the bar would cover its towns. */
  #headroom = 0;
  #size = { width: 1, height: 1 };
  #scene: Scene | undefined;
  #names: NameBoxes = new Map();
  /** The first picture does not wait for the atlas to be unpacked. */
  #hasShown = false;

  constructor(content: MapContent) {
    this.#content = content;
    const redraw: () => void = onFrame([this.sketch, ...content.changes], () => {
      this.#draw();
      if (this.#growth.isMoving) redraw();
    });
    content.replaced.watch(() => {
      this.#fitted = undefined;
    });
    new ResizeObserver(() => {
      const { cursor } = this.sketch.value;
      const place = cursor && this.view.toMap(cursor);
      this.#resize();
      if (place) this.sketch.set({ cursor: this.view.toScreen(place) });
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
    return this.#content.graph();
  }

  get #picture(): Picture | undefined {
    const picture = this.#content.picture();
    return picture && this.graph.nearNodes(picture);
  }

  get view(): View {
    const { width, height } = this.#size;
    const frame = this.#content.frame();
    if (frame) return View.ofFrame(width, height - this.#headroom, this.graph.nearNodes(frame)).raised(this.#headroom);
    this.#fitted ??= { view: this.#fitting(), points: coordinatesOf(this.graph), time: performance.now() };
    return new View(width, height, this.graph.nearNodes(this.#fitted.view.centre), this.#fitted.view.zoom);
  }

  set view(view: View) {
    const isPastTheWorld =
      this.graph.globe && view.zoom < this.view.zoom * (1 - 1e-9) && view.frame.width > WIDEST_DEGREES;
    if (!isPastTheWorld) this.#content.setFrame(view.raised(-this.#headroom).frame);
  }

  fit(): void {
    this.#fitted = undefined;
    this.#content.setFrame(undefined);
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

  /** The node whose name was last written there. */
  nameAt(pixel: Position): number | undefined {
    return [...this.#names].find(([, box]) => gapBetween(box, pixel) === 0)?.[0];
  }

  /** For the mouse's cursor, so it goes by the last picture. */
  hasThingAt(pixel: Position): boolean {
    return (this.nodeAt(pixel, 8) ?? this.#linkIn(this.#scene, pixel, () => 3)) !== undefined;
  }

  /** `reach` may depend on how a link looks. */
  linkAt(pixel: Position, reach: number | ((look: LinkLook) => number)): number | undefined {
    return this.#linkIn(this.#content.scene(), pixel, typeof reach === "number" ? () => reach : reach);
  }

  #linkIn(scene: Scene | undefined, pixel: Position, reach: (look: LinkLook) => number): number | undefined {
    const lines = this.lines();
    const distance = (look: LinkLook, link: number): number =>
      look.style !== "hidden" || look.slowWidth !== undefined
        ? distanceTo(lines[link] ?? [], pixel) / reach(look)
        : Infinity;
    return nearest(scene?.links.map(distance) ?? [], 1);
  }

  /** The stylesheet knows what floats over the map. */
  #inset(name: string): number {
    return Number.parseFloat(getComputedStyle(this.canvas).getPropertyValue(`--clear-${name}`)) || 0;
  }

  #fitting(): View {
    const { width, height } = this.#size;
    const picture = this.#picture;
    const points = extentOf(this.graph);
    if (picture) points.push(picture, { x: picture.x + picture.width, y: picture.y - picture.height });
    const side = clamp(width * 0.1, 36, 140);
    const shown = this.graph.globe ? withSurroundings(points) : points;
    const between = (left: number, right: number): View =>
      View.fitting(width, height, shown, { top: this.#inset("top"), right, bottom: this.#inset("bottom"), left });
    const [centred, cards] = [between(side, side), width < MIN_WIDTH_FOR_CARDS ? 0 : this.#inset("cards")];
    const overlap = shown.reduce((most, point) => Math.max(most, centred.toScreen(point).x - (width - cards)), 0);
    // A card then needs to move nothing.
    return overlap > 0 ? between(Math.max(side / 2, side - overlap), cards) : centred;
  }

  #resize(): void {
    const [old, oldHeadroom, { clientWidth, clientHeight }] = [this.#size, this.#headroom, this.canvas];
    const [width, height] = [clientWidth || 1, clientHeight || 1];
    this.#size = { width, height };
    this.#headroom = Math.min(this.#inset("frame"), height / 3);
    const fitted = this.#fitted;
    if (!fitted) return;
    // The dock grows by a line now and then, and that must not move the map, once it has been seen.
    if (old.width === width && Math.abs(old.height - height) < 60 && performance.now() > fitted.time + SETTLING_MS)
      fitted.view = new View(width, height, fitted.view.centre, fitted.view.zoom).panned(0, (old.height - height) / 2);
    else if (old.width === 1 || String(fitted.points) === String(coordinatesOf(this.graph))) this.#fitted = undefined;
    else {
      // What has been drawn since stays where it is in the window, and comes back to it.
      fitted.frame ??= fitted.view.raised(-oldHeadroom).frame;
      fitted.view = View.ofFrame(width, height - this.#headroom, fitted.frame).raised(this.#headroom);
    }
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
    this.#scene = this.#content.scene();
    const bold = this.#growth.advance(this.#scene, performance.now());
    this.#names = paintScene(painter, palette, this.#scene, view, this.spots(), bold);
    const corner = { x: view.width - 18, y: view.height - 14, size: leastTextSize(this.#scene, view) || undefined };
    if (globe) paintScaleBar(painter, palette, globe, view, corner);

    const { line, box, cursor } = this.sketch.value;
    const dashed = { color: palette.accent, width: 1.5, dash: [5, 5] };
    if (line) painter.lines([line], { ...dashed, width: 2.5 });
    if (box) painter.lines([rectangle(...box)], dashed);
    if (cursor) painter.disc(cursor, 18, "transparent", { ...dashed, width: 2 });
  }
}

const coordinatesOf = ({ points }: Graph): number[] => points.flatMap(({ x, y }) => [x, y]);

function nearest(distances: number[], reach: number): number | undefined {
  const best = distances.reduce((least, distance, at) => (distance < (distances[least] ?? Infinity) ? at : least), 0);
  return (distances[best] ?? Infinity) <= reach ? best : undefined;
}
