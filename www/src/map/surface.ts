/** The canvas: what it shows, and what is where on it. Nothing is redrawn while nothing changes. */

import { Cell, changesOf, onFrame, type Watchable } from "../base/cell.js";
import { clamp, type Frame, type Picture, type Position } from "../base/geometry.js";
import { text } from "../text/index.js";
import { h } from "../ui/dom.js";
import { damageBetween, type Painting } from "./damage.js";
import { GroundCache, paintCredit, paintScaleBar, rectangle } from "./ground.js";
import { Growth } from "./growth.js";
import { gapBetween } from "./labels.js";
import { contextFor } from "./layer.js";
import { leastTextSize, type NameBoxes } from "./lettering.js";
import { distanceTo, type Segment } from "./line.js";
import { paintPicture, paintScene } from "./paint.js";
import { CanvasPainter } from "./painter.js";
import { currentPalette, darkTheme } from "./palette.js";
import { extentOf, OVERHANG, Placement, withSurroundings } from "./placement.js";
import type { Graph, LinkLook, Scene } from "./scene.js";
import { StreetLayers } from "./street-layers.js";
import { View } from "./view.js";

/** A narrower map is not fitted to leave room for cards. */
const MIN_WIDTH_FOR_CARDS = 960;
const WIDEST_DEGREES = 540;
const SETTLING_MS = 100;
/** With more links, a drag paints only where it changes the map, and the rest follows at the first pause. */
const MAX_LINKS_TO_REPAINT = 2_000;
/** In pixels: room for the name of a town that moves. */
const DAMAGE_MARGIN = 60;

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
  /** Whose streets they are. */
  credit(): string | undefined;
  /** The part of the map on show; undefined while the whole fits the window. */
  frame: Cell<Frame | undefined>;
  /** After any of these, the scene is made again. */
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
  readonly #streets: StreetLayers;
  readonly #content: MapContent;
  /** The view that fits the network. Edits leave it alone, or the map would move under the hand. */
  #fitted: { view: View; points: Float64Array; time: number; frame?: Frame } | undefined;
  /** Pixels above a chosen frame, where a card has left so little that the bar would cover its towns. */
  #headroom = 0;
  #size = { width: 1, height: 1 };
  /** The last that was made, and whether it still holds. */
  #scene: Scene | undefined;
  #isSceneStale = true;
  #placement: Placement | undefined;
  readonly #hasMoved = changesOf();
  #painted: Painting | undefined;
  readonly #hasOtherGround = changesOf();
  #repaint: ReturnType<typeof setTimeout> | undefined;
  #names: NameBoxes = new Map();
  /** The first picture does not wait for the atlas to be unpacked. */
  #hasShown = false;

  constructor(content: MapContent) {
    this.#content = content;
    for (const change of content.changes)
      change.watch(() => {
        this.#isSceneStale = true;
      });
    const redraw: () => void = onFrame([this.sketch, content.frame, ...content.changes], () => {
      this.#draw();
      if (this.#growth.isMoving) redraw();
    });
    this.#streets = new StreetLayers(redraw);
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
    const frame = this.#content.frame.value;
    if (frame) return View.ofFrame(width, height - this.#headroom, this.graph.nearNodes(frame)).raised(this.#headroom);
    this.#fitted ??= { view: this.#fitting(), points: this.graph.shapes.points, time: performance.now() };
    return new View(width, height, this.graph.nearNodes(this.#fitted.view.centre), this.#fitted.view.zoom);
  }

  set view(view: View) {
    const isPastTheWorld =
      this.graph.globe && view.zoom < this.view.zoom * (1 - 1e-9) && view.frame.width > WIDEST_DEGREES;
    if (!isPastTheWorld) this.#content.frame.set(view.raised(-this.#headroom).frame);
  }

  fit(): void {
    this.#fitted = undefined;
    this.#content.frame.setQuietly(undefined);
    this.#content.frame.touch();
  }

  /** It is kept until the geometry, the nodes' sizes or the view change. */
  get placement(): Placement {
    const [{ graph, view }, isLarge] = [this, this.#scene?.large];
    const { width, height, centre, zoom } = view;
    const hasMoved = this.#hasMoved(graph, graph.shapes, graph.roles, isLarge, width, height, centre.x, centre.y, zoom);
    if (hasMoved || !this.#placement) this.#placement = new Placement(graph, view, isLarge);
    return this.#placement;
  }

  nodeAt(pixel: Position, reach: number): number | undefined {
    const { placement } = this;
    const distance = (node: number): number => {
      const { x, y, radius } = placement.spot(node);
      return radius > 0 ? Math.hypot(x - pixel.x, y - pixel.y) - radius : Infinity;
    };
    return nearest(placement.geometry.nodesIn(placement.around(pixel, reach + OVERHANG)), distance, reach);
  }

  /** The node whose name was last written there. */
  nameAt(pixel: Position): number | undefined {
    return [...this.#names].find(([, box]) => gapBetween(box, pixel) === 0)?.[0];
  }

  /** `reach` may depend on how a link looks. */
  linkAt(pixel: Position, reach: number | ((look: LinkLook) => number)): number | undefined {
    const [{ links }, { placement }] = [this.#freshScene(), this];
    const distance = (link: number): number => {
      const look = links[link];
      if (!look || (look.style === "hidden" && look.slowWidth === undefined)) return Infinity;
      return distanceTo(placement.line(link), pixel) / (typeof reach === "number" ? reach : reach(look));
    };
    return nearest(placement.geometry.linksIn(placement.around(pixel, OVERHANG)), distance, 1);
  }

  #freshScene(): Scene {
    if (this.#isSceneStale || !this.#scene) this.#scene = this.#content.scene();
    this.#isSceneStale = false;
    return this.#scene;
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
    const side = this.graph.streetRanks ? 16 : clamp(width * 0.1, 36, 140);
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
    else if (old.width === 1 || areSame(fitted.points, this.graph.shapes.points)) this.#fitted = undefined;
    else {
      // What has been drawn since stays where it is in the window, and comes back to it.
      fitted.frame ??= fitted.view.raised(-oldHeadroom).frame;
      fitted.view = View.ofFrame(width, height - this.#headroom, fitted.frame).raised(this.#headroom);
    }
  }

  #draw(): void {
    if (this.#size.width === 1) return;
    const { view } = this;
    const context = contextFor(this.canvas, view);
    if (!context) return;
    const palette = currentPalette();
    const picture = this.#picture;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const scene = this.#freshScene();
    const { placement } = this;
    const bold = this.#growth.advance(scene, performance.now());
    const damage = scene.captions
      ? undefined
      : this.#damage({ geometry: placement.geometry, keys: scene.graph.keys, looks: scene.links, bold }, view);
    context.save();
    if (damage) {
      context.beginPath();
      context.rect(damage.x, damage.y, damage.width, damage.height);
      context.clip();
    }
    context.clearRect(0, 0, view.width, view.height);
    const painter = new CanvasPainter(context);
    const { globe } = this.graph;
    if (globe && this.#hasShown && !scene.captions) this.#ground.paint(context, palette, globe, view);
    if (picture && this.#image.getAttribute("src") !== picture.src) this.#image.src = picture.src;
    if (picture) paintPicture(painter, view, picture, this.#image);
    if (scene.captions) this.#streets.paint(context, palette, scene, placement);
    this.#names = scene.captions
      ? this.#streets.names
      : paintScene(painter, palette, scene, placement, bold, damage && placement.partIn(damage));
    const corner = { x: view.width - 18, y: view.height - 14, size: leastTextSize(scene, view) || undefined };
    if (globe) paintScaleBar(painter, palette, globe, view, corner);
    const credit = this.#content.credit();
    if (credit) paintCredit(painter, palette, credit, corner);

    const { line, box, cursor } = this.sketch.value;
    const dashed = { color: palette.accent, width: 1.5, dash: [5, 5] };
    if (line) painter.lines([line], { ...dashed, width: 2.5 });
    if (box) painter.lines([rectangle(...box)], dashed);
    if (cursor) painter.disc(cursor, 18, "transparent", { ...dashed, width: 2 });
    context.restore();
  }

  /** The box of whole screen pixels to paint, if that is not all. */
  #damage(painting: Painting, view: View): Frame | undefined {
    const [before, { width, height, centre, zoom }] = [this.#painted, view];
    const hasOtherGround = this.#hasOtherGround(width, height, centre.x, centre.y, zoom, this.sketch.value);
    const isDrag = before && before.geometry !== painting.geometry && !hasOtherGround;
    const frame = isDrag && painting.keys.length > MAX_LINKS_TO_REPAINT ? damageBetween(before, painting) : undefined;
    this.#painted = painting;
    clearTimeout(this.#repaint);
    if (!frame) return undefined;
    this.#repaint = setTimeout(() => this.#draw(), SETTLING_MS);
    const whole = (pixels: number): number => Math.round(pixels * devicePixelRatio) / devicePixelRatio;
    const size = (extent: number): number => whole(extent * zoom + 2 * DAMAGE_MARGIN);
    const { x, y } = view.toScreen(frame);
    return {
      x: whole(x - DAMAGE_MARGIN),
      y: whole(y - DAMAGE_MARGIN),
      width: size(frame.width),
      height: size(frame.height),
    };
  }
}

const areSame = (a: Float64Array, b: Float64Array): boolean =>
  a.length === b.length && a.every((value, at) => value === b[at]);

/** Of two that are as near, the first. */
function nearest(items: Iterable<number>, distance: (item: number) => number, reach: number): number | undefined {
  let best = { item: -1, away: Infinity };
  for (const item of items) {
    const away = distance(item);
    if (away < best.away) best = { item, away };
  }
  return best.away <= reach ? best.item : undefined;
}
