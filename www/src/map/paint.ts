/** Paints a scene. The screen and the exported pictures both come from here. */

import { clamp, type Picture, type Position } from "../base/geometry.js";
import { Space, shortened, textWidth } from "./labels.js";
import type { Painter, Segment } from "./painter.js";
import type { Palette } from "./palette.js";
import { type Graph, isBold, type LinkLook, type LinkStyle, type Scene } from "./scene.js";
import type { View } from "./view.js";

/** Past this many, faint links are only a haze, and slow. */
const MOST_FAINT_LINKS = 8_000;
const MOST_LINK_LABELS = 400;

/** A node on the screen. */
export type Spot = Position & { radius: number };

export function spotsOf({ graph, large }: Pick<Scene, "graph" | "large">, view: View): Spot[] {
  const { points, weights, roles } = graph;
  const ofTowns = weights.filter((_, node) => roles[node] === "town");
  const [least, most] = [Math.min(...ofTowns), Math.max(...ofTowns)];
  // A junction takes up less of the room than a town.
  const room = Math.sqrt((view.width * view.height) / ((2 * ofTowns.length + points.length) / 3 || 1));
  const usual = clamp(room / 22, 2.2, 7) * (large ? 1.3 : 1);
  const radius = (node: number): number => {
    if (roles[node] !== "town") return roles[node] === "erased" ? 0 : usual * 0.42;
    return most > least ? usual * (0.45 + 1.5 * Math.sqrt((weights[node] ?? 0) / most)) : usual;
  };
  return points.map((point, node) => ({ ...view.toScreen(point), radius: radius(node) }));
}

export function segmentOf(graph: Graph, spots: Spot[], link: number): Segment {
  const [a = 0, b = 0] = graph.ends[link] ?? [];
  return [spots[a] ?? { x: 0, y: 0 }, spots[b] ?? { x: 0, y: 0 }];
}

export function along([from, to]: Segment, share: number): Position {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function paintPicture(painter: Painter, view: View, picture: Picture, image: HTMLImageElement): void {
  painter.image(
    image,
    { ...view.toScreen(picture), width: picture.width * view.zoom, height: picture.height * view.zoom },
    0.45,
  );
}

export function paintFaint(painter: Painter, palette: Palette, style: LinkStyle, segments: Segment[]): void {
  if (style === "candidate") painter.lines(segments, { color: palette.faint, width: 1 });
  if (style === "free") painter.lines(segments, { color: palette.muted, width: 2.5, dash: [7, 8] });
  if (style === "removed") painter.lines(segments, { color: palette.warn, width: 2.5, dash: [5, 7] });
  if (style === "excluded" || style === "out")
    painter.lines(segments, { color: palette.warn, width: 1.5, dash: [0.5, 6], opacity: 0.8 });
}

/** Links of like width are drawn together. */
export function paintSlow(painter: Painter, palette: Palette, links: [Segment, width: number][]): void {
  const byWidth = new Map<number, Segment[]>();
  for (const [segment, exact] of links) {
    const width = Math.max(1, Math.round(exact * 2) / 2);
    byWidth.get(width)?.push(segment) ?? byWidth.set(width, [segment]);
  }
  for (const [width, segments] of byWidth)
    if (segments.length <= MOST_FAINT_LINKS) painter.lines(segments, { color: palette.slow, width });
}

/** A link that is partly built grows from both ends toward the middle. */
export function paintBold(
  painter: Painter,
  palette: Palette,
  { style, width, share = 1 }: LinkLook,
  segment: Segment,
): void {
  const built: Segment[] =
    share < 1
      ? [
          [segment[0], along(segment, share / 2)],
          [segment[1], along(segment, 1 - share / 2)],
        ]
      : [segment];
  if (style === "required") painter.lines(built, { color: palette.ink, width: width + 3 });
  painter.lines(built, {
    color: style === "existing" ? palette.muted : palette.accent,
    width: style === "existing" ? width + 2 : width,
  });
  if (style === "existing") painter.lines(built, { color: palette.paper, width: Math.max(1, width / 3) });
}

/** `bold` is each link's bold stroke at this moment of its animation; by default, as the scene has it. */
export function paintScene(
  painter: Painter,
  palette: Palette,
  scene: Scene,
  view: View,
  spots: Spot[],
  bold: (LinkLook | undefined)[] = scene.links,
): void {
  const segment = (link: number): Segment => segmentOf(scene.graph, spots, link);
  const faint = new Map<LinkStyle, Segment[]>();
  const slow: [Segment, number][] = [];
  scene.links.forEach((look, link) => {
    const width = isBold(look.style) ? look.width : look.slowWidth || 2;
    if (look.glow) painter.lines([segment(link)], { color: palette.glow, width: width + 10 });
    const style = isBold(look.style) && (look.share ?? 1) < 1 ? "candidate" : look.style;
    if (look.slowWidth !== undefined) slow.push([segment(link), look.slowWidth]);
    if (look.slowWidth === undefined || style !== "candidate")
      faint.get(style)?.push(segment(link)) ?? faint.set(style, [segment(link)]);
  });
  paintSlow(painter, palette, slow);
  // With nothing built, the candidates are what shows the parts.
  const colors = scene.parts ? { ...palette, faint: palette.muted } : palette;
  for (const [style, segments] of faint)
    if (segments.length <= MOST_FAINT_LINKS) paintFaint(painter, colors, style, segments);
  bold.forEach((look, link) => {
    if (look && isBold(look.style)) paintBold(painter, palette, look, segment(link));
  });
  paintNodes(painter, palette, scene, spots);
  paintLabels(painter, palette, scene, spots, new Space(view.width, view.height));
}

function paintNodes(
  painter: Painter,
  palette: Palette,
  { graph, links, selectedNodes, parts }: Scene,
  spots: Spot[],
): void {
  for (const spot of selectedNodes.flatMap((node) => spots[node] ?? []))
    painter.disc(spot, spot.radius + 7, palette.glow);
  // The nodes outside the largest part are ringed.
  for (const spot of parts?.slice(1).flatMap((part) => part.flatMap((node) => spots[node] ?? [])) ?? []) {
    painter.disc(spot, spot.radius + 6, "transparent", { color: palette.warn, width: 1.5, dash: [3, 4] });
  }
  const isBuiltAt = new Set(graph.ends.flatMap((ends, link) => (isBold(links[link]?.style ?? "hidden") ? ends : [])));
  spots.forEach((spot, node) => {
    const isTown = graph.roles[node] === "town";
    if (isTown)
      painter.disc(spot, spot.radius, palette.paper, { color: palette.ink, width: Math.min(2.4, spot.radius / 2.2) });
    else if (isBuiltAt.has(node))
      painter.disc(spot, spot.radius, palette.paper, { color: palette.ink, width: Math.min(1.3, spot.radius / 2) });
    else if (spot.radius > 0) painter.disc(spot, spot.radius * 0.9, palette.slow);
  });
}

function paintLabels(
  painter: Painter,
  palette: Palette,
  { graph, links, large }: Scene,
  spots: Spot[],
  space: Space,
): void {
  const size = large ? 19 : graph.roles.filter((role) => role === "town").length > 60 || space.width < 500 ? 11 : 13;
  const visible = [...spots.entries()].filter(([node, spot]) => graph.hasName(node) && space.shows(spot, 20));
  for (const [, spot] of visible) space.take({ ...spot, across: spot.radius + 1, up: spot.radius + 1 });
  const leaving = spots.map((): Position[] => []);
  graph.ends.forEach(([a, b], link) => {
    if (!large && !isBold(links[link]?.style ?? "hidden")) return;
    const [from, to] = segmentOf(graph, spots, link);
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    leaving[a]?.push({ x: (to.x - from.x) / length, y: (to.y - from.y) / length });
    leaving[b]?.push({ x: (from.x - to.x) / length, y: (from.y - to.y) / length });
  });
  // In a crowd, bare ids say nothing and nodes without trips need no name. Zooming in brings them back.
  const isWorthNaming = (node: number): boolean =>
    visible.length > 80
      ? !/^(junction )?\d+$/.test(graph.nodeName(node)) && graph.weights[node] !== 0
      : visible.length <= 20 || !/^\d{5,}$/.test(graph.nodeName(node));
  const named = visible.filter(([node]) => isWorthNaming(node)).sort((a, b) => b[1].radius - a[1].radius);
  for (const [node, spot] of named.slice(0, 150)) {
    const name = shortened(graph.nodeName(node));
    const at = space.placeBeside(
      spot,
      spot.radius + 2,
      textWidth(name, size) / 2 + 2,
      size * 0.62,
      leaving[node] ?? [],
    );
    if (at) painter.text(name, at, { size, color: palette.ink, weight: 600, halo: palette.paper });
  }
  const labelled = [...links.entries()].filter(
    ([link, look]) =>
      (look.label || look.style === "out") &&
      look.style !== "hidden" &&
      space.shows(along(segmentOf(graph, spots, link), 0.5)),
  );
  labelled.sort((a, b) => Number(isBold(b[1].style)) - Number(isBold(a[1].style)));
  for (const [link, { label = "", style }] of labelled.slice(0, MOST_LINK_LABELS)) {
    const isBadge = style === "added" || style === "removed";
    const [content, small] = [style === "out" ? `× ${label}` : label, size - 2];
    const places = [0.5, 0.38, 0.62, 0.27, 0.73].map((share) => along(segmentOf(graph, spots, link), share));
    const across = textWidth(content, small) / 2;
    const at = space.place(places, across + 3, small * 0.65);
    if (!at) continue;
    const color =
      style === "removed" || style === "out" ? palette.warn : isBold(style) ? palette.accent : palette.muted;
    if (isBadge) painter.disc(at, 8, palette.paper, { color, width: 1.5 });
    else
      painter.lines(
        [
          [
            { x: at.x - Math.max(1, across - 4), y: at.y },
            { x: at.x + Math.max(1, across - 4), y: at.y },
          ],
        ],
        { color: palette.paper, width: small + 8 },
      );
    painter.text(content, at, { size: isBadge ? 14 : small, color, weight: 600 });
  }
}
