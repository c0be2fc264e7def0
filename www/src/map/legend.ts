/** What the map's strokes mean. */
import type { Line } from "../base/geometry.js";
import { text } from "../text/index.js";
import { paintBold, paintFaint, paintSlow } from "./paint.js";
import type { Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import { isBold, type LinkLook } from "./scene.js";

export type LegendKey = keyof typeof text.map.legend;

/** Those that these links need, and always the plan's own. */
export function legendKeys(links: readonly LinkLook[]): LegendKey[] {
  const shown = new Set<string>(["built"]);
  for (const { style, slowWidth } of new Set(links)) {
    if (slowWidth !== undefined) shown.add("slow");
    if (slowWidth === undefined || style !== "candidate") shown.add(style);
  }
  return (Object.keys(text.map.legend) as LegendKey[]).filter((key) => shown.has(key));
}

export function paintSample(painter: Painter, palette: Palette, key: LegendKey, line: Line): void {
  if (key === "slow") paintSlow(painter, palette, [[line, 4]]);
  else if (isBold(key)) paintBold(painter, palette, { style: key, width: 5 }, line);
  else paintFaint(painter, palette, key, [line]);
}
