//! The rules by which a network changes: proposals, estimates and layouts.

mod candidates;
mod generate;
mod junctions;
mod layout;
mod lengths;
mod nearby;
mod parts;

pub use candidates::{Candidates, propose, propose_with_junctions};
pub use generate::{grid, random_network};
pub use junctions::with_junctions;
pub use layout::layout;
pub use lengths::estimate_lengths;
pub use parts::{join_parts, largest_part};
