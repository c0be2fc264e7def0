// A grid with no street missing. Its many routes of nearly one length are hard on a method that follows traffic.
import { seededRandom } from "./random.mjs";

const BLOCK = 100;
const MAIN_ROAD_SPACING = 10;

/** Main roads are the more direct, and gain more from being built. */
export function completeGrid(side, towns, seed = 1) {
  const random = seededRandom(seed);
  const nodes = Array.from({ length: side * side }, (_, at) => ({
    id: String(at),
    x: BLOCK * ((at % side) + 0.3 * random()),
    y: BLOCK * (Math.floor(at / side) + 0.3 * random()),
    junction: true,
  }));
  for (let count = 0; count < towns; ) {
    const node = nodes[Math.floor(random() * nodes.length)];
    if (node.junction) count++;
    Object.assign(node, { junction: false, weight: 1 + Math.floor(100 * random()) });
  }
  const street = (from, to, line) => {
    const [detour, factor] = line % MAIN_ROAD_SPACING === 0 ? [1, 2.4] : [1.15, 1.4];
    const length = detour * Math.hypot(nodes[from].x - nodes[to].x, nodes[from].y - nodes[to].y);
    return { source: nodes[from].id, target: nodes[to].id, length, unbuiltLength: factor * length };
  };
  const links = nodes.flatMap((_, at) => {
    const [column, row] = [at % side, Math.floor(at / side)];
    return [
      column + 1 < side ? street(at, at + 1, row) : [],
      row + 1 < side ? street(at, at + side, column) : [],
    ].flat();
  });
  return { version: 2, decay: 1, nodes, links };
}
