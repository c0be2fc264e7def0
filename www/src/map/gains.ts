/** Marks who gains with a full triangle that points up, and who loses with a hollow one that points down. */
import { clamp, type Position } from "../base/geometry.js";
import type { Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import type { Placement } from "./placement.js";
import type { GainMarks } from "./scene.js";

/** In pixels, from the middle to a corner. */
const [MIN_RADIUS, MAX_RADIUS] = [2.5, 19];

/** Its area follows the gain, down to what still shows on a line. 0 for a town with no mark. */
export function gainRadius(gains: GainMarks | undefined, node: number, { view }: Placement): number {
  const share = gains?.get(node)?.share;
  if (!gains || !share) return 0;
  const largest = clamp(Math.sqrt((view.width * view.height) / gains.size) / 4.5, 5, MAX_RADIUS);
  return Math.max(MIN_RADIUS, largest / 3.5, largest * Math.sqrt(Math.abs(share)));
}

export function paintGain(
  painter: Painter,
  palette: Palette,
  { x, y }: Position,
  radius: number,
  gains: boolean,
): void {
  const up = gains ? -radius : radius;
  const [tip, half] = [{ x, y: y + up }, 0.87 * radius];
  const ring = [tip, { x: x + half, y: y - up / 2 }, { x: x - half, y: y - up / 2 }, tip];
  painter.lines([ring], { color: palette.paper, width: Math.min(3, radius / 2) });
  painter.areas([ring], gains ? palette.gain : palette.paper);
  if (!gains) painter.lines([ring], { color: palette.warn, width: clamp(radius / 4, 1.2, 2.6) });
}

/** The small ones lie on top. */
export function paintGains(painter: Painter, palette: Palette, gains: GainMarks, placement: Placement): void {
  const shown = placement.shown.nodes.filter((node) => gains.has(node));
  const marks = shown.map((node) => ({ node, radius: gainRadius(gains, node, placement) }));
  for (const { node, radius } of marks.sort((a, b) => b.radius - a.radius))
    paintGain(painter, palette, placement.spot(node), radius, (gains.get(node)?.share ?? 0) > 0);
}
