//! An order that takes no distances: by what each link's traffic saves on it, for the money.

use crate::graph::{LinkSet, descending, flows_from};
use crate::problem::{BudgetKind, Problem};

/// Arcs to look at in all, when the traffic is estimated.
const SAMPLING_WORK: usize = 3_000_000;

pub fn cost_of(problem: &Problem, links: &[usize]) -> f64 {
    links.iter().map(|&link| problem.prices(BudgetKind::Cost)[link]).sum()
}

/// `flows` are those of the finished plan. A new link is taken to halve the way of those who use it.
pub fn sort(problem: &Problem, items: &mut [Vec<usize>], flows: &[f64]) {
    let graph = &problem.graph;
    let saving = |&link: &usize| {
        let (length, unbuilt) = (graph.edges[link].length, graph.unbuilt_length(link));
        flows[link] * if unbuilt.is_finite() { unbuilt - length } else { length }
    };
    items.sort_by_cached_key(|links| {
        let cost = cost_of(problem, links);
        descending(if cost > 0.0 { links.iter().map(saving).sum::<f64>() / cost } else { f64::INFINITY })
    });
}

/// Up to a factor, from as many evenly spaced towns as take a fixed amount of work.
pub fn sampled_flows(problem: &Problem, built: &LinkSet) -> Vec<f64> {
    let graph = &problem.graph;
    let work = graph.town_count * (2 * built.union_count(graph.slow_links()) + 20 * graph.node_count);
    flows_from(graph, built, problem.weights(), (0..graph.town_count).step_by(work / SAMPLING_WORK + 1))
}
