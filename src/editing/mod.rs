//! The rules by which a document changes: the user's edits, and the proposals and estimates that follow them.

#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports, reason = "only the page makes edits"))]

mod api;
mod candidates;
mod city;
mod classifying;
mod demand;
mod drawing;
mod edit;
mod erasing;
mod exercise;
mod generate;
pub(crate) mod imported;
mod junctions;
pub(crate) mod kinds;
mod layout;
pub(crate) mod lengths;
pub(crate) mod merging;
mod moving;
mod nearby;
pub(crate) mod opening;
mod parts;
mod plans;
mod roads;
pub(crate) mod sea;
#[cfg(test)]
pub(crate) mod tests;
mod timing;
mod units;

pub use api::{estimate_lengths, join_parts, largest_part, layout, propose, propose_with_junctions, with_junctions};
pub use city::random_city;
pub use classifying::with_kinds;
pub(crate) use classifying::{measured_in_km, streets_in_known_unit};
pub(crate) use drawing::fresh_id;
#[cfg(test)]
pub(crate) use edit::Edit;
pub(crate) use edit::{amend, change, edit};
pub use exercise::random_network_with_whole_lengths;
pub use generate::{grid, random_network};
pub use imported::LinkMeaning;
pub(crate) use junctions::trips_by_node;
pub(crate) use layout::{graph_of, place_nodes};
