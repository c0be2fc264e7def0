import type { ColumnRole, Listing } from "../../pkg/api.js";
import type { ImportCounts, Repeats } from "../../pkg/document.js";
import { amount, counted, withUnit } from "./numbers.js";
import { money, parseMoney } from "./quantities.js";

const listings: Record<Listing, string> = {
  nodes: "Towns",
  links: "Links",
  costs: "Costs of building",
  demand: "Trips",
  nothing: "Nothing: leave it out",
};

const roles: Record<ColumnRole, string> = {
  id: "Id",
  label: "Name",
  x: "x or longitude",
  y: "y or latitude",
  position: "Position",
  weight: "Population",
  attraction: "Jobs",
  region: "State or country",
  junction: "Is a junction",
  zone: "Zone",
  source: "From",
  target: "To",
  trips: "Trips",
  length: "Length",
  cost: "Cost",
  costRate: "Cost by length",
  status: "Status",
  time: "Time once built",
  unbuiltTime: "Time today",
  unbuiltLength: "Length today",
  kind: "Kind",
  linkLabel: "Name",
  via: "Line on the map",
  sourceX: "From x",
  sourceY: "From y",
  sourcePosition: "From position",
  targetX: "To x",
  targetY: "To y",
  targetPosition: "To position",
  reverse: "Length back",
  auto: "Is proposed",
  plans: "Plans",
};

const UNITS: Record<string, string> = { plane: "plain x, y", "/km": "per km", "/mi": "per mile", "/m": "per metre" };

function counts(all: ImportCounts, hasStreets = false): string {
  const { towns, junctions, population, links, existing, length, lengthUnit, cost, costUnit, pairs, trips } = all;
  const currency = parseMoney(costUnit);
  const part = (...pieces: (string | false)[]): string => pieces.filter(Boolean).join(", ");
  const parts = [
    part(
      counted(towns, hasStreets ? "place" : "town"),
      junctions > 0 && !hasStreets && counted(junctions, "junction"),
      population > towns && `population ${amount(population)}`,
    ),
    links > 0 &&
      part(
        hasStreets ? counted(links, "stretch of street", "stretches of street") : counted(links, "link"),
        !!length && (lengthUnit ? withUnit(amount(length), lengthUnit) : `length ${amount(length)}`),
        !!cost && `cost ${currency ? money(cost, currency) : withUnit(amount(cost), costUnit)}`,
        existing > 0 && `${amount(existing)} built already`,
      ),
    pairs > 0 && part(counted(pairs, "pair"), counted(trips, "trip")),
  ];
  return parts.filter(Boolean).join(" · ");
}

function repeated({ repeatedLinks, repeatedPairs }: Repeats): string {
  const links = repeatedLinks > 0 && counted(repeatedLinks, "link");
  return [links, repeatedPairs > 0 && `trips of ${counted(repeatedPairs, "pair")}`].filter(Boolean).join(" and ");
}

export const reading = {
  title: "How it was read",
  notesTitle: "Import",
  reopen: "How it was read…",
  source: "Files",
  check: "Check how it was read",
  counts,
  joins: (fresh: number, areAllKnown: boolean): string =>
    fresh > 0
      ? `It adds ${counted(fresh, "town")} to this network.`
      : areAllKnown
        ? "All its towns are on this map."
        : "",
  together: (all: string): string => `With what is open: ${all}`,
  failed: (cause: string): string =>
    `${cause.replace(/[^?]$/, "$&.")} The map is unchanged: correct the file, or how it is read.`,
  workerFailed: "The browser could not run the reader, or had too little memory for it.",
  filesGone: "This browser does not have the files that it was read from. Open them again to change how they are read.",
  losesEdits:
    "A change here reads the files again, and drops what you have edited, added, named or saved as a plan since. Undo brings that back.",
  progress: {
    label: "Reading",
    line: (name: string, seconds: number): string => `Reading ${name}…${seconds > 0 ? ` ${seconds}\u00a0s` : ""}`,
    cancel: "Cancel",
  },
  accept: "It is right",
  rows: (count: number): string => counted(count, "row"),
  lists: "This table lists",
  listings,
  matrixListings: { ...listings, links: "Distances of links" },
  roles,
  roleOf: (column: string): string => `Role of ${column}`,
  unitOf: (column: string): string => `Unit of ${column}`,
  noRole: "Not used",
  noUnit: "No unit",
  unit: (unit: string): string => UNITS[unit] ?? unit,
  hasHeader: "The first row names the columns",
  hasJoinedEnds: "One column holds both ends, as in “Leeds – York”",
  isMatrix: "It has towns down the side and along the top",
  areBuilt: "These are built already",
  countsFromZero: "Its rows are counted from 0",
  takeBack: (names: string[]): string => `Take “${names.join("”, “")}” back in`,
  question: (tables: string[]): string =>
    tables.length > 0 ? `What are the links of ${tables.join(" and ")}?` : "What are these links?",
  replace: (repeats: Repeats): string => `Replace the ${repeated(repeats)} that the network has already`,
  replaces: (repeats: Repeats): string => `It replaces the ${repeated(repeats)} that the network has already.`,
  mustReplace: "These files cannot be read together with the earlier ones, so they replace what they repeat.",
  meanings: {
    candidate: "Candidates, not yet built",
    existing: "Already built",
    slow: "There, but open to upgrading",
  },
  slowMeans: (factor: string): string =>
    `Their lengths count once they are upgraded. Until then, each is ${factor} times slower.`,
  junctions: (count: number): string =>
    `${counted(count, "place")} with no trips became ${count === 1 ? "a junction" : "junctions"}, which need not be connected`,
  details: (count: number): string =>
    count > 0 ? `${counted(count, "note")}, decimal mark and positions` : "Decimal mark and positions",
  decimal: "Decimal mark",
  decimals: { "": "As found", ".": "Point: 1,234.5", ",": "Comma: 1.234,5" },
  coordinates: "Positions",
  coordinateKinds: { plane: "Plain x and y", lonlat: "Longitude and latitude" },
  done: "Done",
  add: "Add to this network",
  openAlone: "Open as a new network",
  addInstead: (name: string): string => `Add it to “${name}” instead`,
};
