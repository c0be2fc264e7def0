/** One table as it was understood: its first rows, with what it lists and each column's role and unit above them. */
import type { ColumnRole, Listing, TableMapping } from "../../../pkg/api.js";
import type { TableView } from "../../../pkg/document.js";
import { text } from "../../text/index.js";
import { button, checkbox, field, named, select } from "../../ui/controls.js";
import { type Child, h } from "../../ui/dom.js";
import { MULTIPLES, UNITS, withRole, withUnit } from "./mapping.js";

const words = text.reading;

type Change = (mapping: TableMapping) => void;

/** A file's own unit stays among the choices. */
function unitChoice(
  units: string[],
  unit: string | undefined,
  change: (unit: string | undefined) => void,
): HTMLElement {
  const choices = [...new Set([...(unit ? [unit] : []), ...units])].map((each): [string, string] => [
    each,
    words.unit(each),
  ]);
  return select([["", words.noUnit], ...choices], unit ?? "", (chosen) => change(chosen || undefined));
}

function columnHead({ mapping, roles, units }: TableView, name: string, at: number, change: Change): HTMLElement {
  const { role, unit } = mapping.columns?.find((column) => column.name === name) ?? {};
  const choices = roles.map((each): [ColumnRole, string] => [each, words.roles[each]]);
  const choose = (chosen: ColumnRole | ""): void =>
    change(withRole(mapping, name, chosen || undefined, units[at] ?? ""));
  const offered = role && (UNITS[role] ?? (unit ? MULTIPLES : undefined));
  return h(
    "td",
    { class: role ? "used" : undefined },
    named(words.roleOf(name), select<ColumnRole | "">([["", words.noRole], ...choices], role ?? "", choose)),
    offered &&
      named(
        words.unitOf(name),
        unitChoice(offered, unit, (chosen) => change(withUnit(mapping, role, chosen))),
      ),
  );
}

function grid(view: TableView, change: Change): HTMLElement {
  const { mapping, header, rows, roles } = view;
  const isUsed = (at: number): boolean =>
    mapping.lists !== "nothing" &&
    (mapping.isMatrix || !!mapping.columns?.some(({ name, role }) => role && name === header[at]));
  const style = (at: number): string | undefined => (isUsed(at) ? "used" : undefined);
  const cells = (row: string[]): Child[] => row.map((cell, at) => h("td", { class: style(at), title: cell }, cell));
  const head = h(
    "thead",
    {},
    roles.length > 0 && h("tr", { class: "roles" }, ...header.map((name, at) => columnHead(view, name, at, change))),
    h("tr", {}, ...header.map((name, at) => h("th", { scope: "col", class: style(at), title: name }, name))),
  );
  const table = h("table", {}, head, h("tbody", {}, ...rows.map((row) => h("tr", {}, ...cells(row)))));
  return h("div", { class: "grid", tabindex: 0, role: "group", "aria-label": mapping.name }, table);
}

/** What else can be said of it, where that applies. With `offersBuilt`, also that its links exist. */
function options({ mapping, hasBothShapes }: TableView, offersBuilt: boolean, change: Change): Child[] {
  const { name, lists, isMatrix, hasHeader, hasJoinedEnds } = mapping;
  const { status, firstNumber, areStreets, areDestinations, leaveOut = [] } = mapping;
  if (lists === "nothing") return [];
  const isBuilt = status === "existing";
  return [
    hasHeader !== undefined &&
      checkbox(words.hasHeader, hasHeader, (has) => change({ name, lists, isMatrix, hasHeader: has })),
    hasJoinedEnds !== undefined &&
      checkbox(words.hasJoinedEnds, hasJoinedEnds, (has) => change({ name, hasHeader, hasJoinedEnds: has })),
    hasBothShapes &&
      lists !== "nodes" &&
      lists !== "costs" &&
      checkbox(words.isMatrix, !!isMatrix, (is) => change({ name, lists, isMatrix: is })),
    lists === "links" &&
      offersBuilt &&
      checkbox(words.areBuilt, isBuilt, (are) => change({ ...mapping, status: are ? "existing" : "candidate" })),
    areStreets && checkbox(text.streets.areStreets, true, () => change({ ...mapping, areStreets: false })),
    areDestinations !== undefined &&
      checkbox(text.streets.areDestinations, areDestinations, (are) => change({ ...mapping, areDestinations: are })),
    firstNumber !== undefined &&
      checkbox(words.countsFromZero, firstNumber === 0, (does) => change({ ...mapping, firstNumber: does ? 0 : 1 })),
    leaveOut.length > 0 && button(words.takeBack(leaveOut), () => change({ ...mapping, leaveOut: [] }), "quiet link"),
  ];
}

export function tableSection(view: TableView, offersBuilt: boolean, change: Change): HTMLElement {
  const { mapping, choices, rowCount } = view;
  const { name, lists = "nothing", isMatrix, hasHeader, hasJoinedEnds } = mapping;
  const label = (each: Listing): [Listing, string] => [each, (isMatrix ? words.matrixListings : words.listings)[each]];
  // Only a table of pairs has a choice of shapes to keep.
  const keepsShape = (chosen: Listing): boolean =>
    chosen !== "nodes" && chosen !== "costs" && (!!isMatrix || lists === "links" || lists === "demand");
  const choose = (chosen: Listing): void =>
    change({ name, lists: chosen, hasHeader, ...(keepsShape(chosen) && { isMatrix, hasJoinedEnds }) });
  const units = isMatrix && { links: UNITS.length, costs: UNITS.cost }[lists as string];
  return h(
    "section",
    {},
    h("h3", {}, name, " ", h("span", { class: "hint" }, words.rows(rowCount))),
    h(
      "div",
      { class: "row" },
      field(words.lists, select(choices.map(label), lists, choose)),
      units &&
        named(
          words.unitOf(name),
          unitChoice(units, mapping.unit, (unit) => change({ ...mapping, unit })),
        ),
    ),
    grid(view, change),
    h("div", { class: "row" }, ...options(view, offersBuilt, change)),
  );
}
