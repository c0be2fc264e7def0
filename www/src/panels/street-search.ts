/** Finds a street by its name, selects it, and brings it into view. */
import { boundsOf } from "../base/geometry.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";

const MAX_SUGGESTIONS = 6;
/** How much of the town shows round a street: in its own sizes, and at least as a share of the town. */
const [SURROUNDINGS, MIN_SHARE] = [2.2, 0.12];

/** All of it that is still to be built, or else all of it. */
export function selectStreet({ editor, selection }: Pick<Workspace, "editor" | "selection">, name: string): number[] {
  const model = editor.model.value;
  const all = [...editor.document.query.linksNamed(name)];
  const open = all.filter((link) => model.status(link) !== "existing");
  selection.selectLinks(model.linkKeys(open.length > 0 ? open : all));
  return all;
}

function reveal({ editor }: Workspace, links: number[]): void {
  const { vertices, starts, nodeBounds } = editor.model.value.shapes;
  const points = links.flatMap((link) => [...vertices.subarray(2 * (starts[link] ?? 0), 2 * (starts[link + 1] ?? 0))]);
  const street = boundsOf(Float64Array.from(points));
  if (!street || !nodeBounds) return;
  const size = Math.max(SURROUNDINGS * street.width, SURROUNDINGS * street.height, MIN_SHARE * nodeBounds.width);
  const [x, y] = [street.x + (street.width - size) / 2, street.y + (size - street.height) / 2];
  editor.view.set({ x, y, width: size, height: size });
}

/** `take` does something with the street of that name, and returns its links. */
export function streetSearch(
  workspace: Workspace,
  take = (name: string) => selectStreet(workspace, name),
): HTMLElement {
  const words = text.streets.search;
  const input = h("input", {
    type: "search",
    placeholder: words.label,
    "aria-label": words.label,
    autocomplete: "off",
  });
  const suggestions = h("div", { class: "suggestions", role: "group", "aria-label": words.found });
  const found = (): string[] =>
    input.value.trim() === "" ? [] : workspace.editor.document.query.findStreets(input.value, MAX_SUGGESTIONS);
  const choose = (name: string | undefined): void => {
    if (name === undefined) return;
    reveal(workspace, take(name));
    input.value = "";
    show(suggestions);
  };
  input.addEventListener("input", () => {
    const names = found();
    const none = names.length === 0 && input.value.trim() !== "" && h("p", { class: "hint" }, words.none);
    show(suggestions, none, ...names.map((name) => button(name, () => choose(name), "quiet")));
  });
  input.addEventListener("keydown", ({ key }) => key === "Enter" && choose(found()[0]));
  return h("div", { class: "street-search" }, input, suggestions);
}
