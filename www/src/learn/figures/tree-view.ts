/** Draws the search tree as it stands at a moment. */

import { clamp } from "../../base/geometry.js";
import type { Model } from "../../document/model.js";
import { textWidth } from "../../map/text-metrics.js";
import { amount, text } from "../../text/index.js";
import { type Child, h, show, svg } from "../../ui/dom.js";
import type { Moment } from "../moment.js";
import { type Branch, pathTo } from "../tree.js";
import { figure, sheetOf } from "./sheet.js";

/** Past this many, only the way to the current node is unfolded. */
const MAX_DRAWN = 200;

/** Lets the user look at another node than the current one. */
export interface Picking {
  picked: Branch | undefined;
  pick(branch: Branch): void;
}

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

/** As in the sentences, but always with a decimal, which may tell why it prunes. */
function atLeast(bound: number): string {
  return `≥${amount(bound, clamp(Math.floor(Math.log10(bound || 1)) + 2, 4, 6))}`;
}

/** What is folded, or else why a leaf is pruned, or its bound. */
function noteOn({ branch, isFolded }: Placed, time: number): string {
  const { size, foldedAt = Infinity, children, ending, bound } = branch;
  if (isFolded) return size && foldedAt <= time ? `+${amount(size - 1)}` : "…";
  if (children.some((child) => child.born <= time)) return "";
  if (ending?.reason && ending.reason !== "bound" && ending.time <= time) return text.learn.tree.reasons[ending.reason];
  return bound && bound.time <= time ? atLeast(bound.value) : "";
}

/** Both ends give up letters, or all links from one town would read alike. */
function nameWithin(model: Model, link: number, letters: number): string {
  const [whole, each] = [model.linkName(link), Math.max(1, Math.floor((letters - 1) / 2))];
  const start = (node: number): string => [...model.nodeName(node)].slice(0, each).join("");
  return whole.length <= letters ? whole : model.endsOf(link).map(start).join("–");
}

export function drawTree(box: HTMLElement, model: Model, { time, branch: current }: Moment, picking?: Picking): void {
  const path = pathTo(current);
  if (!path[0]) return void show(box, h("p", { class: "hint" }, text.learn.tree.none));
  const [whole, onPath] = [arrange(path[0], time, () => true, MAX_DRAWN), new Set(path)];
  const placed = whole.length > MAX_DRAWN ? arrange(path[0], time, (branch) => onPath.has(branch), Infinity) : whole;
  const [depth, rows] = [Math.max(...placed.map((node) => node.depth)), Math.max(...placed.map((node) => node.row))];
  const { width, height, em: least } = sheetOf(box);
  const em = clamp(Math.min(width / (4.5 * depth + 7.4), height / (2.6 * rows + 3.4)), least, 1.5 * least);
  const [radius, margin] = [0.62 * em, 1.6 * em];
  const noteRoom = Math.max(4.2 * em, textWidth(`${atLeast(path[0].bound?.value ?? 0)}.0`, em));
  const dx = clamp((width - 2 * margin - noteRoom) / (depth || 1), 1.7 * em, 8 * em);
  const dy = clamp((height - 2 * margin - 2) / (rows || 1), 1.5 * em, 4.5 * em);
  const [x, y] = [(node: Placed): number => margin + node.depth * dx, (node: Placed): number => margin + node.row * dy];

  const edge = (node: Placed): Child[] => {
    const [{ parent }, { decision }] = [node, node.branch];
    if (!parent || !decision) return [];
    const name =
      dx >= 3.6 * em &&
      svg(
        "text",
        { x: x(node) - dx / 2, y: y(node) - 0.35 * em, class: "edge-name" },
        nameWithin(model, decision.link, Math.floor((dx - em) / (0.6 * em))),
      );
    return [
      svg("path", { d: `M${x(parent)} ${y(parent)}V${y(node)}H${x(node)}`, class: `edge ${decision.state}` }),
      name,
    ];
  };
  const dot = (node: Placed): Child => {
    const { branch, isFolded } = node;
    const state = branch === (picking?.picked ?? current) ? "current" : "";
    return svg(
      "g",
      { class: `branch ${state}`, transform: `translate(${x(node)} ${y(node)})`, onclick: () => picking?.pick(branch) },
      isFolded ? svg("path", { d: `M${-radius} 0L${radius} ${-radius}V${radius}z` }) : svg("circle", { r: radius }),
      svg("text", { y: 0.35 * em, class: "symbol" }, symbolOf(node, time)),
      svg("text", { x: radius + 4, y: 0.35 * em, class: "start note" }, noteOn(node, time)),
    );
  };
  const size = { width: 2 * margin + depth * dx + noteRoom, height: 2 * margin + rows * dy };
  const shapes = svg("g", { "font-size": em }, ...placed.flatMap(edge), ...placed.map(dot));
  show(box, figure(size, text.learn.tree.title, shapes));
  const here = placed.find((node) => node.branch === current);
  if (here && !picking?.picked) box.scrollTo(x(here) - width * 0.7, y(here) - height * 0.7);
}
