/** Under the slider: whether what is built must join the towns, or slow roads already do. */

import { react } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { USUAL_UNBUILT_FACTOR } from "../document/settings.js";
import { text } from "../text/index.js";
import { named, numberInput, select } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { commit } from "./fields.js";

const words = text.slider.start;

export function startingPoint(editor: Editor): HTMLElement {
  let lastFactor = USUAL_UNBUILT_FACTOR;
  const choice = select<keyof typeof words.choices>(words.choices, "nothing", (start) =>
    commit(editor, { setUnbuiltFactor: start === "slow" ? lastFactor : null }),
  );
  const factor = numberInput(undefined, (times = lastFactor) => commit(editor, { setUnbuiltFactor: times }));
  factor.min = "1";
  const slowness = h("label", {}, named(words.factor, factor), "×", h("span", {}, words.slower));
  react([editor.model], () => {
    const [{ unbuiltFactor }, { hasSlowLinks }] = [editor.document.overview, editor.model.value];
    lastFactor = unbuiltFactor ?? lastFactor;
    choice.value = unbuiltFactor === undefined ? "nothing" : "slow";
    const [first] = choice.options;
    if (first) first.text = hasSlowLinks && unbuiltFactor === undefined ? words.ownOnly : words.choices.nothing;
    factor.valueAsNumber = lastFactor;
    slowness.hidden = unbuiltFactor === undefined;
  });
  return h("div", { class: "starting-point plan-only" }, named(words.label, choice), slowness);
}
