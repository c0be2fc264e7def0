/** What a teacher sets, and the network that it gives a student. Links hold these, so none of this may change. */
import { budgetRange, type Network, raiseVersion, randomNetwork } from "../../../pkg/api.js";
import type { Settings } from "../../../pkg/document.js";
import type { Model } from "../../document/model.js";
import { text } from "../../text/index.js";

export const [MIN_TOWNS, MAX_TOWNS] = [3, 30];
export const [MAX_SEED, MAX_FACTOR] = [2 ** 32 - 1, 10];
/** The name of the saved plan. */
export const ATTEMPT = "Attempt";

export interface Assignment {
  towns: number;
  seed: number;
  /** The budget, as a multiple of the least that joins the towns. */
  factor: number;
  isWhole: boolean;
  /** Whether each student has a network of their own. */
  isIndividual: boolean;
}

/** An assignment in one student's hands. */
export interface Homework {
  assignment: Assignment;
  student: string;
}

/** The ids of a link's two nodes. */
export type Ends = [string, string];

export function fragmentOf({ towns, seed, factor, isWhole, isIndividual }: Assignment): string {
  return `homework&towns=${towns}&seed=${seed}&budget=${factor}x${isWhole ? "&whole" : ""}${isIndividual ? "&each" : ""}`;
}

/** Undefined unless it is whole and valid. */
export function assignmentIn(fragment: string): Assignment | undefined {
  const given = new URLSearchParams(fragment);
  const number = (name: string, pattern: RegExp): number => Number(pattern.exec(given.get(name) ?? "")?.[1]);
  const [towns, seed, factor] = [
    number("towns", /^(\d+)$/),
    number("seed", /^(\d+)$/),
    number("budget", /^([\d.]+)x$/),
  ];
  const isValid = towns >= MIN_TOWNS && towns <= MAX_TOWNS && seed <= MAX_SEED && factor >= 1 && factor <= MAX_FACTOR;
  return isValid ? { towns, seed, factor, isWhole: given.has("whole"), isIndividual: given.has("each") } : undefined;
}

export function homeworkIn({ homework }: Settings): Homework | undefined {
  const { assignment: fragment, student } = Object(homework);
  const assignment = typeof fragment === "string" ? assignmentIn(fragment) : undefined;
  return assignment && { assignment, student: typeof student === "string" ? student : "" };
}

/** So that a number gives the same network however it is typed. */
export function plainNumber(typed: string): string {
  return typed.normalize("NFKC").replace(/\s/g, "").toLowerCase();
}

/** FNV-1a. */
function seedOf({ assignment: { seed, isIndividual }, student }: Homework): number {
  const bytes = new TextEncoder().encode(`${seed}:${plainNumber(student)}`);
  return isIndividual ? bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 16_777_619) >>> 0, 2_166_136_261) : seed;
}

/** With the links of `attempt` as its saved plan, and the settings that open it in Try it yourself. */
export function networkOf(homework: Homework, attempt: Ends[] = []): Network {
  const [{ assignment, student }, picked] = [homework, new Set(attempt.map(String))];
  const plain = randomNetwork(assignment.towns, { seed: seedOf(homework), wholeLengths: assignment.isWhole });
  const least = budgetRange(plain).min ?? 0;
  const budget = Math.max(Math.ceil(least), Math.round(assignment.factor * least));
  return {
    ...raiseVersion(plain, 3),
    name: text.homework.name(student),
    plans: [{ name: ATTEMPT }],
    links: plain.links.map((link) =>
      picked.has(`${link.source},${link.target}`) ? { ...link, plans: [ATTEMPT] } : link,
    ),
    settings: { mode: "learn", activity: "try", budget, homework: { assignment: fragmentOf(assignment), student } },
  };
}

/** The links that were picked, as far as they are open to choice. */
export function attemptIn(model: Model): number[] {
  const links = model.savedPlans.find(({ name }) => name === ATTEMPT)?.links ?? [];
  return links.filter((link) => model.status(link) === "candidate");
}

export function endsOfAttempt(model: Model): Ends[] {
  return attemptIn(model).map((link) => model.endsOf(link).map((node) => model.nodeId(node)) as Ends);
}
