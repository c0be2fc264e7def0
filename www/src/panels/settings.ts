import { button, checkbox, field, openDialog, select, textInput } from "../base/controls.js";
import { h } from "../base/dom.js";
import { changeNetwork, type Edit, markExisting, setCandidates } from "../document/edits.js";
import { store } from "../document/store.js";
import { planning } from "../solver/planning.js";
import { text } from "../text/index.js";

export function openSettings(chooseFile: () => void): void {
  const [words, { network, candidates, picture }, preferences] = [
    text.settings,
    store.drawing,
    store.preferences.value,
  ];
  const unitField = (key: "length" | "cost", label: string): HTMLElement =>
    field(
      label,
      textInput(network.units?.[key] ?? "", (unit) =>
        store.edit(changeNetwork(({ units }) => ({ units: { ...units, [key]: unit || undefined } }))),
      ),
    );
  const closing = (label: string, action: () => void): HTMLElement =>
    button(label, () => {
      dialog.close();
      action();
    });
  const editing = (label: string, edit: Edit): HTMLElement => closing(label, () => store.edit(edit));
  const extending = (label: string, links: number[]): HTMLElement =>
    closing(label, () => store.edit(markExisting(links)) && store.prefer({ budget: store.scale.budget(0.4) }));
  const candidateChoice: HTMLSelectElement = select(words.candidateKinds, candidates, (kind) => {
    if (!store.edit(setCandidates(kind))) candidateChoice.value = store.drawing.candidates;
  });
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "form",
    field(words.candidates, candidateChoice),
    h("p", { class: "hint" }, words.candidatesHint),
    field(
      words.budgetKind,
      select(words.budgetKinds, preferences.budgetKind, (budgetKind) => store.prefer({ budgetKind })),
    ),
    unitField("length", words.lengthUnit),
    unitField("cost", words.costUnit),
    checkbox(words.showLengths, preferences.showLengths, (showLengths) => store.prefer({ showLengths })),
    extending(words.extend, store.model.value.linksWith("candidate", "required")),
    planning.plan && extending(words.keepPlan, planning.plan.links),
    picture
      ? editing(words.removePicture, (drawing) => ({ ...drawing, picture: undefined }))
      : closing(words.picture, chooseFile),
  );
}
