/** Networks of real places. */
import { budgetRange, type Network, type Node, propose } from "../../pkg/api.js";
import { type FoundPlaces, findPlaces } from "../../pkg/atlas.js";
import { using } from "../../pkg/boundary.js";
import { OpenDocument } from "../../pkg/document.js";
import { text } from "../text/index.js";
import type { Editor } from "./editor.js";
import { USUAL_UNBUILT_FACTOR } from "./settings.js";

export const USUAL_TOWN_COUNT = 15;
/** Enough to send a line the long way round, and little enough for a strait to be bridged. */
const USUAL_SEA_FACTOR = 6;
/** In cheapest trees: enough for the main lines, and not for every crossing. */
const OPENING_BUDGET_RATIO = 1.35;

const credit = { credit: text.places.credit };

/** Slow roads and ferries join the towns, so that the slider starts at zero. */
export function placesNetwork(name: string, nodes: Node[]): Network {
  const about = { version: 2, name, coordinates: "lonlat", units: { length: "km" }, ...credit } as const;
  const proposed = propose({ ...about, unbuiltFactor: USUAL_UNBUILT_FACTOR, nodes, links: [] });
  const treeOnLand = budgetRange({ ...proposed, unbuiltFactor: undefined }).min ?? 0;
  const budget = Number((OPENING_BUDGET_RATIO * treeOnLand).toPrecision(2)) || undefined;
  return using(OpenDocument.of(proposed), (document) => {
    document.edit([{ setCandidates: "nearby" }, { setSeaFactor: USUAL_SEA_FACTOR }]).free();
    return document.toNetwork({ budget });
  });
}

/** Opens those that are known as a network of their own. */
export function openCities(editor: Editor, names: string[], found: FoundPlaces = findPlaces(names, [])): FoundPlaces {
  if (found.nodes.length > 0) editor.open(placesNetwork(text.places.listed, found.nodes));
  return found;
}

/** A drawing that is not on the globe makes way for a new one. */
export function addCities(editor: Editor, names: string[]): FoundPlaces {
  if (!editor.model.value.globe) return openCities(editor, names);
  const found = findPlaces(names, editor.document.nodes());
  const isAdded = found.nodes.length > 0 && editor.edit({ addPlaces: { nodes: found.nodes, ...credit } });
  return isAdded ? found : { ...found, nodes: [] };
}

/** A sentence for each name that was not simply found. */
export function remarksOn({ unknown, ambiguous, repeated, suburbs }: FoundPlaces): string[] {
  const words = text.places;
  return [
    ...(unknown.length > 0 ? [words.unknown(unknown)] : []),
    ...ambiguous.map(([name, taken, others]) => words.ambiguous(name, taken, others)),
    ...suburbs.map(([suburb, city]) => words.suburb(suburb, city)),
    ...(repeated.length > 0 ? [words.repeated(repeated)] : []),
  ];
}
