/** The examples, each with a small picture. */
import { type Network, randomNetwork } from "../../pkg/api.js";
import { boundsOf } from "../base/geometry.js";
import type { Editor } from "../document/editor.js";
import { examples, openExample, RANDOM_TOWNS } from "../document/examples.js";
import { text } from "../text/index.js";
import { field, openDialog } from "../ui/controls.js";
import { h, svg } from "../ui/dom.js";

const [WIDTH, HEIGHT, MARGIN] = [120, 76, 6];
/** A degree of longitude against one of latitude, near enough for Europe. */
const SQUEEZE = 0.7;
const MAX_RANDOM_TOWNS = 2_000;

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

function randomForm(open: (network: Network) => void): HTMLElement {
  const words = text.examples.form;
  const towns = h("input", { type: "number", min: 2, max: MAX_RANDOM_TOWNS, value: RANDOM_TOWNS, required: true });
  const seed = h("input", { type: "number", min: 0, max: Number.MAX_SAFE_INTEGER, placeholder: words.anySeed });
  const whole = h("input", { type: "checkbox" });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const options = { seed: seed.value === "" ? undefined : seed.valueAsNumber, wholeLengths: whole.checked };
    open({ ...randomNetwork(towns.valueAsNumber, options), settings: { showLengths: whole.checked } });
  };
  return h(
    "form",
    { class: "row random", "aria-label": words.title, onsubmit },
    h("h3", {}, words.title),
    field(words.towns, towns),
    field(words.seed, seed),
    h("label", { class: "check" }, whole, words.whole),
    h("button", { type: "submit" }, words.create),
  );
}

export function openGallery(editor: Editor): void {
  const open = (network: Network): void => {
    dialog.close();
    openExample(editor, network);
  };
  const tiles = examples.map(([label, make]) => {
    const network = make();
    return h("button", { type: "button", class: "quiet", onclick: () => open(network) }, thumbnail(network), label);
  });
  const gallery = h("div", { class: "gallery" }, ...tiles);
  const dialog: HTMLDialogElement = openDialog(text.examples.title, "wide", gallery, randomForm(open));
}
