// The cases with no known proof, as far as branch-and-cut reaches.
import proofs from "./proofs.mjs";

export default () => proofs((entry) => entry.basis === "best-known" && entry.network.nodes.length <= 60, 30);
