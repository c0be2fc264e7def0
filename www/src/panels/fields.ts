/** The controls that edit a node or a link, for the inspector and the tables alike. */

import type { LinkStatus } from "../../pkg/api.js";
import type { Editor } from "../document/editor.js";
import {
  changeLink,
  changeNode,
  type Edit,
  renameNode,
  setCost,
  setJunction,
  setLength,
  setUnbuiltLength,
} from "../document/edits.js";
import type { Model } from "../document/model.js";
import { isDerived } from "../document/model.js";
import { amount, text } from "../text/index.js";
import { numberInput, select, textInput } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/** After the focus has moved on, so that rebuilding the form does not lose it. A refusal resets the form. */
export function commit(editor: Editor, edit: Edit): void {
  setTimeout(() => editor.edit(edit) || editor.model.touch());
}

export function nodeControls(editor: Editor, index: number): Record<"name" | "weight" | "junction", HTMLInputElement> {
  const model = editor.model.value;
  const { id = "", weight } = model.network.nodes[index] ?? {};
  const isTown = model.roles[index] === "town";
  const hasTrips = !!model.network.demand?.length && (model.weights[index] ?? 0) > 0;
  const junction: HTMLInputElement = h("input", {
    type: "checkbox",
    checked: !isTown,
    disabled: hasTrips,
    title: hasTrips ? text.inspector.hasTrips : undefined,
    onchange: () => commit(editor, setJunction(id, junction.checked)),
  });
  const weightInput = numberInput(
    isTown ? weight : undefined,
    (value) => commit(editor, changeNode(id, { weight: value })),
    { placeholder: isTown ? "1" : "0" },
  );
  return {
    junction,
    name: textInput(model.nodeName(index), (name) => commit(editor, renameNode(id, name))),
    weight: Object.assign(weightInput, { disabled: !isTown }),
  };
}

export function linkControls(
  editor: Editor,
  index: number,
): Record<"length" | "unbuiltLength" | "cost" | "status", HTMLElement> {
  const model = editor.model.value;
  const key = model.keys[index] ?? "";
  const link = model.network.links[index];
  // A measured length has more digits than the field can show. They stay until it is edited.
  const typed = (measure: "length" | "cost"): number | undefined =>
    link?.[measure] === undefined || isDerived(link, measure) ? undefined : Number(link[measure].toPrecision(10));
  const placeholder = amount(model.survey.lengths[index] ?? 0, 4);
  const unbuilt = model.unbuiltLengths[index] ?? null;
  // A status that the user chose makes the link theirs, so that it stays on the map.
  const setStatus = (status: LinkStatus): void =>
    commit(editor, changeLink(key, { status: status === "candidate" ? undefined : status, auto: undefined }));
  return {
    length: numberInput(typed("length"), (length) => commit(editor, setLength(key, length)), { placeholder }),
    unbuiltLength: numberInput(
      model.ownUnbuiltLength(index),
      (length) => commit(editor, setUnbuiltLength(key, length)),
      {
        placeholder: unbuilt === null ? text.inspector.noWay : amount(unbuilt, 4),
      },
    ),
    cost: numberInput(typed("cost"), (cost) => commit(editor, setCost(key, cost)), {
      placeholder: link && isDerived(link, "cost") ? amount(link.cost ?? 0, 4) : placeholder,
    }),
    status: select(text.inspector.statuses, model.status(index), setStatus),
  };
}

export function nodeChoices(model: Model, nodes: readonly number[] = model.towns): [string, string][] {
  const choices = nodes.map((index): [string, string] => [model.nodeId(index), model.nodeName(index)]);
  return choices.sort((a, b) => a[1].localeCompare(b[1], undefined, { numeric: true }));
}
