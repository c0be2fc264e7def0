/** How wide words are, and how they are made to fit. */
import { FONT } from "./painter.js";

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();

export function textWidth(content: string, size: number): number {
  if (!widths.has(content) && ruler) {
    if (widths.size > 10_000) widths.clear();
    ruler.font = `600 100px ${FONT}`;
    widths.set(content, ruler.measureText(content).width / 100);
  }
  return (widths.get(content) ?? 0) * size;
}

/** The longest beginning that is no wider than `width`, and at least one character. */
function fittingStart(content: string, size: number, width: number): string {
  const characters = [...content];
  let [fits, tooMany] = [1, characters.length + 1];
  while (tooMany - fits > 1) {
    const count = (fits + tooMany) >> 1;
    if (textWidth(characters.slice(0, count).join(""), size) <= width) fits = count;
    else tooMany = count;
  }
  return characters.slice(0, fits).join("");
}

/** Broken at spaces where there are any. What is left after `maxLines` gives way to an ellipsis. */
export function wrapped(content: string, size: number, width: number, maxLines: number): string[] {
  if (textWidth(content, size) <= width) return [content];
  if (maxLines === 1) return [`${fittingStart(content, size, width - size).trimEnd()}…`];
  const start = fittingStart(content, size, width);
  const line = start.slice(0, start.lastIndexOf(" ") + 1) || start;
  return [line.trimEnd(), ...wrapped(content.slice(line.length), size, width, maxLines - 1)];
}

export function fitted(content: string, size: number, width: number): string {
  return wrapped(content, size, width, 1).join();
}
