import { changeNetwork, type Edit, markExisting, setCandidates } from "../document/edits.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, checkbox, field, openDialog, select, textInput } from "../ui/controls.js";
import { h } from "../ui/dom.js";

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
  const candidateChoice: HTMLSelectElement = select(words.candidateKinds, candidates, (kind) => {
    if (!editor.edit(setCandidates(kind))) candidateChoice.value = editor.drawing.candidates;
  });
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "form",
    field(words.candidates, candidateChoice),
    h("p", { class: "hint" }, words.candidatesHint),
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
