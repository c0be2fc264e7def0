//! In what order to build a plan's links.
//!
//! Money is spent at a steady rate, and a link helps only once it is finished. So the best order has the
//! least *wait*: the sum, over the links, of a link's cost times the objective before it opens.

mod by_traffic;
mod corridors;
mod exact;
mod grouping;
mod heuristic;
mod instance;
mod items;
mod ordering;
mod routed;
mod stages;
mod start;

pub use stages::{BuildOrder, Corridor, Corridors, Stage};
