/** The map as a picture for a report: title, map, legend and result. */

import { groundOpacity, paintGround, paintScaleBar, rectangle } from "../map/ground.js";
import { shortened, textWidth } from "../map/labels.js";
import { legendKeys, paintSample } from "../map/legend.js";
import { paintPicture, paintScene } from "../map/paint.js";
import { CanvasPainter, type Painter, SvgPainter } from "../map/painter.js";
import { LIGHT } from "../map/palette.js";
import { extentOf, spotsOf, withSurroundings } from "../map/placement.js";
import { View } from "../map/view.js";
import { resultScene } from "../plan/scene.js";
import { budgetText, summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h, svg } from "../ui/dom.js";

const [WIDTH, HEIGHT, MARGIN] = [1200, 860, 40];
/** The map lies between these. */
const [TOP, BOTTOM] = [80, HEIGHT - 110];
const PNG_SCALE = 2;
const palette = { ...LIGHT, paper: "#ffffff" };

async function paintReport(workspace: Workspace, painter: Painter): Promise<void> {
  const { editor } = workspace;
  const { network, picture } = editor.drawing;
  const scene = resultScene(workspace);
  const { graph } = scene;
  // Taken with the scene, as the plan may change while a picture loads.
  const { headline, details } = summary(workspace);
  const budget = `${text.slider.budget} ${budgetText(editor.model.value, editor.preferences.value.budgetKind, editor.budget, 9)}`;
  const extent = graph.globe ? withSurroundings(extentOf(graph)) : extentOf(graph);
  const view = View.fitting(WIDTH, HEIGHT, extent, {
    top: TOP + 50,
    right: 110,
    bottom: HEIGHT - BOTTOM + 50,
    left: 110,
  });
  const blank = (from: number, to: number): void =>
    painter.areas([rectangle({ x: 0, y: from }, { x: WIDTH, y: to })], palette.paper);
  blank(0, HEIGHT);
  if (graph.globe) paintGround(painter, palette, graph.globe, view);
  if (picture) {
    const image = h("img", { src: picture.src });
    await image.decode().then(
      () => paintPicture(painter, view, graph.nearNodes(picture), image),
      () => {},
    );
  }
  blank(0, TOP);
  blank(BOTTOM, HEIGHT);
  paintScene(painter, palette, scene, view, spotsOf(scene, view));
  if (graph.globe) paintScaleBar(painter, palette, graph.globe, view, { x: WIDTH - MARGIN, y: BOTTOM - 16 });

  const write = (content: string, x: number, y: number, size: number, weight: number, color = palette.ink): void =>
    painter.text(content, { x, y }, { size, weight, color, align: "left" });
  write(shortened(network.name ?? text.untitled, 70), MARGIN, MARGIN + 4, 26, 700);
  write([budget, headline, ...details].join(" · "), MARGIN, HEIGHT - MARGIN, 15, 500);
  if (graph.globe && (groundOpacity(graph.globe, view) > 0 || "credit" in network))
    write(text.map.credit, MARGIN, BOTTOM - 16, 11, 400, palette.muted);

  let x = MARGIN;
  for (const key of legendKeys(scene.links)) {
    const [label, y] = [text.map.legend[key], HEIGHT - MARGIN - 36];
    paintSample(
      painter,
      palette,
      key,
      [x + 2, x + 30].map((end) => ({ x: end, y })),
    );
    write(label, x + 42, y, 14, 400, palette.muted);
    x += textWidth(label, 14) + 66;
  }
}

export async function mapAsSvg(workspace: Workspace): Promise<string> {
  const root = svg("svg", { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}` });
  await paintReport(workspace, new SvgPainter(root));
  return new XMLSerializer().serializeToString(root);
}

export async function mapAsPng(workspace: Workspace): Promise<Blob> {
  const canvas = h("canvas", { width: WIDTH * PNG_SCALE, height: HEIGHT * PNG_SCALE });
  const context = canvas.getContext("2d");
  context?.scale(PNG_SCALE, PNG_SCALE);
  if (context) await paintReport(workspace, new CanvasPainter(context));
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())));
}
