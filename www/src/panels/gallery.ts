/** The examples, each with a small picture. */
import type { Network } from "../../pkg/api.js";
import { boundsOf } from "../base/geometry.js";
import type { Editor } from "../document/editor.js";
import { examples, openExample } from "../document/examples.js";
import { text } from "../text/index.js";
import { openDialog } from "../ui/controls.js";
import { h, svg } from "../ui/dom.js";

const [WIDTH, HEIGHT, MARGIN] = [120, 76, 6];
/** A degree of longitude against one of latitude, near enough for Europe. */
const SQUEEZE = 0.7;

function thumbnail({ nodes, links, coordinates }: Network): SVGSVGElement {
  const places = nodes.map(({ x = 0, y = 0 }) => [coordinates === "lonlat" ? SQUEEZE * x : x, y] as const);
  const { x, y, width, height } = boundsOf(Float64Array.from(places.flat())) ?? { x: 0, y: 0, width: 1, height: 1 };
  const zoom = Math.min((WIDTH - 2 * MARGIN) / (width || 1), (HEIGHT - 2 * MARGIN) / (height || 1));
  const pixel = ([east, north]: readonly [number, number]): string =>
    `${WIDTH / 2 + (east - x - width / 2) * zoom} ${HEIGHT / 2 + (y - height / 2 - north) * zoom}`;
  const at = new Map(nodes.map(({ id }, node) => [String(id), pixel(places[node] ?? [0, 0])]));
  const towns = nodes.filter(({ junction }) => !junction).map(({ id }) => `M${at.get(String(id))}h0`);
  const lines = links.map(({ source, target }) => `M${at.get(String(source))}L${at.get(String(target))}`);
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    svg("path", { class: "links", d: lines.join("") }),
    svg("path", { class: "towns", d: towns.join("") }),
  );
}

export function openGallery(editor: Editor): void {
  const tiles = examples.map(([label, make]) => {
    const network = make();
    const onclick = (): void => {
      dialog.close();
      openExample(editor, network);
    };
    return h("button", { type: "button", class: "quiet", onclick }, thumbnail(network), label);
  });
  const dialog: HTMLDialogElement = openDialog(text.examples.title, "wide", h("div", { class: "gallery" }, ...tiles));
}
