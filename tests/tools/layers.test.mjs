import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { faultsOf, rustImports, scriptImports } from "../../tools/layers.mjs";

function faultsIn(context, importsOf, files) {
  const root = mkdtempSync(join(tmpdir(), "optnet-"));
  context.after(() => rmSync(root, { recursive: true }));
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  }
  return faultsOf(root, importsOf(root), { high: ["low"] }).map((fault) => fault.replaceAll(`${root}/`, ""));
}

test("in Rust, a breach and a circle are found through re-exports and paths in code", (context) => {
  const faults = faultsIn(context, rustImports, {
    "lib.rs": "mod high;\nmod low;\npub use high::Top;\n",
    "high.rs": "pub struct Top;\n",
    "low/mod.rs": "mod a;\nmod b;\npub use a::{A, other};\npub use b::B;\n",
    "low/a.rs": "use super::{B, self};\nuse crate::Top;\n",
    "low/b.rs": "fn f() { crate::low::other() }\n",
  });
  assert.deepEqual(faults, ["low/a.rs may not import high.rs", "a circle: low/a.rs → low/b.rs → low/a.rs"]);
});

test("in TypeScript, they are found among types too", (context) => {
  const faults = faultsIn(context, scriptImports, {
    "high/a.ts": 'import { b } from "../low/b.js";',
    "low/b.ts": 'import type { A } from "../high/a.js";',
  });
  assert.deepEqual(faults, ["low/b.ts may not import high/a.ts", "a circle: high/a.ts → low/b.ts → high/a.ts"]);
});
