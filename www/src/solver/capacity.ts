/** How many workers can hold a network at once. */

/** What a worker takes on a city, from the benchmark's table of memory. */
const BYTES_PER_NODE_OR_LINK = 600;
const BYTES_PER_PAIR_OF_TOWNS = 16;
/** The workers together keep to this share of the device's memory. */
const SHARE = 0.25;
/** Where the browser does not tell. */
const USUAL_GIGABYTES = 4;

export interface Size {
  nodes: number;
  links: number;
  towns: number;
}

function deviceGigabytes(): number {
  return (globalThis.navigator as { deviceMemory?: number } | undefined)?.deviceMemory ?? USUAL_GIGABYTES;
}

/** At least one. */
export function workersFor({ nodes, links, towns }: Size, gigabytes = deviceGigabytes()): number {
  const bytes = BYTES_PER_NODE_OR_LINK * (nodes + links) + BYTES_PER_PAIR_OF_TOWNS * towns ** 2;
  return Math.max(1, Math.floor((SHARE * gigabytes * 2 ** 30) / bytes));
}
