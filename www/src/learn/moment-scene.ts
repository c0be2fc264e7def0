/** A moment of a search, as the map shows it. */

import type { Step } from "../../pkg/api.js";
import { listOf } from "../base/indices.js";
import type { Model } from "../document/model.js";
import type { LinkLook, Scene } from "../map/scene.js";
import { slowLook, withLengths } from "../plan/looks.js";
import { percent } from "../text/index.js";
import { BEGINNING, type Moment } from "./moment.js";
import { type Branch, decisionsAt } from "./tree.js";

export interface LinkStates {
  built: readonly number[];
  free: readonly number[];
}

/** A link that is neither built nor free is out. */
export function linkStates(model: Model, moment: Moment, picked?: Branch): LinkStates {
  const { step } = moment;
  const branch = picked ?? moment.branch;
  if (!step) return { built: model.linksWith("required", "existing"), free: model.linksWith("candidate") };
  if (!picked) {
    if (step.kind === "done") return { built: step.solution.links, free: [] };
    if (step.kind === "evaluate" || step.kind === "incumbent") return { built: step.links, free: [] };
    if (step.kind === "add" || step.kind === "rounded") return { built: moment.links, free: [] };
    if (step.kind === "window") return step;
    if (step.kind === "graduate") return { built: moment.links, free: step.shares.map(([link]) => link) };
  }
  if (!branch) return { built: moment.links, free: [] };
  const { start, built, free } = decisionsAt(branch, moment.time);
  return { built: [...start, ...built], free };
}

function linksInFocus(step: Step | undefined, base: readonly number[]): readonly number[] {
  if (!step) return [];
  if (step.kind === "swap") return [step.dropped, step.added];
  if (step.kind === "recombine") return [...step.added, ...step.dropped];
  if (step.kind === "fix") return [...step.built, ...step.out];
  if (step.kind !== "evaluate") return "link" in step ? [step.link] : [];
  const [before, now] = [new Set(base), new Set(step.links)];
  const changed = [...base.filter((link) => !now.has(link)), ...step.links.filter((link) => !before.has(link))];
  return step.node || changed.length > 2 ? [] : changed;
}

export function lessonScene(model: Model, links: LinkLook[]): Scene {
  return {
    graph: model,
    links: model.keys.length <= 45 ? withLengths(model, links) : links,
    selectedNodes: [],
    large: model.keys.length <= 15,
  };
}

export function lessonWidth(model: Model): number {
  return model.nodeCount <= 30 ? 7 : 3;
}

/** With no link built, all are still free. */
export function momentOf(links: number[]): Moment {
  return links.length > 0 ? { ...BEGINNING, step: { kind: "incumbent", links, objective: 0, cost: 0 } } : BEGINNING;
}

export function momentScene(model: Model, moment: Moment, picked?: Branch): Scene {
  const states = linkStates(model, moment, picked);
  const [built, free] = [new Set(states.built), new Set(states.free)];
  const focus = new Set(picked ? [] : linksInFocus(moment.step, moment.links));
  const shares = new Map(picked ? [] : moment.shares);
  const isDeciding = moment.branch !== undefined && free.size > 0;
  const look = (link: number): LinkLook => {
    const [share, width] = [shares.get(link), lessonWidth(model)];
    if (model.status(link) === "excluded") return { style: "hidden", width };
    if (built.has(link)) return { style: model.status(link) === "existing" ? "existing" : "built", width };
    if (free.has(link) && share)
      return { style: "built", width, share, ...(share < 0.999 && { label: percent(share) }) };
    // With many links, dashes everywhere would hide the network.
    if (free.has(link)) return { style: model.keys.length <= 30 ? "free" : "candidate", width };
    return { style: model.keys.length <= 30 || isDeciding || focus.has(link) ? "out" : "candidate", width };
  };
  return lessonScene(
    model,
    listOf(model.keys, (_, link) => ({
      ...look(link),
      ...(!built.has(link) && slowLook(model, link, lessonWidth(model) * 0.7)),
      glow: focus.has(link),
    })),
  );
}
