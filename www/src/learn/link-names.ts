import { type Child, h } from "../ui/dom.js";

/** A line must not end at the dash of a link's name. */
export function withWholeNames(said: string): Child[] {
  return said.split(/(\S–\S)/u).map((part, at) => (at % 2 === 1 ? h("span", { class: "unbroken" }, part) : part));
}
