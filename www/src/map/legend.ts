/** A short stroke that shows what one of the map's looks means. */
import type { Line } from "../base/geometry.js";
import { paintGain } from "./gains.js";
import { along } from "./line.js";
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
  if (key === "winner" || key === "loser") {
    const { x, y } = along(line, 0.5);
    paintGain(painter, palette, { x, y: y + (key === "winner" ? 1.5 : -1.5) }, 6, key === "winner");
  } else if (isStreet(key)) painter.lines([line], streetStroke(palette, key, 1.4));
  else if (key === "slow") paintSlow(painter, palette, [[line, pattern === undefined ? 4 : 3]], 1, pattern);
  else if (isBold(key)) paintBold(painter, palette, { style: key, width: key === "added" ? 2.5 : 5, pattern }, line);
  else paintFaint(painter, palette, key, [line]);
}
