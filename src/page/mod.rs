//! What the page asks of an open document: its details, its shape on the flat map, and its changes.

mod checkpoint;
mod details;
mod flat_map;
mod overview;
mod plans;
mod streets;
#[cfg(test)]
mod tests;

pub use checkpoint::{Changes, Checkpoint};
pub use details::{LinkDetails, NodeDetails, RowDetails, node_name};
pub use flat_map::FlatMap;
pub use overview::{Overview, link_kinds, node_roles, node_weights};
pub use plans::PlanDetails;
pub use streets::{Words, kind_keys, links_named, street_ranks};
