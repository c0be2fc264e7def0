/** What the page keeps under a network's `settings`. Files come from anywhere, so each field is checked. */

import { type Algorithm, algorithms, type BudgetKind, type Params } from "../../pkg/api.js";
import type { Settings } from "../../pkg/document.js";
import type { Frame, Picture } from "../base/geometry.js";

/** A road is about this many times slower than the line that could replace it. An import takes the same. */
export const USUAL_UNBUILT_FACTOR = 2.5;

/** The kind of a link that names none. */
export const DEFAULT_KIND = "default";

/** How the user is looking at the network. */
export interface Preferences {
  budget?: number;
  /** A typed budget is a sum that the user has, and no mere place on the slider. Edits leave it as it is. */
  isBudgetTyped?: true;
  budgetKind: BudgetKind;
  mode: "plan" | "learn";
  activity: "lessons" | "watch" | "compare" | "try";
  /** The id of the open lesson, and its card, from 1. */
  lesson?: string;
  card?: number;
  algorithm: Algorithm;
  params: Params;
  showLengths: boolean;
}

/** The preferences that are part of the question, and so are undone like edits. */
export type Budgeting = Pick<Preferences, "budget" | "isBudgetTyped" | "budgetKind">;

export function budgetingOf({ budget, isBudgetTyped, budgetKind }: Preferences): Budgeting {
  return { budget, isBudgetTyped, budgetKind };
}

/** Without a lesson, it leads to their list. */
export function lessonFragment(lesson = "", card = 1): string {
  return `#lesson=${lesson}${card > 1 ? `&card=${card}` : ""}`;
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

function paramsOf(value: unknown): Params {
  const known: string[] = algorithms().flatMap((info) => info.parameters);
  const isPlain = (part: unknown): boolean => typeof part === "number" || typeof part === "boolean";
  return Object.fromEntries(
    Object.entries(loose(value)).filter(([name, part]) => known.includes(name) && isPlain(part)),
  );
}

export interface CheckedSettings {
  preferences: Preferences;
  picture?: Picture;
  view?: Frame;
  /** The indices of the links of the plan that was on show. */
  builtLinks: number[];
}

export function readSettings(given: Settings): CheckedSettings {
  return {
    builtLinks: Array.isArray(given.builtLinks) ? given.builtLinks.filter(Number.isInteger) : [],
    picture: pictureOf(given.picture),
    view: frameOf(given.view),
    preferences: {
      budget: typeof given.budget === "number" && given.budget >= 0 ? given.budget : undefined,
      isBudgetTyped: given.isBudgetTyped === true || undefined,
      budgetKind: oneOf<BudgetKind>(given.budgetKind, "cost", "links"),
      mode: oneOf<Preferences["mode"]>(given.mode, "plan", "learn"),
      activity: oneOf<Preferences["activity"]>(given.activity, "watch", "lessons", "compare", "try"),
      lesson: typeof given.lesson === "string" ? given.lesson : undefined,
      card: typeof given.card === "number" ? given.card : undefined,
      algorithm: oneOf<Algorithm>(given.algorithm, "drop-first", ...algorithms().map((info) => info.name)),
      params: paramsOf(given.params),
      showLengths: given.showLengths === true,
    },
  };
}
