/** Towns that come by name alone, or with their populations, and are looked up in the atlas. */
import { type NamedBytes, type Node, read } from "../../pkg/api.js";
import { findPlaces, namesIn } from "../../pkg/atlas.js";
import { using } from "../../pkg/boundary.js";
import { OpenDocument } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import { addCities, openCities, placesNetwork, remarksOn } from "../document/places.js";
import { text } from "../text/index.js";
import { showImportNotes } from "./import-summary.js";

function isTable(file: NamedBytes): boolean {
  try {
    return read([file]).network.links.length > 0;
  } catch {
    return false;
  }
}

/** One name joins the map, and a list starts its own. Throws if none is known. */
function openNames(editor: Editor, file: NamedBytes): boolean {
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

function openPopulations(editor: Editor, file: NamedBytes): boolean {
  if (isTable(file)) return false;
  const globe = OpenDocument.of({ coordinates: "lonlat", nodes: [], links: [] });
  const { pending, links, places, warnings } = using(globe, () => globe.addition([file]));
  const nodes: Node[] = JSON.parse(using(pending, () => pending.nodes()));
  if (nodes.length <= places.unknown.length || links.length > 0) return false;
  editor.open(placesNetwork(text.places.listed, nodes));
  showImportNotes(text.places.found(nodes.length), [...remarksOn(places), text.places.assumed, ...warnings]);
  return true;
}

/** Returns whether the file is such a list. */
export function openCityList(editor: Editor, file: NamedBytes): boolean {
  return file.bytes.length < 200_000 && (openNames(editor, file) || openPopulations(editor, file));
}
