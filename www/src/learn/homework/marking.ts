/** Finds attempts in pasted text, and scores each. */
import { type Network, unpack } from "../../../pkg/api.js";
import { OpenDocument } from "../../../pkg/document.js";
import { fits } from "../../document/budget-scale.js";
import { isSameNetwork } from "../../document/examples.js";
import { Model } from "../../document/model.js";
import { readSettings } from "../../document/settings.js";
import type { Question } from "../../solver/solving.js";
import { excessOver, type Optimum } from "../trials.js";
import { attemptIn, endsOfAttempt, type Homework, homeworkIn, networkOf } from "./assignment.js";

/** Of a link that mail has wrapped. */
const MAX_LINES = 60;
const MAX_LABEL_LENGTH = 60;

export interface Submission {
  /** What stands before the link on its line, such as a name. */
  label: string;
  /** Undefined if the link is damaged, or holds no attempt. */
  network?: Network;
}

export type Fault = "damaged" | "empty" | "apart" | "over" | "changed";

export interface Mark {
  label: string;
  homework?: Homework;
  budget?: number;
  spent?: number;
  /** Undefined unless the attempt joins the towns within the budget. */
  objective?: number;
  optimum?: Optimum;
  faults: Fault[];
}

function networkIn(after: string): Network | undefined {
  const lines = after.split(/\r?\n[>\s]*/, MAX_LINES).map((line) => /^[\w-]*/.exec(line)?.[0]);
  for (let count = 1; count <= lines.length; count++) {
    try {
      return unpack(lines.slice(0, count).join(""));
    } catch {
      // Its checksum tells whether a line is missing.
    }
  }
  return undefined;
}

export function submissionsIn(text: string): Submission[] {
  // Mail programs wrap a link in one of their own.
  const pasted = text.replace(/%23(network%3D|homework%26)/gi, (mark) => decodeURIComponent(mark));
  const links = [...pasted.matchAll(/#(network=|homework&)/g)];
  return links.map(({ index, 0: mark }, at) => {
    const start = Math.max(pasted.lastIndexOf("\n", index) + 1, links[at - 1]?.index ?? 0);
    const before = pasted
      .slice(start, index)
      .replace(/^#\S*/, "")
      .replace(/[^\s,;"<(]*$/, "");
    const label = before
      .replace(/^[\s,;"'>]+|[\s,;:"'<(–-]+$/g, "")
      .replace(/["\s]+/g, " ")
      .slice(0, MAX_LABEL_LENGTH);
    return { label, network: networkIn(pasted.slice(index + mark.length, links[at + 1]?.index)) };
  });
}

async function withModel<T>(network: Network, use: (model: Model) => T | Promise<T>): Promise<T> {
  const document = OpenDocument.of(network);
  const model = new Model(document);
  try {
    return await use(model);
  } finally {
    model.free();
    document.free();
  }
}

/** Homework is scored on the network and the budget that were set, whatever the link says of them. */
export async function markOf(
  { label, network }: Submission,
  optimumOf: (question: Question) => Promise<Optimum | undefined>,
): Promise<Mark> {
  if (!network) return { label, faults: ["damaged"] };
  const homework = homeworkIn(Object(network.settings));
  const [original, isChanged] = await withModel(network, (given): [Network, boolean] => {
    const set = homework ? networkOf(homework, endsOfAttempt(given)) : network;
    return [set, set !== network && !isSameNetwork(set, given)];
  });
  return withModel(original, async (model) => {
    const { budget = 0, budgetKind } = readSettings(model.document.settings).preferences;
    const picked = attemptIn(model);
    const links = [...model.linksWith("required", "existing"), ...picked];
    const [spent, { objective }] = [model.price(links, budgetKind), model.evaluate(links)];
    const faults: (Fault | false)[] = [
      picked.length === 0 ? "empty" : objective === null && "apart",
      !fits(spent, budget) && "over",
      isChanged && "changed",
    ];
    const score = objective !== null && picked.length > 0 && fits(spent, budget) ? objective : undefined;
    const optimum = await optimumOf({ model, budget, budgetKind });
    return {
      label,
      homework,
      budget,
      spent,
      objective: score,
      optimum,
      faults: faults.filter((fault) => fault !== false),
    };
  });
}

/** As a share of the optimum. */
export function excessOf({ objective, optimum }: Mark): number | undefined {
  return objective === undefined || !optimum ? undefined : excessOver(optimum.objective, objective);
}
