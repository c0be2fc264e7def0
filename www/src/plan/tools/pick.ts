/** Puts links into a saved plan by hand, and takes them out. */
import type { Model } from "../../document/model.js";
import type { Tool } from "../../map/tool.js";
import type { Workspace } from "../workspace.js";

/** The links of this one's name that hang together with it. Two streets of a town may have the same. */
function streetThrough(model: Model, link: number): number[] {
  const label = model.linkLabel(link);
  const atNode = new Map<number, number[]>();
  for (const other of label === undefined ? [] : model.document.query.linksNamed(label))
    for (const end of model.endsOf(other)) atNode.get(end)?.push(other) ?? atNode.set(end, [other]);
  const street = new Set([link]);
  for (const reached of street)
    for (const end of model.endsOf(reached)) for (const other of atNode.get(end) ?? []) street.add(other);
  return [...street];
}

/** What is never built can still be taken out of a plan that has it. */
export function toggleInPlan({ editor, alternatives }: Workspace, links: number[]): void {
  const [model, built] = [editor.model.value, new Set(alternatives.chosen?.links)];
  const isOpen = (link: number): boolean => built.has(link) || ["candidate", "required"].includes(model.status(link));
  alternatives.toggleLinks(links.filter(isOpen));
}

export function pickTool(workspace: Workspace): Tool {
  return {
    click({ surface, at, reach, extending }) {
      const [model, link] = [workspace.editor.model.value, surface.linkAt(at, reach)];
      if (link !== undefined)
        toggleInPlan(workspace, model.hasStreets && !extending ? streetThrough(model, link) : [link]);
    },
  };
}
