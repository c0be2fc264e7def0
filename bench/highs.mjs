// The peer: the textbook multicommodity-flow model, one commodity per pair of towns, solved by HiGHS.
import loadHighs from "highs";

/** The model in LP format, for a plane network with lengths, node weights, existing and excluded links, and any fields of version 2. */
export function flowModel(network, budget) {
  const { nodes, unbuiltFactor, decay = 0 } = network;
  const index = new Map(nodes.map((node, at) => [String(node.id), at]));
  const links = network.links.map((link, e) => ({
    ...link,
    a: index.get(String(link.source)),
    b: index.get(String(link.target)),
    y: link.status === "existing" ? undefined : `y${e}`,
  }));
  // A slow link is a second way beside its link, and always there.
  const slow = links.flatMap(({ a, b, length, status, unbuiltLength }) => {
    const byFactor = unbuiltFactor && status !== "excluded" ? unbuiltFactor * length : undefined;
    const unbuilt = unbuiltLength ?? byFactor;
    return unbuilt === undefined ? [] : [{ a, b, length: unbuilt }];
  });
  const usable = links.filter((link) => link.status !== "excluded");
  const towns = [...nodes.entries()].filter(([, node]) => !node.junction);
  const [objective, rows] = [[], []];
  for (const [place, [t, target]] of towns.entries()) {
    for (const [s, source] of towns.slice(0, place)) {
      const apart = Math.hypot(source.x - target.x, source.y - target.y);
      const weight = ((source.weight ?? 1) * (target.weight ?? 1)) / apart ** decay;
      const balance = nodes.map(() => []);
      for (const [e, { a, b, length, y }] of [...usable, ...slow].entries()) {
        const [forth, back] = [`f${s}_${t}_${e}`, `b${s}_${t}_${e}`];
        objective.push(`+ ${weight * length} ${forth} + ${weight * length} ${back}`);
        balance[a].push(`+ ${forth} - ${back}`);
        balance[b].push(`+ ${back} - ${forth}`);
        if (y) rows.push(`${forth} + ${back} - ${y} <= 0`);
      }
      rows.push(...balance.map((terms, node) => `${terms.join(" ")} = ${node === s ? 1 : node === t ? -1 : 0}`));
    }
  }
  const candidates = usable.filter((link) => link.y);
  rows.push(`${candidates.map((link) => `+ ${link.cost ?? link.length} ${link.y}`).join(" ")} <= ${budget}`);
  return ["Minimize", ...objective, "Subject To", ...rows, "Binary", ...candidates.map((link) => link.y), "End"].join(
    "\n",
  );
}

/** Only HiGHS's own work is timed: not loading it, nor writing the model. Past the limit, the objective is null. */
export async function solveWithHighs(network, budget, timeLimit = 1e6) {
  const [highs, model] = [await loadHighs(), flowModel(network, budget)];
  const began = performance.now();
  const result = highs.solve(model, { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: timeLimit });
  const seconds = (performance.now() - began) / 1000;
  if (result.Status === "Time limit reached") return { objective: null, seconds };
  if (result.Status !== "Optimal") throw new Error(`HiGHS ended with ${result.Status}`);
  return { objective: result.ObjectiveValue, seconds };
}
