/** A file or a paste that holds only names. */
import { type NamedBytes, read } from "../../pkg/api.js";
import { findPlaces, namesIn } from "../../pkg/atlas.js";
import type { Editor } from "../document/editor.js";
import { addCities, openCities, remarksOn } from "../document/places.js";
import { text } from "../text/index.js";
import { showImportNotes } from "./import-summary.js";

function isTable(file: NamedBytes): boolean {
  try {
    return read([file]).network.links.length > 0;
  } catch {
    return false;
  }
}

/** Returns whether it is such. One name joins the map, and a list starts its own. Throws if none is known. */
export function openNames(editor: Editor, file: NamedBytes): boolean {
  const names = namesIn(file.bytes);
  if (!names) return false;
  const listed = findPlaces(names, []);
  if (listed.nodes.length <= listed.unknown.length && isTable(file)) return false;
  if (listed.nodes.length === 0) throw new Error(remarksOn(listed).join(" "));
  const isOne = listed.nodes.length + listed.unknown.length === 1;
  const found = isOne ? addCities(editor, names) : openCities(editor, names, listed);
  showImportNotes(text.places.found(listed.nodes.length), remarksOn(found));
  return true;
}
