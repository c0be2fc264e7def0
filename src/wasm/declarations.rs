//! The TypeScript types that no Rust type generates.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r"
/** A number is read as its text. */
export type Id = string | number;
/** Fields that the solver ignores. `data` is reserved for your own. */
export interface Extra { data?: unknown }
/** `derived` repeats each value that the planner derived. One that differs from it is your own. */
export interface DerivedExtra extends Extra { derived?: unknown }
// The fields of a later version may hold anything in an earlier one, where they are your own.
export interface NodeExtra extends DerivedExtra {
  /**
   * True where no trip starts or ends, so that the node need not be connected.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  junction?: unknown
  /**
   * A number, such as its jobs. The default is its weight.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  attraction?: unknown
}
export interface LinkExtra extends DerivedExtra {
  /**
   * A number: the link can be travelled before it is built, at this length.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  unbuiltLength?: unknown
  /**
   * A list of [x, y]: the points that the link passes, from source to target.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  via?: unknown
  /**
   * The name of one of the network's `kinds`. The default is `default`, if there is one.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  kind?: unknown
  /**
   * A number: its minutes once it is built.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  time?: unknown
  /**
   * A number: its minutes before it is built.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  unbuiltTime?: unknown
  /**
   * Text: the name of its street or line.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  label?: unknown
  /**
   * A list of names: the saved plans that build it.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  plans?: unknown
}
export interface NetworkExtra extends Extra {
  settings?: unknown
  /**
   * A number from 1: each link that is not excluded has this times its length as its `unbuiltLength`.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  unbuiltFactor?: unknown
  /**
   * A number from 0 to 4: a pair's weight is divided by its straight-line distance to this power.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  decay?: unknown
  /**
   * An object with a `Kind` for each name.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  kinds?: unknown
  /**
   * A list with a `SavedPlan` for each. The solver ignores them.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  plans?: unknown
  /**
   * The `AppraisalInputs` that `appraise` works from.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  appraisal?: unknown
}
";
