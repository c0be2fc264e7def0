// The peer: the textbook multicommodity-flow model, one commodity per pair, solved by HiGHS.
import loadHighs from "highs";

/** The model in LP format, for a network with lengths and node weights. */
export function flowModel(network, budget) {
  const index = new Map(network.nodes.map((node, at) => [String(node.id), at]));
  const links = network.links.map((link) => ({
    ...link,
    a: index.get(String(link.source)),
    b: index.get(String(link.target)),
  }));
  const [objective, rows] = [[], []];
  for (const [t, target] of network.nodes.entries()) {
    for (const [s, source] of network.nodes.slice(0, t).entries()) {
      const balance = network.nodes.map(() => []);
      for (const [e, { a, b, length }] of links.entries()) {
        const [forth, back] = [`f${s}_${t}_${e}`, `b${s}_${t}_${e}`];
        const cost = (source.weight ?? 1) * (target.weight ?? 1) * length;
        objective.push(`+ ${cost} ${forth} + ${cost} ${back}`);
        balance[a].push(`+ ${forth} - ${back}`);
        balance[b].push(`+ ${back} - ${forth}`);
        rows.push(`${forth} + ${back} - y${e} <= 0`);
      }
      rows.push(...balance.map((terms, node) => `${terms.join(" ")} = ${node === s ? 1 : node === t ? -1 : 0}`));
    }
  }
  rows.push(`${links.map((link, e) => `+ ${link.cost ?? link.length} y${e}`).join(" ")} <= ${budget}`);
  return ["Minimize", ...objective, "Subject To", ...rows, "Binary", ...links.map((_, e) => `y${e}`), "End"].join("\n");
}

/** Only HiGHS's own work is timed: not loading it, nor writing the model. */
export async function solveWithHighs(network, budget) {
  const [highs, model] = [await loadHighs(), flowModel(network, budget)];
  const began = performance.now();
  const result = highs.solve(model, { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  if (result.Status !== "Optimal") throw new Error(`HiGHS ended with ${result.Status}`);
  return { objective: result.ObjectiveValue, seconds: (performance.now() - began) / 1000 };
}
