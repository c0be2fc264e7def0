// Starts the solver for the page's sources, which these tests run without a browser.
import { readFileSync } from "node:fs";
import { start } from "../../www/pkg/boundary.ts";
import { startReaders } from "../../www/pkg/readers.ts";
import { Editor } from "../../www/src/document/editor.ts";

start(new WebAssembly.Module(readFileSync("build/optnet.wasm")));
startReaders(() => new WebAssembly.Module(readFileSync("build/readers.wasm")));
const atlas = JSON.parse(readFileSync("build/atlas.json", "utf8"));
Object.assign(globalThis, { PACKED_OUTLINES: atlas.outlines, PACKED_CITIES: atlas.cities });

export const lesson = JSON.parse(readFileSync("examples/networks/lesson.json", "utf8"));

export function editorOf(network, settings) {
  const editor = new Editor();
  editor.open({ ...network, settings }, { undoable: false });
  return editor;
}

export const addTown = (id, x, y) => ({ addTown: { id, at: [x, y] } });
export const moveNode = (id, x, y) => ({ moveNodes: [[id, [x, y]]] });
export const drawLink = (...ends) => ({ drawLink: { ends } });
export const keyIn = (editor, source, target) => editor.document.query.findLink(source, target);
