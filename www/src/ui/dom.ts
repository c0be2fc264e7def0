/** Building elements. Children that are strings always become text, so users' names are never markup. */

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  return show(element, ...children);
}

export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Replaces an element's children. */
export function show<T extends Element>(element: T, ...children: Child[]): T {
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  return element;
}

/** Like `show`, for a form: the focus stays at the control in the same place. */
export function showKeepingFocus(element: HTMLElement, ...children: Child[]): void {
  const controls = (): HTMLElement[] => [...element.querySelectorAll<HTMLElement>("input, select, button")];
  const focused = controls().indexOf(document.activeElement as HTMLElement);
  show(element, ...children);
  const control = controls()[focused];
  control?.focus();
  if (control instanceof HTMLInputElement) control.select();
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** The key in lower case. Where the layout has no Latin letters, a letter is known by its place. */
export function keyName({ key = "", code }: KeyboardEvent): string {
  const isOtherScript = /[^\p{ASCII}\p{Script=Latin}]/u.test(key);
  return (isOtherScript && /^Key[A-Z]$/.test(code) ? code.slice(-1) : key).toLowerCase();
}

export function isTyping(event: Event): boolean {
  return (
    event.target instanceof Element &&
    event.target.matches("input:not([type=range], [type=checkbox], [type=radio]), select, textarea")
  );
}
