/** Lets links grow, fade and change width smoothly. */
import { isBold, type LinkLook, type Scene } from "./scene.js";

const DURATION_MS = 150;
/** With more, there is no time for the frames between. */
const MAX_LINKS = 10_000;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Growth {
  #shown = new Map<number, LinkLook>();
  #lastTime = 0;
  isMoving = false;

  /** Each link's bold stroke at `time`. */
  advance(scene: Scene, time: number): (LinkLook | undefined)[] {
    if (scene.links.length > MAX_LINKS || scene.captions) {
      [this.#shown, this.isMoving] = [new Map(), false];
      return scene.links;
    }
    const step = reducedMotion.matches ? Infinity : (this.isMoving ? time - this.#lastTime : 16) / DURATION_MS;
    const toward = (from: number, to: number, range: number): number =>
      Math.abs(to - from) <= step * range ? to : from + Math.sign(to - from) * step * range;
    const shown = new Map<number, LinkLook>();
    [this.#lastTime, this.isMoving] = [time, false];
    const looks = scene.links.map((wanted, link) => {
      const key = scene.graph.keys[link] ?? -1;
      const was = this.#shown.get(key);
      const stays = isBold(wanted.style);
      if (!was && !stays) return undefined;
      const from = was ?? { ...wanted, share: 0 };
      const look = stays
        ? {
            style: wanted.style,
            pattern: wanted.pattern,
            width: toward(from.width, wanted.width, 10),
            share: toward(from.share ?? 1, wanted.share ?? 1, 1),
          }
        : { ...from, width: toward(from.width, 0, 8) };
      if (look.width === 0) return undefined;
      this.isMoving ||= !stays || look.width !== wanted.width || look.share !== (wanted.share ?? 1);
      shown.set(key, look);
      return look;
    });
    this.#shown = shown;
    return looks;
  }
}
