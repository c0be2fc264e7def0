import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { paperExamples } from "../../www/src/document/examples.ts";
import { Course } from "../../www/src/learn/course.ts";
import { Facts } from "../../www/src/learn/lessons/facts.ts";
import { LESSONS } from "../../www/src/learn/lessons/index.ts";
import { newTermsOn, phrasesOf } from "../../www/src/learn/lessons/terms.ts";
import { editorOf, lesson } from "./setup.mjs";

const said = (card) => card.says(Facts.of(card));

test("each card has two or three sentences, finds its step and its links, and knows its answer", () => {
  for (const card of LESSONS.flatMap(({ cards }) => cards)) {
    const facts = Facts.of(card);
    assert.ok([2, 3].includes(said(card).match(/[.?](?= |$)/g).length), said(card));
    assert.doesNotMatch(said(card), /NaN|undefined|∞/);
    assert.equal(facts.named(card.pointsAt ?? []).length, card.pointsAt?.length ?? 0, card.title);
    if (card.shows.stopsAt)
      assert.ok(
        [...facts.search(card.shows.algorithm)].some((step) => card.shows.stopsAt(step, facts)),
        card.title,
      );
  }
  const answers = LESSONS.map(({ cards }) => cards.flatMap((card) => card.asks?.answer(Facts.of(card)) ?? []));
  assert.deepEqual(answers, [["1"], ["No", "A million"], ["No", "No"], ["About 20"]]);
});

test("no figure is typed into a card's words", () => {
  const folder = "www/src/learn/lessons";
  const sentences = readdirSync(folder).flatMap(
    (name) => readFileSync(`${folder}/${name}`, "utf8").match(/`[A-Z$].*[.?]`/g) ?? [],
  );
  assert.ok(sentences.length > 25);
  for (const sentence of sentences) assert.doesNotMatch(sentence.replace(/\$\{.*?\}/g, ""), /\d/);
});

test("what the cards say of particular links is what the searches do", () => {
  const facts = Facts.of({ network: lesson, budget: 32 });
  const moves = (algorithm, ...kinds) =>
    [...facts.search(algorithm)]
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ link, state = "out" }) => `${facts.names([link])} ${state}`);
  assert.deepEqual(moves("backward", "drop"), ["A–B out", "C–D out"]);
  const links = lesson.links.filter(({ source, target }) => `${source}–${target}` !== "B–C");
  assert.equal(Facts.of({ network: { ...lesson, links }, budget: 32 }).solution("backward").objective, 90);
  const tree = moves("drop-first", "branch", "backtrack");
  assert.deepEqual([...tree.slice(0, 4), tree.at(-1)], ["C–D out", "A–B out", "A–B in", "B–C out", "C–D in"]);
  const shed = facts.first("drop-first", "bound").items.filter((item) => item.shed > 0);
  assert.deepEqual([facts.names(shed.map(({ link }) => link)), shed[0].shed], ["C–D and A–B", 1]);
  assert.equal(facts.names(facts.solution().links), "A–B, A–C, B–D, C–E and D–E");
  const kinds = [...Facts.of(LESSONS[3].cards[4]).search("branch-and-cut")].map(({ kind }) => kind);
  const best = kinds.lastIndexOf("incumbent");
  assert.deepEqual([kinds[best - 2], kinds.indexOf("branch")], ["rounded", best + 1]);
  const withoutBoth = facts.without("A–B", "C–D");
  assert.deepEqual(
    [facts.all, facts.without("C–D"), withoutBoth].map((links) => facts.distance(links, "A", "D")),
    [13, 13, 17],
  );
});

test("in each lesson, a term is explained on the first card that uses it", () => {
  for (const one of LESSONS) {
    for (const phrase of one.cards.flatMap((card) => phrasesOf(said(card)).filter((_, at) => at % 2 === 1)))
      assert.ok(phrase.term, phrase.words);
    for (const term of ["Z", "Z₀", "bound", "knapsack", "prune", "optimal", "relaxation"]) {
      const first = one.cards.findIndex((card) => new RegExp(`\\b${term}(?!₀)`).test(said(card)));
      if (first >= 0) assert.ok(newTermsOn(one, first).includes(term), `${term} in ${one.id}`);
    }
  }
});

test("a lesson has a map of its own, and Plan gets the user's network back", () => {
  const editor = editorOf(paperExamples[2].network, { budget: 2500 });
  const [course, { version }] = [new Course(editor), editor];
  course.open("greed", 5);
  for (let turns = 0; turns < 3; turns++) course.turn(1);
  assert.deepEqual([course.place.lesson.id, course.place.position, editor.budget], ["branch-and-bound", 0, 32]);
  editor.prefer({ mode: "plan" });
  assert.deepEqual([editor.version === version, editor.budget, editor.preferences.value.mode], [true, 2500, "plan"]);
});

test("the paper's figures are drawn at the paper's budgets", () => {
  const results = JSON.parse(readFileSync("tests/paper/results.json", "utf8"));
  assert.deepEqual(
    paperExamples.map(({ budgets }) => budgets),
    results.map(({ cases }) => cases.map(({ budget }) => budget)),
  );
});
