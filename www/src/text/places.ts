import { counted } from "./numbers.js";

const MAX_OTHERS = 4;
const MAX_UNKNOWN = 12;

const listOf = (names: string[]): string => names.map((name) => `“${name}”`).join(", ");

export const places = {
  title: "Real places",
  country: "Country",
  inView: "The part of the world in view",
  count: "Number of towns",
  create: "Create",
  createHint: "The largest towns, each with its suburbs, weighted by population. Far-off territories are left out.",
  fewer: (count: number): string => `The atlas has only ${counted(count, "town")} there.`,
  noneInView: "The atlas has fewer than two towns in view. Zoom out, and try again.",
  around: (town: string): string => `Around ${town}`,
  city: "Add a city",
  cityExample: "A name, or a pasted list",
  add: "Add",
  startsAnew: "This drawing is not on the globe, so a city starts a new one.",
  suggestions: "Cities of that name",
  listed: "My cities",
  added: (names: string[]): string =>
    `Added ${names.length > 5 ? counted(names.length, "city", "cities") : names.join(", ")}.`,
  found: (count: number): string => `${counted(count, "city", "cities")} found`,
  unknown: (names: string[]): string =>
    `Not in the atlas, and left out with any links: ${listOf(names)}. It has the cities of over 25,000 people, and each country's 40 largest, mostly under one name.`,
  mostlyUnknown: (names: string[]): string =>
    `The atlas lacks ${listOf(names.slice(0, MAX_UNKNOWN))}${names.length > MAX_UNKNOWN ? ` and ${names.length - MAX_UNKNOWN} more` : ""}, so the towns are laid out with no map, and no links. Add a table of their positions or their links, or draw those.`,
  ambiguous: (name: string, taken: string, others: string[]): string =>
    others.length === 0
      ? `“${name}” was taken as ${taken}.`
      : `“${name}” is ambiguous, and was taken as ${taken}. It could also be ${others.slice(0, MAX_OTHERS).join("; ")}${others.length > MAX_OTHERS ? " and more" : ""}.`,
  suburb: (suburb: string, city: string): string =>
    `${suburb} goes with ${city} in the atlas, so its people may now count twice. ${city}'s card can lower its population.`,
  assumed: "Slower lines are taken to join the cities today. Assumptions has their speed, and what a new one costs.",
  repeated: (names: string[]): string => `On the map already: ${listOf(names)}.`,
  credit: "Places from GeoNames (geonames.org), CC BY 4.0",
};
