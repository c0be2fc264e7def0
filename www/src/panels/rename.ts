/** A town's name, typed in its place on the map. */
import { clamp } from "../base/geometry.js";
import type { Surface } from "../map/surface.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { h } from "../ui/dom.js";

export function renameField({ editor, renaming, selection }: Workspace, surface: Surface): HTMLElement {
  const input = h("input", {
    type: "text",
    id: "rename",
    "aria-label": text.map.rename,
    autocomplete: "off",
    hidden: true,
  });
  let town: string | undefined;

  const follow = (): void => {
    const node = town === undefined ? -1 : editor.model.value.nodeIndex(town);
    if (node < 0) return;
    const spot = surface.placement.spot(node);
    const { offsetWidth: width, offsetHeight: height } = input;
    input.style.left = `${clamp(spot.x - width / 2, 4, surface.view.width - width - 4)}px`;
    input.style.top = `${clamp(spot.y - spot.radius - height - 1, 60, surface.view.height - height)}px`;
  };
  const finish = (keeps: boolean): void => {
    const [id, model, name] = [town, editor.model.value, input.value.trim()];
    if (id === undefined) return;
    town = undefined;
    if (document.activeElement === input) surface.canvas.focus({ preventScroll: true });
    input.hidden = true;
    if (keeps && name !== model.nodeName(model.nodeIndex(id))) editor.edit({ renameNode: { node: id, name } });
  };

  renaming.watch(({ id, typed }) => {
    town = id;
    Object.assign(input, {
      hidden: false,
      value: typed ?? editor.model.value.nodeName(editor.model.value.nodeIndex(id)),
    });
    follow();
    input.focus({ preventScroll: true });
    if (typed === undefined) input.select();
  });
  input.addEventListener("keydown", (event) => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    finish(event.key === "Enter");
  });
  input.addEventListener("blur", () => finish(true));
  // A click beside the field only leaves it, whatever the tool.
  const leave = (event: PointerEvent): void => {
    if (town === undefined) return;
    event.stopImmediatePropagation();
    finish(true);
    selection.clear();
  };
  surface.canvas.addEventListener("pointerdown", leave, { capture: true });
  editor.leaving.watch(() => finish(false));
  for (const change of [editor.preferences, editor.view]) change.watch(follow);
  new ResizeObserver(follow).observe(surface.canvas);
  return input;
}
