// The left end of the slider.
import { race } from "../race.mjs";
import { cases } from "../tools.mjs";

const LIMITS = [
  ["planar-30", 20],
  ["planar-40", 20],
  ["grid-25", 10],
  ["grid-25", 60],
  ["planar-60", 10],
  ["planar-100", 30],
  ["planar-200", 60],
];

export default () =>
  race(LIMITS.map(([name, seconds]) => [cases.find((entry) => entry.label === `${name} at 1.1`), seconds]));
