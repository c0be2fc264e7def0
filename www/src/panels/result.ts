/** The result line, with the remedies for whatever it reports. */

import { type Cell, react } from "../base/cell.js";
import { fits } from "../document/budget-scale.js";
import type { Editor } from "../document/editor.js";
import { USUAL_UNBUILT_FACTOR } from "../document/settings.js";
import type { Importer } from "../files/importer.js";
import { type Summary, summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { type Child, h, setText, show } from "../ui/dom.js";
import { notify } from "../ui/notices.js";

function partRemedies(editor: Editor): HTMLButtonElement[] {
  return [
    button(text.result.join, () => {
      if (editor.edit("joinParts") && editor.model.value.overview.unbuiltFactor !== undefined)
        notify(text.result.joinedByRoads);
    }),
    button(text.result.keepLargest, () => editor.edit("keepLargestPart")),
  ];
}

/** While `override` holds a summary, that is shown instead. */
export function resultLine(
  workspace: Workspace,
  override: Cell<Summary | undefined>,
  importer?: Importer,
): HTMLElement {
  const { editor, planning, alternatives, panel } = workspace;
  const [subject, headline, details] = [h("span", { class: "subject" }), h("strong"), h("span")];
  const line = h("p", { id: "result", role: "status" }, subject, headline, details);
  const parts = partRemedies(editor);
  const raise = button(text.result.raise, () => editor.setBudget({ budget: editor.scale.budget(0) }));
  const allowSlow = button(
    text.result.allowSlow,
    () => editor.edit({ setUnbuiltFactor: USUAL_UNBUILT_FACTOR }),
    "plan-only",
  );
  const restart = button(text.result.restart, () => planning.goOn());
  const goOn = button(text.slider.goOn, () => planning.goOn());
  const check = button(text.reading.check, () => importer?.reopen(), "plan-only check-reading");
  const changes = [
    planning.changed,
    alternatives.changed,
    panel,
    override,
    ...(importer ? [importer.reading, importer.isDoubted] : []),
  ];
  // Not once a frame: a proof for the last budget must never stand beside the new one.
  react(changes, () => {
    const shown = override.value ?? summary(workspace);
    line.dataset.state = shown.state;
    // The map then shows another plan than the one that this line is about.
    const isBesideOther = alternatives.chosen && (panel.value === "plans" || panel.value === "gains");
    setText(subject, isBesideOther ? `${text.plans.current}: ` : "");
    line.setAttribute("aria-busy", String(shown.state === "searching"));
    headline.title = shown.state === "proven" ? text.result.provenHint : "";
    setText(headline, shown.headline);
    // The dot stays at the end of a line, and each detail stays in one piece.
    const dot = (at: number): Child[] =>
      at + 1 < shown.details.length ? [h("span", { class: "dot" }, " ·"), " "] : [];
    const part = (detail: string, at: number): Child => h("span", { class: "detail" }, detail, ...dot(at));
    if (details.textContent !== ` · ${shown.details.join(" · ")}`)
      show(details, shown.details.length > 0 && " · ", ...shown.details.map(part));
    // Parts that come of a misreading must not be joined into a plan.
    const isDoubted = importer?.isDoubted.value === true;
    check.hidden = !isDoubted || importer.reading.value !== undefined;
    for (const remedy of parts) remedy.hidden = shown.state !== "parts" || isDoubted;
    raise.hidden = shown.state !== "too-little";
    const model = editor.model.value;
    const { budgetKind } = editor.preferences.value;
    const wouldFit = !raise.hidden && fits(model.price(model.linksWith("required"), budgetKind), editor.budget);
    allowSlow.hidden = !wouldFit && shown.state !== "unjoined";
    restart.hidden = shown.state !== "failed";
    goOn.hidden = !planning.isResting || override.value !== undefined;
  });
  return h("div", { class: "result-row" }, line, check, ...parts, raise, allowSlow, restart, goOn);
}
