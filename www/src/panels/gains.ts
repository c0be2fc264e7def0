/** Each town's average trip with one plan, against today or another. */
import { changesOf, onFrame, react } from "../base/cell.js";
import { saveGains } from "../files/export-appraisal.js";
import { printReport } from "../files/print.js";
import { gainsOnShow, gainsRows, gainsSentence } from "../plan/gains.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, table } from "../ui/controls.js";
import { h, setText, show } from "../ui/dom.js";
import { referenceChoice, shownChoice } from "./plan-choices.js";

const MAX_ROWS = 100;

export function gainsView(workspace: Workspace): HTMLElement {
  const { editor, planning, alternatives, scoring, panel } = workspace;
  const choices = [shownChoice(workspace), referenceChoice(workspace)];
  const [line, scroller] = [
    h("p", { class: "caption" }),
    h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": text.gains.title }),
  ];
  const actions = [
    button(text.buildOrder.export, () => saveGains(workspace)),
    button(text.buildOrder.print, () => printReport(workspace)),
  ];
  const view = h(
    "div",
    { class: "view" },
    h("div", { class: "choices" }, ...choices.map(([field]) => field)),
    line,
    scroller,
    h("div", { class: "row" }, ...actions),
  );
  const hasChanged = changesOf();
  const render = (): void => {
    view.hidden = panel.value !== "gains";
    if (view.hidden) return;
    for (const [, update] of choices) update();
    const [gains, hasPlan] = [gainsOnShow(workspace), planning.isFeasible || alternatives.chosen !== undefined];
    // The last table stays, dimmed, until the next is known.
    scroller.setAttribute("aria-busy", String(!gains && hasPlan));
    setText(line, gains ? gainsSentence(gains) : hasPlan ? text.result.searching : text.buildOrder.noPlan);
    const rows = gains && gainsRows(gains, MAX_ROWS);
    if ((!gains && hasPlan) || !hasChanged(JSON.stringify(rows))) return;
    const note = h("p", { class: "hint" }, text.gains.note(editor.model.value.hasStreets));
    show(scroller, rows && Object.assign(table(...rows), { id: "gains", className: "plans" }), rows && note);
  };
  react([panel, alternatives.changed], render);
  onFrame([planning.changed, scoring.changed, editor.model], render);
  return view;
}
