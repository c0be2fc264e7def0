// The whole curve, against solving each of its points from nothing.
import { frontier, solve } from "../../dist/pkg/index.js";
import { check, header, networkOf, row, timed, warmUp } from "../tools.mjs";

export default async function run() {
  await warmUp();
  header("Network", "Points", "frontier, ms", "One by one, ms", "Ratio");
  for (const name of ["planar-12", "complete-12", "planar-15", "towns-16"]) {
    const network = networkOf(name);
    const whole = timed(() => frontier(network));
    const { points, complete } = whole.result;
    const single = timed(() => points.map((point) => solve(network, point.cost).objective));
    check(complete && points.every((point, at) => point.objective === single.result[at]), `${name}: the two disagree`);
    row(name, points.length, whole.seconds * 1000, single.seconds * 1000, single.seconds / whole.seconds);
  }
}
