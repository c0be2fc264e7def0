/** The controls that edit a node or a link, for the inspector and the tables alike. */

import type { LinkStatus } from "../../pkg/api.js";
import type { Edit } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import type { Model } from "../document/model.js";
import { amount, text } from "../text/index.js";
import { numberInput, select, textInput } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/** After the focus has moved on, so that rebuilding the form does not lose it. A refusal resets the form. */
export function commit(editor: Editor, edit: Edit): void {
  const make = (): void => {
    clearTimeout(timer);
    removeEventListener("pagehide", make, { capture: true });
    if (!editor.edit(edit)) editor.model.touch();
  };
  const timer = setTimeout(make);
  // A tab that closes first runs no timer. Capturing puts this before the last save.
  addEventListener("pagehide", make, { capture: true });
}

export function nodeControls(editor: Editor, index: number): Record<"name" | "weight" | "junction", HTMLInputElement> {
  const model = editor.model.value;
  const [node, { weight }] = [model.nodeId(index), model.nodeDetails(index)];
  const isTown = model.roles[index] === "town";
  const hasTrips = model.hasDemand && (model.weights[index] ?? 0) > 0;
  const junction: HTMLInputElement = h("input", {
    type: "checkbox",
    checked: !isTown,
    disabled: hasTrips,
    title: hasTrips ? text.inspector.hasTrips : undefined,
    onchange: () => commit(editor, { setJunction: { node, isJunction: junction.checked } }),
  });
  const weightInput = numberInput(
    isTown ? weight : undefined,
    (value) => commit(editor, { setWeight: { node, weight: value } }),
    { placeholder: isTown ? "1" : "0" },
  );
  return {
    junction,
    name: textInput(model.nodeName(index), (name) => commit(editor, { renameNode: { node, name } })),
    weight: Object.assign(weightInput, { disabled: !isTown }),
  };
}

export function linkControls(
  editor: Editor,
  index: number,
): Record<"length" | "unbuiltLength" | "cost" | "status", HTMLElement> {
  const model = editor.model.value;
  const [link, given, unbuilt] = [model.keys[index] ?? -1, model.linkDetails(index), model.unbuiltLength(index)];
  // A measured length has more digits than the field can show. They stay until it is edited.
  const shown = (value: number | undefined): number | undefined => value && Number(value.toPrecision(10));
  return {
    length: numberInput(shown(given.length), (length) => commit(editor, { setLength: { link, length } }), {
      placeholder: amount(model.lengths[index] ?? 0, 4),
    }),
    unbuiltLength: numberInput(
      given.unbuiltLength,
      (length) => commit(editor, { setUnbuiltLength: { link, length } }),
      {
        placeholder: unbuilt === undefined ? text.inspector.noWay : amount(unbuilt, 4),
      },
    ),
    cost: numberInput(shown(given.cost), (cost) => commit(editor, { setCost: { link, cost } }), {
      placeholder: amount(given.defaultCost, 4),
    }),
    status: select<LinkStatus>(text.inspector.statuses, model.status(index), (status) =>
      commit(editor, { setStatus: { link, status } }),
    ),
  };
}

export function nodeChoices(model: Model, nodes: readonly number[] = model.towns): [string, string][] {
  const choices = nodes.map((index): [string, string] => [model.nodeId(index), model.nodeName(index)]);
  return choices.sort((a, b) => a[1].localeCompare(b[1], undefined, { numeric: true }));
}
