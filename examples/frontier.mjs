// Prints the whole trade-off between cost and distance: node examples/frontier.mjs FILE...
import { readFileSync } from "node:fs";
import init, { frontier, read } from "optnet";

await init();
const { network, warnings } = read(process.argv.slice(2).map((name) => ({ name, bytes: readFileSync(name) })));
for (const warning of warnings) console.warn(warning);

for (const { cost, objective, status } of frontier(network, "auto", { timeLimit: 10 }).points) {
  console.log(`cost ${cost}: total distance ${objective} (${status})`);
}
