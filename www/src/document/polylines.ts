/** The points that links pass between their ends. */
import type { Id, Link, Network } from "../../pkg/api.js";
import { bend, polylineLength, project } from "../../pkg/internal.js";
import type { Line, Position } from "../base/geometry.js";

/** In version 1 the name is the user's own. */
export function viaOf(network: Network, link: Link): Position[] {
  const via = network.version === 2 && Array.isArray(link.via) ? (link.via as [number, number][]) : [];
  return via.map(([x, y]) => ({ x, y }));
}

export function withVia(link: Link, via: Line): Link {
  return via.length > 0 ? { ...link, via: via.map(({ x, y }) => [x, y]) } : link;
}

/** On the flat map of the globe, in the copy that its link starts in. */
export function projectedVia(via: Line, start: Position): Line {
  let last = start.x;
  return project(via).map(({ x, y }) => {
    last = x + 360 * Math.round((last - x) / 360);
    return { x: last, y };
  });
}

/** A length that was measured along the polyline, in its unit or in thousandths, follows it. Any other is the user's. */
function stretched(link: Link, from: number, to: number): Link {
  const { length = 0 } = link;
  const isMeasured = [from, 1000 * from].some((measured) => Math.abs(length / measured - 1) < 0.03);
  return isMeasured && !link.derived && from !== to
    ? { ...link, length: Number(((length * to) / from).toPrecision(7)) }
    : link;
}

/** The links of `before` that have a polyline and an end among the new `places`, bent toward those. */
export function bentLinks(before: Network, places: Map<string, Position>): Link[] {
  const { coordinates = "plane" } = before;
  const old = new Map(before.nodes.map(({ id, x = 0, y = 0 }) => [String(id), { x, y }]));
  const was = (id: Id): Position => old.get(String(id)) ?? { x: 0, y: 0 };
  const is = (id: Id): Position => places.get(String(id)) ?? was(id);
  const moved = before.links.filter(({ source, target }) => places.has(String(source)) || places.has(String(target)));
  const bent = (link: Link): Link => {
    const polyline = [was(link.source), ...viaOf(before, link), was(link.target)];
    const via = bend(polyline, is(link.source), is(link.target), coordinates);
    const [from, to] = [polyline, [is(link.source), ...via, is(link.target)]].map((line) =>
      polylineLength(line, coordinates),
    );
    return withVia(stretched(link, from ?? 0, to ?? 0), via);
  };
  return moved.filter((link) => viaOf(before, link).length > 0).map(bent);
}
