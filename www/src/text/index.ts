/** The page's own words, and the way it writes numbers. Errors, warnings and algorithms' summaries are the solver's. */

import { buildOrder, report } from "./build-order.js";
import { files } from "./files.js";
import { learn } from "./learn.js";
import { lessons } from "./lessons.js";
import { places } from "./places.js";
import { plan } from "./plan.js";
import { steps } from "./steps.js";

export * from "./numbers.js";

export const text = { ...plan, files, learn, lessons, places, report, steps, buildOrder };
export * from "./shorten.js";
