import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, checkbox, openDialog } from "../ui/controls.js";

export function openSettings({ editor, planning }: Workspace, chooseFile: () => void): void {
  const words = text.settings;
  const model = editor.model.value;
  const closing = (label: string, action: () => void): HTMLElement =>
    button(label, () => {
      dialog.close();
      action();
    });
  const extending = (label: string, links: number[]): HTMLElement =>
    closing(label, () => {
      if (editor.edit({ markExisting: model.linkKeys(links) })) editor.prefer({ budget: editor.scale.budget(0.4) });
    });
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "form",
    checkbox(words.showLengths(model.isTimed), editor.preferences.value.showLengths, (showLengths) =>
      editor.prefer({ showLengths }),
    ),
    extending(words.extend, model.linksWith("candidate", "required")),
    planning.plan && extending(words.keepPlan, planning.plan.links),
    editor.picture
      ? closing(words.removePicture, () => editor.setPicture(undefined))
      : closing(words.picture, chooseFile),
  );
}
