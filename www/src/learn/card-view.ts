/** A lesson's card, and the list of lessons. */
import { text } from "../text/index.js";
import { button, openDialog } from "../ui/controls.js";
import { type Child, h, show } from "../ui/dom.js";
import type { Place } from "./course.js";
import { Facts } from "./lessons/facts.js";
import { LESSONS } from "./lessons/index.js";
import type { Lesson } from "./lessons/lesson.js";
import { newTermsOn, phrasesOf, type Term } from "./lessons/terms.js";
import { withWholeNames } from "./link-names.js";

const words = text.lessons;

function definitions(terms: Term[]): Child[] {
  return terms.map((term) => h("p", {}, h("dfn", {}, term), ": ", words.terms[term]));
}

export function glossaryButton(): HTMLButtonElement {
  const all = Object.keys(words.terms) as Term[];
  return button(words.glossary, () => openDialog(words.glossary, "form glossary", ...definitions(all)), "quiet link");
}

/** `remark` is about what the student did on the card before. */
export function cardContent(
  { lesson, position, card }: Place,
  remark: string,
  choose: (choice: string) => void,
): Child[] {
  const explained = h("div", { class: "definitions" }, ...definitions(newTermsOn(lesson, position)));
  const said = phrasesOf(card.says(Facts.of(card))).flatMap(({ words, term }) =>
    term ? button(words, () => show(explained, ...definitions([term])), "term") : withWholeNames(words),
  );
  const choices = card.asks?.choices.map((choice) => button(choice, () => choose(choice)));
  const isLast = position === lesson.cards.length - 1;
  return [
    h("h2", {}, card.title),
    remark !== "" && h("p", { class: "remark" }, remark),
    h("p", { class: "words" }, ...said),
    choices && h("div", { class: "row choices" }, ...choices),
    explained,
    isLast && h("p", { class: "hint" }, words.upNext(LESSONS[LESSONS.indexOf(lesson) + 1]?.title)),
  ];
}

export function lessonList(open: (lesson: Lesson) => void, openNetwork: () => void): HTMLElement {
  const item = (lesson: Lesson): Child =>
    h(
      "li",
      {},
      h(
        "button",
        { type: "button", onclick: () => open(lesson) },
        h("strong", {}, lesson.title),
        h("span", {}, `${lesson.summary} ${words.cards(lesson.cards.length)}.`),
      ),
    );
  return h(
    "nav",
    { id: "lessons", "aria-label": text.learn.activities.lessons },
    h("ol", {}, ...LESSONS.map(item)),
    h("div", { class: "row" }, glossaryButton(), button(words.network, openNetwork, "quiet link")),
  );
}
