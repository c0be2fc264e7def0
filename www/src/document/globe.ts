import { scenery } from "../../pkg/atlas.js";
import { unproject } from "../../pkg/internal.js";
import type { Globe } from "../base/geometry.js";

/** Along the equator. */
const KM_PER_DEGREE = 111.195;

/** The atlas stays packed until it is looked at. */
export function globeBehind(findHome: () => number | undefined, isImperial: () => boolean): Globe {
  let found: { home: number | undefined } | undefined;
  return {
    get home() {
      found ??= { home: findHome() };
      return found.home;
    },
    get isImperial() {
      return isImperial();
    },
    scenery(frame, pixel) {
      return scenery(frame, pixel, this.home);
    },
    kilometresAt: (point) => KM_PER_DEGREE * Math.cos((unproject(point).y * Math.PI) / 180),
  };
}
