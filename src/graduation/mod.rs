//! Graduation: a heuristic that needs nothing but traffic, and so works on a whole city.
//!
//! It applies where the towns are joined before anything is built. docs/algorithms.md explains it.

mod core_search;
mod drafter;
mod knapsack;
mod model;
mod recombination;
mod schedule;
mod search;

pub use model::ModelCache;
pub use search::{Graduation, WarmStart};

use crate::problem::Problem;

const MIN_NODES: usize = 100;
/// Denser networks leave too many shortcuts.
const MAX_LINKS_PER_NODE: usize = 6;
const MIN_NODES_PER_TOWN: usize = 2;

pub fn applies(problem: &Problem) -> bool {
    problem.is_feasible(&problem.fixed)
}

/// Whether it is also the best method there is: on a large network, or a sparse one that is mostly junctions.
pub fn leads(problem: &Problem) -> bool {
    problem.is_large() || (helps(problem) && problem.graph.node_count >= MIN_NODES_PER_TOWN * problem.graph.town_count)
}

/// Whether it has a good plan sooner than local search.
pub fn helps(problem: &Problem) -> bool {
    let (nodes, links) = (problem.graph.node_count, problem.graph.edges.len());
    nodes >= MIN_NODES && links <= MAX_LINKS_PER_NODE * nodes && applies(problem)
}
