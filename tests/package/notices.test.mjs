import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { bundled } from "../../tools/licences.mjs";

const squeezed = (path) => readFileSync(path, "utf8").replace(/\s+/g, " ");

test("the page and the package carry the notice of each work that they bundle", () => {
  const [page, module] = ["dist/index.html", "dist/pkg/index.js"].map(squeezed);
  const footer = module.slice(module.lastIndexOf("/*!"));
  for (const { name } of bundled({ inPage: false })) assert.ok(footer.includes(name), name);
  assert.match(footer, /delaunator: [^:]*Copyright .* Permission to use, copy, modify/);
  assert.match(footer, /Permission is hereby granted/);
  for (const name of ["idb", "world-atlas"]) {
    const [line] = /^Copyright[ (c)\d,-]+\w+ \w+/m.exec(readFileSync(`node_modules/${name}/LICENSE`, "utf8"));
    assert.ok(page.includes(line), line);
  }
});
