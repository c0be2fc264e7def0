/** What a file of another format leaves unsaid: what its links are, and which of its nodes are junctions. */
import { type Link, layout, type Network, Planner, propose, raiseVersion, withJunctions } from "../../pkg/api.js";
import type { Addition } from "../../pkg/atlas.js";
import { using } from "../../pkg/boundary.js";
import { changeNetwork, type Edit, inOrder, inVersion2, proposing } from "./edits.js";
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

/** `meaning` is for the links that came without a status. Any others of the network stay what they are. */
export function adding({ network, undecided }: Addition, meaning: LinkMeaning): Edit {
  const chosen = new Set(undecided);
  const mark = (change: (link: Link, index: number) => Partial<Link>): Edit =>
    changeNetwork(({ links }) => ({
      links: links.map((link, index) => (chosen.has(index) ? { ...link, ...change(link, index) } : link)),
    }));
  const slow: Edit = (drawing) => {
    if (drawing.network.unbuiltFactor !== undefined) return drawing;
    const { lengths } = using(new Planner(network), (planner) => planner.survey());
    const usual = (index: number): number => Number((USUAL_UNBUILT_FACTOR * (lengths[index] ?? 0)).toPrecision(4));
    return mark((link, index) => ({ unbuiltLength: link.unbuiltLength ?? usual(index) }))(drawing);
  };
  const meanings = { candidate: [], existing: [mark(() => ({ status: "existing" }))], slow: [inVersion2(slow)] };
  return proposing(inOrder((drawing) => ({ ...drawing, network }), ...meanings[meaning]));
}
