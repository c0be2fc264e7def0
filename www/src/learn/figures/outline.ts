/** An algorithm in a few lines, with the current one marked. */
import type { Algorithm } from "../../../pkg/api.js";
import { text } from "../../text/index.js";
import type { OutlineLine } from "../../text/steps.js";
import { type Child, h } from "../../ui/dom.js";
import type { Moment } from "../moment.js";

/** A line that names only phases takes all steps within them. Otherwise the step's kind decides. */
function currentLine(outline: OutlineLine[], { step, phase }: Moment, isOwnPhase: boolean): number {
  const lineOf = (name: string | undefined): number =>
    outline.findIndex(([, ...names]) => name !== undefined && names.includes(name));
  if (step?.kind === "done") return lineOf("done");
  const [byKind, byPhase] = [lineOf(step?.kind), lineOf(phase)];
  const takesAll = outline[byPhase]?.slice(1).every((name) => name !== "bound" && name !== "relax") && !isOwnPhase;
  return takesAll || byKind < 0 ? byPhase : byKind;
}

export function outlineOf(algorithm: Algorithm, moment: Moment): Child {
  const lines = text.steps.outlines[algorithm];
  const current = currentLine(lines, moment, moment.phase === algorithm);
  return h("ol", {}, ...lines.map(([line], at) => h("li", { "aria-current": at === current && "step" }, line)));
}
