/** Paints a town's streets as the ground, and a plan on them. */
import type { Slices } from "../../pkg/slices.js";
import { clamp, type Line } from "../base/geometry.js";
import { paintCaptions } from "./captions.js";
import { paintGains } from "./gains.js";
import { Space } from "./labels.js";
import { type NameBoxes, paintPlaceNames } from "./lettering.js";
import { beadsOf, paintFaint } from "./paint.js";
import type { Painter } from "./painter.js";
import type { Palette } from "./palette.js";
import { FEW_PLACES, MIN_PIXELS_FOR_CORNERS, type Placement, type Spot, streetPixels } from "./placement.js";
import { type Graph, isBold, type LinkLook, type Scene, STREET_RANKS, type StreetRank } from "./scene.js";

const WIDTHS: Record<StreetRank, number> = {
  connector: 0.5,
  quiet: 0.9,
  tertiary: 1.4,
  secondary: 1.9,
  primary: 2.6,
  track: 1.3,
};
/** A link is this many pixels long, on average, where the streets have those widths. */
const USUAL_PIXELS = 14;
/** Further out, connectors would only be a fur on the streets. */
const MIN_PIXELS_FOR_CONNECTORS = 20;
/** Half the box of the credit and the scale bar, which names keep out of. */
const CORNER = { across: 112, up: 24 };
/** In pixels. They keep out of the legend's strip too. */
const LEGEND_HEIGHT = 34;
/** In pixels. Of shorter links, one in each square of this side is enough to keep names off the plan. */
const OBSTACLE_SIDE = 7;
/** The same for their dashes. */
const DASH_SIDE = 10;

/** Solid strokes, on a painter or straight into pixels. */
export interface Brush {
  links(links: readonly number[], color: string, width: (link: number) => number): void;
  dots(spots: readonly Spot[], color: string): void;
}

export function brushOn(painter: Painter, placement: Placement): Brush {
  return {
    links(links, color, widthOf) {
      const byWidth = new Map<number, Line[]>();
      for (const link of links) {
        const [width, line] = [widthOf(link), placement.line(link)];
        byWidth.get(width)?.push(line) ?? byWidth.set(width, [line]);
      }
      for (const [width, lines] of byWidth) painter.lines(lines, { color, width });
    },
    dots(spots, color) {
      for (const spot of spots) painter.disc(spot, spot.radius, color);
    },
  };
}

export function streetStroke(palette: Palette, rank: StreetRank, scale = 1): { color: string; width: number } {
  const color = rank === "track" ? palette.track : rank === "quiet" ? palette.street : palette.mainRoad;
  return { color, width: WIDTHS[rank] * scale };
}

function placesIn({ roles }: Graph, placement: Placement): number[] {
  return placement.shown.nodes.filter((node) => roles[node] === "town");
}

/** With the places, and close up the corners. */
export function paintStreets(brush: Brush, palette: Palette, graph: Graph, placement: Placement): void {
  const [pixels, { streetRanks: ranks = [] }] = [streetPixels(placement), graph];
  const scale = clamp(Math.sqrt(pixels / USUAL_PIXELS), 0.55, 2.4);
  const byRank = STREET_RANKS.map((): number[] => []);
  for (const link of placement.shown.links) byRank[ranks[link] ?? 0]?.push(link);
  STREET_RANKS.forEach((rank, at) => {
    const { color, width } = streetStroke(palette, rank, scale);
    if (rank !== "connector" || pixels >= MIN_PIXELS_FOR_CONNECTORS) brush.links(byRank[at] ?? [], color, () => width);
  });
  const spotsOf = (nodes: readonly number[]): Spot[] => nodes.map((node) => placement.spot(node));
  if (pixels >= MIN_PIXELS_FOR_CORNERS) brush.dots(spotsOf(placement.shown.nodes), palette.mainRoad);
  brush.dots(spotsOf(placesIn(graph, placement)), palette.existing);
}

function linksWhere({ links }: Scene, among: Iterable<number>, holds: (look: LinkLook) => boolean): number[] {
  const found = [];
  for (const link of among) if (holds(links[link] as LinkLook)) found.push(link);
  return found;
}

const isMarked = (look: LinkLook): boolean => look.style !== "street" || look.glow === true;

export function paintPlan(brush: Brush, palette: Palette, scene: Scene): void {
  const marked = linksWhere(scene, scene.links.keys(), isMarked);
  const stroke = (holds: (look: LinkLook) => boolean, color: string, wider: number): void =>
    brush.links(linksWhere(scene, marked, holds), color, (link) => (scene.links[link]?.width ?? 0) + wider);
  stroke((look) => look.glow === true, palette.glow, 8);
  stroke((look) => look.style === "required", palette.ink, 2.5);
  stroke((look) => isBold(look.style) && look.style !== "added", palette.accent, 0);
  stroke((look) => look.style === "added", palette.gain, 0);
}

/** Each line starts its dashes afresh, so many short ones would make a solid stroke. */
function spaced(lines: Line[]): Line[] {
  const taken = new Set<number>();
  return lines.filter(([first = { x: 0, y: 0 }, ...rest]) => {
    const last = rest.at(-1) ?? first;
    const square = Math.floor(first.x / DASH_SIDE) * 4096 + Math.floor(first.y / DASH_SIDE);
    return Math.hypot(last.x - first.x, last.y - first.y) > DASH_SIDE || (!taken.has(square) && taken.add(square));
  });
}

/** What is dashed, selected or named. A place is only named where it is selected, or one of few. */
export function* paintMarks(painter: Painter, palette: Palette, scene: Scene, placement: Placement): Slices<NameBoxes> {
  const [{ graph, selectedNodes, captions }, { view, shown }] = [scene, placement];
  const marked = linksWhere(scene, shown.links, isMarked);
  const linesOf = (holds: (look: LinkLook) => boolean): Line[] =>
    linksWhere(scene, marked, holds).map((link) => placement.line(link));
  for (const style of ["excluded", "removed"] as const)
    paintFaint(painter, palette, style, spaced(linesOf((look) => look.style === style)));
  painter.lines(spaced(linesOf((look) => look.style === "added")), beadsOf(palette, 2.5));
  if (scene.gains) paintGains(painter, palette, scene.gains, placement);
  const spotted = (nodes: number[]): [number, Spot][] => nodes.map((node) => [node, placement.spot(node)]);
  for (const [, spot] of spotted(selectedNodes)) {
    painter.disc(spot, spot.radius + 7, palette.glow);
    painter.disc(spot, spot.radius + 1.5, palette.paper, { color: palette.ink, width: 1.5 });
  }
  if (scene.isNameless) return new Map();
  yield;
  const space = new Space(view.width, view.height);
  space.place([{ x: view.width - CORNER.across, y: view.height - CORNER.up }], CORNER.across, CORNER.up);
  const [across, up] = [view.width / 2 - CORNER.across, LEGEND_HEIGHT / 2];
  if (across > 0) space.place([{ x: across, y: view.height - up }], across, up);
  const named = spotted(
    graph.towns.length <= FEW_PLACES ? placesIn(graph, placement) : selectedNodes.slice(0, FEW_PLACES),
  );
  for (const [, spot] of named) space.addNode(spot);
  const taken = new Set<number>();
  for (const line of linesOf((look) => isBold(look.style))) {
    const [{ x, y } = view.centre, last = view.centre] = [line[0], line.at(-1)];
    const square = Math.floor(x / OBSTACLE_SIDE) * 4096 + Math.floor(y / OBSTACLE_SIDE);
    if (Math.hypot(last.x - x, last.y - y) > OBSTACLE_SIDE) space.addLine(line, 4);
    else if (!taken.has(square)) space.addLine([{ x, y }, last], 4);
    taken.add(square);
  }
  yield;
  yield* paintCaptions(painter, palette, captions?.() ?? [], placement, space);
  return paintPlaceNames(painter, palette, graph, named, space);
}
