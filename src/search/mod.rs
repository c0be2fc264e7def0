//! The engine that every algorithm runs on.
//!
//! An algorithm is an `async fn` over a [`Context`]. It awaits [`Context::emit`] for each step and
//! [`Context::spend`] for each piece of work, and so can be paused at either. A [`Search`] polls it.
//! No algorithm has to stop at the time limit: when it is reached, the search drops the algorithm and
//! answers with the best network that the context has been offered. Only annealing reads the limit,
//! to pace its cooling.

mod archive;
mod context;
mod driver;
mod open_nodes;
mod params;
mod plan;
mod solution;
mod step;
mod tidy;

pub(crate) use archive::Archive;
pub(crate) use context::Context;
pub use driver::Search;
pub(crate) use open_nodes::OpenNodes;
pub use params::Params;
pub(crate) use params::number_or_infinity;
pub(crate) use plan::{BUDGET_TOLERANCE, Budget, Plan, cutoff_below, gap, is_proven};
pub use solution::{Solution, Stats, Status};
pub use step::{KnapsackItem, LinkState, Phase, PruneReason, Step, TreeNode};
pub(crate) use tidy::tidy;
