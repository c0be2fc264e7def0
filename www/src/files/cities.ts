/** Towns that come with no positions, and are looked up in the atlas. */
import type { Network } from "../../pkg/api.js";
import { findPlaces } from "../../pkg/atlas.js";
import { using } from "../../pkg/boundary.js";
import { type Imported, OpenDocument } from "../../pkg/document.js";
import type { Editor } from "../document/editor.js";
import { addCities, openCities, placesNetwork, remarksOn } from "../document/places.js";
import { text } from "../text/index.js";
import { showImportNotes } from "./notes.js";

/** Returns whether the file is a list of names. One name joins the map, and a list starts its own. Throws if none is known. */
export function openNames(editor: Editor, { names: { list }, counts }: Imported["report"]): boolean {
  if (!list) return false;
  const listed = findPlaces(list, []);
  if (listed.nodes.length <= listed.unknown.length && counts.links > 0) return false;
  if (listed.nodes.length === 0) throw new Error(remarksOn(listed).join(" "));
  const isOne = listed.nodes.length + listed.unknown.length === 1;
  const found = isOne ? addCities(editor, list) : openCities(editor, list, listed);
  showImportNotes(text.places.found(listed.nodes.length), remarksOn(found));
  return true;
}

/** Real places, if the atlas knows most of the towns, and else the towns as they came. With what there is to say. */
export function located({ network, report }: Imported): [OpenDocument, string[]] {
  const globe = OpenDocument.of({ coordinates: "lonlat", nodes: [], links: [] });
  const withoutList = { network, report: { ...report, names: { regions: report.names.regions } } };
  const { pending, places } = using(globe, () => globe.addition(withoutList));
  const { nodes, demand }: Network = JSON.parse(using(pending, () => pending.network()));
  if (nodes.length < 2 || nodes.length <= places.unknown.length)
    return [OpenDocument.parse(network), [text.places.mostlyUnknown(places.unknown)]];
  const document = OpenDocument.of({ ...placesNetwork(text.places.listed, nodes), demand });
  return [document, [...remarksOn(places), text.places.assumed]];
}
