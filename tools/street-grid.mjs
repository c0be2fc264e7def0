// A made-up town in OpenStreetMap's XML, for the tests and the benchmark.

const CLASSES = [
  "secondary",
  "residential",
  "residential",
  "residential",
  "primary",
  "residential",
  "tertiary",
  "residential",
];
/** In degrees: 111 m, as the town lies on the equator. */
const BLOCK = 0.001;

/** So many streets from west to east, and as many from south to north. */
export function streetGrid(size) {
  const each = (line) => Array.from({ length: size }, (_, at) => line(at)).join("");
  const id = (column, row) => 1 + column * size + row;
  const position = (column, row) => `lon="${(10 + column * BLOCK).toFixed(6)}" lat="${(row * BLOCK).toFixed(6)}"`;
  const tag = (key, value) => `<tag k="${key}" v="${value}"/>`;
  const way = (number, direction, at, node) => {
    const highway = CLASSES[at % CLASSES.length];
    const name = `${direction} ${at} ${highway === "residential" ? "Lane" : "Road"}`;
    return `<way id="${number}">${each((step) => `<nd ref="${node(step)}"/>`)}${tag("highway", highway)}${tag("name", name)}</way>\n`;
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n',
    each((column) => each((row) => `<node id="${id(column, row)}" ${position(column, row)}/>\n`)),
    `<node id="${id(size, 0)}" ${position(size / 2, size / 2)}>${tag("place", "town")}${tag("name", "Gridley")}</node>\n`,
    each((row) => way(1 + row, "Row", row, (column) => id(column, row))),
    each((column) => way(1 + size + column, "Column", column, (row) => id(column, row))),
    "</osm>\n",
  ].join("");
}
