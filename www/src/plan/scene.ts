/** The scene of Plan mode. */

import type { Route } from "../../pkg/api.js";
import type { LinkKey } from "../document/model.js";
import type { Scene } from "../map/scene.js";
import { NO_TRAFFIC, type Traffic } from "../solver/plan.js";
import { unscoredPlan } from "../solver/scoring.js";
import type { Alternative } from "./alternatives.js";
import { numberedCorridors, withStageNumbers } from "./build-order.js";
import { gainMarks, gainsOnShow } from "./gains.js";
import { linkLooks, withLengths } from "./looks.js";
import { streetScene } from "./street-looks.js";
import type { Workspace } from "./workspace.js";

/** Between the two selected nodes, over these links. */
export function selectedRoute({ editor, selection }: Workspace, links: number[] | undefined): Route | null {
  const [from = -1, to = -1, third] = selection.nodeIndices;
  return links && from >= 0 && to >= 0 && third === undefined ? editor.model.value.route(links, from, to) : null;
}

export function sceneOf({ editor }: Workspace, traffic: Traffic, before?: Set<LinkKey>): Scene {
  const model = editor.model.value;
  if (model.hasStreets) return streetScene(model, traffic, before);
  const links = linkLooks(model, traffic, before);
  return {
    graph: model,
    links: editor.preferences.value.showLengths ? withLengths(model, links) : links,
    selectedNodes: [],
    parts: model.separateParts,
  };
}

/** The plan that the result line speaks of, with nothing selected. */
export function resultScene(workspace: Workspace): Scene {
  const { planning } = workspace;
  const traffic = planning.plan?.traffic() ?? (planning.isFeasible ? planning.previousPlan : NO_TRAFFIC);
  return sceneOf(workspace, traffic);
}

/** With what it adds to `reference`, and removes. */
export function alternativeScene(workspace: Workspace, shown: Alternative, reference?: Alternative): Scene {
  const model = workspace.editor.model.value;
  const plan = shown.plan ?? workspace.scoring.of(shown.links)?.plan ?? unscoredPlan(model, shown.links);
  const before = reference && model.linkKeys([...model.linksWith("existing"), ...reference.links]);
  return sceneOf(workspace, plan.traffic(), before && new Set(before));
}

/** Whether the map marks what one plan adds to another. Against today, that would be all of it. */
export function marksChanges({ panel, alternatives }: Workspace): boolean {
  return panel.value === "plans" && !alternatives.isPicking && alternatives.reference.id !== "today";
}

/** That, or what the panel beside it speaks of. */
function sceneBesidePanel(workspace: Workspace): Scene {
  const { panel, alternatives } = workspace;
  const shown = panel.value === "plans" || panel.value === "gains" ? alternatives.shown : undefined;
  if (!shown) return resultScene(workspace);
  const scene = alternativeScene(workspace, shown, marksChanges(workspace) ? alternatives.reference : undefined);
  const gains = panel.value === "gains" ? gainsOnShow(workspace) : undefined;
  return { ...scene, gains: gains && gainMarks(gains) };
}

/** The same with the selection; or the selected link's what-if, or one stage of building, where that is asked for. */
export function planScene(workspace: Workspace): Scene {
  const { selection, planning, comparisons, ordering } = workspace;
  const whatIf = comparisons.showsWhatIf.value ? comparisons.whatIf.value?.plan : undefined;
  const [ordered, stage] = [ordering.ordered.value, ordering.stagePlan];
  const other = stage ?? whatIf;
  const plain = other
    ? sceneOf(workspace, other.traffic(), stage ? undefined : planning.plan?.keys())
    : sceneBesidePanel(workspace);
  const numbered = ordered && (stage || !whatIf) ? numberedCorridors(ordered) : [];
  const scene = numbered.length > 0 ? withStageNumbers(plain, workspace.editor.model.value, numbered) : plain;
  const opening = ordering.stage.value ? (ordered?.stages[ordering.stage.value]?.links ?? []) : [];
  const route = selectedRoute(workspace, planning.plan?.links)?.links ?? [];
  for (const index of [...selection.linkIndices, ...route, ...opening]) {
    const look = scene.links[index];
    if (look) scene.links[index] = { ...look, glow: true, style: look.style === "hidden" ? "excluded" : look.style };
  }
  return { ...scene, selectedNodes: selection.nodeIndices };
}
