/** After an import: what was read and guessed, with a way to correct it. The map stays in view. */

import {
  type NamedBytes,
  type Reading,
  type ReadOptions,
  type Role,
  read,
  type TableKind,
  type TableOptions,
  type TableSummary,
} from "../../pkg/api.js";
import type { Editor } from "../document/editor.js";
import { text } from "../text/index.js";
import { button, field, select, titleRow } from "../ui/controls.js";
import { type Child, h, showKeepingFocus } from "../ui/dom.js";
import { attempt, dismiss } from "../ui/notices.js";

const words = text.files.summary;
const ROLES: Record<TableKind, (keyof typeof words.roles & Role)[]> = {
  nodes: ["id", "label", "x", "y", "weight"],
  links: ["source", "target", "length", "cost", "status"],
  demand: ["source", "target", "trips"],
};

export const importSummary: HTMLElement = h("aside", {
  id: "import",
  class: "card",
  "aria-label": words.title,
  hidden: true,
});

export function closeImportSummary(): void {
  importSummary.hidden = true;
}

function tableForm(table: TableSummary, correct: (changes: TableOptions) => void): Child {
  const columns: [string, string][] = [
    ["", words.none],
    ...table.columns.map((name): [string, string] => [name, name]),
  ];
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
  );
}

export function showImportSummary(
  editor: Editor,
  files: NamedBytes[],
  { network, warnings, tables }: Reading,
  options: ReadOptions = {},
): void {
  const reread = (changes: ReadOptions): void => {
    const corrected = { ...options, ...changes };
    dismiss();
    attempt(() => {
      const reading = read(files, corrected);
      // The same document, so that a correction leaves no wrong copy behind.
      editor.open(reading.network, { identity: editor.identity });
      showImportSummary(editor, files, reading, corrected);
    }, text.files.unreadable);
  };
  const correcting =
    (name: string) =>
    (changes: TableOptions): void => {
      const old = changes.kind ? undefined : options.tables?.[name];
      reread({
        tables: { ...options.tables, [name]: { ...old, ...changes, columns: { ...old?.columns, ...changes.columns } } },
      });
    };
  const corrections = h(
    "details",
    { open: Object.keys(options).length > 0 },
    h("summary", {}, words.correct),
    ...tables.map((table) => tableForm(table, correcting(table.name))),
    field(
      words.decimal,
      select<"" | "." | ",">(words.decimals, options.decimal ?? "", (decimal) =>
        reread({ decimal: decimal || undefined }),
      ),
    ),
    field(
      words.coordinates,
      select(words.coordinateKinds, network.coordinates ?? "plane", (coordinates) => reread({ coordinates })),
    ),
  );
  showKeepingFocus(
    importSummary,
    titleRow(words.counts(network.nodes.length, network.links.length, network.demand?.length ?? 0), closeImportSummary),
    h("ul", {}, ...warnings.map((warning) => h("li", {}, warning))),
    tables.length > 0 && corrections,
    button(words.done, closeImportSummary),
  );
  importSummary.hidden = warnings.length === 0;
}
