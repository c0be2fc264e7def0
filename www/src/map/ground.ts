/** Land, sea and borders behind a network, and its scale bar. */
import { changesOf } from "../base/cell.js";
import { clamp, type Globe, type Line, type Position } from "../base/geometry.js";
import { amount, withUnit } from "../text/index.js";
import { h } from "../ui/dom.js";
import { CanvasPainter, type Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import { fitted, textWidth } from "./text-metrics.js";
import type { View } from "./view.js";

/** The outlines may be kilometres off. They fade between these two scales, in km a pixel. */
const [CLEAR, GONE] = [0.07, 0.03];
const LONGEST_BAR = 100;
/** Further out, the scale differs too much from one part of the map to another. */
const MAX_LABEL_WIDTH = 280;
const MAX_BAR_KM = 5_000;
/** Lines that are cut at the edge must end out of sight. */
const OVERLAP = 4;

export function groundOpacity(globe: Globe, view: View): number {
  // Near the poles the map is stretched, and that is no street scale.
  const kilometres = Math.max(globe.kilometresAt(view.centre), 20) / view.zoom;
  return clamp((kilometres - GONE) / (CLEAR - GONE), 0, 1);
}

export function paintGround(painter: Painter, palette: Palette, globe: Globe, view: View): void {
  const opacity = groundOpacity(globe, view);
  if (opacity === 0) return;
  const { home, abroad, coasts, borders } = globe.scenery(view.grown(OVERLAP).frame, 1 / view.zoom);
  const onScreen = (lines: Line[]): Line[] => lines.map((line) => line.map((point) => view.toScreen(point)));
  const whole = [rectangle({ x: 0, y: 0 }, { x: view.width, y: view.height })];
  painter.areas(whole, palette.sea);
  painter.areas(onScreen(abroad), palette.abroad);
  painter.areas(onScreen(home), palette.land);
  painter.lines(onScreen(coasts), { color: palette.coast, width: 0.8 });
  painter.lines(onScreen(borders), { color: palette.border, width: 1, dash: view.zoom > 12 ? [4, 3] : [] });
  if (opacity < 1) painter.areas(whole, palette.paper, 1 - opacity);
}

export function rectangle(from: Position, to: Position): Line {
  return [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }, from];
}

/** The longest round length that fits, in the unit of `perPixel`. */
function roundLength(perPixel: number): number {
  const most = LONGEST_BAR * perPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

/** Where a scale bar ends, and the size of the length that is written above it. */
export type BarPlace = Position & { size?: number };

function paintBar(painter: Painter, palette: Palette, place: BarPlace, pixels: number, label: string): void {
  const { x, y, size = 11 } = place;
  const start = x - pixels;
  const bar = [
    { x: start, y: y - 4 },
    { x: start, y },
    { x, y },
    { x, y: y - 4 },
  ];
  painter.lines([bar], { color: palette.muted, width: 1.2 });
  const shown = fitted(label, size, MAX_LABEL_WIDTH);
  const middle = Math.min((start + x) / 2, x - textWidth(shown, size) / 2);
  painter.text(shown, { x: middle, y: y - 0.9 * size }, { size, color: palette.muted, weight: 500 });
}

const METRIC = [
  { name: "km", km: 1 },
  { name: "m", km: 0.001 },
] as const;
const IMPERIAL = [
  { name: "mi", km: 1.609344 },
  { name: "ft", km: 0.0003048 },
] as const;

/** True at the middle of the view. */
export function paintScaleBar(painter: Painter, palette: Palette, globe: Globe, view: View, end: BarPlace): void {
  const kmPerPixel = globe.kilometresAt(view.centre) / view.zoom;
  const [long, short] = globe.isImperial ? IMPERIAL : METRIC;
  const unit = roundLength(kmPerPixel / long.km) < 1 ? short : long;
  const length = roundLength(kmPerPixel / unit.km);
  const km = length * unit.km;
  if (km >= 1e-4 && km <= MAX_BAR_KM)
    paintBar(painter, palette, end, km / kmPerPixel, withUnit(amount(length), unit.name));
}

/** Above the scale bar. */
export function paintCredit(painter: Painter, palette: Palette, credit: string, { x, y }: BarPlace): void {
  const [size, shown] = [10, fitted(credit, 10, MAX_LABEL_WIDTH)];
  const at = { x: x - textWidth(shown, size) / 2, y: y - 26 };
  painter.text(shown, at, { size, color: palette.muted, weight: 400, halo: palette.paper });
}

export function paintPlaneScale(painter: Painter, palette: Palette, view: View, end: BarPlace, unit?: string): void {
  const length = roundLength(1 / view.zoom);
  paintBar(painter, palette, end, length * view.zoom, withUnit(amount(length), unit));
}

/** The ground as last painted, which serves until the view changes. */
export class GroundCache {
  readonly #canvas = h("canvas");
  readonly #hasChanged = changesOf();

  paint(context: CanvasRenderingContext2D, palette: Palette, globe: Globe, view: View): void {
    if (groundOpacity(globe, view) === 0) return;
    const { width, height } = context.canvas;
    if (this.#hasChanged(palette, globe.home, view.centre.x, view.centre.y, view.zoom, width, height)) {
      const own = Object.assign(this.#canvas, { width, height }).getContext("2d", { alpha: false });
      own?.scale(width / view.width, height / view.height);
      if (own) paintGround(new CanvasPainter(own), palette, globe, view);
    }
    context.drawImage(this.#canvas, 0, 0, view.width, view.height);
  }
}
