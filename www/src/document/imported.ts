/** What a file of another format leaves unsaid: what its links are, and which of its nodes are junctions. */
import { layout, type Network, propose, raiseVersion, withJunctions } from "../../pkg/api.js";
import { isJunction } from "./model.js";

/** A road is about this many times slower than the line that could replace it. */
export const USUAL_UNBUILT_FACTOR = 2.5;

export type LinkMeaning = "candidate" | "existing" | "slow";

function junctionCount(network: Network): number {
  return network.nodes.filter((node) => isJunction(network, node)).length;
}

/** Where the file names none itself, and two towns are left. Also says how many there are. */
export function withImpliedJunctions(network: Network): [Network, number] {
  if (junctionCount(network) > 0) return [network, 0];
  const marked = withJunctions(network);
  const count = junctionCount(marked);
  return network.nodes.length - count >= 2 ? [marked, count] : [network, 0];
}

/** Not where the file has answered, or has no links but proposed ones. */
export function leavesLinksOpen({ links, unbuiltFactor, version }: Network): boolean {
  const saysSlow =
    version === 2 && (unbuiltFactor !== undefined || links.some((link) => link.unbuiltLength !== undefined));
  return !saysSlow && links.some((link) => !link.auto && link.status === undefined);
}

/** Links with a status of their own keep it. */
export function withLinksAs(meaning: LinkMeaning, network: Network): Network {
  if (meaning === "candidate") return network;
  if (meaning === "slow") return { ...raiseVersion(network), unbuiltFactor: USUAL_UNBUILT_FACTOR };
  const links = network.links.map((link) => (link.auto ? link : { ...link, status: link.status ?? "existing" }));
  return propose(layout({ ...network, links }), "nearby");
}
