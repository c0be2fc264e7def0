/** Nodes, links and demand as tables: the same edits as on the map, and the way in for a screen reader. */

import type { Edit, RowDetails } from "../../pkg/document.js";
import { Cell, onFrame } from "../base/cell.js";
import { clamp } from "../base/geometry.js";
import type { Editor } from "../document/editor.js";
import type { Model } from "../document/model.js";
import type { Importer } from "../files/importer.js";
import { trafficText } from "../plan/measures.js";
import type { Workspace } from "../plan/workspace.js";
import { inUnit, shortened, text } from "../text/index.js";
import { button, field, iconButton, named, numberInput, openDialog, segmented, select, table } from "../ui/controls.js";
import { type Child, h, show, showKeepingFocus } from "../ui/dom.js";
import { notify } from "../ui/notices.js";
import {
  type Column,
  commit,
  linkMeasureColumns,
  nodeChoices,
  nodeControls,
  sharedLinkColumns,
  showsAttraction,
} from "./fields.js";

const PAGE_ROWS = 50;
const MAX_NODES_FOR_FULL_DEMAND = 400;
/** A list of more takes too long to open, and nobody finds anything in it. */
const MAX_CHOICES = 2_000;
const words = text.tables;

type Tab = keyof typeof words.tabs;

/** What is typed into the search, and which of the tab's filters is chosen. */
interface Query {
  words: string;
  filter: string;
}

interface Sheet {
  count: number;
  rows(first: number, count: number): Row[];
  above?: Child[];
  below?: Child[];
}

interface Row {
  name: string;
  cells: Column[];
  erase: Edit;
}

const plain = (label: string, content: string): Column => ({ label, control: h("span", { class: "name" }, content) });

/** Each control is named after its column and its row. */
function tableOf(editor: Editor, rows: Row[]): HTMLTableElement {
  const header = (rows[0]?.cells ?? []).map(({ label, unit }) => inUnit(label, unit && shortened(unit, 12)));
  const cells = rows.map(({ name, cells, erase }) => [
    ...cells.map(({ label, control }) =>
      control.matches("input, select") ? named(words.cell(label, name), control) : control,
    ),
    iconButton("erase", words.erase(name), () => editor.edit(erase)),
  ]);
  return table([...header, ""], cells);
}

function oneByOne(row: (index: number) => Row): Sheet["rows"] {
  return (first, count) => Array.from({ length: count }, (_, at) => row(first + at));
}

function shownNodes({ roles }: Model): number[] {
  return [...roles.keys()].filter((node) => roles[node] !== "erased");
}

function pairAdder(editor: Editor, nodes: number[], label: string, add: (from: string, to: string) => Edit): Child[] {
  const choices = nodes.length > MAX_CHOICES ? [] : nodeChoices(editor.model.value, nodes);
  if (choices.length < 2) return [];
  const chooser = (at: number): HTMLSelectElement => select(choices, choices[at]?.[0] ?? "", () => {});
  const [from, to] = [chooser(0), chooser(1)];
  return [field(words.from, from), field(words.to, to), button(label, () => editor.edit(add(from.value, to.value)))];
}

function nodeSheet({ editor }: Workspace, query: Query): Sheet {
  const model = editor.model.value;
  const { roles } = model;
  const isShown = (node: number): boolean =>
    query.filter === "towns" ? roles[node] === "town" : roles[node] !== "erased";
  const shown = editor.document.query.findNodes(query.words).filter(isShown);
  const row = (place: number): Row => {
    const index = shown[place] ?? 0;
    const { name, weight, attraction, junction } = nodeControls(editor, index);
    const id = model.nodeId(index);
    const { x, y } = model.nodeDetails(index);
    const axis = (key: "x" | "y"): HTMLElement =>
      numberInput(
        { x, y }[key],
        (value = 0) => commit(editor, { moveNodes: [[id, key === "x" ? [value, y] : [x, value]]] }),
        { signed: true, required: true },
      );
    const names = text.inspector;
    const cells = [
      { label: names.name, control: name },
      { label: names.weight, control: weight },
      ...(showsAttraction(model) ? [{ label: names.attraction, control: attraction }] : []),
      { label: names.junction, control: junction },
      ...(["x", "y"] as const).map((key) => ({ label: key, control: axis(key) })),
    ];
    return { name: model.nodeName(index), cells, erase: { eraseNodes: [id] } };
  };
  const add = (): void => {
    const { x, y } = model.nodeDetails(model.nodeCount - 1);
    const gap = model.overview.isOnGlobe ? 0.1 : Math.ceil(model.lengths[0] ?? 100);
    editor.edit({
      addTown: { id: editor.document.query.freshId(), at: model.nodeCount % 2 ? [x + gap, y] : [x, y - gap] },
    });
  };
  return { count: shown.length, rows: oneByOne(row), below: model.hasStreets ? [] : [button(words.addNode, add)] };
}

/** `planCells` gets each link's cell "In the plan", which follows the solver while the form stays as it is. */
function linkSheet({ editor, planning }: Workspace, query: Query, planCells: Map<number, HTMLElement>): Sheet {
  const model = editor.model.value;
  const planned = new Set(query.filter === "plan" ? planning.plan?.links : []);
  const isShown = (link: number): boolean =>
    query.filter === "plan"
      ? planned.has(link) && model.status(link) !== "existing"
      : query.filter === "all" || model.status(link) === query.filter;
  const shown = editor.document.query.findLinks(query.words).filter(isShown);
  const row = (place: number): Row => {
    const index = shown[place] ?? 0;
    const label = !model.hasStreets && model.linkLabel(index);
    const name = model.linkName(index) + (label ? ` (${label})` : "");
    const inPlan = h("span");
    planCells.set(index, inPlan);
    const cells = [
      plain(words.link, name),
      ...linkMeasureColumns(editor, index),
      ...sharedLinkColumns(editor, [index]),
      { label: words.inPlan, control: inPlan },
    ];
    return { name, cells, erase: { eraseLink: model.keys[index] ?? -1 } };
  };
  return {
    count: shown.length,
    rows: oneByOne(row),
    below: pairAdder(editor, shownNodes(model), words.add.links, (...ends) => ({
      drawLink: { ends, status: undefined },
    })),
  };
}

function demandSheet({ editor }: Workspace, query: Query): Sheet {
  const model = editor.model.value;
  const { query: ask } = editor.document;
  const found = query.words.trim() === "" ? undefined : ask.findRows(query.words);
  const details = (first: number, count: number): RowDetails[] =>
    found ? [...found.subarray(first, first + count)].flatMap((key) => ask.row(key) ?? []) : ask.rows(first, count);
  const rows = (first: number, count: number): Row[] =>
    details(first, count).map(({ key: row, names, trips }) => {
      const name = names.join("–");
      const input = numberInput(trips, (value = 0) => commit(editor, { setTrips: { row, trips: value } }), {
        required: true,
      });
      return {
        name,
        cells: [plain(words.pair, name), { label: words.trips, control: input }],
        erase: { eraseRow: row },
      };
    });
  const start = (): void => {
    if (model.towns.length > MAX_NODES_FOR_FULL_DEMAND) notify(words.tooManyPairs, { problem: true });
    else editor.edit("startDemand");
  };
  const inForce = model.hasDemand;
  return {
    count: found?.length ?? model.overview.demandRows,
    rows,
    above: [
      h("p", {}, inForce ? words.demandInForce : words.weightsInForce(model.overview.decay > 0)),
      inForce ? button(words.dropDemand, () => editor.edit("dropDemand")) : button(words.startDemand, start),
    ],
    below: inForce ? pairAdder(editor, model.towns, words.add.demand, (...ends) => ({ addRow: ends })) : [],
  };
}

/** Returns the function that opens the dialog. */
export function tablesDialog(workspace: Workspace, importer: Importer): () => void {
  const { editor, planning } = workspace;
  const place = new Cell<{ tab: Tab; page: number }>({ tab: "nodes", page: 0 });
  const [tabs, markTab] = segmented(words.title, words.tabs, (tab) => showTab(tab));
  const fromStart = (): void => place.set({ ...place.value, page: 0 });
  const search = h("input", {
    type: "search",
    placeholder: words.search,
    "aria-label": words.search,
    oninput: fromStart,
  });
  const filter = named(words.filter, select<string>([], "", fromStart));
  function showTab(tab: Tab): void {
    const filters = tab === "demand" ? [] : Object.entries(words.filters[tab]);
    const usual = tab === "nodes" && editor.model.value.hasStreets ? "towns" : "all";
    show(filter, ...filters.map(([value, label]) => h("option", { value, selected: value === usual }, label)));
    filter.hidden = filters.length === 0;
    place.set({ tab, page: 0 });
  }
  const [body, scroller] = [h("div", { class: "sheet" }), h("div", { class: "scroller" })];
  const planCells = new Map<number, HTMLElement>();

  const render = onFrame([place, editor.model], () => {
    if (!body.isConnected) return;
    const { tab } = place.value;
    const query = { words: search.value, filter: filter.value };
    const sheet = { nodes: nodeSheet, links: linkSheet, demand: demandSheet }[tab](workspace, query, planCells);
    const pages = Math.ceil(sheet.count / PAGE_ROWS);
    const page = clamp(place.value.page, 0, Math.max(0, pages - 1));
    const [first, end, { scrollTop }] = [page * PAGE_ROWS, Math.min(sheet.count, (page + 1) * PAGE_ROWS), scroller];
    const turn = (label: string, to: number): Child =>
      button(label, () => place.set({ tab, page: clamp(to, 0, pages - 1) }));
    const pager =
      pages > 1
        ? [
            turn(words.previous, page - 1),
            h("span", {}, words.page(first + 1, end, sheet.count)),
            turn(words.next, page + 1),
          ]
        : [];
    markTab(tab);
    planCells.clear();
    const rows = sheet.rows(first, end - first);
    if (rows.length > 0) showKeepingFocus(scroller, tableOf(editor, rows));
    else show(scroller, search.value !== "" && h("p", { class: "hint" }, words.noMatch));
    showKeepingFocus(
      body,
      h("div", { class: "row" }, ...(sheet.above ?? [])),
      scroller,
      h("div", { class: "row" }, ...pager, ...(sheet.below ?? [])),
    );
    scroller.scrollTop = scrollTop;
    showPlan();
  });

  const showPlan = onFrame([planning.changed], () => {
    const { plan } = planning;
    for (const [link, cell] of planCells) {
      const flow = plan?.flows[link] ?? 0;
      const model = editor.model.value;
      const built = model.status(link) === "existing" ? words.existing : words.built;
      const state = plan?.links.includes(link) ? built : flow > 0 ? words.slow : undefined;
      cell.textContent = state ? `${state}: ${trafficText(model, flow)}` : words.notBuilt;
    }
  });

  return () => {
    const reopen = (): void => {
      dialog.close();
      void importer.reopen();
    };
    const source =
      importer.sources.length > 0 && h("div", { class: "row" }, button(text.reading.reopen, reopen, "quiet link"));
    const top = h("div", { class: "row table-tools" }, tabs, search, filter);
    const dialog: HTMLDialogElement = openDialog(words.title, "wide", top, body, source);
    const nodeTab = tabs.querySelector("span");
    if (nodeTab) nodeTab.textContent = editor.model.value.hasStreets ? text.streets.places : words.tabs.nodes;
    search.value = "";
    showTab(place.value.tab);
    render();
  };
}
