// Puts the whole planner into one HTML text.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { packedCities } from "./atlas/cities.mjs";
import { packedOutlines } from "./atlas/outlines.mjs";
import { bundled, licences, notices } from "./licences.mjs";

/**
 * Two characters for 13 bits, which is 200 kB less than base64. They run from "!" to "~", without the "<" that could end
 * a script, the quotation mark and the backslash. A first character counts the whole bytes of padding.
 */
function base91(bytes) {
  const digits = Array.from({ length: 94 }, (_, at) => 33 + at).filter((code) => ![34, 60, 92].includes(code));
  const pairs = Math.ceil((8 * bytes.length) / 13);
  const padded = Buffer.concat([bytes, Buffer.alloc(4)]);
  const text = Buffer.alloc(1 + 2 * pairs, digits[((13 * pairs) >> 3) - bytes.length]);
  for (let pair = 0; pair < pairs; pair++) {
    const value = (padded.readUInt32LE((13 * pair) >> 3) >>> ((13 * pair) & 7)) & 8191;
    text.set([digits[Math.floor(value / 91)], digits[value % 91]], 1 + 2 * pair);
  }
  return text.toString("latin1");
}

/** The definitions that put the two wasm modules inside a script. */
export function packedWasm() {
  const packed = (path) => JSON.stringify(base91(readFileSync(path)));
  return { PACKED_WASM: packed("build/optnet.wasm.gz"), PACKED_READERS: packed("build/readers.wasm.lzma") };
}

/** The definitions of what only the page holds. The tests of its sources find the atlas in `build`. */
export async function pageData() {
  const atlas = { outlines: base91(packedOutlines()), cities: base91(packedCities()) };
  writeFileSync("build/atlas.json", JSON.stringify(atlas));
  const define = { PACKED_OUTLINES: JSON.stringify(atlas.outlines), PACKED_CITIES: JSON.stringify(atlas.cities) };
  const maker = bundle("www/src/document/first-example.ts", { format: "esm", define });
  const { makeFirstExample } = await import(`data:text/javascript,${encodeURIComponent(maker)}`);
  const firstExample = makeFirstExample(await WebAssembly.compile(readFileSync("build/optnet.wasm")));
  const works = bundled({ inPage: true });
  const credits = { LICENCES: JSON.stringify(licences(works)), NOTICES: JSON.stringify(notices(works)) };
  return { ...define, ...credits, FIRST_EXAMPLE: JSON.stringify(firstExample) };
}

export function bundle(entry, options) {
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, write: false, target: "es2022", ...options });
  return outputFiles[0].text;
}

export function pageHtml(data, { minify = true } = {}) {
  const options = { format: "iife", minify };
  const [worker, reader] = ["solver", "files"].map((folder) =>
    JSON.stringify(bundle(`www/src/${folder}/worker.ts`, options)),
  );
  // Outside the script, the browser need neither hash nor parse them.
  const packed = Object.keys(data).filter((name) => name.startsWith("PACKED_"));
  const block = (name) => `<script type="text/plain" id="${name}">${JSON.parse(data[name])}</script>`;
  const references = Object.fromEntries(packed.map((name) => [name, `window.${name}.textContent`]));
  const define = { ...data, ...references, WORKER_SOURCE: worker, READER_SOURCE: reader };
  const script = bundle("www/src/main.ts", { ...options, define });
  const parts = {
    packed: packed
      .filter((name) => name !== "PACKED_READERS")
      .map(block)
      .join(""),
    // After the script, so that the first picture does not wait for it.
    readers: block("PACKED_READERS"),
    script,
    style: bundle("www/styles/index.css", { minify }),
    hash: createHash("sha256").update(script).digest("base64"),
  };
  return readFileSync("www/index.html", "utf8").replace(
    /\/\* (script|style) \*\/|\{(hash|packed|readers)\}/g,
    (_, a, b) => parts[a ?? b],
  );
}
