import type { BudgetKind, LinkStatus } from "../../pkg/api.js";
import type { Model } from "../document/model.js";
import type { Instance } from "./protocol.js";

/** The open model's problem, as it is or with another status for some links. */
export function instanceOf(
  model: Model,
  budgetKind: BudgetKind,
  forced?: { links: number[]; status: LinkStatus },
): Instance {
  const [problem, demand] = [model.encode(forced), model.document.encodedDemand()];
  return { problem, demand, nodeCount: model.nodeCount, linkCount: model.keys.length, budgetKind };
}
