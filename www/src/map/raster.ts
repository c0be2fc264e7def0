/** Strokes straight into pixels. For tens of thousands of short lines, that is many times as quick as a canvas's paths. */

/** A pixel takes a later colour where that covers at least this share of what is there. */
const TAKEOVER = 0.55;

export class Raster {
  readonly image: ImageData;
  readonly #pixels: Uint32Array;
  #color = 0;

  constructor(width: number, height: number) {
    this.image = new ImageData(width, height);
    this.#pixels = new Uint32Array(this.image.data.buffer);
  }

  clear(): void {
    this.#pixels.fill(0);
  }

  /** As `#rrggbb`. */
  setColor(color: string): void {
    const rgb = Number.parseInt(color.slice(1), 16);
    this.#color = (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
  }

  /** With round ends. */
  segment(x0: number, y0: number, x1: number, y1: number, radius: number): void {
    const [pixels, color] = [this.#pixels, this.#color];
    const { width, height } = this.image;
    const reach = Math.max(radius, 0.5) + 0.5;
    const left = Math.max(0, Math.ceil(Math.min(x0, x1) - reach - 0.5));
    const right = Math.min(width - 1, Math.floor(Math.max(x0, x1) + reach - 0.5));
    const bottom = Math.min(height - 1, Math.floor(Math.max(y0, y1) + reach - 0.5));
    if (left > right) return;
    const dx = x1 - x0;
    const dy = y1 - y0;
    const inverse = 1 / (dx * dx + dy * dy || 1);
    const opacity = 255 * Math.min(1, 2 * radius);
    // Of a long, slanted line, each row has only a short span.
    const span = Math.abs(dy) > 4 ? reach / Math.sqrt(inverse) / Math.abs(dy) : Infinity;
    for (let row = Math.max(0, Math.ceil(Math.min(y0, y1) - reach - 0.5)); row <= bottom; row++) {
      const y = row + 0.5 - y0;
      const middle = span < Infinity ? x0 + (y * dx) / dy - 0.5 : x0;
      const last = Math.min(right, Math.floor(middle + span));
      for (let column = Math.max(left, Math.ceil(middle - span)); column <= last; column++) {
        const x = column + 0.5 - x0;
        const along = Math.min(1, Math.max(0, (x * dx + y * dy) * inverse));
        const cover = reach - Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2);
        if (cover <= 0) continue;
        const at = row * width + column;
        const alpha = (Math.min(1, cover) * opacity) | 0;
        const before = (pixels[at] as number) >>> 24;
        if (alpha >= TAKEOVER * before) pixels[at] = color | (Math.max(alpha, before) << 24);
      }
    }
  }
}
