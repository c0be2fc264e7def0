import { type Format, toLp, zip } from "../../pkg/api.js";
import type { OpenDocument, Settings } from "../../pkg/document.js";
import { corridorName, type StageRow, stageRows } from "../plan/build-order.js";
import { kindName, shareOfTrips, tripUnit } from "../plan/measures.js";
import type { Curve, OrderedPlan, Workspace } from "../plan/workspace.js";
import { text, written } from "../text/index.js";
import { button, openDialog } from "../ui/controls.js";
import { type Child, h } from "../ui/dom.js";
import { download, fileStem } from "../ui/download.js";
import { attempt, notifyWhile } from "../ui/notices.js";
import { linkNames, saveCsv } from "./csv.js";
import { saveAssumptions, saveGains, savePlans } from "./export-appraisal.js";
import { mapAsPng, mapAsSvg } from "./map-picture.js";

const TYPES: Record<Format, string> = {
  json: "application/json",
  csv: "text/csv",
  geojson: "application/geo+json",
  graphml: "application/xml",
};

/** Several files go as one archive, since Safari saves only the last of downloads that start together. */
export function saveAs(
  { document, settings }: { document: OpenDocument; settings: Settings },
  format: Format,
  solution?: { links: number[] },
): void {
  attempt(() => {
    const files = document.write(settings, format, solution?.links);
    const [first] = files;
    if (first && files.length === 1) download(first.name, first.bytes, TYPES[format]);
    else download(`${fileStem(document.overview.name)}-${format}.zip`, zip(files), "application/zip");
  });
}

function saveCurve(curve: Curve): void {
  const { model } = curve;
  const rows = curve.stretches.map(({ plan }) => [
    plan.price,
    plan.cost,
    plan.objective,
    plan.objective / (model.totalWeight || 1),
    curve.gap(plan, plan.price) === 0,
    model.price(plan.links, "links"),
    linkNames(model, plan.links),
    curve.statusQuo ? 1 - plan.objective / curve.statusQuo : null,
  ]);
  const budgetUnit = curve.kind === "links" ? text.slider.links : model.costUnit;
  const header = text.files.export.curveColumns(budgetUnit, model.costUnit, tripUnit(model), model.hasDemand);
  saveCsv(model, "curve", header, rows);
}

export function scoredOrder({ ordering }: Workspace): Promise<OrderedPlan | undefined> {
  return notifyWhile(ordering.scored(), text.buildOrder.preparing, "order");
}

export async function saveBuildOrder(workspace: Workspace): Promise<void> {
  const ordered = await scoredOrder(workspace);
  const [{ model }, runs] = [workspace.planning.curve, workspace.sensitivity.found.value];
  const averageOf = (objective = Number.NaN): number | null => written(objective / (model.totalWeight || 1));
  const kindNameOf = (link: number): string | null => {
    const kind = model.kindOf(link);
    return kind ? kindName(kind) : null;
  };
  const share = (value?: number): number | null => (value === undefined ? null : Number(value.toFixed(6)));
  const { flows = [] } = ordered?.plan ?? {};
  const linkRow = (
    row: StageRow,
    corridor: number[],
    link: number,
    runningTotal: number,
  ): (string | number | null)[] => {
    const { label = null, sourceId = null } = model.linkDetails(link);
    return [
      row.number ?? null,
      ...model.endsOf(link).map((node) => model.nodeName(node)),
      ...[model.costs[link], runningTotal].map(written),
      share(shareOfTrips(model, flows[link] ?? 0)),
      share(link === (row.pieces?.[0] ?? row.links)[0] ? row.gain : undefined),
      share(runs?.runs ? runs.shares[link] : undefined),
      averageOf(ordered?.stages[row.stage]?.objective),
      label,
      kindNameOf(link),
      ...[model.lengths[link], model.unbuiltTravel(link), model.travel[link]].map(written),
      corridorName(model, corridor),
      sourceId,
      "new",
    ];
  };
  let total = 0;
  const rows = (ordered ? stageRows(ordered) : []).flatMap((row) =>
    (row.pieces ?? [row.links]).flatMap((corridor) =>
      corridor.map((link) => {
        total += model.costs[link] ?? 0;
        return linkRow(row, corridor, link, total);
      }),
    ),
  );
  const header = text.buildOrder.fileColumns(model.costUnit, tripUnit(model), model.lengthUnit);
  saveCsv(model, "what-to-build", header, rows);
}

function saveModel({ editor }: Workspace): void {
  attempt(() => {
    const lp = toLp(editor.whole(), editor.budget, { budgetKind: editor.preferences.value.budgetKind });
    download(`${fileStem(editor.name)}.lp`, lp, "text/plain");
  }, text.files.export.noModel);
}

export function openExport(workspace: Workspace): void {
  const { editor, planning } = workspace;
  const [words, stem] = [text.files.export, fileStem(editor.name)];
  const group = (title: string, ...buttons: Child[]): Child =>
    h("section", {}, h("p", {}, title), h("div", { class: "row" }, ...buttons));
  const formats = Object.entries(words.formats) as [Format, string][];
  openDialog(
    words.title,
    "form",
    group(
      words.map,
      button("SVG", () => download(`${stem}.svg`, mapAsSvg(workspace), "image/svg+xml")),
      button("PNG", async () => download(`${stem}.png`, await mapAsPng(workspace), "image/png")),
    ),
    group(
      words.network,
      ...formats.map(([format, label]) => button(label, () => saveAs(editor, format, planning.plan))),
    ),
    group(
      words.buildOrder,
      button(words.buildOrderCsv, () => saveBuildOrder(workspace)),
    ),
    group(
      words.curve,
      button(words.curveCsv, () => saveCurve(planning.curve)),
    ),
    group(
      words.appraisal,
      button(words.plansCsv, () => savePlans(workspace)),
      button(words.gainsCsv, () => saveGains(workspace)),
      button(words.assumptionsCsv, () => saveAssumptions(workspace)),
    ),
    group(
      words.model,
      button("LP", () => saveModel(workspace)),
    ),
  );
}
