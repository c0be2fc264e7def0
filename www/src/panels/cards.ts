/** Holds the cards where they cover no town: along an edge of the map, or failing that, beside it. */
import { onFrame, type Watchable } from "../base/cell.js";
import type { Position } from "../base/geometry.js";
import type { Spot } from "../map/placement.js";
import type { Surface } from "../map/surface.js";
import { h } from "../ui/dom.js";

const [MARGIN, BELOW_BAR, STRIDE] = [14, 68, 24];
/** Round a town: for its name, or failing that for its dot alone, since a docked card moves the map. */
const CLEARANCES = [
  { x: 24, y: 14 },
  { x: 4, y: 4 },
];

function stops(from: number, to: number): number[] {
  const count = Math.ceil(Math.abs(to - from) / STRIDE);
  return Array.from({ length: count + 1 }, (_, at) => from + ((to - from) * at) / (count || 1));
}

/** Top left corners for a card, from the most to the least usual. */
function placesFor(card: DOMRect, stage: DOMRect): Position[] {
  const [right, bottom] = [stage.width - card.width - MARGIN, Math.max(BELOW_BAR, stage.height - card.height - 8)];
  const down = stops(BELOW_BAR, bottom);
  return [
    ...[right, MARGIN].flatMap((x) => down.map((y) => ({ x, y }))),
    ...[BELOW_BAR, bottom].flatMap((y) => stops(right, MARGIN).map((x) => ({ x, y }))),
  ];
}

function covers({ x, y }: Position, card: DOMRect, town: Spot, clearance: Position): boolean {
  const isWithin = (at: number, start: number, size: number, room: number): boolean =>
    at + town.radius + room > start && at - town.radius - room < start + size;
  return isWithin(town.x, x, card.width, clearance.x) && isWithin(town.y, y, card.height, clearance.y);
}

export function cardHolder(surface: Surface, selection: Watchable, ...cards: HTMLElement[]): HTMLElement {
  const holder = h("div", { id: "cards" }, ...cards);
  let last: Position | undefined;
  const place = onFrame([selection], () => {
    if (cards.every((card) => card.hidden)) {
      last = undefined;
      holder.classList.remove("docked");
    }
    const floats = getComputedStyle(holder).getPropertyValue("--floats").trim() === "1";
    if (!floats || holder.offsetHeight === 0) return;
    const [card, stage] = [holder.getBoundingClientRect(), surface.canvas.getBoundingClientRect()];
    const { placement, graph } = surface;
    const towns = placement.shown.nodes
      .filter((node) => graph.roles[node] === "town")
      .map((node) => placement.spot(node));
    const fits = ({ x, y }: Position): boolean => x + card.width <= stage.width && y + card.height <= stage.height;
    const corners = [...(last && fits(last) ? [last] : []), ...placesFor(card, stage)];
    const freeCorner = (clearance: Position): Position[] | Position =>
      corners.find((corner) => !towns.some((town) => covers(corner, card, town, clearance))) ?? [];
    [last] = CLEARANCES.flatMap(freeCorner);
    holder.classList.toggle("docked", last === undefined);
    if (last) holder.style.setProperty("--place", `${last.y}px auto auto ${last.x}px`);
  });
  const sizes = new ResizeObserver(place);
  for (const element of [...cards, surface.canvas]) sizes.observe(element);
  return holder;
}
