//! Branch-and-cut, with the bound of the multicommodity-flow LP, reached through Benders cuts.

mod branching;
mod cuts;
mod lp;
mod relaxation;
mod targets;
mod tree;

pub use cuts::CutPool;
pub use targets::{Staircase, Targets};
pub use tree::{BranchAndCut, is_in_reach};
