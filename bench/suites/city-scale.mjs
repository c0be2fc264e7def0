// How a city's time and memory grow. Memory never shrinks, so each size has a process of its own.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import init, { memoryBytes, Planner, randomCity } from "../../dist/pkg/index.js";
import { header, once, row } from "../tools.mjs";

const SIZES = [
  [2_500, 400],
  [25_000, 400],
  [250_000, 400],
  [25_000, 4_000],
  [250_000, 4_000],
];
const SHARE = 0.03;

function measure(network) {
  const opened = once(() => new Planner(network));
  const planner = opened.result;
  const search = planner.search(SHARE * planner.budgetRange().max, "auto", { timeLimit: Infinity });
  const nothing = once(() => planner.evaluate([]));
  const again = once(() => planner.evaluate([]));
  let longest = 0;
  const planned = once(() => {
    const probe = planner.steps(SHARE * planner.budgetRange().max, "auto", { timeLimit: Infinity });
    for (const step of probe) if (step.kind === "incumbent") break;
  });
  for (const began = performance.now(); performance.now() - began < 2000 * planned.seconds; )
    longest = Math.max(longest, once(() => search.runFor(0.005)).seconds);
  return [opened.seconds, nothing.seconds, again.seconds, planned.seconds, 1000 * longest, memoryBytes() / 2 ** 20];
}

export default function run() {
  header("City", "Check, s", "First evaluate, s", "Next, s", "First plan, s", "Longest slice, ms", "Memory, MB");
  const read = (path) => [basename(path), () => readFileSync(path)];
  const madeUp = ([nodes, towns]) => [`${nodes} nodes, ${towns} towns`, () => JSON.stringify(randomCity(nodes, towns))];
  for (const [name, text] of process.env.CITIES?.split(",").map(read) ?? SIZES.map(madeUp))
    row(name, ...JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url)], { input: text() })));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await init();
  console.log(JSON.stringify(measure(JSON.parse(readFileSync(0, "utf8")))));
}
