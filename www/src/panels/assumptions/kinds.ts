/** A row for each kind of link: its speeds, its cost and its status. */
import type { Kind, LinkStatus } from "../../../pkg/api.js";
import type { KindRow } from "../../../pkg/document.js";
import { editCostBasis } from "../../document/conversions.js";
import type { Editor } from "../../document/editor.js";
import { DEFAULT_KIND } from "../../document/settings.js";
import { patternsOf } from "../../plan/looks.js";
import { kindName, rateUnits } from "../../plan/measures.js";
import { text } from "../../text/index.js";
import { button, iconButton, named, numberInput, select, textInput } from "../../ui/controls.js";
import { type Child, h } from "../../ui/dom.js";
import { afterFocusMoves, commit, shown } from "../fields.js";
import { legendSample } from "../legend.js";

const words = text.assumptions.kinds;

function kindRow(editor: Editor, row: KindRow): HTMLElement {
  const model = editor.model.value;
  const [{ name, kind, lacksRate }, { perKm }, shownName] = [row, rateUnits(model), kindName(row)];
  const set = (changes: Partial<Kind>): void => {
    // Read afresh, as another field of the row may have been entered since it was drawn.
    afterFocusMoves(editor, () => {
      const { kinds, hasCostRates } = editor.model.value.overview;
      const edit = { setKind: { name, kind: { ...kinds.find((other) => other.name === name)?.kind, ...changes } } };
      const changesBasis = "costRate" in changes && hasCostRates === (changes.costRate === undefined);
      return changesBasis ? editCostBasis(editor, [edit]) : editor.edit(edit);
    });
  };
  const rate = (
    field: "speed" | "unbuiltSpeed" | "unbuiltFactor" | "costRate",
    scale: number,
    placeholder = "–",
  ): HTMLInputElement => {
    const change = (value: number | undefined): void => set({ [field]: value && value / scale });
    return numberInput(shown(kind[field] && kind[field] * scale, scale === 1 ? 10 : 4), change, { placeholder });
  };
  const isFelt = kind.unbuiltFactor !== undefined;
  const [today, built, cost] = [
    isFelt ? rate("unbuiltFactor", 1) : rate("unbuiltSpeed", perKm, kind.status === "existing" ? "–" : words.noWay),
    rate("speed", perKm),
    rate("costRate", 1 / perKm),
  ];
  cost.ariaInvalid = String(lacksRate);
  const status = select<LinkStatus>(text.inspector.statuses, kind.status ?? "candidate", (chosen) =>
    set({ status: chosen === "candidate" ? undefined : chosen }),
  );
  const [, ...headings] = words.columns;
  const cells = [today, built, cost, status].map((control, at) => {
    const label = words.cell(at === 0 && isFelt ? words.feels : (headings[at] ?? ""), shownName);
    return h("td", { class: at === 0 && isFelt ? "factor" : undefined }, named(label, control));
  });
  const isUsual = name === DEFAULT_KIND;
  const title = isUsual
    ? h("span", {}, shownName)
    : named(
        words.name(name),
        textInput(name, (to) => commit(editor, { renameKind: { from: name, to } })),
      );
  // Streets are drawn by their rank.
  const sample =
    !model.hasStreets &&
    legendSample({
      key: kind.status === "excluded" ? "slow" : "built",
      pattern: patternsOf(model).get(row),
    });
  const remove = !isUsual && iconButton("close", words.remove(name), () => editor.edit({ removeKind: name }));
  const heading = h("div", {}, sample, title, h("span", { class: "hint" }, words.links(row.links)), remove);
  return h("tr", {}, h("th", { scope: "row" }, heading), ...cells);
}

/** It starts as a copy of the first. */
function addKind(editor: Editor): void {
  const { kinds } = editor.model.value.overview;
  const names = [words.fresh, ...kinds.map((_, at) => `${words.fresh} ${at + 2}`)];
  const name = names.find((fresh) => kinds.every((row) => row.name !== fresh)) ?? words.fresh;
  editor.edit({ setKind: { name, kind: { ...kinds[0]?.kind, status: undefined } } });
  const field = [...document.querySelectorAll<HTMLInputElement>("#kinds th input")].at(-1);
  field?.focus();
  field?.select();
}

export function kindsSection(editor: Editor): Child[] {
  const model = editor.model.value;
  const { kinds, costRateUnit, isFelt } = model.overview;
  const { speed, length } = rateUnits(model);
  const units = [
    "",
    isFelt ? words.orFactor(speed) : speed,
    speed,
    words.perLength(costRateUnit ?? "", length).trim(),
    "",
  ];
  const header = words.columns.map((name, at) => h("th", { scope: "col" }, name, h("small", {}, units[at])));
  const lacking = kinds.filter((row) => row.lacksRate).map(kindName);
  return [
    kinds.length > 0 &&
      h(
        "table",
        { id: "kinds" },
        h("thead", {}, h("tr", {}, ...header)),
        h("tbody", {}, ...kinds.map((row) => kindRow(editor, row))),
      ),
    lacking.length > 0 && h("p", { class: "doubt", role: "alert" }, words.lacksRate(lacking.join(", "))),
    h(
      "div",
      { class: "row" },
      button(words.add, () => addKind(editor)),
    ),
    h("p", { class: "hint" }, words.hint, isFelt && ` ${words.factorHint}`),
  ];
}
