/** The terms of the field, and how a card's words mark them. */
import { text } from "../../text/index.js";
import { Facts } from "./facts.js";
import type { Lesson } from "./lesson.js";

export type Term = keyof typeof text.lessons.terms;

const TERMS = Object.keys(text.lessons.terms) as Term[];

export interface Phrase {
  words: string;
  term?: Term;
}

/** `[pruned]` is of the longest term that it starts with. */
export function phrasesOf(said: string): Phrase[] {
  const termOf = (words: string): Term | undefined =>
    TERMS.toSorted((a, b) => b.length - a.length).find((term) => words.toLowerCase().startsWith(term.toLowerCase()));
  return said.split(/[[\]]/).map((words, at) => (at % 2 === 1 ? { words, term: termOf(words) } : { words }));
}

/** Those that no earlier card of the lesson has. */
export function newTermsOn({ cards }: Lesson, position: number): Term[] {
  const terms = cards
    .slice(0, position + 1)
    .map((card) => phrasesOf(card.says(Facts.of(card))).flatMap(({ term }) => term ?? []));
  const known = terms.slice(0, -1).flat();
  return [...new Set(terms.at(-1))].filter((term) => !known.includes(term));
}
