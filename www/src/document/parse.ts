import type { Network } from "../../pkg/api.js";
import { OpenDocument } from "../../pkg/document.js";

/** A document in our own format, checked as any file is. */
export function parseDocument(name: string, json: string): OpenDocument {
  return OpenDocument.repair(name, json) ?? OpenDocument.parse(new TextEncoder().encode(json));
}

/** The same, for one that was stored or sent as a value. */
export function checkedDocument(network: Network): OpenDocument {
  return parseDocument(String(network.name ?? "network"), JSON.stringify(network));
}
