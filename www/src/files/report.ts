/** The map as a picture for a report: title, map, legend and result. */

import { shortened, textWidth } from "../map/labels.js";
import { paintBold, paintFaint, paintPicture, paintScene, paintSlow } from "../map/paint.js";
import { CanvasPainter, type Painter, SvgPainter } from "../map/painter.js";
import { LIGHT } from "../map/palette.js";
import { extentOf, spotsOf } from "../map/placement.js";
import { isBold, type LinkStyle } from "../map/scene.js";
import { View } from "../map/view.js";
import { resultScene } from "../plan/scene.js";
import { budgetText, summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h, svg } from "../ui/dom.js";

const [WIDTH, HEIGHT, MARGIN] = [1200, 860, 40];
const PNG_SCALE = 2;
const palette = { ...LIGHT, paper: "#ffffff" };

async function paintReport(workspace: Workspace, painter: Painter): Promise<void> {
  const { editor } = workspace;
  const { network, picture } = editor.drawing;
  const scene = resultScene(workspace);
  // Taken with the scene, as the plan may change while a picture loads.
  const { headline, details } = summary(workspace);
  const budget = `${text.slider.budget} ${budgetText(editor.model.value, editor.preferences.value.budgetKind, editor.budget, 9)}`;
  const view = View.fitting(WIDTH, HEIGHT, extentOf(scene.graph), {
    top: 120,
    right: 110,
    bottom: 150,
    left: 110,
  });
  const band = (y: number, width: number): void =>
    painter.lines(
      [
        [
          { x: -HEIGHT, y },
          { x: WIDTH + HEIGHT, y },
        ],
      ],
      { color: palette.paper, width },
    );
  band(HEIGHT / 2, HEIGHT);
  if (picture) {
    const image = h("img", { src: picture.src });
    await image.decode().then(
      () => paintPicture(painter, view, scene.graph.nearNodes(picture), image),
      () => {},
    );
    band(40, 80);
    band(HEIGHT - 55, 110);
  }
  paintScene(painter, palette, scene, view, spotsOf(scene, view));

  const write = (content: string, x: number, y: number, size: number, weight: number, color = palette.ink): void =>
    painter.text(content, { x, y }, { size, weight, color, align: "left" });
  write(shortened(network.name ?? text.untitled, 70), MARGIN, MARGIN + 8, 26, 700);
  write([budget, headline, ...details].join(" · "), MARGIN, HEIGHT - MARGIN, 15, 500);

  let x = MARGIN;
  const shown = new Set(
    scene.links.flatMap(({ style, slowWidth }) =>
      slowWidth === undefined ? [style] : ["slow", style === "candidate" ? "slow" : style],
    ),
  );
  for (const [style, label] of Object.entries(text.map.legend) as [LinkStyle | "slow", string][]) {
    if (!shown.has(style)) continue;
    const y = HEIGHT - MARGIN - 36;
    const sample = [
      { x: x + 2, y },
      { x: x + 30, y },
    ];
    if (style === "slow") paintSlow(painter, palette, [[sample, 4]]);
    else if (isBold(style)) paintBold(painter, palette, { style, width: 5 }, sample);
    else paintFaint(painter, palette, style, [sample]);
    write(label, x + 42, y, 14, 400, palette.muted);
    x += textWidth(label, 14) + 66;
  }
}

export async function reportAsSvg(workspace: Workspace): Promise<string> {
  const root = svg("svg", { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}` });
  await paintReport(workspace, new SvgPainter(root));
  return new XMLSerializer().serializeToString(root);
}

export async function reportAsPng(workspace: Workspace): Promise<Blob> {
  const canvas = h("canvas", { width: WIDTH * PNG_SCALE, height: HEIGHT * PNG_SCALE });
  const context = canvas.getContext("2d");
  context?.scale(PNG_SCALE, PNG_SCALE);
  if (context) await paintReport(workspace, new CanvasPainter(context));
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())));
}
