/** The controls that edit a node or a link, for the inspector and the tables alike. */

import type { LinkStatus } from "../../pkg/api.js";
import type { Edit } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import type { Model } from "../document/model.js";
import { kindName } from "../plan/measures.js";
import { amount, minuteUnit, text } from "../text/index.js";
import { numberInput, select, textInput } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/** So that rebuilding the form does not lose the focus. A change that comes to nothing resets the form. */
export function afterFocusMoves(editor: Editor, change: () => unknown): void {
  const make = (): void => {
    clearTimeout(timer);
    removeEventListener("pagehide", make, { capture: true });
    const { version } = editor;
    change();
    if (editor.version === version) editor.model.touch();
  };
  const timer = setTimeout(make);
  // A tab that closes first runs no timer. Capturing puts this before the last save.
  addEventListener("pagehide", make, { capture: true });
}

export function commit(editor: Editor, edit: Edit | Edit[]): void {
  afterFocusMoves(editor, () => editor.edit(edit));
}

/** A control with what a form or a table needs to name it. */
export interface Column {
  label: string;
  unit?: string;
  control: HTMLElement;
}

const words = text.inspector;

/** A measured or converted value has more digits than a field can show. They stay until it is edited. */
export function shown(value: number | undefined, digits = 10): number | undefined {
  return value && Number(value.toPrecision(digits));
}

export function nodeControls(
  editor: Editor,
  index: number,
): Record<"name" | "weight" | "attraction" | "junction", HTMLInputElement> {
  const model = editor.model.value;
  const [node, { weight, attraction }] = [model.nodeId(index), model.nodeDetails(index)];
  const isTown = model.roles[index] === "town";
  const hasTrips = model.hasDemand && (model.weights[index] ?? 0) > 0;
  const junction: HTMLInputElement = h("input", {
    type: "checkbox",
    checked: !isTown,
    disabled: hasTrips,
    title: hasTrips ? words.hasTrips : undefined,
    onchange: () => commit(editor, { setJunction: { node, isJunction: junction.checked } }),
  });
  const ofTown = (value: number | undefined, edit: (value?: number) => Edit, placeholder: string): HTMLInputElement =>
    Object.assign(
      numberInput(isTown ? value : undefined, (typed) => commit(editor, edit(typed)), {
        placeholder: isTown ? placeholder : "0",
      }),
      { disabled: !isTown },
    );
  return {
    junction,
    name: textInput(model.nodeName(index), (name) => commit(editor, { renameNode: { node, name } })),
    weight: ofTown(weight, (value) => ({ setWeight: { node, weight: value } }), "1"),
    attraction: ofTown(attraction, (value) => ({ setAttraction: { node, attraction: value } }), words.asPopulation),
  };
}

/** A plain drawing stays without it. */
export function showsAttraction({ isTimed, overview, hasDemand }: Model): boolean {
  return overview.hasAttractions || (isTimed && !hasDemand);
}

/** Blank where the links differ. */
function sharedChoice<T extends string>(choices: [T, string][], values: T[], choose: (value: T) => void): HTMLElement {
  const [first] = values;
  const isShared = values.every((value) => value === first) && choices.some(([value]) => value === first);
  const options: [T | "", string][] = isShared ? choices : [["", words.mixed], ...choices];
  return select<T | "">(
    options,
    isShared && first !== undefined ? first : "",
    (value) => value === "" || choose(value as T),
  );
}

/** What any number of links can be given at once: their kind, if there are kinds, and their status. */
export function sharedLinkColumns(editor: Editor, links: number[]): Column[] {
  const model = editor.model.value;
  const keys = model.linkKeys(links);
  const { kinds } = model.overview;
  const kind = sharedChoice(
    kinds.map((row) => [row.name, kindName(row)]),
    links.map((link) => model.kindOf(link)?.name ?? ""),
    (kind) =>
      commit(
        editor,
        keys.map((link) => ({ setLinkKind: { link, kind } })),
      ),
  );
  const status = sharedChoice(
    Object.entries(words.statuses) as [LinkStatus, string][],
    links.map((link) => model.status(link)),
    (status) =>
      commit(
        editor,
        keys.map((link) => ({ setStatus: { link, status } })),
      ),
  );
  return [
    ...(kinds.length > 0 ? [{ label: words.kind, control: kind }] : []),
    { label: words.status, control: status },
  ];
}

/** Its length, times and cost. Each shows what it would be, until it is typed over. */
export function linkMeasureColumns(editor: Editor, index: number): Column[] {
  const model = editor.model.value;
  const [link, given] = [model.keys[index] ?? -1, model.linkDetails(index)];
  const column = (
    label: string,
    unit: string | undefined,
    [own, usual]: (number | undefined)[],
    edit: (value?: number) => Edit,
    none = words.noWay,
  ): Column => {
    const placeholder = usual === undefined ? none : amount(usual, unit?.endsWith("min") ? 3 : 4);
    return {
      label,
      unit,
      control: numberInput(shown(own, 7), (value) => commit(editor, edit(value)), { placeholder }),
    };
  };
  // Where it is never built and its kind has no rate, its length is not to pass for money.
  const hasNoRate = model.overview.hasCostRates && model.kindOf(index)?.kind.costRate === undefined;
  const usualCost = hasNoRate && model.status(index) === "excluded" ? undefined : given.defaultCost;
  const isFelt = model.kindOf(index)?.kind.unbuiltFactor !== undefined;
  const travel = model.isTimed
    ? [
        column(words.unbuiltTime, minuteUnit(isFelt), [given.unbuiltTime, given.defaultUnbuilt], (time) => ({
          setUnbuiltTime: { link, time },
        })),
        column(words.time, minuteUnit(false), [given.time, given.defaultTime], (time) => ({ setTime: { link, time } })),
      ]
    : [
        column(words.unbuiltLength, model.lengthUnit, [given.unbuiltLength, given.defaultUnbuilt], (length) => ({
          setUnbuiltLength: { link, length },
        })),
      ];
  return [
    column(words.length, model.lengthUnit, [given.length, model.lengths[index]], (length) => ({
      setLength: { link, length },
    })),
    ...travel,
    column(words.cost, model.costUnit, [given.cost, usualCost], (cost) => ({ setCost: { link, cost } }), "–"),
  ];
}

export function nodeChoices(model: Model, nodes: readonly number[] = model.towns): [string, string][] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  const choices = nodes.map((index): [string, string] => [model.nodeId(index), model.nodeName(index)]);
  return choices.sort((a, b) => collator.compare(a[1], b[1]));
}
