/** The page's few kinds of control. */
import { text } from "../text/index.js";
import { type Child, h, show, svg } from "./dom.js";

const ICONS = {
  menu: "M4 7h16M4 12h16M4 17h16",
  move: "M6 4l12 7-5.5 1.5L10 18z",
  draw: "M8.5 15.5l7-7M4 18a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M15 6.5a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0",
  erase: "M9 19l-5-5 9-9 7 7-7 7zM8 10l7 7M9 19h11",
  undo: "M9 6L4 11l5 5M4 11h10a5 5 0 0 1 5 5v2",
  redo: "M15 6l5 5-5 5M20 11H10a5 5 0 0 0-5 5v2",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  close: "M6 6l12 12M18 6L6 18",
  save: "M7 4h10v16l-5-4-5 4z",
  order: "M4 6h1M9 6h11M4 12h1M9 12h11M4 18h1M9 18h11",
  assumptions: "M4 7h9M17 7h3M4 17h3M11 17h9M15 5v4M9 15v4",
  restart: "M6 5v14M19 6l-9 6 9 6z",
  end: "M18 5v14M5 6l9 6-9 6z",
};

export type IconName = keyof typeof ICONS;

type Wording = readonly [word: string, label: string];

export function icon(name: IconName): SVGSVGElement {
  return svg("svg", { viewBox: "0 0 24 24", class: "icon", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export function button(label: string, onclick: () => void, className?: string): HTMLButtonElement {
  return h("button", { type: "button", class: className, onclick }, label);
}

export function iconButton(name: IconName, label: string, onclick: () => void): HTMLButtonElement {
  return h("button", { type: "button", class: "quiet square", "aria-label": label, title: label, onclick }, icon(name));
}

/** The stylesheet shows its word where there is room. The label, which starts with that, is its name. */
export function wordedButton(name: IconName, [word, label]: Wording, onclick: () => void): HTMLButtonElement {
  const control = iconButton(name, label, onclick);
  control.className = "quiet worded";
  control.append(h("span", {}, word));
  return control;
}

/** The function that comes with it says whether it is playing. */
export function playButton(wording: Wording, toggle: () => void): [HTMLButtonElement, (isPlaying: boolean) => void] {
  const control = wordedButton("play", wording, toggle);
  const mark = (isPlaying: boolean): void => {
    const [word, label] = isPlaying ? text.stop : wording;
    show(control, icon(isPlaying ? "pause" : "play"), h("span", {}, word));
    control.title = label;
    named(label, control);
  };
  return [control, mark];
}

export function setPressed(control: HTMLElement, pressed: boolean): void {
  control.setAttribute("aria-pressed", String(pressed));
}

/** A button that shows `content`, which starts hidden. */
export function discloser(label: string, content: HTMLElement): HTMLButtonElement {
  const reveal = (isOpen: boolean): void => {
    content.hidden = !isOpen;
    control.setAttribute("aria-expanded", String(isOpen));
  };
  const control = button(label, () => reveal(content.hidden !== false), "quiet link");
  reveal(false);
  return control;
}

/** Buttons of which one is pressed. The function that comes with them says which. */
export function segmented<T extends string>(
  label: string,
  options: Record<T, string>,
  choose: (value: T) => void,
  decorate?: (value: T) => Child,
): [HTMLElement, (current: T) => void] {
  const buttons = (Object.keys(options) as T[]).map((value) => {
    const control = h(
      "button",
      { type: "button", onclick: () => choose(value) },
      decorate?.(value),
      h("span", {}, options[value]),
    );
    return { value, control };
  });
  const mark = (current: T): void => {
    for (const { value, control } of buttons) setPressed(control, value === current);
  };
  return [
    h("div", { class: "segmented", role: "group", "aria-label": label }, ...buttons.map(({ control }) => control)),
    mark,
  ];
}

export function field(label: string, control: HTMLElement, unit?: string): HTMLLabelElement {
  named(label, control);
  const withUnit = unit && h("span", { class: "with-unit" }, control, h("span", { class: "unit", title: unit }, unit));
  return h("label", { class: "field" }, h("span", {}, label), withUnit || control);
}

export function named<T extends HTMLElement>(label: string, control: T): T {
  control.setAttribute("aria-label", label);
  return control;
}

export function textInput(value: string, change: (value: string) => void, placeholder?: string): HTMLInputElement {
  const input: HTMLInputElement = h("input", { type: "text", value, placeholder, onchange: () => change(input.value) });
  return input;
}

/** An empty box means the default, which the placeholder shows. One that is `required` has none, and cannot be emptied. */
export function numberInput(
  value: number | undefined,
  change: (value: number | undefined) => void,
  options: { placeholder?: string; signed?: boolean; required?: boolean } = {},
): HTMLInputElement {
  const input = h("input", {
    type: "number",
    step: "any",
    min: options.signed ? undefined : 0,
    value,
    placeholder: options.placeholder,
    required: options.required,
  });
  let inForce = input.value;
  input.addEventListener("focus", () => {
    if (input.validity.valid) inForce = input.value;
  });
  input.addEventListener("change", () => {
    if (!input.reportValidity()) return;
    inForce = input.value;
    change(input.value === "" ? undefined : input.valueAsNumber);
  });
  // A value that was turned down must not stay on show.
  input.addEventListener("blur", () => {
    if (!input.validity.valid) input.value = inForce;
  });
  return input;
}

export function select<T extends string>(
  options: Record<T, string> | [T, string][],
  value: T,
  change: (value: T) => void,
): HTMLSelectElement {
  const entries = Array.isArray(options) ? options : Object.entries<string>(options);
  const choices = entries.map(([key, label]) => h("option", { value: key, selected: key === value }, label));
  const control: HTMLSelectElement = h("select", { onchange: () => change(control.value as T) }, ...choices);
  return control;
}

export function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): HTMLLabelElement {
  const box: HTMLInputElement = h("input", { type: "checkbox", checked, onchange: () => change(box.checked) });
  return h("label", { class: "check" }, box, label);
}

export function table(header: readonly string[], rows: Child[][]): HTMLTableElement {
  const head = h("tr", {}, ...header.map((name) => (name ? h("th", { scope: "col" }, name) : h("td"))));
  const body = rows.map((row) => h("tr", {}, ...row.map((cell) => h("td", {}, cell))));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...body));
}

export function titleRow(title: string, close: () => void): HTMLElement {
  return h("div", { class: "title-row" }, h("h2", {}, title), iconButton("close", text.close, close));
}

/** Opens a modal dialog, which removes itself when closed. */
export function openDialog(title: string, className: string, ...content: Child[]): HTMLDialogElement {
  const dialog: HTMLDialogElement = h(
    "dialog",
    { class: className, "aria-label": title },
    titleRow(title, () => dialog.close()),
  );
  dialog.append(h("div", { class: "dialog-body" }, ...content));
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("pointerdown", (event) => event.target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
