/** The controls for the kind of budget and the algorithms' parameters, which Watch and Compare share. */
import type { AlgorithmInfo, Params } from "../../pkg/api.js";
import type { Editor } from "../document/editor.js";
import { text } from "../text/index.js";
import { checkbox, field, numberInput } from "../ui/controls.js";
import type { Child } from "../ui/dom.js";

const words = text.learn;

function parameterControl(editor: Editor, name: keyof Params): Child {
  const [{ params }, [label = name, placeholder] = []] = [editor.preferences.value, words.parameters[name]];
  const set = (value: number | boolean | undefined): void =>
    editor.prefer({ params: { ...editor.preferences.value.params, [name]: value } });
  const value = params[name];
  if (placeholder === undefined) return checkbox(label, typeof value === "boolean" ? value : name === "warmStart", set);
  return field(label, numberInput(typeof value === "number" ? value : undefined, set, { placeholder }));
}

export function optionControls(editor: Editor, infos: AlgorithmInfo[]): Child[] {
  const names = new Set(infos.flatMap((info) => info.parameters));
  return [
    checkbox(words.countLinks, editor.preferences.value.budgetKind === "links", (counts) =>
      editor.setBudget({ budgetKind: counts ? "links" : "cost" }),
    ),
    ...[...names].map((name) => parameterControl(editor, name)),
  ];
}
