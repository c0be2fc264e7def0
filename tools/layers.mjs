// Holds the layers of both languages: a folder imports only from those that it names here, and no
// files import each other in a circle. Run on its own, it prints what breaks that.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const ENGINE = ["error", "graph", "network", "problem", "search", "work"];
const DOCUMENT = ["error", "graph", "network", "document", "problem"];
export const CRATE = {
  error: [],
  graph: [],
  work: [],
  routing: ["graph", "work"],
  network: ["error", "graph", "work"],
  document: ["error", "graph", "network", "work"],
  problem: ["error", "graph", "network", "document", "routing", "work"],
  streets: DOCUMENT,
  editing: [...DOCUMENT, "streets"],
  formats: [...DOCUMENT, "streets", "editing"],
  atlas: [...DOCUMENT, "streets", "editing", "formats"],
  page: [...DOCUMENT, "streets", "editing"],
  search: ["error", "graph", "network", "problem", "work"],
  paper: ENGINE,
  local_search: ENGINE,
  graduation: [...ENGINE, "routing"],
  branch_and_cut: [...ENGINE, "local_search"],
  arborescence: [...ENGINE, "local_search", "branch_and_cut"],
  planner: [...ENGINE, "paper", "local_search", "graduation", "branch_and_cut", "arborescence"],
  frontier: [...ENGINE, "graduation", "branch_and_cut", "planner"],
  build_order: [...ENGINE, "planner"],
  appraisal: [...ENGINE, "planner"],
  lib: ["error", "network", "problem", "search", "planner", "frontier", "build_order", "appraisal"],
  heap: [],
  bin: [],
  readers: ["error", "formats", "heap"],
  wasm: [
    ...DOCUMENT,
    "heap",
    "work",
    "streets",
    "editing",
    "formats",
    "atlas",
    "page",
    "search",
    "planner",
    "frontier",
    "appraisal",
  ],
};

const VIEW = ["base", "text", "ui"];
export const PAGE = {
  base: [],
  text: [],
  ui: ["base", "text"],
  map: VIEW,
  document: ["base", "text"],
  storage: ["base", "document"],
  solver: ["base", "document"],
  plan: ["base", "text", "map", "document", "solver"],
  files: [...VIEW, "map", "document", "storage", "plan"],
  panels: [...VIEW, "map", "document", "storage", "plan", "files"],
  learn: [...VIEW, "map", "document", "storage", "solver", "plan"],
  main: [...VIEW, "map", "document", "solver", "plan", "files", "panels", "learn"],
};

function filesIn(root, ending) {
  return readdirSync(root, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => join(root, path));
}

/** `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`. */
function expanded(tree) {
  let flat = tree.replace(/\s+as\s+\w+|\s/g, "");
  const innermost = /([\w:]*)\{([^{}]*)\}/;
  while (innermost.test(flat))
    flat = flat.replace(innermost, (_, stem, list) => list.replace(/[^,]+/g, (leaf) => stem + leaf));
  return flat.split(",").filter(Boolean);
}

/** Each Rust file, with the files that define what it uses. A re-export is followed, and is no use itself. */
export function rustImports(root) {
  const codeOf = (file) =>
    readFileSync(file, "utf8")
      .split(/#\[cfg\(test\)\]\nmod \w+ \{/)[0]
      .replace(/\/\/.*/g, "");
  const fileOf = (module) => ["", "/mod", "/lib", "/main"].map((name) => `${module}${name}.rs`).find(existsSync);
  const moduleOf = (file) => file.replace(/(\/mod|\/lib|\/main)?\.rs$/, "");
  const usesIn = (file, pattern) => [...codeOf(file).matchAll(pattern)].flatMap((match) => expanded(match[1]));

  function definer(module, [name, ...rest]) {
    if (name === "crate") return definer(/.*\/bin\/\w+/.exec(module)?.[0] ?? root, rest);
    if (name === "super") return definer(dirname(module), rest);
    if (name === "self") return definer(module, rest);
    if (name === undefined) return fileOf(module);
    const passed = usesIn(fileOf(module), /\buse ([^;]+);/g).find((path) => path.endsWith(`::${name}`));
    const isModule = fileOf(join(module, name)) && (rest.length > 0 || !passed);
    if (isModule && /^[a-z]/.test(name)) return definer(join(module, name), rest);
    return passed && isOurs(module, passed) ? definer(module, passed.split("::")) : fileOf(module);
  }
  const isOurs = (module, path) => /^(crate|super|self)::/.test(path) || fileOf(join(module, path.split("::")[0]));

  const usedBy = (file) => {
    const body = codeOf(file).replace(/\b(pub(\(\w+\))? )?use [^;]+;/g, "");
    const imported = usesIn(file, /^ *use ([^;]+);/gm);
    const passedOn = usesIn(file, /^pub(?:\(\w+\))? use ([^;]+);/gm);
    const alsoUsed = passedOn.filter((path) => new RegExp(`(?<!mod )\\b${path.split("::").at(-1)}\\b`).test(body));
    const inline = body.match(/(?<![\w:])[a-z_]+(::\w+)+/g) ?? [];
    const paths = [...imported, ...alsoUsed, ...inline].filter((path) => isOurs(moduleOf(file), path));
    return paths.map((path) => definer(moduleOf(file), path.split("::")));
  };
  const sources = filesIn(root, ".rs").filter((file) => !file.endsWith("/tests.rs"));
  return new Map(sources.map((file) => [file, usedBy(file)]));
}

/** Each TypeScript file, with the files under `root` that it imports. */
export function scriptImports(root) {
  const importedBy = (file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from|import) "(\.[^"]+)\.js"/g)]
      .map((match) => join(dirname(file), `${match[1]}.ts`))
      .filter((path) => path.startsWith(root));
  return new Map(filesIn(root, ".ts").map((file) => [file, importedBy(file)]));
}

function circlesIn(imports) {
  const circles = [];
  const finished = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (finished.has(file)) return;
    for (const next of new Set(imports.get(file))) if (next !== file) visit(next, [...path, file]);
    finished.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  return circles.map((circle) => `a circle: ${circle}`);
}

export function faultsOf(root, imports, layers) {
  const layerOf = (file) => relative(root, file).split(/[/.]/)[0];
  const mayImport = (from, to) => from === to || layers[from]?.includes(to);
  const breaches = [...imports].flatMap(([file, used]) =>
    [...new Set(used)]
      .filter((other) => !mayImport(layerOf(file), layerOf(other)))
      .map((other) => `${file} may not import ${other}`),
  );
  return [...breaches, ...circlesIn(imports)];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = [
    ...faultsOf("src", rustImports("src"), CRATE),
    ...faultsOf("www/src", scriptImports("www/src"), PAGE),
  ];
  for (const fault of faults) console.error(fault);
  process.exit(faults.length > 0 ? 1 : 0);
}
