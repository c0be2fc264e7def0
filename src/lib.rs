//! Solves the optimal network problem: of the candidate links between some places, which ones,
//! within a budget, make the sum of all shortest distances least?
//!
//! ```
//! use optnet::{Algorithm, Network, Params, Status, solve};
//!
//! let network = Network::from_json(
//!     r#"{
//!         "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 30, "y": 40}, {"id": "c", "x": 60, "y": 0}],
//!         "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}, {"source": "a", "target": "c"}]
//!     }"#,
//! )?;
//! let solution = solve(&network, 120.0, Algorithm::Auto, &Params::default())?;
//! assert_eq!(solution.status, Status::Optimal);
//! assert_eq!((solution.links, solution.objective), (vec![0, 1], Some(200.0)));
//! # Ok::<(), optnet::Error>(())
//! ```
//!
//! These functions keep nothing between calls. A [`Planner`] does, which makes many budgets quicker.

mod branch_and_cut;
mod error;
mod formats;
mod frontier;
mod graph;
mod local_search;
mod network;
mod paper;
mod planner;
mod search;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, Result};
pub use formats::{
    ColumnNames, File, Format, ReadOptions, Reading, Role, TableKind, TableOptions, TableSummary, pack, read, unpack,
    write, write_table, zip,
};
pub use frontier::{Frontier, FrontierSearch};
pub use network::{
    BudgetKind, BudgetRange, Candidates, Coordinates, Demand, Evaluation, Extra, FORMAT_VERSION, Link, LinkStatus,
    MAX_BYTES, MAX_LINKS, MAX_NODES, Network, Node, Route, Survey, Units, estimate_lengths, grid, join_parts,
    largest_part, layout, propose, random_network,
};
pub use planner::{Algorithm, AlgorithmInfo, AlgorithmKind, Planner, algorithms};
pub use search::{
    KnapsackItem, LinkState, Params, Phase, PruneReason, Search, Solution, Stats, Status, Step, TreeNode,
};

/// The best network that `algorithm` finds within `budget`. Too small a budget is no error, but
/// [`Status::Infeasible`].
pub fn solve(network: &Network, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Solution> {
    Planner::new(network)?.solve(budget, algorithm, params)
}

/// The very search that [`solve`] runs, as a lazy iterator of [`Step`]s.
pub fn steps(network: &Network, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Search> {
    Planner::new(network)?.search(budget, algorithm, params)
}

/// The efficient networks over all budgets.
pub fn frontier(network: &Network, algorithm: Algorithm, params: &Params) -> Result<Frontier> {
    Planner::new(network)?.frontier(algorithm, params)
}

/// Scores exactly the links with these indices. O(n m log n).
pub fn evaluate(network: &Network, links: &[usize]) -> Result<Evaluation> {
    Planner::new(network)?.evaluate(links)
}

/// The least budget that connects the nodes, and the price of building everything.
pub fn budget_range(network: &Network, kind: BudgetKind) -> Result<BudgetRange> {
    Ok(Planner::new(network)?.budget_range(kind))
}
