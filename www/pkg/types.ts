/** The API's types. All but these few are generated from the Rust ones. */
import type * as core from "../../build/glue/optnet.js";

export type {
  Algorithm,
  AlgorithmInfo,
  AlgorithmKind,
  Appraisal,
  AppraisalInputs,
  Averages,
  BudgetKind,
  BudgetRange,
  BuildOrder,
  Candidates,
  Circle,
  ColumnMapping,
  ColumnNames,
  ColumnRole,
  Coordinates,
  Corridor,
  Corridors,
  Demand,
  Doubt,
  Evaluation,
  Field,
  Format,
  Frontier,
  Id,
  Kind,
  KnapsackItem,
  Link,
  LinkMeaning,
  LinkState,
  LinkStatus,
  Listing,
  Mapping,
  Network,
  Node,
  Params,
  Phase,
  PruneReason,
  Remedy,
  Role,
  Route,
  SavedPlan,
  Sensitivity,
  SensitivityParams,
  Solution,
  Stage,
  Stats,
  Status,
  Step,
  Survey,
  TableKind,
  TableMapping,
  TableOptions,
  TableSummary,
  TownAverages,
  TreeNode,
  Units,
} from "../../build/glue/optnet.js";

/** An algorithm's name, or its number in the paper. */
export type AlgorithmName = core.Algorithm | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** For each field of version 2 or 3, a column, named as for a role. */
export type FieldColumns = Partial<Record<core.Field, string>>;

export interface ReadOptions extends core.ReadOptions, core.Assumptions {
  columns?: core.ColumnNames & FieldColumns;
  /** Only what it leaves open is guessed. */
  mapping?: core.Mapping;
  /** Of an OpenStreetMap file, only this part is read. */
  around?: core.Circle;
}

export interface Reading extends core.Reading {
  /** The columns that were taken for fields of version 2, if any were. */
  fields?: FieldColumns;
  /** The guesses that may well be wrong, if there are any. */
  doubts?: core.Doubt[];
  /** Set if the files are exports of `write`, and so leave nothing unsaid. */
  isExport?: true;
  /** How each table was read, if there were any. */
  mapping?: core.Mapping;
}

/** A file's name and content. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A search that runs in slices, so that its thread stays responsive. Free it when done. */
export interface Search {
  /** Searches for about this many seconds, and returns whether the search is over. */
  runFor(seconds: number): boolean;
  /** The answer as it stands: a feasible network if the budget reaches the least of its range, and a valid bound. */
  solution(): core.Solution;
  free(): void;
}

/** A search for the frontier that runs in slices. Free it when done. */
export interface FrontierSearch {
  /** Searches for about this many seconds, and returns whether the search is over. */
  runFor(seconds: number): boolean;
  /** The frontier as it stands. */
  frontier(): core.Frontier;
  free(): void;
}

/** The runs behind `sensitivity`, to make in slices. Free it when done. */
export interface SensitivitySearch {
  /** Searches for about this many seconds, and returns whether all runs are over. */
  runFor(seconds: number): boolean;
  /** The shares as they stand. */
  sensitivity(): core.Sensitivity;
  free(): void;
}
