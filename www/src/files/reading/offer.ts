/** Offers files to the open network as an edit, in which what they say replaces what it had. */
import type { LinkMeaning } from "../../../pkg/api.js";
import type { Addition, Imported, OpenDocument, Repeats } from "../../../pkg/document.js";
import { remarksOn } from "../../document/places.js";
import { arePlacesForStreets } from "../addition.js";
import { type Files, filesOf, messagesOf, type Offer, type Reading } from "./state.js";

function additionOf(document: OpenDocument, beside: Imported): Addition | undefined {
  try {
    return document.addition(beside);
  } catch {
    return undefined;
  }
}

export type Summary = Omit<Addition, "pending">;

/** What the files would add, unless they cannot. It takes a copy of the whole network to find out. */
export function summaryOf(document: OpenDocument, beside: Imported): Summary | undefined {
  const addition = additionOf(document, beside);
  addition?.pending.free();
  return addition;
}

export function repeatsIn(addition: Repeats | undefined): Repeats | undefined {
  const { repeatedLinks = 0, repeatedPairs = 0 } = addition ?? {};
  return repeatedLinks + repeatedPairs > 0 ? { repeatedLinks, repeatedPairs } : undefined;
}

/** `beside` is what the files give beside the `document`. */
export function offeredAsEdit(document: OpenDocument, files: Files, beside: Imported, meaning?: LinkMeaning): Reading {
  if (arePlacesForStreets(beside)) {
    const offer: Offer = { meaning: "candidate", places: beside };
    return { ...filesOf(files), report: beside.report, remarks: [], doubts: messagesOf(beside.report), offer };
  }
  const addition = additionOf(document, beside);
  // As a list of names, it has no table to get wrong.
  const isNames = addition?.isOfNames === true;
  const report = isNames ? { ...beside.report, tables: [], error: undefined, doubts: [], warnings: [] } : beside.report;
  const remarks = addition ? remarksOn(addition.places) : [];
  const offer = {
    addition: report.error ? undefined : addition,
    meaning: meaning ?? addition?.likelyMeaning ?? "candidate",
  };
  if (report.error) addition?.pending.free();
  return { ...filesOf(files), report, remarks, doubts: messagesOf(report), offer };
}
