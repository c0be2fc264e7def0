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

mod appraisal;
mod arborescence;
#[cfg(any(test, feature = "wasm"))]
#[cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports, reason = "only the page has the data"))]
mod atlas;
mod branch_and_cut;
mod build_order;
mod document;
mod editing;
mod error;
mod formats;
mod frontier;
mod graduation;
mod graph;
#[cfg(all(target_arch = "wasm32", any(feature = "readers", feature = "wasm")))]
mod heap;
mod local_search;
mod network;
#[cfg(any(test, feature = "wasm"))]
#[cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports, reason = "only the page asks"))]
mod page;
mod paper;
mod planner;
mod problem;
#[cfg(feature = "readers")]
mod readers;
mod routing;
mod search;
mod streets;
#[cfg(feature = "wasm")]
mod wasm;
mod work;

pub use appraisal::{Appraisal, Averages, Sensitivity, SensitivityParams, SensitivitySearch, TownAverages};
pub use build_order::{BuildOrder, Corridor, Corridors, Stage};
pub use document::Candidates;
pub use editing::{
    LinkMeaning, estimate_lengths, grid, join_parts, largest_part, layout, propose, propose_with_junctions,
    random_city, random_network, random_network_with_whole_lengths, with_junctions, with_kinds,
};
pub use error::{Error, Result};
pub use formats::{
    Assumptions, Circle, ColumnMapping, ColumnNames, ColumnRole, Doubt, Field, FieldColumns, File, Format, FullReading,
    Listing, Mapping, ReadOptions, Reading, Remedy, Role, TableKind, TableMapping, TableOptions, TableSummary,
    infer_mapping, pack, read, read_in_full, read_with_mapping, unpack, write, write_table, zip,
};
pub use frontier::{Frontier, FrontierSearch};
pub use network::{
    Coordinates, Demand, Extra, FORMAT_VERSION, Link, LinkStatus, MAX_BYTES, MAX_DEMAND_ROWS, MAX_LINKS, MAX_NODES,
    MAX_TOWNS, Network, Node, Units,
};
pub use planner::{Algorithm, AlgorithmInfo, AlgorithmKind, Method, Planner, algorithms};
pub use problem::{BudgetKind, BudgetRange, Evaluation, Route, SharedProblem, Survey};
pub use search::{
    KnapsackItem, LinkState, Params, Phase, PruneReason, Search, Solution, Stats, Status, Step, TreeNode,
};

/// The best network that `algorithm` finds within `budget`. Too small a budget is no error, but
/// [`Status::Infeasible`].
///
/// ```
/// # use optnet::{Algorithm, Params, Status, grid, solve};
/// let square = grid(1)?;
/// let ring = solve(&square, 400.0, Algorithm::Auto, &Params::default())?;
/// assert_eq!((ring.status, ring.objective), (Status::Optimal, Some(800.0)));
/// assert_eq!(solve(&square, 299.0, Algorithm::Auto, &Params::default())?.status, Status::Infeasible);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn solve(network: &Network, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Solution> {
    Planner::new(network)?.solve(budget, algorithm, params)
}

/// The very search that [`solve`] runs, as a lazy iterator of [`Step`]s.
///
/// ```
/// # use optnet::{Algorithm, Params, Step, grid, steps};
/// let search = steps(&grid(1)?, 400.0, Algorithm::Backward, &Params::default())?;
/// assert_eq!(search.filter(|step| matches!(step, Step::Drop { .. })).count(), 2);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn steps(network: &Network, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Search> {
    Planner::new(network)?.search(budget, algorithm, params)
}

/// The efficient networks over all budgets.
///
/// ```
/// # use optnet::{Algorithm, Params, frontier, grid};
/// let curve = frontier(&grid(1)?, Algorithm::Auto, &Params::default())?;
/// assert!(curve.complete);
/// assert_eq!((curve.points[0].cost, curve.points[0].objective), (Some(300.0), Some(1000.0)));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn frontier(network: &Network, algorithm: Algorithm, params: &Params) -> Result<Frontier> {
    Planner::new(network)?.frontier(algorithm, params)
}

/// The order in which to build the links with these indices, so that trips get short soonest.
/// Of `params`, only the time limit and the seed count.
///
/// ```
/// # use optnet::{Params, build_order, grid};
/// let order = build_order(&grid(1)?, &[0, 1, 2, 3, 4, 5], &Params::default())?;
/// assert_eq!(order.stages.iter().map(|stage| stage.links.len()).collect::<Vec<_>>(), [3, 1, 1, 1]);
/// assert!(order.optimal);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn build_order(network: &Network, links: &[usize], params: &Params) -> Result<BuildOrder> {
    Planner::new(network)?.build_order(links, params)
}

/// [`build_order`] by corridor: a connected run of links that share a label, or of unnamed ones through junctions.
/// An unnamed street of under 100 m goes with the run that it continues. Each is scored, whatever the time limit.
///
/// ```
/// # use optnet::{Network, Params, corridors};
/// let json = r#"{"version": 3, "unbuiltFactor": 2, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [
///   {"source": 1, "target": 2, "length": 4, "label": "High Street"},
///   {"source": 2, "target": 3, "length": 1, "label": "High Street"}]}"#;
/// let street = &corridors(&Network::from_json(json)?, &[0, 1], &Params::default())?.stages[1];
/// assert_eq!((street.label.as_deref(), street.length), (Some("High Street"), 5.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn corridors(network: &Network, links: &[usize], params: &Params) -> Result<Corridors> {
    Planner::new(network)?.corridors(links, params)
}

/// Scores exactly the links with these indices. O(n m log n).
///
/// ```
/// # use optnet::{evaluate, grid};
/// let one_side = evaluate(&grid(1)?, &[0])?;
/// assert_eq!((one_side.cost, one_side.connected), (100.0, false));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn evaluate(network: &Network, links: &[usize]) -> Result<Evaluation> {
    Planner::new(network)?.evaluate(links)
}

/// What the links with these indices cost and bring, and to which towns. Existing links count as built.
///
/// ```
/// # use optnet::{Network, appraise};
/// let json = r#"{"version": 3, "nodes": [{"id": 1}, {"id": 2}],
///   "appraisal": {"tripsPerYear": 1000, "valueOfTime": 10, "years": 20, "discountRate": 0},
///   "links": [{"source": 1, "target": 2, "length": 50, "time": 30, "unbuiltTime": 60, "cost": 80000}]}"#;
/// let line = appraise(&Network::from_json(json)?, &[0])?;
/// assert_eq!((line.hours_per_year, line.ratio), (Some(500.0), Some(1.25)));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn appraise(network: &Network, links: &[usize]) -> Result<Appraisal> {
    Planner::new(network)?.appraise(links)
}

/// Solves again and again, with each link's cost and each town's trips multiplied by a random factor of its own.
/// Links that share a label share theirs. A budget that falls short is raised to the least.
///
/// ```
/// # use optnet::{SensitivityParams, grid, sensitivity};
/// let found = sensitivity(&grid(1)?, 400.0, &SensitivityParams::default())?;
/// assert_eq!((found.runs, found.shares.len()), (50, 6));
/// assert!(found.shares.iter().sum::<f64>() >= 3.0);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn sensitivity(network: &Network, budget: f64, params: &SensitivityParams) -> Result<Sensitivity> {
    Planner::new(network)?.sensitivity(budget, params)
}

/// The multicommodity-flow model in CPLEX LP format, with a binary `y0`, `y1`… for each link. Its optimum is the
/// objective of [`solve`]. Of `params`, only the kind of budget counts. A model of over a million variables is refused.
///
/// ```
/// # use optnet::{Params, grid, to_lp};
/// assert!(to_lp(&grid(1)?, 400.0, &Params::default())?.contains("+ 141 y2 + 141 y3"));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn to_lp(network: &Network, budget: f64, params: &Params) -> Result<String> {
    Planner::new(network)?.to_lp(budget, params)
}

/// The least budget that joins the towns, and the price of building everything.
///
/// ```
/// # use optnet::{BudgetKind, budget_range, grid};
/// let range = budget_range(&grid(1)?, BudgetKind::Links)?;
/// assert_eq!((range.min, range.max), (Some(3.0), 6.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn budget_range(network: &Network, kind: BudgetKind) -> Result<BudgetRange> {
    Ok(Planner::new(network)?.budget_range(kind))
}
