// Writes what src/atlas/packed.rs reads.
import { deflateRawSync } from "node:zlib";

const STEPS_PER_DEGREE = 200;

export const onGrid = (point) => point.map((degrees) => Math.round(degrees * STEPS_PER_DEGREE));

export class Writer {
  #bytes = [];
  #position = [0, 0];

  number(value) {
    let zigzag = value < 0 ? -2 * value - 1 : 2 * value;
    for (; zigzag >= 128; zigzag = Math.floor(zigzag / 128)) this.#bytes.push(128 + (zigzag % 128));
    this.#bytes.push(zigzag);
  }

  /** In steps of the grid. */
  point(point) {
    for (const axis of [0, 1]) this.number(point[axis] - this.#position[axis]);
    this.#position = point;
  }

  text(text) {
    this.list(Buffer.from(text), (byte) => this.#bytes.push(byte));
  }

  list(items, write) {
    this.number(items.length);
    for (const item of items) write(item);
  }

  packed() {
    return deflateRawSync(Buffer.from(this.#bytes), { level: 9, memLevel: 7 });
  }
}
