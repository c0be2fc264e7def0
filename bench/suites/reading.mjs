// The time to read a file, at a usual size and at ten times that.
import { setTimeout } from "node:timers/promises";
import { randomNetwork, read, write, zip } from "../../dist/pkg/index.js";
import { check, header, row, timed } from "../tools.mjs";

const WARM_UP_MS = 1500;

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const lines = (items, line) => items.map(line).join("\n");
const degrees = ({ x, y }) => [10 + x / 1000, 50 + y / 1000];

function relationship(type, target) {
  const schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  return `<Relationships><Relationship Id="1" Type="${schema}/${type}" Target="${target}"/></Relationships>`;
}

function workbook({ links }) {
  const cell = (value) => (typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="str"><v>${value}</v></c>`);
  const rows = [["from", "to", "km"], ...links.map(({ source, target }, at) => [source, target, 1 + (at % 97)])];
  return zip([
    file("_rels/.rels", relationship("officeDocument", "xl/workbook.xml")),
    file("xl/workbook.xml", '<workbook><sheets><sheet name="Links" sheetId="1" r:id="1"/></sheets></workbook>'),
    file("xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/1.xml")),
    file(
      "xl/worksheets/1.xml",
      `<worksheet><sheetData>${lines(rows, (cells) => `<row>${cells.map(cell).join("")}</row>`)}</sheetData></worksheet>`,
    ),
  ]);
}

/** Its lines name no ends, so they are split where they meet. */
function kml({ nodes, links }) {
  const spots = new Map(nodes.map((node) => [node.id, degrees(node)]));
  const mark = ({ source, target }) =>
    `<Placemark><LineString><coordinates>${spots.get(source)} ${spots.get(target)}</coordinates></LineString></Placemark>`;
  return `<kml>${lines(links, mark)}</kml>`;
}

function feed({ nodes, links }) {
  const trips = Array.from({ length: 10 }, () => links).flat();
  return [
    file("stops.txt", `stop_id,stop_lon,stop_lat\n${lines(nodes, (node) => `${node.id},${degrees(node)}`)}`),
    file(
      "stop_times.txt",
      `trip_id,stop_id,stop_sequence\n${lines(trips, (link, at) => `${at},${link.source},1\n${at},${link.target},2`)}`,
    ),
  ];
}

function withTrips(network) {
  const { nodes } = network;
  const trips = (node, at) =>
    lines(
      Array.from({ length: 50 }),
      (_, step) => `${node.id},${nodes[(at + step + 1) % nodes.length].id},${1 + step}`,
    );
  return [...write(network, "csv"), file("od.csv", `from,to,trips\n${lines(nodes, trips)}`)];
}

const FORMATS = {
  CSV: (network) => write(network, "csv"),
  "CSV, with 50 rows of trips a town": withTrips,
  Workbook: (network) => [{ name: "links.xlsx", bytes: workbook(network) }],
  GeoJSON: (network) => write(network, "geojson"),
  GraphML: (network) => write(network, "graphml"),
  KML: (network) => [file("lines.kml", kml(network))],
  GTFS: feed,
};

async function measure(name, towns) {
  const network = randomNetwork(towns, { seed: 1 });
  const files = FORMATS[name](network);
  // The engine optimises on another thread, and needs the pauses.
  for (const until = performance.now() + WARM_UP_MS; performance.now() < until; await setTimeout(20)) read(files);
  const { result, seconds } = timed(() => read(files));
  check(result.network.links.length >= 0.9 * network.links.length, `${name} has lost links`);
  return 1000 * seconds;
}

export default async function run() {
  header("Format", "200 towns, ms", "2,000 towns, ms");
  for (const name of Object.keys(FORMATS)) row(name, await measure(name, 200), await measure(name, 2000));
}
