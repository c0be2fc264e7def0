/** The few strokes that a map needs, on a canvas or as SVG. */

import type { Frame, Line, Position } from "../base/geometry.js";
import { svg } from "../ui/dom.js";

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

/** In the screen's own pixels. A dot this small looks like a square, which is far quicker to draw. */
const MAX_SQUARE_RADIUS = 1.3;

export interface Stroke {
  color: string;
  width: number;
  dash?: number[];
  opacity?: number;
}

export interface Lettering {
  size: number;
  color: string;
  weight: number;
  /** An outline in this colour keeps text readable over lines. */
  halo?: string;
  align?: "left" | "center";
}

export interface Painter {
  lines(lines: readonly Line[], stroke: Stroke): void;
  /** A ring inside another is a hole. */
  areas(rings: readonly Line[], fill: string, opacity?: number): void;
  disc(at: Position, radius: number, fill: string, stroke?: Stroke): void;
  /** Many small discs that are alike. */
  dots(places: readonly Position[], radius: number, fill: string): void;
  text(content: string, at: Position, lettering: Lettering): void;
  image(image: HTMLImageElement, box: Frame, opacity: number): void;
}

export class CanvasPainter implements Painter {
  #font = "";
  /** As last set: a thousand towns share one, and each setting is slow. */
  #pen: Partial<Stroke> = {};

  constructor(readonly context: CanvasRenderingContext2D) {
    context.lineJoin = "round";
  }

  #take(pen: Stroke): void {
    const [{ context }, last, { color, width, dash }] = [this, this.#pen, pen];
    this.#pen = pen;
    if (color !== last.color) context.strokeStyle = color;
    if (width === last.width && dash === last.dash) return;
    context.lineWidth = width;
    context.lineCap = width > 2.5 || dash?.length ? "round" : "butt";
    if (dash !== last.dash || last.color === undefined) context.setLineDash(dash ?? []);
  }

  #stroke(stroke: Stroke): void {
    const [{ context }, { opacity = 1 }] = [this, stroke];
    this.#take(stroke);
    if (opacity < 1) context.globalAlpha = opacity;
    context.stroke();
    if (opacity < 1) context.globalAlpha = 1;
  }

  #trace(lines: readonly Line[]): void {
    const { context } = this;
    context.beginPath();
    for (const line of lines)
      for (let at = 0; at < line.length; at++) {
        const { x, y } = line[at] as Position;
        if (at === 0) context.moveTo(x, y);
        else context.lineTo(x, y);
      }
  }

  lines(lines: readonly Line[], stroke: Stroke): void {
    // Without a graphics card, wide lines are twice as quick one by one. Faded ones would darken where they cross.
    const isApart = stroke.width > 1 && (stroke.opacity ?? 1) === 1;
    for (const some of isApart ? lines.map((line) => [line]) : [lines]) {
      this.#trace(some);
      this.#stroke(stroke);
    }
  }

  areas(rings: readonly Line[], fill: string, opacity = 1): void {
    this.#trace(rings);
    Object.assign(this.context, { fillStyle: fill, globalAlpha: opacity }).fill("evenodd");
    this.context.globalAlpha = 1;
  }

  disc(at: Position, radius: number, fill: string, stroke?: Stroke): void {
    if (stroke && !stroke.dash && fill !== "transparent") {
      // A disc on a larger one is twice as quick as an outline.
      this.disc(at, radius + stroke.width / 2, stroke.color);
      this.disc(at, Math.max(0, radius - stroke.width / 2), fill);
      return;
    }
    this.context.beginPath();
    this.context.arc(at.x, at.y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = fill;
    this.context.fill();
    if (stroke) this.#stroke(stroke);
  }

  dots(places: readonly Position[], radius: number, fill: string): void {
    if (radius * devicePixelRatio > MAX_SQUARE_RADIUS) {
      for (const at of places) this.disc(at, radius, fill);
      return;
    }
    const side = radius * Math.sqrt(Math.PI);
    this.context.fillStyle = fill;
    for (const { x, y } of places) this.context.fillRect(x - side / 2, y - side / 2, side, side);
  }

  text(content: string, at: Position, { size, color, weight, halo, align = "center" }: Lettering): void {
    const [{ context }, font] = [this, `${weight} ${size}px ${FONT}`];
    if (font !== this.#font) context.font = font;
    this.#font = font;
    context.textAlign = align;
    context.textBaseline = "middle";
    if (halo) {
      this.#take({ color: halo, width: size / 3 });
      context.strokeText(content, at.x, at.y);
    }
    context.fillStyle = color;
    context.fillText(content, at.x, at.y);
  }

  image(image: HTMLImageElement, box: Frame, opacity: number): void {
    if (!image.complete || image.naturalWidth === 0) return;
    this.context.globalAlpha = opacity;
    this.context.drawImage(image, box.x, box.y, box.width, box.height);
    this.context.globalAlpha = 1;
  }
}

const short = (value: number): number => Math.round(value * 100) / 100;

function strokeAttributes({ color, width, dash, opacity }: Stroke): Record<string, string | number | undefined> {
  return {
    stroke: color,
    "stroke-width": short(width),
    "stroke-dasharray": dash?.join(" "),
    "stroke-opacity": opacity,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
}

function pathOf(lines: readonly Line[]): string {
  return lines.map((line) => `M${line.map(({ x, y }) => `${short(x)} ${short(y)}`).join("L")}`).join("");
}

export class SvgPainter implements Painter {
  constructor(readonly root: SVGElement) {}

  lines(lines: readonly Line[], stroke: Stroke): void {
    if (lines.length > 0)
      this.root.append(svg("path", { d: pathOf(lines), fill: "none", ...strokeAttributes(stroke) }));
  }

  areas(rings: readonly Line[], fill: string, opacity?: number): void {
    if (rings.length > 0) this.root.append(svg("path", { d: pathOf(rings), fill, opacity, "fill-rule": "evenodd" }));
  }

  disc(at: Position, radius: number, fill: string, stroke?: Stroke): void {
    this.root.append(
      svg("circle", {
        cx: short(at.x),
        cy: short(at.y),
        r: short(radius),
        fill,
        ...(stroke && strokeAttributes(stroke)),
      }),
    );
  }

  dots(places: readonly Position[], radius: number, fill: string): void {
    for (const at of places) this.disc(at, radius, fill);
  }

  text(content: string, at: Position, { size, color, weight, halo, align }: Lettering): void {
    const font = {
      "font-family": FONT,
      "font-size": size,
      "font-weight": weight,
      "text-anchor": align === "left" ? "start" : "middle",
    };
    const outline = halo && {
      stroke: halo,
      "stroke-width": short(size / 3),
      "stroke-linejoin": "round",
      "paint-order": "stroke",
    };
    // XML cannot hold control characters.
    const legible = content.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");
    this.root.append(
      svg("text", { x: short(at.x), y: short(at.y + size * 0.35), fill: color, ...font, ...outline }, legible),
    );
  }

  image(image: HTMLImageElement, box: Frame, opacity: number): void {
    this.root.append(svg("image", { href: image.src, ...box, opacity, preserveAspectRatio: "none" }));
  }
}
