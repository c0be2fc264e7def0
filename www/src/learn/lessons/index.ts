import { branchAndBound } from "./branch-and-bound.js";
import { greed } from "./greed.js";
import type { Lesson } from "./lesson.js";
import { problem } from "./problem.js";
import { strongerBound } from "./stronger-bound.js";

/** In the order in which they are taken. */
export const LESSONS: Lesson[] = [problem, greed, branchAndBound, strongerBound];
