// Writes dist/pkg (the npm package) and dist/index.html (the whole planner in one file).
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { bundled, notices } from "./licences.mjs";
import { bundle, packedWasm, pageData, pageHtml } from "./page.mjs";

const read = (path) => readFileSync(path, "utf8");
const wasm = packedWasm();

function writePackage() {
  // Bundlers keep a comment that starts so.
  const footer = {
    js: `/*! This file holds these works.\n\n${notices(bundled({ inPage: false })).replaceAll("*/", "* /")}\n*/`,
  };
  writeFileSync("dist/pkg/index.js", bundle("www/pkg/index.ts", { format: "esm", define: wasm, footer }));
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
  for (const internal of ["atlas", "base91", "document", "internal", "module", "readers", "slices", "steps", "values"])
    rmSync(`dist/pkg/${internal}.d.ts`);
}

for (const folder of ["dist", "build/types"]) rmSync(folder, { recursive: true, force: true });
mkdirSync("dist/pkg", { recursive: true });
writePackage();
writeFileSync("dist/index.html", pageHtml({ ...wasm, ...(await pageData()) }));
console.error("Built dist/index.html and dist/pkg.");
