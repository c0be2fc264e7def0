/** The page's own words, and the way it writes numbers. Errors, warnings and algorithms' summaries are the solver's. */

import { gains, plans, sureness, worth } from "./appraisal.js";
import { assumptions } from "./assumptions.js";
import { buildOrder, report } from "./build-order.js";
import { files } from "./files.js";
import { homework } from "./homework.js";
import { learn } from "./learn.js";
import { lessons } from "./lessons.js";
import { places } from "./places.js";
import { plan } from "./plan.js";
import { reading } from "./reading.js";
import { steps } from "./steps.js";
import { streets } from "./streets.js";

export * from "./numbers.js";
export * from "./quantities.js";
export * from "./words.js";

export const text = {
  ...plan,
  assumptions,
  files,
  homework,
  learn,
  lessons,
  places,
  reading,
  report,
  steps,
  streets,
  buildOrder,
  plans,
  gains,
  worth,
  sureness,
};
