//! The network format, its validation into a [`Problem`], and what can be said without a search.

mod candidates;
mod checks;
pub(crate) mod derived;
mod evaluate;
mod feasibility;
mod format;
mod generate;
pub(crate) mod geometry;
mod junctions;
mod layout;
pub(crate) mod lengths;
mod nearby;
mod numbering;
mod parts;
pub(crate) mod polyline;
mod problem;
pub(crate) mod projection;
mod trips;
pub(crate) mod version;

pub use candidates::{Candidates, propose, propose_with_junctions};
pub(crate) use checks::{graph_of, point_of};
pub use evaluate::{BudgetRange, Evaluation, Route, Survey};
pub use format::{
    Coordinates, Demand, Extra, FORMAT_VERSION, Link, LinkStatus, MAX_BYTES, MAX_LINKS, MAX_NODES, Network, Node, Units,
};
pub(crate) use format::{check_count, check_version};
pub use generate::{grid, random_network};
pub use junctions::with_junctions;
pub use layout::layout;
pub use lengths::estimate_lengths;
use numbering::Numbering;
pub use parts::{join_parts, largest_part};
pub use problem::BudgetKind;
pub(crate) use problem::Problem;
