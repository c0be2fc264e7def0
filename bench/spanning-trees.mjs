// Cases of the optimum communication spanning tree problem: all pairs are candidates, and the budget is n - 1 links.
import { randomNetwork } from "../dist/pkg/index.js";
import { seededRandom } from "./random.mjs";

/** Whole numbers from 1. */
function dice(seed) {
  const random = seededRandom(seed);
  return (sides) => 1 + Math.floor(random() * sides);
}

/** On a plane every pair has one trip. Otherwise lengths, and the trips of half the pairs, are drawn from 1 to 100. */
function spanningTreeCase(kind, nodes, seed) {
  const network = randomNetwork(nodes, { candidates: "all", seed });
  if (kind === "drawn") {
    const roll = dice(seed);
    network.links = network.links.map(({ source, target }) => ({ source, target, length: roll(100) }));
    network.demand = network.links
      .filter(() => roll(2) === 1)
      .map(({ source, target }) => ({ source, target, trips: roll(100) }));
  }
  return { label: `${kind}-${nodes}`, network, budget: nodes - 1, params: { budgetKind: "links" } };
}

export const treeCases = [
  ...[30, 40, 50, 60].map((nodes) => spanningTreeCase("drawn", nodes, 100 + nodes)),
  ...[30, 50, 100].map((nodes) => spanningTreeCase("plane", nodes, 100 + nodes)),
];
