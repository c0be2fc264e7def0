/** The networks in the gallery. */

import paper1 from "../../../examples/networks/example-1.json";
import paper2 from "../../../examples/networks/example-2.json";
import paper3 from "../../../examples/networks/example-3.json";
import lesson from "../../../examples/networks/lesson.json";
import { grid, type Network, propose, randomCity, randomNetwork } from "../../pkg/api.js";
import { text } from "../text/index.js";
import type { Editor } from "./editor.js";
import type { Model } from "./model.js";

export const RANDOM_TOWNS = 18;

type Town = [name: string, x: number, y: number, weight: number];

function towns(name: string, list: Town[], rest: Partial<Network> = {}): Network {
  const nodes = list.map(([id, x, y, weight]) => ({ id, x, y, weight }));
  return propose({ version: 1, name, units: { length: "km" }, nodes, links: [], ...rest });
}

function valley(): Network {
  // biome-ignore format: a table
  return towns(text.examples.valley, [
    ["Kingsford", 74, 42, 12], ["Westhaven", 6, 46, 6], ["Eastmere", 146, 52, 7], ["Ashby", 40, 52, 3],
    ["Brent", 108, 36, 4], ["Northwold", 84, 80, 4], ["Saltby", 22, 12, 3], ["Millbrook", 62, 8, 5],
    ["Thornfield", 100, 2, 2], ["Oakley", 138, 14, 3], ["Highcombe", 50, 84, 2], ["Fernhill", 120, 76, 2],
    ["Larkstone", 16, 76, 1], ["Wick", 48, 28, 1],
  ]);
}

function ring(): Network {
  const names = ["North", "Northeast", "East", "Southeast", "South", "Southwest", "West", "Northwest"];
  const round = names.map((name, at): Town => {
    const [angle, radius] = [(at * Math.PI) / 4, 30 + ((at * 5) % 4)];
    return [name, Math.round(radius * Math.sin(angle)), Math.round(radius * Math.cos(angle)), 2];
  });
  return { ...towns(text.examples.ring, [["City", 0, 0, 20], ...round]), settings: { budget: 330 } };
}

function river(): Network {
  // biome-ignore format: a table
  const network = towns(text.examples.river, [
    ["Upton", 8, 52, 3], ["Alder", 34, 46, 2], ["Northgate", 62, 50, 8], ["Holm", 92, 45, 3], ["Ridge", 44, 68, 2],
    ["Beacon", 84, 68, 2], ["Reed", 4, 20, 2], ["Weir", 32, 18, 4], ["Southgate", 64, 23, 6], ["Marsh", 98, 17, 3],
    ["Downs", 22, 0, 1], ["Heath", 72, 0, 2],
  ]);
  const nodes = new Map(network.nodes.map(({ id, x = 0, y = 0 }) => [id, { x, y }]));
  const links = network.links.map((link) => {
    const [a, b] = [nodes.get(link.source), nodes.get(link.target)];
    return a && b && a.y > 34 !== b.y > 34
      ? { ...link, cost: Math.round(Math.hypot(a.x - b.x, a.y - b.y)) + 60 }
      : link;
  });
  const water = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 130 20" width="1300" height="200"><path d="M4 8Q20 4 36 10T66 8T96 11T126 9" fill="none" stroke="#58b0dc" stroke-width="6" stroke-linecap="round"/></svg>`;
  const picture = { src: `data:image/svg+xml,${encodeURIComponent(water)}`, x: -14, y: 43, width: 130, height: 20 };
  return { ...network, links, units: { length: "km", cost: "M€" }, settings: { picture } };
}

function extend(): Network {
  const line = ["Harbour", "Millford", "Central", "Vale", "Summit"];
  const stretches = [...line.slice(1).map((target, at) => [line[at] ?? "", target]), ["Central", "Lakeside"]];
  // biome-ignore format: a table
  return towns(text.examples.extend, [
    ["Harbour", 0, 20, 7], ["Millford", 30, 38, 2], ["Central", 62, 40, 12], ["Vale", 94, 48, 3], ["Summit", 122, 68, 2],
    ["Lakeside", 58, 76, 4], ["Newtown", 52, 4, 6], ["Airport", 88, 14, 5], ["Quarry", 20, 68, 1], ["Campus", 120, 28, 4],
    ["Pines", 90, 80, 1],
  ], { links: stretches.map(([source = "", target = ""]) => ({ source, target, status: "existing" })) });
}

function railway(): Network {
  // biome-ignore format: a table
  const network = towns(text.examples.railway, [
    ["Port Ellis", 0, 34, 9], ["Granby", 52, 44, 4], ["Capital", 104, 38, 16], ["Norwell", 96, 92, 5], ["Eastgate", 186, 52, 8],
    ["Linden", 146, 30, 3], ["Southam", 88, -8, 4], ["Dunmore", 36, 2, 2], ["Colby", 40, 86, 2], ["Marlow", 150, 80, 2],
    ["Tarn", 178, 0, 2], ["Iverley", 132, -14, 1],
  ], { version: 2, unbuiltFactor: 2.5, units: { length: "min", cost: "km" } });
  return { ...network, settings: { budget: 200 } };
}

function madeUpTown(): Network {
  return { ...randomCity(3_000, 120, { seed: 1 }), name: text.examples.bikeLanes, settings: { budget: 10 } };
}

/** City centres to a hundredth of a degree, and populations in hundreds of thousands, as of the early 2020s. */
function poland(): Network {
  // biome-ignore format: a table
  return towns(text.examples.poland, [
    ["Warsaw", 21.01, 52.23, 18.6], ["Kraków", 19.94, 50.06, 8], ["Wrocław", 17.04, 51.11, 6.7], ["Łódź", 19.46, 51.76, 6.6],
    ["Poznań", 16.93, 52.41, 5.4], ["Gdańsk", 18.65, 54.35, 4.9], ["Szczecin", 14.55, 53.43, 3.9], ["Lublin", 22.57, 51.25, 3.3],
    ["Bydgoszcz", 18.01, 53.12, 3.3], ["Białystok", 23.16, 53.13, 2.9], ["Katowice", 19.02, 50.26, 2.8],
    ["Rzeszów", 22, 50.04, 2], ["Kielce", 20.63, 50.87, 1.8], ["Olsztyn", 20.48, 53.78, 1.7], ["Zielona Góra", 15.51, 51.94, 1.4],
  ], { coordinates: "lonlat" });
}

/** The build makes it from first-example.ts, so that the first visit need not wait for the atlas. */
declare const FIRST_EXAMPLE: Network;

export function firstExample(): Network {
  return FIRST_EXAMPLE;
}

export function lessonExample(): Network {
  return lesson;
}

/** With the budgets that the paper solves them for. */
export const paperExamples = [
  { network: paper1 as Network, budgets: [527, 600, 800, 1000, 1200, 1400, 1600, 1800, 2000, 2136] },
  { network: paper2 as Network, budgets: [1490, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 5610] },
  { network: paper3 as Network, budgets: [1925, 2500, 3100, 3700, 4300, 4900, 5500, 6100, 6700, 7080] },
] as const;

/** Whether a document is still that example, even after it has been stored. */
export function isSameNetwork(example: Network, model: Model): boolean {
  const sizes = [model.nodeCount, model.keys.length, model.overview.demandRows];
  if (String(sizes) !== String([example.nodes.length, example.links.length, example.demand?.length ?? 0])) return false;
  const other = model.document.toNetwork();
  const essence = ({ nodes, links, unbuiltFactor, decay, kinds }: Network): string =>
    JSON.stringify([
      nodes.map(({ id, label, weight, junction }) => [String(id), label, weight, junction]),
      links.map((link) => [`${link.source} ${link.target}`, link.length, link.cost, link.status, link.unbuiltLength]),
      [unbuiltFactor, decay, kinds],
    ]);
  const isInPlace = (): boolean =>
    example.nodes.every(({ x, y }, at) => x === undefined || (x === other.nodes[at]?.x && y === other.nodes[at]?.y));
  return essence(example) === essence(other) && isInPlace();
}

export const examples: [label: string, make: () => Network][] = [
  [text.examples.spain, firstExample],
  [text.examples.valley, valley],
  [text.examples.ring, ring],
  [text.examples.river, river],
  [text.examples.extend, extend],
  [text.examples.railway, railway],
  [text.examples.bikeLanes, madeUpTown],
  [text.examples.poland, poland],
  [text.examples.lesson, lessonExample],
  ...paperExamples.map(({ network }, at): [string, () => Network] => [text.examples.paper(at + 1), () => network]),
  [text.examples.grid, () => grid(3)],
  [text.examples.random, () => randomNetwork(RANDOM_TOWNS)],
];

/** In Learn it stays there, so that a class can go from one example to the next. */
export function openExample(editor: Editor, network: Network): void {
  const { activity, algorithm } = editor.preferences.value;
  if (editor.isLearning)
    editor.openInLearn({ ...network, settings: { ...(network.settings as object), activity, algorithm } });
  else editor.open(network);
}
