/** The teacher's form, whose link is the homework. */
import { text } from "../../text/index.js";
import { isLocalPage, pageAddress } from "../../ui/address.js";
import { checkbox, field, openDialog } from "../../ui/controls.js";
import { copyable } from "../../ui/copyable.js";
import { h, show } from "../../ui/dom.js";
import { type Assignment, fragmentOf, MAX_FACTOR, MAX_SEED, MAX_TOWNS, MIN_TOWNS } from "./assignment.js";

const words = text.homework.set;

export function openSetting(): void {
  const seed = Math.floor(Math.random() * 10_000);
  const assignment: Assignment = { towns: 7, seed, factor: 1.4, isWhole: true, isIndividual: true };
  const result = h("section");
  const update = (changes: Partial<Assignment>): void => {
    Object.assign(assignment, changes);
    const invalid = form.querySelector<HTMLInputElement>("input:invalid");
    const link = `${pageAddress()}#${fragmentOf(assignment)}`;
    if (invalid)
      show(
        result,
        h("p", { class: "doubt problem", role: "alert" }, `${invalid.ariaLabel}: ${invalid.validationMessage}`),
      );
    else show(result, copyable("homework-link", text.files.share.link, link));
  };
  const number = (name: "towns" | "seed" | "factor", min: number, max: number, step: number | "any"): HTMLElement => {
    const oninput = (): void => update({ [name]: input.valueAsNumber });
    const input: HTMLInputElement = h("input", {
      type: "number",
      value: assignment[name],
      min,
      max,
      step,
      required: true,
      oninput,
    });
    return input;
  };
  const form: HTMLElement = h(
    "section",
    {},
    field(words.towns, number("towns", MIN_TOWNS, MAX_TOWNS, 1)),
    field(words.seed, number("seed", 0, MAX_SEED, 1)),
    field(words.factor, number("factor", 1, MAX_FACTOR, "any"), words.factorUnit),
    checkbox(words.whole, assignment.isWhole, (isWhole) => update({ isWhole })),
    checkbox(words.individual, assignment.isIndividual, (isIndividual) => update({ isIndividual })),
  );
  update({});
  const local = isLocalPage() && h("p", { class: "hint" }, words.local);
  openDialog(words.title, "form", form, result, h("p", { class: "hint" }, words.hint), local);
}
