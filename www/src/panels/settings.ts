import type { Edit } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, checkbox, field, numberInput, openDialog, select, textInput } from "../ui/controls.js";
import { type Child, h } from "../ui/dom.js";

const USUAL_DECAY = 1;

function decayControls(editor: Editor): Child[] {
  const words = text.settings;
  const hasDemand = editor.model.value.hasDemand;
  const set = (decay = 0): void => {
    editor.edit({ setDecay: decay });
    mark();
  };
  const power = Object.assign(numberInput(undefined, set), { max: "4" });
  const toggle = checkbox(words.decay, false, (isOn) => set(isOn ? USUAL_DECAY : 0));
  const details = h(
    "div",
    { class: "subsettings" },
    field(words.power, power),
    h("p", { class: "hint" }, words.decayHint),
  );
  function mark(): void {
    const { decay } = editor.document.overview;
    Object.assign(toggle.control ?? {}, { checked: decay > 0, disabled: hasDemand });
    details.hidden = decay === 0 || hasDemand;
    power.valueAsNumber = decay;
  }
  mark();
  return [toggle, details, hasDemand && h("p", { class: "hint" }, words.decayUnused)];
}

function seaControls(editor: Editor): Child[] {
  if (!editor.model.value.globe) return [];
  const set = (factor = 1): boolean => editor.edit({ setSeaFactor: factor });
  const factor = numberInput(editor.document.overview.rules.seaFactor, set, { placeholder: "1" });
  return [
    field(text.settings.seaFactor, Object.assign(factor, { min: "1", max: "1000" })),
    h("p", { class: "hint" }, text.settings.seaHint),
  ];
}

export function openSettings({ editor, planning }: Workspace, chooseFile: () => void): void {
  const words = text.settings;
  const { lengthUnit = "", costUnit = "", rules } = editor.document.overview;
  const preferences = editor.preferences.value;
  const closing = (label: string, action: () => void): HTMLElement =>
    button(label, () => {
      dialog.close();
      action();
    });
  const extending = (label: string, links: number[]): HTMLElement =>
    closing(
      label,
      () =>
        editor.edit({ markExisting: links.map((link) => editor.model.value.keys[link] ?? -1) }) &&
        editor.prefer({ budget: editor.scale.budget(0.4) }),
    );
  const candidateChoice: HTMLSelectElement = select(words.candidateKinds, rules.candidates, (kind) =>
    propose({ setCandidates: kind }),
  );
  const junctions = checkbox(words.junctions, !!rules.proposesJunctions, (isOn) =>
    propose({ setProposesJunctions: isOn }),
  );
  // An edit may be refused.
  function propose(edit: Edit): void {
    editor.edit(edit);
    candidateChoice.value = editor.document.overview.rules.candidates;
    (junctions.control as HTMLInputElement).checked = !!editor.document.overview.rules.proposesJunctions;
  }
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "form",
    field(words.candidates, candidateChoice),
    h("p", { class: "hint" }, words.candidatesHint),
    junctions,
    editor.model.value.overview.unbuiltFactor !== undefined && h("p", { class: "hint" }, words.candidatesAreRoads),
    ...seaControls(editor),
    ...decayControls(editor),
    field(
      words.budgetKind,
      select(words.budgetKinds, preferences.budgetKind, (budgetKind) => editor.setBudget({ budgetKind })),
    ),
    field(
      words.lengthUnit,
      textInput(lengthUnit, (unit) => editor.edit({ setLengthUnit: unit })),
    ),
    field(
      words.costUnit,
      textInput(costUnit, (unit) => editor.edit({ setCostUnit: unit })),
    ),
    checkbox(words.showLengths, preferences.showLengths, (showLengths) => editor.prefer({ showLengths })),
    extending(words.extend, editor.model.value.linksWith("candidate", "required")),
    planning.plan && extending(words.keepPlan, planning.plan.links),
    editor.picture
      ? closing(words.removePicture, () => editor.setPicture(undefined))
      : closing(words.picture, chooseFile),
  );
}
