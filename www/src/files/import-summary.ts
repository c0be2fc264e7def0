/** After an import: what was read and guessed, with a way to correct it. The map stays in view. */

import type {
  Doubt,
  Field,
  LinkMeaning,
  NamedBytes,
  ReadOptions,
  Role,
  TableKind,
  TableOptions,
  TableSummary,
} from "../../pkg/api.js";
import { type ImportReport, OpenDocument } from "../../pkg/document.js";
import type { Editor, Opening } from "../document/editor.js";
import { USUAL_UNBUILT_FACTOR } from "../document/settings.js";
import { amount, text } from "../text/index.js";
import { button, checkbox, field, select, titleRow } from "../ui/controls.js";
import { type Child, h, show, showKeepingFocus } from "../ui/dom.js";
import { attempt, dismiss } from "../ui/notices.js";

const words = text.files.summary;
const ROLES: Record<TableKind, (keyof typeof words.roles & Role)[]> = {
  nodes: ["id", "label", "x", "y", "weight"],
  links: ["source", "target", "length", "cost", "status"],
  demand: ["source", "target", "trips"],
};
const FIELDS: Partial<Record<TableKind, Field & ("junction" | "unbuiltLength")>> = {
  nodes: "junction",
  links: "unbuiltLength",
};

export const importSummary: HTMLElement = h("aside", {
  id: "import",
  class: "card",
  "aria-label": words.title,
  hidden: true,
});

/** Returns whether it was open. */
export function closeImportSummary(): boolean {
  const wasOpen = !importSummary.hidden;
  importSummary.hidden = true;
  return wasOpen;
}

export function noteList(notes: string[]): HTMLElement {
  return h("ul", {}, ...notes.map((note) => h("li", {}, note)));
}

export function showImportCard(title: string, ...content: Child[]): void {
  show(importSummary, titleRow(title, closeImportSummary), ...content);
  importSummary.hidden = false;
}

export function showImportNotes(title: string, notes: string[]): void {
  if (notes.length > 0) showImportCard(title, noteList(notes), button(words.done, closeImportSummary));
}

function columnChoices(columns: string[]): [string, string][] {
  return [["", words.none], ...columns.map((name): [string, string] => [name, name])];
}

function tableForm(table: TableSummary, correct: (changes: TableOptions) => void, last: Child): Child {
  const columns = columnChoices(table.columns);
  const role = (name: (typeof ROLES)[TableKind][number]): Child =>
    field(
      words.roles[name],
      select(columns, table.roles[name] ?? "", (column) => correct({ columns: { [name]: column } })),
    );
  const kind = field(
    words.kind,
    select(words.kinds, table.kind, (chosen) => correct({ kind: chosen })),
  );
  return h(
    "fieldset",
    {},
    h("legend", {}, table.name),
    kind,
    ...(table.columns.length > 0 ? ROLES[table.kind].map(role) : []),
    last,
  );
}

/** The user's answers about one import. */
interface Answers {
  options: ReadOptions;
  links: LinkMeaning;
  impliesJunctions: boolean;
}

/** Throws if the files cannot be read, and then changes nothing. */
export function openImport(editor: Editor, files: NamedBytes[]): void {
  open(editor, files, { options: {}, links: "candidate", impliesJunctions: true }, {});
}

function open(editor: Editor, files: NamedBytes[], answers: Answers, opening: Opening): void {
  const [document, report] = OpenDocument.read(files, {
    ...answers.options,
    links: answers.links,
    junctions: answers.impliesJunctions,
  });
  const { warnings, tables, doubts = [], questions } = report;
  // Only a document of our own comes with no table.
  const isForeign = tables.length > 0;
  editor.open(document, opening);
  const answer = (changes: Partial<Answers>): void => {
    dismiss();
    // The same document, so that a correction leaves no wrong copy behind.
    attempt(
      () => open(editor, files, { ...answers, ...changes }, { identity: editor.identity }),
      text.files.unreadable,
    );
  };
  const { towns, nodeCount, overview } = editor.model.value;
  showKeepingFocus(
    importSummary,
    titleRow(
      words.counts(towns.length, nodeCount - towns.length, questions.linkCount, overview.demandRows),
      closeImportSummary,
    ),
    ...doubts.map((doubt) =>
      doubtNote(doubt, (other) => answer({ options: withTable(answers.options, doubt.table, other) })),
    ),
    questions.links && linkQuestion(answers.links, (links) => answer({ links })),
    questions.junctions > 0 &&
      checkbox(words.junctions(questions.junctions), answers.impliesJunctions, (impliesJunctions) =>
        answer({ impliesJunctions }),
      ),
    noteList(warnings.slice(doubts.length)),
    isForeign && corrections(report, overview.isOnGlobe, answers.options, (options) => answer({ options })),
    button(words.done, closeImportSummary),
  );
  importSummary.hidden = warnings.length === 0 && !isForeign;
}

/** A new kind starts the table's columns afresh. */
function withTable(options: ReadOptions, name: string, changes: TableOptions): ReadOptions {
  const old = changes.kind ? undefined : options.tables?.[name];
  return {
    ...options,
    tables: { ...options.tables, [name]: { ...old, ...changes, columns: { ...old?.columns, ...changes.columns } } },
  };
}

function doubtNote({ message, other }: Doubt, take: (other: TableOptions) => void): Child {
  const ofColumns = other?.columns?.x ? words.swapAxes : words.withoutLength;
  const label = other?.kind ? words.readAs(words.kinds[other.kind]) : ofColumns;
  return h(
    "div",
    { class: "doubt", role: "alert" },
    h("p", {}, `${message}.`),
    other && button(label, () => take(other)),
  );
}

export function linkQuestion(current: LinkMeaning, choose: (meaning: LinkMeaning) => void): Child {
  const choice = ([meaning, label]: [LinkMeaning, string]): Child =>
    h(
      "label",
      { class: "check" },
      h("input", {
        type: "radio",
        name: "links",
        value: meaning,
        checked: meaning === current,
        onchange: () => choose(meaning),
      }),
      label,
    );
  const choices = Object.entries(words.meanings) as [LinkMeaning, string][];
  const slowHint = h("p", { class: "hint" }, words.slowMeans(amount(USUAL_UNBUILT_FACTOR)));
  return h("fieldset", { class: "question" }, h("legend", {}, words.question), ...choices.map(choice), slowHint);
}

function corrections(
  { tables, fields }: ImportReport,
  isOnGlobe: boolean,
  options: ReadOptions,
  setOptions: (options: ReadOptions) => void,
): Child {
  const reread = (changes: ReadOptions): void => setOptions({ ...options, ...changes });
  const fieldChoice = ({ kind, columns }: TableSummary): Child => {
    const name = FIELDS[kind];
    if (!name || columns.length === 0) return undefined;
    const choose = (column: string): void => reread({ columns: { ...options.columns, [name]: column } });
    return field(words.roles[name], select(columnChoices(columns), fields?.[name] ?? "", choose));
  };
  const correcting =
    (name: string) =>
    (changes: TableOptions): void =>
      setOptions(withTable(options, name, changes));
  return h(
    "details",
    { open: Object.keys(options).length > 0 },
    h("summary", {}, words.correct),
    ...tables.map((table) => tableForm(table, correcting(table.name), fieldChoice(table))),
    field(
      words.decimal,
      select<"" | "." | ",">(words.decimals, options.decimal ?? "", (decimal) =>
        reread({ decimal: decimal || undefined }),
      ),
    ),
    field(
      words.coordinates,
      select(words.coordinateKinds, isOnGlobe ? "lonlat" : "plane", (coordinates) => reread({ coordinates })),
    ),
  );
}
