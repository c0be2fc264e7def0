// The whole curve, against solving each of its points from nothing.
import { frontier, solve } from "../../dist/pkg/index.js";
import { check, header, networkOf, once, quantile, row, warmUp } from "../tools.mjs";

export default async function run() {
  await warmUp();
  header("Network", "Points", "frontier, ms", "One by one, ms", "Ratio");
  for (const name of ["planar-12", "complete-12", "planar-15", "towns-16"]) {
    const network = networkOf(name);
    // Each round times both, so that a machine whose speed drifts treats them alike.
    const rounds = Array.from({ length: 9 }, () => {
      const whole = once(() => frontier(network));
      const { points, complete } = whole.result;
      const single = once(() => points.map((point) => solve(network, point.cost).objective));
      check(
        complete && points.every((point, at) => point.objective === single.result[at]),
        `${name}: the two disagree`,
      );
      return [points.length, whole.seconds * 1000, single.seconds * 1000, single.seconds / whole.seconds];
    });
    row(
      name,
      ...rounds[0].map((_, column) =>
        quantile(
          rounds.map((round) => round[column]),
          0.5,
        ),
      ),
    );
  }
}
