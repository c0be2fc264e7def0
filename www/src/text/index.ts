/** Every word on the page, and the way it writes numbers. A translation replaces this folder. */
import { files } from "./files.js";
import { learn } from "./learn.js";
import { plan } from "./plan.js";
import { steps } from "./steps.js";

export * from "./numbers.js";

export const text = { ...plan, files, learn, steps };
