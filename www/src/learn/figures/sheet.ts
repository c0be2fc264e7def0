/** Figures are drawn in the pixels that they get, so that their text is as large as the page's. */
import { type Child, svg } from "../../ui/dom.js";

export interface Sheet {
  width: number;
  height: number;
  /** The size of its text. */
  em: number;
}

export function sheetOf(box: HTMLElement): Sheet {
  return { width: box.clientWidth, height: box.clientHeight, em: Number.parseFloat(getComputedStyle(box).fontSize) };
}

export function figure({ width, height }: Pick<Sheet, "width" | "height">, label: string, ...shapes: Child[]): Child {
  return svg("svg", { width, height, role: "img", "aria-label": label }, ...shapes);
}

/** A straight map from one range to another. A range of one value goes to the middle. */
export function scale([low, high]: [number, number], [from, to]: [number, number]): (value: number) => number {
  return (value) => from + (to - from) * (high > low ? (value - low) / (high - low) : 0.5);
}

/** Faint lines across the plot, each with its label to the left. */
export function gridLines(lines: [y: number, label: string][], left: number, { width, em }: Sheet): Child[] {
  return lines.flatMap(([y, label]) => [
    svg("path", { class: "axis", d: `M${left} ${y}H${width}` }),
    svg("text", { x: left - em / 2, y: y + 0.35 * em, class: "end note" }, label),
  ]);
}
