/** The teacher's table of pasted attempts. */
import { writeTable } from "../../../pkg/api.js";
import { type Question, solveAfresh } from "../../solver/solving.js";
import { SolverThread } from "../../solver/thread.js";
import { percent, precise, text, written } from "../../text/index.js";
import { button, openDialog, table } from "../../ui/controls.js";
import { h, show } from "../../ui/dom.js";
import { download } from "../../ui/download.js";
import type { Optimum } from "../trials.js";
import { fragmentOf, plainNumber } from "./assignment.js";
import { excessOf, type Mark, markOf, submissionsIn } from "./marking.js";

const words = text.homework.mark;
const SECONDS_EACH = 5;

const thread = new SolverThread();
/** Markings take turns on it. */
let marking = Promise.resolve();

async function optimumOf(question: Question): Promise<Optimum | undefined> {
  const { objective, status } = await solveAfresh(thread, question, "auto", { timeLimit: SECONDS_EACH });
  return objective === null ? undefined : { objective, isProven: status === "optimal" };
}

const assignmentOf = ({ homework }: Mark): string => (homework ? fragmentOf(homework.assignment) : "");

/** One whose assignment most of them have. */
function usualOf(marks: Mark[]): Mark | undefined {
  const read = marks.filter(({ faults }) => !faults.includes("damaged"));
  const count = (mark: Mark): number => read.filter((other) => assignmentOf(other) === assignmentOf(mark)).length;
  return read.toSorted((a, b) => count(b) - count(a))[0];
}

function noteOn(mark: Mark, marks: Mark[], usual: Mark | undefined): string {
  const numberOf = ({ homework }: Mark): string => plainNumber(homework?.student ?? "");
  const isTwin = (other: Mark): boolean =>
    other !== mark && numberOf(mark) !== "" && numberOf(other) === numberOf(mark);
  const isOther = usual && !mark.faults.includes("damaged") && assignmentOf(mark) !== assignmentOf(usual);
  const notes = [
    ...mark.faults.map((fault) => words.faults[fault]),
    isOther && words.otherAssignment,
    marks.some(isTwin) && words.twice,
    mark.optimum?.isProven === false && words.unproven,
  ];
  return notes.filter(Boolean).join("; ");
}

function csvOf(marks: Mark[]): string {
  const usual = usualOf(marks);
  const row = (mark: Mark): (string | number | null)[] => {
    const { homework, label, spent, budget, objective, optimum } = mark;
    const figures = [spent, budget, objective, optimum?.objective, excessOf(mark)];
    return [homework?.student ?? "", label, ...figures.map(written), noteOn(mark, marks, usual), assignmentOf(mark)];
  };
  return writeTable([words.csvColumns, ...marks.map(row)]);
}

function tableOf(marks: Mark[], usual: Mark | undefined): HTMLElement {
  const shown = (figure: number | undefined): string => (figure === undefined ? "" : precise(figure));
  const row = (mark: Mark, at: number): string[] => {
    const [{ homework, label, spent, budget, objective, optimum }, excess] = [mark, excessOf(mark)];
    return [
      [homework?.student, label].filter(Boolean).join(" · ") || words.nameless(at + 1),
      spent === undefined ? "" : words.spent(shown(spent), shown(budget)),
      shown(objective),
      shown(optimum?.objective),
      excess === undefined ? "" : excess > 0 ? `+${percent(excess)}` : optimum?.isProven ? words.optimal : words.asGood,
      noteOn(mark, marks, usual),
    ];
  };
  return Object.assign(table(words.columns, marks.map(row)), { id: "marks" });
}

export function openMarking(): void {
  let marks: Mark[] = [];
  const results = h("div", {
    class: "scroller",
    tabindex: 0,
    role: "group",
    "aria-label": words.results,
    hidden: true,
  });
  const status = h("p", { class: "hint", role: "status" });
  const save = button(text.learn.compare.export, () => download("marks.csv", csvOf(marks), "text/csv"));
  const draw = (total: number): void => {
    const usual = usualOf(marks);
    results.hidden = marks.length === 0;
    save.hidden = total === 0 || marks.length < total;
    show(results, tableOf(marks, usual));
    const set = usual?.homework && words.assignment(usual.homework.assignment);
    show(status, total === 0 ? words.none : marks.length < total ? words.progress(marks.length, total) : set);
  };
  const markAll = async (pasted: string): Promise<void> => {
    const submissions = submissionsIn(pasted);
    marks = [];
    draw(submissions.length);
    for (const submission of submissions) {
      if (!dialog.open || pasted !== links.value) return;
      const unread: Mark = { label: submission.label, faults: ["damaged"] };
      marks.push(await markOf(submission, optimumOf).catch(() => unread));
      draw(submissions.length);
    }
  };
  const oninput = (): void => {
    const pasted = links.value;
    marking = marking.then(() => (pasted === links.value ? markAll(pasted) : undefined));
  };
  const links: HTMLTextAreaElement = h("textarea", { rows: 4, wrap: "off", "aria-label": words.links, oninput });
  save.hidden = true;
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "wide",
    h("p", {}, words.hint),
    links,
    results,
    h("div", { class: "row spread" }, status, save),
  );
  links.focus();
}
