import type { Editor } from "../document/editor.js";
import {
  changeNetwork,
  type Edit,
  markExisting,
  setCandidates,
  setDecay,
  setProposesJunctions,
  setSeaFactor,
} from "../document/edits.js";
import { MAX_SEA_FACTOR } from "../document/settings.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, checkbox, field, numberInput, openDialog, select, textInput } from "../ui/controls.js";
import { type Child, h } from "../ui/dom.js";

const USUAL_DECAY = 1;

function decayControls(editor: Editor): Child[] {
  const words = text.settings;
  const hasDemand = !!editor.drawing.network.demand?.length;
  const set = (decay = 0): void => {
    editor.edit(setDecay(decay));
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
    const { decay } = editor.model.value;
    Object.assign(toggle.control ?? {}, { checked: decay > 0, disabled: hasDemand });
    details.hidden = decay === 0 || hasDemand;
    power.valueAsNumber = decay;
  }
  mark();
  return [toggle, details, hasDemand && h("p", { class: "hint" }, words.decayUnused)];
}

function seaControls(editor: Editor): Child[] {
  if (!editor.model.value.globe) return [];
  const set = (factor = 1): boolean => editor.edit(setSeaFactor(factor));
  const factor = numberInput(editor.drawing.seaFactor, set, { placeholder: "1" });
  return [
    field(text.settings.seaFactor, Object.assign(factor, { min: "1", max: String(MAX_SEA_FACTOR) })),
    h("p", { class: "hint" }, text.settings.seaHint),
  ];
}

export function openSettings({ editor, planning }: Workspace, chooseFile: () => void): void {
  const words = text.settings;
  const { network, candidates, picture } = editor.drawing;
  const preferences = editor.preferences.value;
  const unitField = (key: "length" | "cost", label: string): HTMLElement =>
    field(
      label,
      textInput(network.units?.[key] ?? "", (unit) =>
        editor.edit(changeNetwork(({ units }) => ({ units: { ...units, [key]: unit || undefined } }))),
      ),
    );
  const closing = (label: string, action: () => void): HTMLElement =>
    button(label, () => {
      dialog.close();
      action();
    });
  const editing = (label: string, edit: Edit): HTMLElement => closing(label, () => editor.edit(edit));
  const extending = (label: string, links: number[]): HTMLElement =>
    closing(label, () => editor.edit(markExisting(links)) && editor.prefer({ budget: editor.scale.budget(0.4) }));
  const candidateChoice: HTMLSelectElement = select(words.candidateKinds, candidates, (kind) =>
    propose(setCandidates(kind)),
  );
  const junctions = checkbox(words.junctions, !!editor.drawing.proposesJunctions, (isOn) =>
    propose(setProposesJunctions(isOn)),
  );
  // An edit may be refused.
  function propose(edit: Edit): void {
    editor.edit(edit);
    candidateChoice.value = editor.drawing.candidates;
    (junctions.control as HTMLInputElement).checked = !!editor.drawing.proposesJunctions;
  }
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "form",
    field(words.candidates, candidateChoice),
    h("p", { class: "hint" }, words.candidatesHint),
    junctions,
    editor.model.value.unbuiltFactor !== undefined && h("p", { class: "hint" }, words.candidatesAreRoads),
    ...seaControls(editor),
    ...decayControls(editor),
    field(
      words.budgetKind,
      select(words.budgetKinds, preferences.budgetKind, (budgetKind) => editor.prefer({ budgetKind })),
    ),
    unitField("length", words.lengthUnit),
    unitField("cost", words.costUnit),
    checkbox(words.showLengths, preferences.showLengths, (showLengths) => editor.prefer({ showLengths })),
    extending(words.extend, editor.model.value.linksWith("candidate", "required")),
    planning.plan && extending(words.keepPlan, planning.plan.links),
    picture
      ? editing(words.removePicture, (drawing) => ({ ...drawing, picture: undefined }))
      : closing(words.picture, chooseFile),
  );
}
