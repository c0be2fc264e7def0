import { Cell } from "../base/cell.js";
import { editor } from "./editor.js";
import { eraseLink, eraseNodes } from "./edits.js";
import type { LinkKey } from "./model.js";

/** Some nodes by their ids, or one link. */
export interface Selection {
  nodes: string[];
  link: LinkKey | null;
}

const NOTHING: Selection = { nodes: [], link: null };

export const selection = new Cell<Selection>(NOTHING);

export function selectNodes(nodes: string[]): void {
  selection.set(nodes.length > 0 ? { nodes, link: null } : NOTHING);
}

export function selectLink(link: LinkKey | undefined): void {
  selection.set(link === undefined ? NOTHING : { nodes: [], link });
}

export function toggleNode(id: string): void {
  const { nodes } = selection.value;
  selectNodes(nodes.includes(id) ? nodes.filter((other) => other !== id) : [...nodes, id]);
}

export function eraseSelection(): void {
  const { nodes, link } = selection.value;
  selectNodes([]);
  if (link !== null) editor.edit(eraseLink(link));
  else if (nodes.length > 0) editor.edit(eraseNodes(nodes));
}

/** Keeps the selection to things that exist. */
export function followDocument(): void {
  editor.leaving.watch(() => selectNodes([]));
  editor.model.watch(() => {
    const [{ nodes, link }, model] = [selection.value, editor.model.value];
    const left = nodes.filter((id) => model.nodeIndex(id) >= 0);
    if (left.length < nodes.length || (link !== null && model.linkIndex(link) < 0)) selectNodes(left);
  });
}
