//! The methods that go past the paper's sizes: local search, and branch-and-cut.

mod annealing;
mod branch_and_cut;
mod branching;
mod curve;
mod cuts;
mod design;
mod lp;
mod open_nodes;
mod portfolio;
mod rebuild;
mod relaxation;
mod targets;

pub use branch_and_cut::is_in_reach;
pub use curve::prove_steps;
pub use cuts::CutLibrary;
pub use portfolio::{auto, branch_and_cut, local_search};
