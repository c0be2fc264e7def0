/** Run by the build, and no part of the page. */
import type { Network } from "../../pkg/api.js";
import { townsOf } from "../../pkg/atlas.js";
import { start } from "../../pkg/boundary.js";
import { text } from "../text/index.js";
import { placesNetwork, USUAL_TOWN_COUNT } from "./places.js";

export function makeFirstExample(solver: WebAssembly.Module): Network {
  start(solver);
  return placesNetwork(text.examples.spain, townsOf("ES", USUAL_TOWN_COUNT));
}
