/** The names and numbers of a plan's corridors. They stand beside the lines, and never on them. */
import type { Slices } from "../../pkg/slices.js";
import type { Position } from "../base/geometry.js";
import { shortened } from "../text/index.js";
import type { Space } from "./labels.js";
import { along, lengthOf } from "./line.js";
import type { Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import type { Placement } from "./placement.js";
import type { Caption } from "./scene.js";
import { textWidth } from "./text-metrics.js";

const [MAX_NAMES, MAX_TRIED] = [22, 70];
const TEXT_SIZE = 11;
/** In pixels. A shorter corridor is not named, unless it has a number. */
const MIN_NAMED_LENGTH = 36;
/** A lower map, as above a phone's list, has only the numbers. */
const MIN_HEIGHT_FOR_NAMES = 250;
const [BADGE_RADIUS, GAP] = [8, 3];
/** Where along a corridor its name is tried, in turn. */
const SHARES = [0.5, 0.3, 0.7, 0.12, 0.88];

/** The middles of its links that are in view, along its longer side. */
function anchorsOf({ links }: Caption, placement: Placement, space: Space): { spots: Position[]; length: number } {
  const lines = links.map((link) => placement.line(link)).filter((line) => line.some((point) => space.shows(point)));
  const middles = lines.map((line) => along(line, 0.5)).filter((middle) => space.shows(middle));
  const spread = (axis: "x" | "y"): number =>
    Math.max(...middles.map((at) => at[axis])) - Math.min(...middles.map((at) => at[axis]));
  const axis = spread("x") > spread("y") ? "x" : "y";
  middles.sort((a, b) => a[axis] - b[axis]);
  const spots = SHARES.flatMap((share) => middles[Math.floor(share * middles.length)] ?? []);
  return { spots: [...new Set(spots)], length: lines.reduce((sum, line) => sum + lengthOf(line), 0) };
}

export function* paintCaptions(
  painter: Painter,
  palette: Palette,
  captions: readonly Caption[],
  placement: Placement,
  space: Space,
): Slices<void> {
  const size = TEXT_SIZE;
  const labels: (() => void)[] = [];
  const written = new Set<string>();
  const room = space.height < MIN_HEIGHT_FOR_NAMES ? 0 : space.width < 500 ? MAX_NAMES / 3 : MAX_NAMES;
  for (const caption of captions.slice(0, MAX_TRIED)) {
    const { number } = caption;
    if (number === undefined && (labels.length >= room || !caption.name || written.has(caption.name))) continue;
    yield;
    const { spots, length } = anchorsOf(caption, placement, space);
    if (!spots[0] || (number === undefined && length < MIN_NAMED_LENGTH)) continue;
    const name = labels.length < room ? shortened(caption.name ?? "", 28) : "";
    const badge = number === undefined ? 0 : 2 * BADGE_RADIUS + (name ? GAP : 0);
    const [across, up] = [(badge + textWidth(name, size)) / 2 + 2, Math.max(size * 0.62, badge && BADGE_RADIUS + 1)];
    let [box, anchor]: [Position | undefined, Position] = [undefined, spots[0]];
    for (const spot of spots) {
      box = space.placeBeside({ ...spot, radius: 2 }, across, up, 0);
      if (box) anchor = spot;
      if (box) break;
    }
    if (!box && number !== undefined) {
      const far = space.placeWithLeader({ ...spots[0], radius: 0 }, across, up);
      if (far) painter.lines([far.leader], { color: palette.ink, width: 0.7 });
      box = far?.box;
    }
    if (!box) continue;
    written.add(caption.name ?? "");
    const { x, y } = box;
    // The number stands at the end that is nearer to its corridor.
    const isFlipped = anchor.x > x + across / 3;
    labels.push(() => {
      const [left, lettering] = [x - across + 2, { size, color: palette.ink, weight: 600, halo: palette.paper }];
      if (name) painter.text(name, { x: left + (isFlipped ? 0 : badge), y }, { ...lettering, align: "left" });
      if (number === undefined) return;
      const at = { x: isFlipped ? x + across - 2 - BADGE_RADIUS : left + BADGE_RADIUS, y };
      painter.disc(at, BADGE_RADIUS, palette.accent, { color: palette.paper, width: 1.5 });
      painter.text(String(number), at, { size: number < 10 ? 10 : 8.5, color: palette.paper, weight: 700 });
    });
  }
  for (const paint of labels) paint();
}
