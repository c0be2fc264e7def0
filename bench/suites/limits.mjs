// The largest demand and the largest city through every format and back, and how long a refusal takes.
import { deflateSync } from "node:zlib";
import { evaluate, randomCity, randomNetwork, read, solve, unpack, write, zip } from "../../dist/pkg/index.js";
import { check, header, once, row } from "../tools.mjs";

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const lines = (count, line, separator = "\n") => Array.from({ length: count }, (_, at) => line(at)).join(separator);

/** Through every format and back. */
function roundTrips(network) {
  const all = network.links.map((_, link) => link);
  const { objective } = evaluate(network, all);
  const sizes = ({ demand = [], links }) =>
    [demand.length, links.length, links.filter((link) => link.via).length].join();
  header("Format", "MB", "Write, s", "Read, s", "Peak of the process so far, MB");
  for (const format of ["json", "csv", "geojson", "graphml"]) {
    const written = once(() => write(network, format));
    const again = once(() => read(written.result).network);
    check(sizes(again.result) === sizes(network), `${format} has lost rows`);
    check(Math.abs(evaluate(again.result, all).objective / objective - 1) < 1e-12, `${format} has another total`);
    const size = written.result.reduce((sum, { bytes }) => sum + bytes.length, 0);
    row(format, size / 1e6, written.seconds, again.seconds, process.resourceUsage().maxRSS / 1e3);
  }
}

/** With a name, an id of its source and two bends on every street. */
function largestCity() {
  const city = randomCity(250_000, 400);
  const nodes = new Map(city.nodes.map((node) => [node.id, node]));
  for (const [at, link] of city.links.entries()) {
    const [from, to] = [link.source, link.target].map((id) => nodes.get(id));
    link.via = [0.3, 0.7].map((share) => ["x", "y"].map((axis) => from[axis] + share * (to[axis] - from[axis])));
    link.data = { street: `Street ${at % 5000}`, way: 1e8 + at };
  }
  console.log(`${city.nodes.length} nodes, ${city.links.length} links\n`);
  return city;
}

function largestDemand() {
  const zones = Number(process.env.ZONES ?? 2000);
  const base = randomNetwork(zones, { seed: 1 });
  const ids = base.nodes.map(({ id }) => id);
  const trips = (from) => ids.map((_, to) => (from === to ? 0 : 1 + ((from * 31 + to * 17) % 997) / 8));
  const matrix = `zone,${ids}\n${lines(zones, (from) => `${ids[from]},${trips(from)}`)}`;
  const opened = once(() => read([...write(base, "csv"), file("trips.csv", matrix)]).network);
  const network = opened.result;
  console.log(`${zones} zones, ${network.demand.length} rows, read from a matrix in ${opened.seconds.toFixed(1)} s\n`);
  return network;
}

function refusals() {
  const [nodes, many] = [500_000, 3_000_000];
  const node = (id) => ({ id, x: id % 1000, y: Math.floor(id / 1000) });
  const point = (id) => JSON.stringify({ type: "Feature", geometry: { type: "Point", coordinates: [id / 1e4, 50] } });
  const large = () => ({ nodes: Array.from({ length: nodes }, (_, id) => node(id)), links: [] });
  const reading = (name, text) => () => {
    const files = [file(name, text())];
    return () => read(files);
  };
  const cases = {
    "500,000 nodes, to solve": () => solve.bind(null, large(), 1),
    "500,000 nodes, JSON": reading("a.json", () => JSON.stringify(large())),
    "500,000 nodes, CSV": reading("a.csv", () => `id,x,y\n${lines(nodes, (id) => Object.values(node(id)))}`),
    "500,000 nodes, GeoJSON": reading(
      "a.geojson",
      () => `{"type":"FeatureCollection","features":[${lines(nodes, point, ",")}]}`,
    ),
    "500,000 nodes, GraphML": reading(
      "a.graphml",
      () => `<graphml><graph>${lines(nodes, (id) => `<node id="${id}"/>`)}</graph></graphml>`,
    ),
    "500,000 nodes, TSPLIB": reading(
      "a.tsp",
      () =>
        `NAME: a\nTYPE: TSP\nDIMENSION: ${nodes}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${lines(nodes, (id) => Object.values(node(id + 1)).join(" "))}`,
    ),
    "3 million nodes, CSV": reading("a.csv", () => `id,x,y\n${lines(many, (id) => Object.values(node(id)))}`),
    "3 million links, CSV": reading(
      "a.csv",
      () => `from,to,km\n${lines(many, (at) => [at % 1999, Math.floor(at / 1999), 1 + (at % 7)])}`,
    ),
    "4.5 million trips, CSV": reading(
      "a.csv",
      () => `from,to,trips\n${lines(4_500_000, (at) => [at % 1999, at % 1997, 1])}`,
    ),
    "A matrix of 4,500 zones": reading(
      "trips.csv",
      () => `zone,${lines(4500, String, ",")}\n${lines(4500, (at) => `${at}${",12".repeat(4500)}`)}`,
    ),
    "An archive of 600 MB": () =>
      read.bind(null, [{ name: "a.zip", bytes: zip([1, 2].map((n) => file(`${n}.csv`, " ".repeat(3e8)))) }]),
    "A link of 600 MB": () => unpack.bind(null, deflateSync(Buffer.alloc(6e8, " ")).toString("base64url")),
  };
  header("Too large", "Refused in, s", "Because");
  for (const [name, prepare] of Object.entries(cases)) {
    const attempt = prepare();
    const { result, seconds } = once(() => {
      try {
        attempt();
      } catch (error) {
        return error.message;
      }
    });
    check(/limit/.test(result), `${name}: ${result}`);
    row(name, seconds, result);
  }
}

export default function run() {
  refusals();
  for (const largest of [largestDemand, largestCity]) {
    console.log();
    roundTrips(largest());
  }
}
