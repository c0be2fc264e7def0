/** What the page keeps under a network's `settings`. Files come from anywhere, so each field is checked. */

import {
  type Algorithm,
  algorithms,
  type BudgetKind,
  type Candidates,
  type Network,
  type Params,
} from "../../pkg/api.js";
import { seaFactorOf } from "../../pkg/atlas.js";
import type { Frame, Picture } from "../base/geometry.js";
import { isDerived, isProposedJunction } from "./model.js";

/** Changing these is an edit, and can be undone. */
export interface DrawingSettings {
  candidates: Candidates;
  proposesJunctions?: true;
  /** What a link costs at sea, relative to on land. Absent where that is the same. */
  seaFactor?: number;
  picture?: Picture;
}

/** How the user is looking at the network. */
export interface Preferences {
  budget?: number;
  budgetKind: BudgetKind;
  mode: "plan" | "learn";
  activity: "lessons" | "watch" | "compare" | "try";
  /** The id of the open lesson, and its card, from 1. */
  lesson?: string;
  card?: number;
  algorithm: Algorithm;
  params: Params;
  showLengths: boolean;
  /** Absent while the map fits the window. */
  view?: Frame;
}

type Loose = Record<string, unknown>;

function loose(value: unknown): Loose {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Loose) : {};
}

function oneOf<T>(value: unknown, fallback: T, ...others: T[]): T {
  return others.find((other) => other === value) ?? fallback;
}

function frameOf(value: unknown): Frame | undefined {
  const frame = loose(value) as unknown as Frame;
  const { x, y, width, height } = frame;
  return [x, y, width, height].every(Number.isFinite) && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

function pictureOf(value: unknown): Picture | undefined {
  const [frame, src] = [frameOf(value), loose(value).src];
  return frame && typeof src === "string" && src.startsWith("data:image/") ? { ...frame, src } : undefined;
}

export const MAX_SEA_FACTOR = 1000;

/** The other formats keep the costs, but no settings. */
function seaFactorIn(network: Network, given: unknown): number | undefined {
  if (network.coordinates !== "lonlat") return undefined;
  if (typeof given === "number" && given > 1 && given <= MAX_SEA_FACTOR) return given;
  return network.links.some((link) => isDerived(link, "cost"))
    ? seaFactorOf({ ...network, settings: undefined })
    : undefined;
}

function paramsOf(value: unknown): Params {
  const known: string[] = algorithms().flatMap((info) => info.parameters);
  const isPlain = (part: unknown): boolean => typeof part === "number" || typeof part === "boolean";
  return Object.fromEntries(
    Object.entries(loose(value)).filter(([name, part]) => known.includes(name) && isPlain(part)),
  );
}

/** `unknown` has every field as it came, so that those of other releases survive a save. */
export function readSettings(network: Network): { drawing: DrawingSettings; preferences: Preferences; unknown: Loose } {
  const given = loose(network.settings);
  const implied = network.links.some((link) => link.auto) || network.nodes.length === 0 ? "nearby" : "manual";
  const hasProposedJunctions = network.nodes.some((node) => isProposedJunction(network, node));
  return {
    drawing: {
      candidates: oneOf<Candidates>(given.candidates, implied, "nearby", "all", "manual"),
      proposesJunctions: given.proposesJunctions === true || hasProposedJunctions || undefined,
      seaFactor: seaFactorIn(network, given.seaFactor),
      picture: pictureOf(given.picture),
    },
    preferences: {
      budget: typeof given.budget === "number" && given.budget >= 0 ? given.budget : undefined,
      budgetKind: oneOf<BudgetKind>(given.budgetKind, "cost", "links"),
      mode: oneOf<Preferences["mode"]>(given.mode, "plan", "learn"),
      activity: oneOf<Preferences["activity"]>(given.activity, "watch", "lessons", "compare", "try"),
      lesson: typeof given.lesson === "string" ? given.lesson : undefined,
      card: typeof given.card === "number" ? given.card : undefined,
      algorithm: oneOf<Algorithm>(given.algorithm, "drop-first", ...algorithms().map((info) => info.name)),
      params: paramsOf(given.params),
      showLengths: given.showLengths === true,
      view: frameOf(given.view),
    },
    unknown: given,
  };
}
