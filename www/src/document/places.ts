/** Networks of real places. */
import { budgetRange, type Network, type Node, propose } from "../../pkg/api.js";
import { type FoundPlaces, findPlaces } from "../../pkg/atlas.js";
import { using } from "../../pkg/boundary.js";
import { OpenDocument } from "../../pkg/document.js";
import { text } from "../text/index.js";
import type { Editor } from "./editor.js";

export const USUAL_TOWN_COUNT = 15;
/** Enough to send a line the long way round, and little enough for a strait to be bridged. */
const USUAL_SEA_FACTOR = 6;
/** In km: about the Channel Tunnel. */
export const USUAL_MAX_CROSSING = 50;
/** In cheapest trees: enough for the main lines, and not for every crossing. */
const OPENING_BUDGET_RATIO = 1.35;
/** In km/h, and millions of euros a km: the average in the European Court of Auditors' report of 2018. */
const RAILWAY = { speed: 200, unbuiltSpeed: 80, costRate: 25 };

const credit = { credit: text.places.credit };

/** Today's lines and ferries join the towns, so that the slider starts at zero. */
export function placesNetwork(name: string, nodes: Node[]): Network {
  const treeInKm = budgetRange(propose({ coordinates: "lonlat", nodes, links: [] })).min ?? 0;
  const about = { version: 3, name, coordinates: "lonlat", units: { length: "km", cost: "M€" }, ...credit } as const;
  return using(OpenDocument.of({ ...about, kinds: { default: RAILWAY }, nodes, links: [] }), (document) => {
    document
      .edit([{ setSeaFactor: USUAL_SEA_FACTOR }, { setMaxCrossing: USUAL_MAX_CROSSING }, { setCandidates: "nearby" }])
      .free();
    // Among islands, little can be built at all.
    const most = budgetRange(document.toNetwork()).max;
    const budget = Math.min(OPENING_BUDGET_RATIO * treeInKm * RAILWAY.costRate, nodes.length > 3 ? most / 3 : most);
    return document.toNetwork({ budget: Number(budget.toPrecision(2)) || undefined });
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
