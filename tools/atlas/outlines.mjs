// Natural Earth's countries at 1:50 million, from the TopoJSON of `world-atlas`.
import { createRequire } from "node:module";
import { onGrid, Writer } from "./packing.mjs";

const { arcs, transform, objects } = createRequire(import.meta.url)("world-atlas/countries-50m.json");

/** Its longitudes run on past the antimeridian. */
function pointsOf(arc) {
  const { scale, translate } = transform;
  let [longitude, latitude] = translate;
  const points = arc.map(([east, north], index) => {
    const across = east * scale[0];
    longitude += index > 0 ? across - 360 * Math.round(across / 360) : across;
    latitude += north * scale[1];
    return onGrid([longitude, latitude]);
  });
  return points.filter(
    (point, index) => index === 0 || index === arc.length - 1 || `${point}` !== `${points[index - 1]}`,
  );
}

export function packedOutlines() {
  const pieces = objects.countries.geometries.flatMap(({ type, arcs: shape }, country) =>
    (type === "Polygon" ? [shape] : shape).map((rings) => ({ country, rings })),
  );
  const out = new Writer();
  out.list(arcs, (arc) => out.list(pointsOf(arc), (point) => out.point(point)));
  out.list(pieces, ({ country, rings }) => {
    out.number(country);
    out.list(rings, (ring) => out.list(ring, (arc) => out.number(arc)));
  });
  return out.packed();
}
