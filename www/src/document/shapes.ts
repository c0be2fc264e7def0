/** Where a document's nodes and links are on the flat map. Made once for each revision of its geometry. */
import { corners } from "../../pkg/atlas.js";
import type { FlatMap } from "../../pkg/document.js";
import { boundsOf, type Frame, type Geometry } from "../base/geometry.js";

export class Shapes implements Geometry {
  readonly points: Float64Array;
  readonly vertices: Float64Array;
  readonly starts: Uint32Array;
  readonly length: number;
  readonly nodeBounds: Frame | undefined;
  readonly #map: FlatMap;
  #linkBounds: Frame | undefined;

  constructor(map: FlatMap) {
    this.#map = map;
    this.points = map.points();
    this.vertices = map.vertices();
    this.starts = map.starts();
    this.length = map.length();
    this.nodeBounds = boundsOf(this.points);
  }

  get linkBounds(): Frame | undefined {
    this.#linkBounds ??= boundsOf(this.vertices);
    return this.#linkBounds;
  }

  nodesIn(frame: Frame): Uint32Array {
    return this.#map.nodesIn(corners(frame));
  }

  linksIn(frame: Frame): Uint32Array {
    return this.#map.linksIn(corners(frame));
  }

  free(): void {
    this.#map.free();
  }
}
