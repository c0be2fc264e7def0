// Puts the whole planner into one HTML text.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The definition that puts the wasm inside a script. */
export function packedWasm() {
  return { PACKED_WASM: JSON.stringify(gzipSync(readFileSync("build/optnet.wasm"), { level: 9 }).toString("base64")) };
}

export function bundle(entry, options) {
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, write: false, target: "es2022", ...options });
  return outputFiles[0].text;
}

export function pageHtml(wasm, { minify = true } = {}) {
  const options = { format: "iife", minify };
  const worker = bundle("www/src/solver/worker.ts", options);
  const script = bundle("www/src/main.ts", { ...options, define: { ...wasm, WORKER_SOURCE: JSON.stringify(worker) } });
  const parts = {
    script,
    style: bundle("www/styles/index.css", { minify }),
    hash: createHash("sha256").update(script).digest("base64"),
  };
  return readFileSync("www/index.html", "utf8").replace(
    /\/\* (script|style) \*\/|\{(hash)\}/g,
    (_, a, b) => parts[a ?? b],
  );
}
