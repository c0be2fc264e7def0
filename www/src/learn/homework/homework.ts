/** The student's side: follows a link to homework, keeps the attempt in this browser, and hands it in. */
import { changesOf } from "../../base/cell.js";
import type { Editor } from "../../document/editor.js";
import { Items } from "../../storage/items.js";
import { text } from "../../text/index.js";
import { fragment, pageAddress, replaceFragment } from "../../ui/address.js";
import { field, openDialog } from "../../ui/controls.js";
import { copyable } from "../../ui/copyable.js";
import { h } from "../../ui/dom.js";
import { notify } from "../../ui/notices.js";
import {
  type Assignment,
  assignmentIn,
  type Ends,
  endsOfAttempt,
  fragmentOf,
  type Homework,
  homeworkIn,
  networkOf,
  plainNumber,
} from "./assignment.js";

const words = text.homework;
const STUDENT_KEY = "optnet:student";
const MAX_NUMBER_LENGTH = 40;

const isInAddress = (): boolean => fragment().has("homework");
const keyOf = ({ assignment, student }: Homework): string => `optnet:${fragmentOf(assignment)}:${plainNumber(student)}`;

export function openHomeworkIn(editor: Editor): Homework | undefined {
  const { activity } = editor.preferences.value;
  return editor.isLearning && activity === "try" ? homeworkIn(editor.document.settings) : undefined;
}

/** `standing` is what the result line says of the attempt. */
export function openHandIn(editor: Editor, standing: string[], hasScore: boolean): void {
  const link = `${pageAddress()}#network=${editor.document.pack({ ...editor.settings, view: undefined })}`;
  const attempt = h("p", {}, h("strong", {}, standing.join(" · ")));
  openDialog(
    words.handIn,
    "form",
    attempt,
    !hasScore && h("p", { class: "doubt problem", role: "alert" }, words.noScore),
    h("p", {}, words.handInHint),
    copyable("share-link", text.files.share.link, link),
  );
}

export class HomeworkKeeper {
  readonly #editor: Editor;
  readonly #items = new Items(() => localStorage);
  /** What was on show when Learn was left. */
  #interrupted: Homework | undefined;
  /** What was left for the lessons. */
  #setAside: Homework | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
    const isShown = (): boolean => openHomeworkIn(editor) !== undefined;
    const hasChanged = changesOf();
    hasChanged(editor.version, isShown());
    editor.preferences.watch(() => hasChanged(editor.version, isShown()) && !isShown() && this.#leaveAddress());
    editor.editing.watch(() => this.#storeAttempt());
    editor.leaving.watch(() => {
      this.#interrupted = editor.keeping && openHomeworkIn(editor);
    });
    this.#follow();
    addEventListener("hashchange", () => this.#follow());
  }

  /** Returns whether there was any to go back to. */
  resume(): boolean {
    const homework = this.#interrupted;
    if (homework) this.#open(homework);
    return homework !== undefined;
  }

  setAside(): void {
    this.#setAside = openHomeworkIn(this.#editor);
  }

  /** Returns whether any had been set aside. */
  takeUp(): boolean {
    const homework = this.#setAside;
    if (homework) this.#open(homework);
    return homework !== undefined;
  }

  changeNumber(): void {
    const homework = openHomeworkIn(this.#editor);
    if (homework) this.#askForNumber(homework.assignment);
  }

  #open(homework: Homework): void {
    this.#setAside = undefined;
    const stored = this.#items.value<Ends[]>(keyOf(homework));
    this.#editor.openInLearn(networkOf(homework, Array.isArray(stored) ? stored : []), "never");
  }

  #follow(): void {
    if (!isInAddress()) return;
    const [assignment, shown] = [assignmentIn(location.hash.slice(1)), openHomeworkIn(this.#editor)];
    if (!assignment) notify(words.damaged, { problem: true });
    else if (shown && fragmentOf(shown.assignment) === fragmentOf(assignment)) return;
    else if (assignment.isIndividual) this.#askForNumber(assignment);
    else this.#open({ assignment, student: "" });
  }

  #askForNumber(assignment: Assignment): void {
    const value = this.#items.text(STUDENT_KEY);
    const input = h("input", { type: "text", value, required: true, pattern: ".*\\S.*", maxlength: MAX_NUMBER_LENGTH });
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      this.#items.set(STUDENT_KEY, input.value.trim());
      this.#open({ assignment, student: input.value.trim() });
      dialog.close();
    };
    const start = h("button", { type: "submit", class: "primary" }, words.start);
    const form = h("form", { class: "stack", onsubmit }, h("p", {}, words.ask), field(words.number, input), start);
    const dialog: HTMLDialogElement = openDialog(words.title, "form", form);
    dialog.addEventListener("close", () => {
      const again = (): void => this.#askForNumber(assignment);
      if (!openHomeworkIn(this.#editor)) notify(words.notStarted, { action: [words.start, again] });
    });
    input.select();
    input.focus();
  }

  #storeAttempt(): void {
    const homework = openHomeworkIn(this.#editor);
    if (homework) this.#items.set(keyOf(homework), JSON.stringify(endsOfAttempt(this.#editor.model.value)));
  }

  #leaveAddress(): void {
    if (isInAddress()) replaceFragment("");
  }
}
