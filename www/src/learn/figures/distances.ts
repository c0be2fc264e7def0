/** The shortest distance between every two towns, and their sum. */
import type { Model } from "../../document/model.js";
import { amount, shortened, text } from "../../text/index.js";
import { table } from "../../ui/controls.js";
import { type Child, h } from "../../ui/dom.js";

export const MAX_TOWNS_IN_TABLE = 10;

/** A distance that is longer than with every link built is marked. */
export function distanceTable(model: Model, links: readonly number[]): Child[] {
  const [words, towns] = [text.learn.pairs, model.towns];
  const everything = model.linksWith("candidate", "required", "existing");
  const name = (node: number): string => shortened(model.nodeName(node), towns.length > 6 ? 3 : 5);
  const distance = (a: number, b: number): Child => {
    const [own = Infinity, least = Infinity] = [links, everything].map((built) => model.route(built, a, b)?.length);
    if (own === Infinity) return "∞";
    return own > least * (1 + 1e-9) ? h("mark", {}, amount(own)) : amount(own);
  };
  const rows = towns
    .slice(0, -1)
    .map((a) => [h("b", {}, name(a)), ...towns.slice(1).map((b) => (b > a ? distance(a, b) : ""))]);
  const { objective } = model.evaluate(links);
  const isWeighted = model.hasDemand || model.overview.decay > 0 || towns.some((town) => model.weights[town] !== 1);
  return [
    table(["", ...towns.slice(1).map(name)], rows),
    h("p", { class: "sum" }, words.sum(objective === null ? "∞" : text.steps.number(objective), isWeighted)),
  ];
}
