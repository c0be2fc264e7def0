// The solver's memory never shrinks, so each row is the peak of the whole run so far.
import { memoryBytes, solve } from "../../dist/pkg/index.js";
import { cases, header, row } from "../tools.mjs";

export default function run() {
  header("After auto on", "Seconds", "Peak so far, MB");
  for (const [name, timeLimit] of [
    ["planar-500", 10],
    ["grid-25", 40],
    ["planar-100", 40],
  ]) {
    const { network, budget, label } = cases.find((entry) => entry.name === name);
    solve(network, budget, "auto", { timeLimit });
    row(label, timeLimit, memoryBytes() / 2 ** 20);
  }
}
