/** A short stroke that shows what one of the map's looks means. */
import type { Line } from "../base/geometry.js";
import { paintBold, paintFaint, paintSlow } from "./paint.js";
import type { Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import { isBold, type LegendEntry, STREET_RANKS, type StreetRank } from "./scene.js";
import { streetStroke } from "./streets.js";

const isStreet = (key: string): key is StreetRank => STREET_RANKS.some((rank) => rank === key);

export function paintSample(
  painter: Painter,
  palette: Palette,
  { key, pattern }: Omit<LegendEntry, "label">,
  line: Line,
): void {
  if (isStreet(key)) painter.lines([line], streetStroke(palette, key, 1.4));
  else if (key === "slow") paintSlow(painter, palette, [[line, pattern === undefined ? 4 : 3]], 1, pattern);
  else if (isBold(key)) paintBold(painter, palette, { style: key, width: 5, pattern }, line);
  else paintFaint(painter, palette, key, [line]);
}
