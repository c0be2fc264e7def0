/** The names of towns, and the labels of links. */
import { clamp, type Line, type Position } from "../base/geometry.js";
import { shortened } from "../text/index.js";
import { gainRadius } from "./gains.js";
import { type Box, Space } from "./labels.js";
import { along, lengthOf } from "./line.js";
import type { Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import type { Placement, Spot } from "./placement.js";
import { type GainMarks, type Graph, isBold, type LinkLook, type Scene } from "./scene.js";
import { textWidth } from "./text-metrics.js";
import type { View } from "./view.js";

/** Where each node's name was written. */
export type NameBoxes = Map<number, Box>;

interface Pen {
  painter: Painter;
  palette: Palette;
  space: Space;
  gains?: GainMarks;
  /** What is to lie over all leader lines, and so is painted last. */
  onTop: (() => void)[];
}

/** Of a name, relative to its size. */
const HALF_HEIGHT = 0.62;
/** So many of the largest towns, and of the first stages, get a leader line rather than no label, unless the map is crowded. */
const [MAX_LEADERS, MAX_TOWNS_WITH_LEADERS] = [10, 60];
const MAX_NAMES = 150;
const MAX_LINK_LABELS = 400;
/** In pixels. A number would hide a shorter link, and so stands this far beside it. */
const [MIN_NUMBERED_LENGTH, BESIDE] = [42, 11];

/** In pixels. A narrower map is on a phone. */
const MIN_PROJECTED_WIDTH = 460;

/** How many links a town's name may cross for lack of room, by the town's rank. Another town in the way counts as six. */
const bearable = (rank: number): number => (rank < 3 ? 100 : rank < 6 ? 5 : rank < 24 ? 2 : 0);

/** 0 unless the map is Learn's, whose numbers are worked with, and may be on a projector. */
export function leastTextSize({ isProjected }: Scene, view: View): number {
  if (!isProjected) return 0;
  return view.width >= MIN_PROJECTED_WIDTH ? Math.round(clamp(view.width / 45, 16, 22)) : 13;
}

export function paintLabels(painter: Painter, palette: Palette, scene: Scene, placement: Placement): NameBoxes {
  const [{ graph, large, listedNodes, gains }, { view }] = [scene, placement];
  const space = new Space(view.width, view.height);
  const isCrowded = graph.roles.filter((role) => role === "town").length > 60 || view.width < 500;
  const least = leastTextSize(scene, view);
  const size = large ? Math.max(19, least + 3) : Math.max(least, isCrowded ? 11 : 13);
  const visible = placement.shown.nodes
    .filter((node) => (graph.hasName(node) || listedNodes?.has(node)) && space.shows(placement.spot(node), 20))
    .map((node): [number, Spot] => {
      const spot = placement.spot(node);
      return [node, gains?.has(node) ? { ...spot, radius: gainRadius(gains, node, placement) } : spot];
    });
  const named = worthNaming(
    graph,
    visible.filter(([node]) => !listedNodes?.has(node)),
  );
  const listed = visible.filter(([node]) => listedNodes?.has(node)).sort((a, b) => b[1].radius - a[1].radius);
  const labelled = placement.shown.links.filter(
    (link) => scene.links[link]?.label || scene.links[link]?.style === "out",
  );
  if (named.length + listed.length === 0 && labelled.length === 0) return new Map();
  for (const [, spot] of visible) space.addNode(spot);
  for (const link of placement.shown.links) {
    const { style = "hidden", width = 0 } = scene.links[link] ?? {};
    if (isBold(style) || (large && style !== "hidden")) space.addLine(placement.line(link), isBold(style) ? width : 2);
  }
  const looks = labelled.map((link): [Line, LinkLook | undefined] => [placement.line(link), scene.links[link]]);
  const pen: Pen = { painter, palette, space, gains, onTop: [] };
  const paintLinks = (): void => paintLinkLabels(pen, looks, Math.max(least, size - 2), listedNodes !== undefined);
  // On paper the numbers come first, as a name is easier to follow from afar.
  if (listedNodes) paintLinks();
  paintListedNames(pen, graph, listed, size);
  const names = paintNames(pen, graph, named, size);
  if (!listedNodes) paintLinks();
  for (const paint of pen.onTop) paint();
  return names;
}

/** Those of places on streets, which are quieter than the streets' own. */
export function paintPlaceNames(
  painter: Painter,
  palette: Palette,
  graph: Graph,
  named: [node: number, Spot][],
  space: Space,
): NameBoxes {
  const pen: Pen = { painter, palette: { ...palette, ink: palette.muted }, space, onTop: [] };
  const names = paintNames(pen, graph, named, 11);
  for (const paint of pen.onTop) paint();
  return names;
}

/** The largest first. In a crowd, bare ids say nothing and nodes without trips need no name. */
function worthNaming(graph: Graph, visible: [node: number, Spot][]): [node: number, Spot][] {
  const isWorthIt = (node: number): boolean =>
    visible.length > 80
      ? !/^(junction )?\d+$/.test(graph.nodeName(node)) && graph.weights[node] !== 0
      : visible.length <= 20 || !/^\d{5,}$/.test(graph.nodeName(node));
  return visible.filter(([node]) => isWorthIt(node)).sort((a, b) => b[1].radius - a[1].radius);
}

/** Takes a place further off, and draws the line that leads there. */
function placeAfar({ painter, palette, space }: Pen, anchor: Spot, across: number, up: number): Box | undefined {
  const found = space.placeWithLeader(anchor, across, up);
  if (found) painter.lines([found.leader], { color: palette.ink, width: 0.7 });
  return found?.box;
}

function writeName({ painter, palette, onTop }: Pen, name: string, at: Position, size: number): void {
  onTop.push(() => painter.text(name, at, { size, color: palette.ink, weight: 600, halo: palette.paper }));
}

function paintListedNames(pen: Pen, graph: Graph, listed: [node: number, Spot][], size: number): void {
  const labels = listed.map(([node, spot]) => {
    const name = shortened(graph.nodeName(node));
    const across = textWidth(name, size) / 2 + 4;
    return { name, spot, across, near: pen.space.placeBeside(spot, across, size * HALF_HEIGHT, 1) };
  });
  const placed = labels.map(({ name, spot, across, near }) => ({
    name,
    at: near ?? placeAfar(pen, spot, across, size * HALF_HEIGHT),
  }));
  for (const { name, at } of placed) if (at) writeName(pen, name, at, size);
}

function paintNames(pen: Pen, graph: Graph, named: [node: number, Spot][], size: number): NameBoxes {
  const boxes: NameBoxes = new Map();
  const isRoomy = named.length <= MAX_TOWNS_WITH_LEADERS && pen.space.width >= MIN_PROJECTED_WIDTH;
  named.slice(0, MAX_NAMES).forEach(([node, spot], rank) => {
    const name = [shortened(graph.nodeName(node)), pen.gains?.get(node)?.label ?? []].flat().join(" · ");
    const [across, up] = [textWidth(name, size) / 2 + 2, size * HALF_HEIGHT];
    const near = pen.space.placeBeside(spot, across, up, bearable(rank));
    const at = near ?? (rank < MAX_LEADERS && isRoomy ? placeAfar(pen, spot, across, up) : undefined);
    if (!at) return;
    writeName(pen, name, at, size);
    boxes.set(node, at);
  });
  return boxes;
}

function placesForNumber(line: Line, onLine: Position[]): Position[] {
  const [from, middle, to] = [along(line, 0.4), along(line, 0.5), along(line, 0.6)];
  const scale = BESIDE / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  const beside = [scale, -scale].map((by) => ({
    x: middle.x - by * (to.y - from.y),
    y: middle.y + by * (to.x - from.x),
  }));
  return lengthOf(line) < MIN_NUMBERED_LENGTH ? beside : [...onLine, ...beside];
}

function paintLinkLabels(
  pen: Pen,
  links: [Line, LinkLook | undefined][],
  size: number,
  needsAllNumbers: boolean,
): void {
  const { painter, palette, space } = pen;
  const shown = links.flatMap(([line, look]) =>
    look && look.style !== "hidden" && space.shows(along(line, 0.5)) ? { line, ...look } : [],
  );
  shown.sort((a, b) => Number(isBold(b.style)) - Number(isBold(a.style)));
  for (const { line, label = "", style, isNumbered } of shown.slice(0, MAX_LINK_LABELS)) {
    const isBadge = style === "added" || style === "removed";
    const content = style === "out" ? `× ${label}` : label;
    const places = [0.5, 0.38, 0.62, 0.27, 0.73].map((share) => along(line, share));
    const across = textWidth(content, size) / 2;
    const radius = Math.max(8, across + 2);
    const near = isNumbered
      ? space.place(placesForNumber(line, places), radius, radius)
      : space.place(places, across + 3, size * 0.65);
    const mustShow = isNumbered && (needsAllNumbers || Number(label) <= MAX_LEADERS);
    const at = near ?? (mustShow ? placeAfar(pen, { ...along(line, 0.5), radius: 0 }, radius, radius) : undefined);
    if (!at) continue;
    if (isNumbered) {
      pen.onTop.push(() => {
        painter.disc(at, radius, palette.accent, { color: palette.paper, width: 1.5 });
        painter.text(content, at, { size, color: palette.paper, weight: 700 });
      });
      continue;
    }
    const bold = style === "added" ? palette.gain : palette.accent;
    const color = style === "removed" || style === "out" ? palette.warn : isBold(style) ? bold : palette.muted;
    const plate = [-1, 1].map((side) => ({ x: at.x + side * Math.max(1, across - 4), y: at.y }));
    if (isBadge) painter.disc(at, 8, palette.paper, { color, width: 1.5 });
    else painter.lines([plate], { color: palette.paper, width: size + 8 });
    painter.text(content, at, { size: isBadge ? 14 : size, color, weight: 600 });
  }
}
