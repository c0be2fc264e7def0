/** The search tree, as the steps have grown it. */
import type { LinkState, PruneReason, TreeNode } from "../../pkg/api.js";

/** While a tree is no larger than this, all of it stays unfolded. */
const FOLD_FROM = 90;

/** Times are positions in the search, so that the tree can be shown as it was at any step. */
export interface Branch {
  parent?: Branch;
  children: Branch[];
  born: number;
  decision?: { link: number; state: LinkState };
  /** Links decided here without branching. A root has the links that start in. */
  fixes: { time: number; built: number[]; out: number[] }[];
  /** At a root: the links that start free. */
  free?: number[];
  bound?: { time: number; value: number };
  ending?: { time: number; kind: "pruned" | "evaluated"; reason?: PruneReason };
  improvedAt?: number;
  /** The number of nodes in its subtree, once that is finished. */
  size?: number;
  foldedAt?: number;
}

export function pathTo(branch: Branch | undefined): Branch[] {
  const path = [];
  for (let at = branch; at; at = at.parent) path.push(at);
  return path.reverse();
}

/** The links that are in, out and free at `branch`. Those in at the root are in `start`. */
export function decisionsAt(
  branch: Branch | undefined,
  time: number,
): { start: number[]; built: number[]; out: number[]; free: number[] } {
  const [built, out, path]: [number[], number[], Branch[]] = [[], [], pathTo(branch)];
  const [first, ...fixes] = path.flatMap((step) => step.fixes.filter((fix) => fix.time <= time));
  for (const { decision } of path) if (decision) (decision.state === "in" ? built : out).push(decision.link);
  const fixedIn = fixes.flatMap((fix) => fix.built);
  const decided = new Set([...built, ...out, ...fixedIn, ...fixes.flatMap((fix) => fix.out)]);
  return {
    start: [...(first?.built ?? []), ...fixedIn],
    built,
    out,
    free: (path[0]?.free ?? []).filter((link) => !decided.has(link)),
  };
}

export class Tree {
  #current: { id: number; branch: Branch } | undefined;
  /** The nodes whose second child is still to come. */
  #waiting = new Map<number, Branch>();
  /** The tree that had the turn before, as two may take turns. */
  #other: { current?: { id: number; branch: Branch }; waiting: Map<number, Branch>; count: number } | undefined;
  #folded: Branch[] = [];
  #count = 0;

  /** A search that only paused for another keeps its tree. */
  begin(node: TreeNode, built: number[], free: number[], time: number): Branch {
    if (this.#current?.id === node.id) return this.#current.branch;
    const other = this.#other;
    this.#other = { current: this.#current, waiting: this.#waiting, count: this.#count };
    if (other?.current?.id === node.id) {
      [this.#current, this.#waiting, this.#count] = [other.current, other.waiting, other.count];
      return other.current.branch;
    }
    this.#waiting = new Map();
    this.#count = 1;
    this.#current = { id: node.id, branch: { children: [], born: time, fixes: [{ time, built, out: [] }], free } };
    return this.#current.branch;
  }

  grow(node: TreeNode, link: number, state: LinkState, time: number): Branch {
    const [last, parentId] = [this.#current, node.parent ?? -1];
    const goesDown = last?.id === parentId;
    const parent = goesDown ? last.branch : this.#waiting.get(parentId);
    if (goesDown) this.#waiting.set(parentId, last.branch);
    else this.#waiting.delete(parentId);
    if (!goesDown && last) this.#finish(last.branch, time);
    const branch: Branch = { parent, children: [], born: time, decision: { link, state }, fixes: [] };
    parent?.children.push(branch);
    this.#count += 1;
    this.#current = { id: node.id, branch };
    return branch;
  }

  #finish(leaf: Branch, time: number): void {
    leaf.size = 1;
    for (let at = leaf.parent; at?.children.length === 2 && at.children.every((child) => child.size); at = at.parent) {
      at.size = at.children.reduce((sum, child) => sum + (child.size ?? 0), 1);
      if (this.#count > FOLD_FROM) {
        at.foldedAt = time;
        this.#folded.push(at);
      }
    }
  }

  /** Lets go of what was folded before `time`. */
  forgetBefore(time: number): void {
    for (const branch of this.#folded) if ((branch.foldedAt ?? 0) < time) branch.children = [];
    this.#folded = this.#folded.filter((branch) => branch.children.length > 0);
  }
}
