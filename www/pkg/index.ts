import { start } from "./boundary.js";
import { compile } from "./module.js";

export * from "./api.js";

/** Loads the solver. Await it once before any other call. */
export default async function init(): Promise<void> {
  start(await compile());
}
