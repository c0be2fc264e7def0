/** Draws the search tree as it stands at a moment. */

import { clamp } from "../base/geometry.js";
import type { Model } from "../document/model.js";
import { shortened } from "../map/labels.js";
import { amount, text } from "../text/index.js";
import { type Child, h, show, svg } from "../ui/dom.js";
import type { Player } from "./player.js";
import { type Branch, pathTo } from "./tree.js";

/** Past this many, only the way to the current node is unfolded. */
const MOST_DRAWN = 200;
const PADDING = 16;

interface Placed {
  branch: Branch;
  parent?: Placed;
  /** In leaves from the top, and levels from the left. */
  row: number;
  depth: number;
  isFolded: boolean;
}

function arrange(root: Branch, time: number, isOpen: (branch: Branch) => boolean, most: number): Placed[] {
  const placed: Placed[] = [];
  let rows = 0;
  const visit = (branch: Branch, parent?: Placed): Placed => {
    const children = branch.children.filter((child) => child.born <= time);
    const isFolded = (branch.foldedAt ?? Infinity) <= time || (children.length > 0 && !isOpen(branch));
    const here: Placed = { branch, parent, row: rows, depth: parent ? parent.depth + 1 : 0, isFolded };
    placed.push(here);
    // The first child goes straight on, so that a dive is one line.
    if (isFolded || children.length === 0 || placed.length > most) rows += 1;
    else for (const child of children) visit(child, here);
    return here;
  };
  visit(root);
  return placed;
}

function symbolOf({ branch, isFolded }: Placed, time: number): string {
  if (isFolded) return "";
  if ((branch.improvedAt ?? Infinity) <= time) return "★";
  return branch.ending && branch.ending.time <= time ? { pruned: "×", evaluated: "=" }[branch.ending.kind] : "";
}

export function drawTree(box: HTMLElement, model: Model, player: Player): void {
  const { time, branch: current } = player.now;
  const path = pathTo(current);
  if (!path[0]) return void show(box, h("p", { class: "hint" }, player.now.step ? text.learn.tree.none : ""));
  const [whole, onPath] = [arrange(path[0], time, () => true, MOST_DRAWN), new Set(path)];
  const placed = whole.length > MOST_DRAWN ? arrange(path[0], time, (branch) => onPath.has(branch), Infinity) : whole;
  const [depth, rows] = [Math.max(...placed.map((node) => node.depth)), Math.max(...placed.map((node) => node.row))];
  const dx = clamp((box.clientWidth - 2 * PADDING - 44) / (depth || 1), 22, 92);
  const dy = clamp((box.clientHeight - 2 * PADDING - 12) / (rows || 1), 20, 52);
  const [x, y] = [
    (node: Placed): number => PADDING + node.depth * dx,
    (node: Placed): number => PADDING + 8 + node.row * dy,
  ];

  const edge = (node: Placed): Child[] => {
    const [{ parent }, { decision }] = [node, node.branch];
    if (!parent || !decision) return [];
    const name =
      dx >= 50 &&
      svg(
        "text",
        { x: x(node) - dx / 2, y: y(node) - 5, class: "edge-name" },
        shortened(model.linkName(decision.link), Math.floor((dx - 14) / 7)),
      );
    return [
      svg("path", { d: `M${x(parent)} ${y(parent)}V${y(node)}H${x(node)}`, class: `edge ${decision.state}` }),
      name,
    ];
  };
  const dot = (node: Placed): Child => {
    const { branch, isFolded } = node;
    const bound = branch.bound && branch.bound.time <= time ? branch.bound.value : undefined;
    const isLeaf = !branch.children.some((child) => child.born <= time);
    const note = isFolded
      ? branch.size && (branch.foldedAt ?? Infinity) <= time
        ? `+${amount(branch.size - 1)}`
        : "…"
      : isLeaf && bound !== undefined
        ? `≥${amount(bound)}`
        : "";
    const state = branch === (player.picked ?? current) ? "current" : "";
    return svg(
      "g",
      { class: `branch ${state}`, transform: `translate(${x(node)} ${y(node)})`, onclick: () => player.pick(branch) },
      isFolded ? svg("path", { d: "M-8 0L8 -8V8z" }) : svg("circle", { r: 8 }),
      svg("text", { y: 4.5, class: "symbol" }, symbolOf(node, time)),
      svg("text", { x: 12, y: 4.5, class: "note" }, note),
    );
  };
  const size = { width: 2 * PADDING + depth * dx + 44, height: 2 * PADDING + rows * dy + 8 };
  show(
    box,
    svg(
      "svg",
      { ...size, role: "img", "aria-label": text.learn.tree.title },
      ...placed.flatMap(edge),
      ...placed.map(dot),
    ),
  );
  const here = placed.find((node) => node.branch === current);
  if (here && !player.picked) box.scrollTo(x(here) - box.clientWidth * 0.7, y(here) - box.clientHeight * 0.7);
}
