/** Tables as CSV files. */
import { writeTable } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import { download, fileStem } from "../ui/download.js";

export type Table = (string | number | boolean | null)[][];

/** On streets, each name once. */
export function linkNames(model: Model, links: readonly number[]): string {
  const names = model.hasStreets
    ? [...new Set(links.flatMap((link) => (model.status(link) !== "existing" && model.linkLabel(link)) || []))]
    : links.map((link) => model.linkName(link));
  return names.join("; ");
}

/** Its headings have plain spaces, so that they can be typed. A column says whose streets they are, in its first row. */
export function saveCsv({ hasStreets, overview }: Model, suffix: string, header: string[], rows: Table): void {
  const table = [header.map((heading) => heading.replaceAll("\u00a0", " ")), ...rows];
  const cells = ["credit", overview.credit ?? null];
  const content = writeTable(
    hasStreets && overview.credit ? table.map((row, at) => [...row, cells[at] ?? null]) : table,
  );
  download(`${fileStem(overview.name)}-${suffix}.csv`, content, "text/csv");
}
