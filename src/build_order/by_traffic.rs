//! An order that takes no distances: by what each link's traffic saves on it, for the money.

use crate::graph::{LinkSet, descending, flows_from};
use crate::problem::{BudgetKind, Problem};

/// Arcs to look at in all, when the traffic is estimated.
const SAMPLING_WORK: usize = 3_000_000;

/// `flows` are those of the finished plan. A new link is taken to halve the way of those who use it.
pub fn order(problem: &Problem, links: &[usize], flows: &[f64]) -> Vec<usize> {
    let (graph, costs) = (&problem.graph, problem.prices(BudgetKind::Cost));
    let rate = |link: usize| {
        let (length, unbuilt) = (graph.edges[link].length, graph.unbuilt_length(link));
        let saving = if unbuilt.is_finite() { unbuilt - length } else { length };
        if costs[link] > 0.0 { flows[link] * saving / costs[link] } else { f64::INFINITY }
    };
    let mut order = links.to_vec();
    order.sort_by_cached_key(|&link| descending(rate(link)));
    order
}

/// Up to a factor, from as many evenly spaced towns as take a fixed amount of work.
pub fn sampled_flows(problem: &Problem, built: &LinkSet) -> Vec<f64> {
    let graph = &problem.graph;
    let work = graph.town_count * (2 * built.union_count(graph.slow_links()) + 20 * graph.node_count);
    flows_from(graph, built, problem.weights(), (0..graph.town_count).step_by(work / SAMPLING_WORK + 1))
}
