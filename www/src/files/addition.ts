/** Adds files to a network as it was before them, so that a correction leaves nothing of an earlier reading. */
import type { LinkMeaning } from "../../pkg/api.js";
import { using } from "../../pkg/boundary.js";
import { type Imported, OpenDocument } from "../../pkg/document.js";
import { messageOf } from "../base/errors.js";
import { remarksOn } from "../document/places.js";
import { readFiles } from "./reader.js";
import type { Files, Outcome } from "./reading/state.js";

export function arePlacesForStreets({ report }: Imported): boolean {
  return report.hasStreets && report.counts.links === 0;
}

/** The report is of the files alone, and the network is the whole. */
export async function readAsAddition(
  { files, options }: Files,
  network: Uint8Array,
  signal: AbortSignal,
): Promise<Outcome> {
  const document = await OpenDocument.load(network);
  try {
    const beside = await readFiles(files, options, signal, document.query.host());
    return beside.report.error ? beside : merged(document, beside, options.links);
  } finally {
    document.free();
  }
}

function merged(document: OpenDocument, beside: Imported, meaning: LinkMeaning | undefined): Outcome {
  const report = { ...beside.report, isUnplaced: false };
  const remarks: string[] = [];
  try {
    if (arePlacesForStreets(beside)) document.addPlaces(beside, remarks).free();
    else {
      const addition = document.addition(beside);
      using(addition.pending, () => document.merge(addition, meaning ?? "candidate").free());
      remarks.push(...remarksOn(addition.places));
      report.questions = { links: addition.undecided.length > 0, junctions: 0 };
    }
    return { report, remarks, network: document.snapshot() };
  } catch (error) {
    return { ...beside, report: { ...report, error: messageOf(error) } };
  }
}
