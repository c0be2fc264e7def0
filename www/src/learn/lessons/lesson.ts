/** What a lesson is made of. To add one, write it in a file of this folder and list it in index.ts. */
import type { Algorithm, Network, Step } from "../../../pkg/api.js";
import type { FigureName } from "../figures/panel.js";
import type { Facts } from "./facts.js";

export interface Lesson {
  /** For its link. */
  id: string;
  title: string;
  summary: string;
  cards: Card[];
}

/** What the map shows. */
export type Sight =
  /** These links built, and the others out; with none, all are still free. */
  | { built: (facts: Facts) => number[] }
  /** A search, at the first step that fits. */
  | { algorithm: Algorithm; stopsAt: (step: Step, facts: Facts) => boolean }
  /** The optimum of the budget, which the student may drag. */
  | "slider"
  /** A network that the student builds. */
  | "yours";

export interface Card {
  title: string;
  network: Network;
  budget: number;
  shows: Sight;
  /** The one figure beside it. */
  figure?: FigureName;
  /** Links that glow, by name. A step lights its own. */
  pointsAt?: string[];
  /** Two or three sentences, with each number from `facts`. A term in square brackets is explained. */
  says(facts: Facts): string;
  /** The student predicts, and the next card tells. */
  asks?: { choices: string[]; answer(facts: Facts): string };
}

/** For a question with two answers. */
export function yesOrNo(isSo: (facts: Facts) => boolean): Card["asks"] {
  return { choices: ["Yes", "No"], answer: (facts) => (isSo(facts) ? "Yes" : "No") };
}
