import { type Network, read } from "../../pkg/api.js";

/** A document in our own format, checked as any file is. */
export function parseDocument(name: string, json: string): Network {
  return read([{ name, bytes: new TextEncoder().encode(json) }]).network;
}

/** The same, for one that was stored or sent as a value. */
export function checkedDocument(network: Network): Network {
  return parseDocument(String(network.name ?? "network"), JSON.stringify(network));
}

/** The document inside a saved page, if this is one. Nothing in it is run. */
export function documentInPage(html: string): string | undefined {
  return /<script type="application\/json" id="document">([^<]+)<\/script>/.exec(html)?.[1];
}
