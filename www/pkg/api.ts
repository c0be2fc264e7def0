/** The package's functions. None keeps anything between calls; bad input throws an `Error`. */
import * as core from "../../build/glue/optnet.js";
import { checkBudget, memoryBytes, started, toText, using } from "./boundary.js";
import { unpackReaders } from "./module.js";
import { Planner } from "./planner.js";
import { startReaders, withReader } from "./readers.js";
import { atOnce } from "./slices.js";
import { StepIterator } from "./steps.js";
import type {
  AlgorithmInfo,
  AlgorithmName,
  Appraisal,
  BudgetRange,
  BuildOrder,
  Candidates,
  Corridors,
  Evaluation,
  Format,
  Frontier,
  Mapping,
  NamedBytes,
  Network,
  Params,
  Reading,
  ReadOptions,
  Sensitivity,
  SensitivityParams,
  Solution,
  Step,
} from "./types.js";
import { namesAndContents } from "./values.js";

export type * from "./types.js";
export { memoryBytes, Planner };

/** The best network that `algorithm` finds within `budget`. Too small a budget is `infeasible`, not an error. */
export function solve(
  network: Network,
  budget: number,
  algorithm: AlgorithmName = "auto",
  params: Params = {},
): Solution {
  return using(new Planner(network), (planner) => planner.solve(budget, algorithm, params));
}

/** The very search that `solve` runs, step by step. Leaving a `for...of` frees it. */
export function steps(
  network: Network,
  budget: number,
  algorithm: AlgorithmName = "auto",
  params: Params = {},
): IterableIterator<Step> {
  const [networkText, paramsText] = [toText(network), toText(params)];
  const begin = (): core.Search =>
    using(new core.Planner(networkText), (planner) =>
      planner.search(checkBudget(budget), String(algorithm), paramsText),
    );
  return new StepIterator(begin(), begin);
}

/** The efficient networks by ascending cost, within one `timeLimit` for all. */
export function frontier(network: Network, algorithm: AlgorithmName = "auto", params: Params = {}): Frontier {
  return using(new Planner(network), (planner) => planner.frontier(algorithm, params));
}

/** The order in which to build the links with these indices, so that trips get short soonest. */
export function buildOrder(network: Network, links: readonly number[], params: Params = {}): BuildOrder {
  return using(new Planner(network), (planner) => planner.buildOrder(links, params));
}

/** The same by corridor: a connected run of links that share a name. */
export function corridors(network: Network, links: readonly number[], params: Params = {}): Corridors {
  return using(new Planner(network), (planner) => planner.corridors(links, params));
}

/** Scores exactly the links with these indices. */
export function evaluate(network: Network, links: readonly number[]): Evaluation {
  return using(new Planner(network), (planner) => planner.evaluate(links));
}

/** What the links with these indices cost and bring, and to which towns. Existing links count as built. */
export function appraise(network: Network, links: readonly number[]): Appraisal {
  return using(new Planner(network), (planner) => planner.appraise(links));
}

/** How often each link is built when costs and trips are off by up to `spread`, within one `timeLimit` for all runs. */
export function sensitivity(network: Network, budget: number, params: SensitivityParams = {}): Sensitivity {
  return using(new Planner(network), (planner) => planner.sensitivity(budget, params));
}

/** The multicommodity-flow model in CPLEX LP format, with a binary `y0`, `y1`… for each link. Its optimum is `solve`'s. */
export function toLp(network: Network, budget: number, params: Params = {}): string {
  return using(new Planner(network), (planner) => planner.toLp(budget, params));
}

/** The least budget that joins the towns, and the price of building everything. */
export function budgetRange(network: Network, params: Params = {}): BudgetRange {
  return using(new Planner(network), (planner) => planner.budgetRange(params));
}

/** Every algorithm, with what a menu needs to know of it. */
export function algorithms(): AlgorithmInfo[] {
  memoryBytes();
  return core.algorithms();
}

/** A grid after the paper's example 4, with `cells` a side. */
export function grid(cells: number): Network {
  return JSON.parse(core.grid(toText(cells)));
}

/**
 * Scattered nodes with proposed links. Without a seed, one is drawn and shown in the name. `wholeLengths` is for pencil
 * work: small whole numbers, and letters for up to 26 nodes.
 */
export function randomNetwork(
  nodes: number,
  options: { candidates?: Candidates; seed?: number; wholeLengths?: boolean } = {},
): Network {
  const { candidates, seed, wholeLengths } = options;
  return JSON.parse(core.randomNetwork(toText(nodes), toText(candidates ?? "nearby"), toText(seed), !!wholeLengths));
}

/** A made-up city for cycling: `nodes` street corners, of which `towns` send and draw trips. */
export function randomCity(nodes: number, towns: number, options: { seed?: number } = {}): Network {
  return JSON.parse(core.randomCity(toText(nodes), toText(towns), toText(options.seed ?? 0)));
}

/** The network with its proposed links, those marked `auto`, brought up to date, and with `junctions`, a Y where one helps. */
export function propose(
  network: Network,
  candidates: Candidates = "nearby",
  options: { junctions?: boolean } = {},
): Network {
  const unknown = Object.keys(options ?? {}).find((name) => name !== "junctions");
  if (unknown) throw new Error(`options.${unknown}: unknown parameter, expected junctions`);
  return JSON.parse(core.propose(toText(network), toText(candidates), options?.junctions === true));
}

/** The network with a junction for each node that has no trips in its demand table, or without one, a weight of 0. */
export function withJunctions(network: Network): Network {
  return JSON.parse(core.withJunctions(toText(network)));
}

/** The network with each link's `data[key]` as its kind. For `highway`, the kinds are those of a plan for cycling. */
export function withKinds(network: Network, key: string): Network {
  return JSON.parse(core.withKinds(toText(network), toText(key)));
}

/** The same network in format version 2, or in a later one. It never lowers. Your own fields whose names that takes move under `data`. */
export function raiseVersion(network: Network): Network;
export function raiseVersion(network: Network, version: number): Network;
export function raiseVersion(network: Network, version = 2, ...fromMap: unknown[]): Network {
  // As in `networks.map(raiseVersion)`, which passes an index and the list too.
  return JSON.parse(core.raiseVersion(toText(network), toText(fromMap.length > 0 ? 2 : version)));
}

/** The same network in the lowest format version that can express it. */
export function lowerVersion(network: Network): Network {
  return JSON.parse(core.lowerVersion(toText(network)));
}

/** The network with estimated lengths for these links, and with earlier estimates following the map. */
export function estimateLengths(network: Network, links: readonly number[] = []): Network {
  return JSON.parse(core.estimateLengths(toText(network), toText(links)));
}

/** The network with a position for every node, fitted to the lengths of its links. */
export function layout(network: Network): Network {
  return JSON.parse(core.layout(toText(network)));
}

/** The network without the nodes outside its largest part. */
export function largestPart(network: Network): Network {
  return JSON.parse(core.largestPart(toText(network)));
}

/** The network with the shortest links that join its parts. */
export function joinParts(network: Network): Network {
  return JSON.parse(core.joinParts(toText(network)));
}

function loadReaders(): void {
  started();
  startReaders(() => new WebAssembly.Module(atOnce(unpackReaders())));
}

/** One network from files in any of the known formats, with a warning for each thing that was guessed. */
export function read(files: readonly NamedBytes[], options: ReadOptions = {}): Reading {
  loadReaders();
  return JSON.parse(withReader(files, options, (reader) => reader.read()));
}

/** How `read` would read each table. Change it, and hand it to `read` as `mapping`. */
export function inferMapping(files: readonly NamedBytes[], options: ReadOptions = {}): Mapping {
  loadReaders();
  return JSON.parse(withReader(files, options, (reader) => reader.mapping()));
}

/** The network as files. With a solution, its links are marked `built` and given their `flow`. */
export function write(network: Network, format: Format, solution?: Pick<Solution, "links">): NamedBytes[] {
  return core.write(toText(network), toText(format), toText(solution?.links));
}

/** The files as one zip archive. `read` opens one too. */
export function zip(files: readonly NamedBytes[]): Uint8Array {
  memoryBytes();
  return core.zip(...namesAndContents(files));
}

/** CSV in which text stays text in a spreadsheet. */
export function writeTable(rows: readonly (readonly (string | number | boolean | null)[])[]): string {
  return core.writeTable(toText(rows));
}

/** The network as short text that is safe in a URL. */
export function pack(network: Network): string {
  return core.pack(toText(network));
}

/** The reverse of `pack`. */
export function unpack(text: string): Network {
  memoryBytes();
  return JSON.parse(core.unpack(String(text)));
}
