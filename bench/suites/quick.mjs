// A subset of the full run, for about two minutes.
import frontier from "./frontier.mjs";
import highs from "./highs.mjs";
import localSearch from "./local-search.mjs";
import proofs from "./proofs.mjs";

export default async function run() {
  for (const suite of [
    () => highs(({ network }) => network.nodes.length <= 15 && network.links.length <= 66),
    () => proofs(({ basis, network }) => basis === "branch-and-cut" && network.nodes.length <= 30),
    () => localSearch(false),
    frontier,
  ]) {
    await suite();
    console.log();
  }
}
