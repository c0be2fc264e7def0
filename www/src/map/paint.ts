/** Paints a scene. The screen and the exported pictures both come from here. */

import { clamp, type Line, type Picture } from "../base/geometry.js";
import { paintGains } from "./gains.js";
import { type NameBoxes, paintLabels } from "./lettering.js";
import { partOf } from "./line.js";
import type { Painter, Stroke } from "./painter.js";
import type { Palette } from "./palette.js";
import { finenessOf, type Part, type Placement, type Spot } from "./placement.js";
import { isBold, type LinkLook, type LinkStyle, PATTERNS, type Scene } from "./scene.js";
import type { View } from "./view.js";

/** Faint links fade once there are more than this many for each node, or they would cover more than this share of their area. */
const [CLEAR_DEGREE, CLEAR_COVER] = [5, 0.06];
const MIN_OPACITY = 0.06;
/** With more nodes in view, marks for the junctions would only blot out the streets. */
const MAX_NODES_WITH_JUNCTIONS = 4_000;

export function paintPicture(painter: Painter, view: View, picture: Picture, image: HTMLImageElement): void {
  painter.image(
    image,
    { ...view.toScreen(picture), width: picture.width * view.zoom, height: picture.height * view.zoom },
    0.45,
  );
}

/** 1 where the lines can be told apart, and less the more they make a fog. */
function clarityOf({ geometry, view }: Placement): number {
  const { nodeBounds, length, points, starts } = geometry;
  const area = ((nodeBounds?.width ?? 0) * view.zoom + 200) * ((nodeBounds?.height ?? 0) * view.zoom + 200);
  const degree = (starts.length - 1) / (points.length / 2);
  const crowding = Math.max((length * view.zoom) / area / CLEAR_COVER, Math.sqrt(degree / CLEAR_DEGREE));
  return clamp(1 / crowding || 1, MIN_OPACITY, 1);
}

/** Thin strokes get the dashes of a thicker one, or they would run together. */
function dashOf(pattern: number | undefined, width: number): number[] | undefined {
  return PATTERNS[pattern ?? -1]?.map((length) => length * Math.max(width, 1.8));
}

export function paintFaint(
  painter: Painter,
  palette: Palette,
  style: LinkStyle,
  lines: Line[],
  opacity = 1,
  pattern?: number,
): void {
  if (style === "candidate")
    painter.lines(lines, { color: palette.faint, width: 1, opacity, dash: dashOf(pattern, 1) });
  if (style === "free") painter.lines(lines, { color: palette.muted, width: 2.5, dash: [7, 8] });
  if (style === "removed") painter.lines(lines, { color: palette.warn, width: 3.5, dash: [7, 8] });
  if (style === "excluded" || style === "out")
    painter.lines(lines, { color: palette.warn, width: 1.5, dash: [0.5, 6], opacity: 0.8 });
}

/** Links of like width are drawn together. Those with no traffic have the `opacity`. */
export function paintSlow(
  painter: Painter,
  palette: Palette,
  links: [Line, width: number][],
  opacity = 1,
  pattern?: number,
): void {
  const byWidth = new Map<number, Line[]>();
  for (const [line, exact] of links) {
    const width = exact > 0 ? Math.max(1, Math.round(exact * 2) / 2) : 0;
    byWidth.get(width)?.push(line) ?? byWidth.set(width, [line]);
  }
  // Dots have little ink, and so need a stronger one.
  const color = pattern === undefined ? palette.slow : palette.existing;
  for (const [width, lines] of byWidth)
    painter.lines(lines, {
      color,
      dash: dashOf(pattern, width),
      ...(width > 0 ? { width } : { width: 1, opacity: 0.6 * opacity }),
    });
}

/** They tell an added link from the others by more than its colour. */
export function beadsOf({ gain }: Palette, width: number): Stroke {
  return { color: gain, width: width + 4, dash: [0.01, 1.7 * (width + 4)] };
}

/** A link that is partly built grows from both ends toward the middle. One that exists is hollow, and quiet. */
export function paintBold(
  painter: Painter,
  palette: Palette,
  { style, width, share = 1, pattern }: LinkLook,
  line: Line,
): void {
  const built = share < 1 ? [partOf(line, share / 2), partOf(line.toReversed(), share / 2)] : [line];
  if (style === "existing") {
    painter.lines(built, { color: palette.existing, width: 0.7 * width + 1.5 });
    painter.lines(built, { color: palette.paper, width: Math.max(0.8, 0.7 * width - 1.5) });
    return;
  }
  if (style === "added") {
    painter.lines(built, { color: palette.gain, width });
    painter.lines(built, beadsOf(palette, width));
    return;
  }
  if (style === "required") painter.lines(built, { color: palette.ink, width: width + 3 });
  // A pattern needs room inside the stroke.
  const least = pattern === undefined ? 2 : 4;
  painter.lines(built, { color: palette.accent, width: Math.max(width, Math.min(least, least * width)) });
  const inner = Math.max(1.8, 0.42 * width);
  if (pattern !== undefined) painter.lines(built, { color: palette.paper, width: inner, dash: dashOf(pattern, inner) });
}

/** `bold` is each link's bold stroke at this moment of its animation; by default, as the scene has it. */
export function paintScene(
  painter: Painter,
  palette: Palette,
  scene: Scene,
  placement: Placement,
  bold: (LinkLook | undefined)[] = scene.links,
  part: Part = placement.shown,
): NameBoxes {
  const fineness = finenessOf(placement.view);
  const byPattern = new Map<number | undefined, number[]>();
  for (const link of part.links) {
    const pattern = scene.links[link]?.pattern;
    byPattern.get(pattern)?.push(link) ?? byPattern.set(pattern, [link]);
  }
  for (const [pattern, links] of byPattern) paintUnbuilt(painter, palette, scene, placement, links, pattern);
  // What the plan adds lies on top of what exists.
  for (const exists of [true, false])
    for (const link of part.links) {
      const look = bold[link];
      if (look && isBold(look.style) && (look.style === "existing") === exists)
        paintBold(painter, palette, { ...look, width: look.width * fineness }, placement.line(link));
    }
  paintNodes(painter, palette, scene, placement, part);
  return scene.isNameless ? new Map() : paintLabels(painter, palette, scene, placement);
}

function paintUnbuilt(
  painter: Painter,
  palette: Palette,
  scene: Scene,
  placement: Placement,
  links: number[],
  pattern?: number,
): void {
  const faint = new Map<LinkStyle, Line[]>();
  const slow: [Line, number][] = [];
  for (const link of links) {
    const look = scene.links[link];
    if (!look) continue;
    const line = placement.line(link);
    const width = isBold(look.style) ? look.width : look.slowWidth || 2;
    if (look.glow) painter.lines([line], { color: palette.glow, width: width + 10 });
    const style = isBold(look.style) && (look.share ?? 1) < 1 ? "candidate" : look.style;
    if (look.slowWidth !== undefined) slow.push([line, look.slowWidth]);
    if (look.slowWidth === undefined || style !== "candidate") faint.get(style)?.push(line) ?? faint.set(style, [line]);
  }
  // Of all links, so that it does not change with the budget.
  const clarity = clarityOf(placement);
  paintSlow(painter, palette, slow, clarity, pattern);
  // With nothing built, the candidates are what shows the parts.
  // On the globe they must not pass for borders.
  const colors = {
    ...palette,
    faint: scene.parts ? palette.muted : scene.graph.globe ? palette.overLand : palette.faint,
  };
  for (const [style, some] of faint) paintFaint(painter, colors, style, some, clarity, pattern);
}

function paintNodes(painter: Painter, palette: Palette, scene: Scene, placement: Placement, part: Part): void {
  const { graph, links, selectedNodes, gains, parts = [] } = scene;
  for (const spot of selectedNodes.map((node) => placement.spot(node)))
    painter.disc(spot, spot.radius + 7, palette.glow);
  // The nodes outside the largest part are ringed.
  const ring = { color: palette.warn, width: 1.5, dash: [3, 4] };
  for (const spot of parts.slice(1).flatMap((part) => part.map((node) => placement.spot(node))))
    painter.disc(spot, spot.radius + 6, "transparent", ring);
  const isBuiltAt = new Uint8Array(graph.roles.length);
  for (const link of part.links)
    if (isBold(links[link]?.style ?? "hidden")) for (const end of graph.endsOf(link)) isBuiltAt[end] = 1;
  const { roles } = graph;
  const spotsWhere = (holds: (node: number) => boolean): Spot[] =>
    part.nodes.filter(holds).map((node) => placement.spot(node));
  const showsJunctions = placement.shown.nodes.length <= MAX_NODES_WITH_JUNCTIONS;
  const junctions = (isBuilt: number): Spot[] =>
    showsJunctions ? spotsWhere((node) => roles[node] === "junction" && isBuiltAt[node] === isBuilt) : [];
  const idle = junctions(0);
  painter.dots(idle, 0.9 * (idle[0]?.radius ?? 0), palette.slow);
  for (const spot of junctions(1))
    painter.disc(spot, spot.radius, palette.paper, { color: palette.ink, width: Math.min(1.3, spot.radius / 2) });
  for (const spot of spotsWhere((node) => roles[node] === "town" && !gains?.has(node)))
    painter.disc(spot, spot.radius, palette.paper, { color: palette.ink, width: Math.min(2.4, spot.radius / 2.2) });
  if (gains) paintGains(painter, palette, gains, placement);
}
