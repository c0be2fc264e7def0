// ./build.sh bench [SUITE...]: measures the built package and page, and prints Markdown tables.
import { cpus } from "node:os";
import init from "../dist/pkg/index.js";

const FULL = ["highs", "proofs", "local-search", "frontier", "memory"];
const SUITES = [
  "quick",
  ...FULL,
  "reach",
  "model",
  "model-open",
  "tight",
  "trees",
  "large",
  "cities",
  "city-scale",
  "open",
  "paper",
  "candidates",
  "scale",
  "reading",
  "page",
  "edits",
  "streets",
  "limits",
  "atlas",
  "curve",
  "earlier",
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Use ${SUITES.join(", ")}; or none for ${FULL.join(", ")}.`);
  process.exit(2);
}
await init();
console.log(`${cpus()[0].model}, ${cpus().length} threads, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : FULL) {
  console.log(`\n## ${name}\n`);
  await (await import(`./suites/${name}.mjs`)).default();
}
