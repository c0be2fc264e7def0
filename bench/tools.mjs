import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as current from "../dist/pkg/index.js";

/** This build's dist folder, and any other to measure beside it. */
export const builds = [fileURLToPath(new URL("../dist", import.meta.url)), process.env.EARLIER].filter(Boolean);

export const json = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
export const networkOf = (name) => json(`networks/${name}.json`);

function casesOf(list, folder) {
  return json(list).map((entry) => {
    const name = entry.network.replace(".json", "");
    return { ...entry, name, label: `${name} at ${entry.factor}`, network: json(`${folder}/${entry.network}`) };
  });
}

export const cases = casesOf("reference.json", "networks");
/** With slow links, junctions or decay. */
export const modelCases = casesOf("model/reference.json", "model");

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));
export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const percent = (share) => `${(share * 100).toFixed(3)}%`;

export function header(...names) {
  row(...names);
  row(...names.map(() => "---"));
}

export function row(...cells) {
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`);
}

export function once(action) {
  const began = performance.now();
  const result = action();
  return { result, seconds: (performance.now() - began) / 1000 };
}

/** The result, and the median seconds of up to five calls; slow ones are not repeated. */
export function timed(action) {
  const runs = [once(action)];
  while (runs.length < 5 && runs[0].seconds * runs.length < 0.5) runs.push(once(action));
  return {
    result: runs[0].result,
    seconds: quantile(
      runs.map((run) => run.seconds),
      0.5,
    ),
  };
}

/** Lets the engine finish optimising the wasm, on networks that are not measured. */
export async function warmUp({ budgetRange, randomNetwork, solve } = current) {
  for (let seed = 0; seed < 30; seed++) {
    const network = randomNetwork(13, { seed });
    solve(network, 1.3 * budgetRange(network).min);
    await new Promise((resume) => setTimeout(resume, 10));
  }
}

export function check(holds, message) {
  if (!holds) throw new Error(message);
}
