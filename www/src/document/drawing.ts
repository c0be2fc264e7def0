import type { Network } from "../../pkg/api.js";
import type { DrawingSettings } from "./settings.js";

/** All that an edit can change. Edits replace it, and share the parts that they leave alone. */
export interface Drawing extends DrawingSettings {
  /** Without its `settings`. */
  network: Network;
}

/** About the memory of a node, a link, a point of a polyline, or a row of demand. */
const CHARACTERS_PER_ITEM = 100;

/** The items that `drawing` keeps in memory, beyond those that it shares with `other`. */
export function itemsBeyond(drawing: Drawing, other: Drawing | undefined): number {
  const lists = (["nodes", "links", "demand"] as const).filter(
    (list) => drawing.network[list] !== other?.network[list],
  );
  const picture = drawing.picture?.src === other?.picture?.src ? "" : (drawing.picture?.src ?? "");
  const polylines = lists.includes("links")
    ? drawing.network.links.map(({ via }) => (Array.isArray(via) ? via.length : 0))
    : [];
  const counts = [...lists.map((list) => drawing.network[list]?.length ?? 0), ...polylines];
  return counts.reduce((sum, count) => sum + count, picture.length / CHARACTERS_PER_ITEM);
}
