import { text } from "../text/index.js";
import { button } from "./controls.js";
import { h } from "./dom.js";

export function copyable(id: string, label: string, value: string): HTMLElement {
  const input: HTMLInputElement = h("input", {
    id,
    type: "text",
    readonly: true,
    value,
    onfocus: () => input.select(),
  });
  const copy: HTMLButtonElement = button(text.files.share.copy, async () => {
    input.select();
    // Without permission, the selected text is still ready for Ctrl+C.
    const copied = await navigator.clipboard?.writeText(value).then(
      () => true,
      () => false,
    );
    if (copied) copy.textContent = text.files.share.copied;
  });
  return h("div", { class: "copyable" }, h("label", { for: id }, label), input, copy);
}
