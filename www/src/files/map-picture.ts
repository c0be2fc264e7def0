/** The map as a picture: alone for the printed report, or with title, legend and result for a file. */

import { atOnce } from "../../pkg/slices.js";
import type { Position } from "../base/geometry.js";
import { groundOpacity, paintCredit, paintGround, paintPlaneScale, paintScaleBar, rectangle } from "../map/ground.js";
import { paintSample } from "../map/legend.js";
import { paintPicture, paintScene } from "../map/paint.js";
import { CanvasPainter, type Painter, SvgPainter } from "../map/painter.js";
import { PRINT as palette } from "../map/palette.js";
import { extentOf, Placement, withSurroundings } from "../map/placement.js";
import { isBold, type LegendEntry, type Scene } from "../map/scene.js";
import { brushOn, paintMarks, paintPlan, paintStreets } from "../map/streets.js";
import { fitted, textWidth, wrapped } from "../map/text-metrics.js";
import { View } from "../map/view.js";
import { legendOf } from "../plan/looks.js";
import { budgetText } from "../plan/measures.js";
import { resultScene } from "../plan/scene.js";
import { summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h, svg } from "../ui/dom.js";

/** A sheet's size, and the band of it that the map fills, in pixels. */
interface Sheet {
  width: number;
  height: number;
  top: number;
  bottom: number;
  margin: number;
  /** Left and right of the network, for names. */
  room: number;
  /** What to show, if not what the scene has. */
  extent?: Position[];
}

const FILE: Sheet = { width: 1200, height: 860, top: 80, bottom: 750, margin: 40, room: 70 };
const [PNG_SCALE, THUMBNAIL_ZOOM] = [2, 1.7];
const MIN_ENDS_TO_FRAME = 60;

function write(painter: Painter, content: string, x: number, y: number, size: number, weight = 400): void {
  painter.text(content, { x, y }, { size, weight, color: weight > 400 ? palette.ink : palette.muted, align: "left" });
}

/** On streets, the ends of what is built, unless that is too little to tell where it is. */
function planExtent({ graph, links, captions }: Scene): Position[] | undefined {
  const { points } = graph.shapes;
  const built = captions ? links.flatMap((look, link) => (isBold(look.style) ? graph.endsOf(link) : [])) : [];
  if (built.length < MIN_ENDS_TO_FRAME) return undefined;
  return built.map((node) => ({ x: points[2 * node] ?? 0, y: points[2 * node + 1] ?? 0 }));
}

/** Returns the view. */
function paintNetwork({ editor }: Workspace, painter: Painter, scene: Scene, sheet: Sheet): View {
  const { width, height, top, bottom, margin } = sheet;
  const { picture } = editor;
  const { graph } = scene;
  const whole = graph.globe ? withSurroundings(extentOf(graph)) : extentOf(graph);
  const [extent, side] = [sheet.extent ?? planExtent(scene) ?? whole, margin + sheet.room];
  const [above, below] = [top + margin + sheet.room / 4, height - bottom + margin + sheet.room / 3.5];
  const insets = { top: above, right: side, bottom: below, left: side };
  const view = View.fitting(width, height, extent, insets);
  const blank = (from: number, to: number): void =>
    painter.areas([rectangle({ x: 0, y: from }, { x: width, y: to })], palette.paper);
  const blankMargins = (): void => {
    blank(0, top);
    blank(bottom, height);
  };
  blank(0, height);
  const placement = new Placement(graph, view, scene.large);
  if (scene.captions) {
    const brush = brushOn(painter, placement);
    paintStreets(brush, palette, graph, placement);
    paintPlan(brush, palette, scene);
    atOnce(paintMarks(painter, palette, scene, placement));
    blankMargins();
  } else {
    if (graph.globe) paintGround(painter, palette, graph.globe, view);
    if (picture) paintPicture(painter, view, graph.nearNodes(picture), imageOf(picture.src));
    blankMargins();
    paintScene(painter, palette, scene, placement);
  }
  return view;
}

function paintMap(workspace: Workspace, painter: Painter, scene: Scene, sheet: Sheet): void {
  const [view, { graph }, { width, bottom, margin }] = [paintNetwork(workspace, painter, scene, sheet), scene, sheet];
  const [model, corner] = [workspace.editor.model.value, { x: width - margin, y: bottom - 12 }];
  if (graph.globe) paintScaleBar(painter, palette, graph.globe, view, corner);
  else if (model.overview.isToScale) paintPlaneScale(painter, palette, view, corner, model.lengthUnit);
  else write(painter, text.report.notToScale, margin, corner.y, 11);
  const { credit } = model.overview;
  if (model.hasStreets && credit) paintCredit(painter, palette, credit, corner);
  else if (!model.hasStreets && graph.globe && (groundOpacity(graph.globe, view) > 0 || credit))
    write(painter, text.map.credit, margin, corner.y, 11);
}

function paintLegend(painter: Painter, entries: LegendEntry[], start: Position, largest: number, width: number): void {
  const size = Math.min(largest, width / entries.reduce((sum, { label }) => sum + textWidth(label, 1) + 4, 0));
  let { x, y } = start;
  for (const entry of entries) {
    const line = [x + 2, x + 2 * size].map((end) => ({ x: end, y }));
    paintSample(painter, palette, entry, line);
    write(painter, entry.label, x + 2.8 * size, y, size);
    x += textWidth(entry.label, size) + 4 * size;
  }
}

const image = h("img");

/** The last one is kept, so that it can be decoded before it is painted. */
function imageOf(src: string): HTMLImageElement {
  if (image.getAttribute("src") !== src) image.src = src;
  return image;
}

function paintFile(workspace: Workspace, painter: Painter): void {
  const { editor } = workspace;
  const { width, height, margin } = FILE;
  const scene = resultScene(workspace);
  const { headline, details } = summary(workspace);
  const budget = `${text.slider.budget} ${budgetText(editor.model.value, editor.preferences.value.budgetKind, editor.budget, 9)}`;
  paintMap(workspace, painter, scene, FILE);
  write(painter, fitted(editor.name ?? text.untitled, 26, width - 2 * margin), margin, margin + 4, 26, 700);
  paintLegend(
    painter,
    legendOf(editor.model.value, scene.links),
    { x: margin, y: height - margin - 42 },
    14,
    width - 2 * margin,
  );
  wrapped([budget, headline, ...details].join(" · "), 15, width - 2 * margin, 3).forEach((line, at) => {
    write(painter, line, margin, height - margin - 14 + 19 * at, 15, 500);
  });
}

function blankSvg({ width, height }: Pick<Sheet, "width" | "height">): SVGSVGElement {
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
}

/** With its legend beneath. */
export function mapForPrint(
  workspace: Workspace,
  scene: Scene,
  width: number,
  height: number,
  legend = legendOf(workspace.editor.model.value, scene.links),
): SVGSVGElement {
  const root = blankSvg({ width, height });
  const painter = new SvgPainter(root);
  // Marks of gains are larger than towns, and push their names out.
  const margin = scene.gains ? 26 : 10;
  paintMap(workspace, painter, scene, { width, height, top: 0, bottom: height - 28, margin, room: 70 });
  paintLegend(painter, legend, { x: 2, y: height - 11 }, 12, width - 2);
  return root;
}

export function legendForPrint(entries: LegendEntry[], width: number): SVGSVGElement {
  const root = blankSvg({ width, height: 22 });
  paintLegend(new SvgPainter(root), entries, { x: 2, y: 11 }, 12, width - 2);
  return root;
}

/** Small maps of the same part, with no names. They are pixels, as a city's streets would be many paths several times over. */
export function thumbnailsForPrint(
  workspace: Workspace,
  scenes: Scene[],
  width: number,
  height: number,
): HTMLElement[] {
  const extents = scenes.flatMap((scene) => planExtent(scene) ?? []);
  // Drawn larger than they are printed, so that their strokes are finer.
  const sheet = { width: THUMBNAIL_ZOOM * width, height: THUMBNAIL_ZOOM * height, top: 0, margin: 14, room: 0 };
  return scenes.map((scene) => {
    const canvas = h("canvas", {
      width: Math.round(sheet.width * PNG_SCALE),
      height: Math.round(sheet.height * PNG_SCALE),
    });
    const context = canvas.getContext("2d");
    context?.scale(PNG_SCALE, PNG_SCALE);
    const bare = { ...scene, isNameless: true };
    const extent = extents.length > 0 ? extents : undefined;
    if (context) paintNetwork(workspace, new CanvasPainter(context), bare, { ...sheet, bottom: sheet.height, extent });
    return canvas;
  });
}

export function mapAsSvg(workspace: Workspace): string {
  const root = blankSvg(FILE);
  paintFile(workspace, new SvgPainter(root));
  return new XMLSerializer().serializeToString(root);
}

export async function mapAsPng(workspace: Workspace): Promise<Blob> {
  const { picture } = workspace.editor;
  if (picture)
    await imageOf(picture.src)
      .decode()
      .catch(() => {});
  const canvas = h("canvas", { width: FILE.width * PNG_SCALE, height: FILE.height * PNG_SCALE });
  const context = canvas.getContext("2d");
  context?.scale(PNG_SCALE, PNG_SCALE);
  if (context) paintFile(workspace, new CanvasPainter(context));
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())));
}
