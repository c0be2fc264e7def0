// Writes dist/pkg (the npm package) and dist/index.html (the whole planner in one file).
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MOST_PAGE_BYTES = 1_500_000;
const read = (path) => readFileSync(path, "utf8");
const wasm = {
  PACKED_WASM: JSON.stringify(gzipSync(readFileSync("build/optnet.wasm"), { level: 9 }).toString("base64")),
};

function bundle(entry, options) {
  return buildSync({ entryPoints: [entry], bundle: true, write: false, target: "es2022", ...options }).outputFiles[0]
    .text;
}

function writePackage() {
  writeFileSync("dist/pkg/index.js", bundle("www/pkg/index.ts", { format: "esm", define: wasm }));
  execFileSync("node_modules/.bin/tsc", ["-p", "www/pkg"], { stdio: "inherit" });
  for (const path of readdirSync("build/types")) {
    writeFileSync(
      `dist/pkg/${path}`,
      read(`build/types/${path}`).replaceAll("../../build/glue/optnet.js", "./core.js"),
    );
  }
  // Without this line, users need no particular `lib` setting.
  writeFileSync(
    "dist/pkg/core.d.ts",
    read("build/glue/optnet.d.ts")
      .split("export type InitInput")[0]
      .replace(/.*Symbol\.dispose.*\n/g, ""),
  );
  for (const internal of ["module", "steps"]) rmSync(`dist/pkg/${internal}.d.ts`);
}

function writePage() {
  const small = { format: "iife", minify: true };
  const worker = bundle("www/src/solver/worker.ts", small);
  const script = bundle("www/src/main.ts", { ...small, define: { ...wasm, WORKER_SOURCE: JSON.stringify(worker) } });
  const parts = {
    script,
    style: bundle("www/styles/index.css", { minify: true }),
    hash: createHash("sha256").update(script).digest("base64"),
  };
  const page = read("www/index.html").replace(/\/\* (script|style) \*\/|\{(hash)\}/g, (_, a, b) => parts[a ?? b]);
  if (Buffer.byteLength(page) > MOST_PAGE_BYTES) throw new Error(`the page has grown past ${MOST_PAGE_BYTES} bytes`);
  writeFileSync("dist/index.html", page);
}

for (const folder of ["dist", "build/types"]) rmSync(folder, { recursive: true, force: true });
mkdirSync("dist/pkg", { recursive: true });
writePackage();
writePage();
console.error("Built dist/index.html and dist/pkg.");
