//! A first plan for a large network of slow links, where the first of local search would come late.
//!
//! The budget is spent in rounds, on the links whose traffic would save most for the money. Each round
//! routes the trips of a few other towns, over what has been built so far.

use crate::graph::{LinkSet, descending, flows_from};
use crate::search::Context;

/// Towns times slow links, below which local search has a plan as soon.
const MIN_SIZE: usize = 4_000_000;
const ROUNDS: usize = 12;
const TOWNS_PER_ROUND: usize = 8;

/// Keeps the plan in reserve. It never pauses: without a plan, an answer would take as long to score.
pub fn grow(context: &Context) {
    let (problem, graph) = (&*context.problem, &context.problem.graph);
    if graph.town_count * graph.slow_links().count_ones(..) < MIN_SIZE {
        return;
    }
    let built =
        if context.budget.fits(context.price(&problem.allowed)) { problem.allowed.clone() } else { grown(context) };
    if context.budget.fits(context.price(&built)) {
        let objective = problem.objective(&built);
        context.keep_in_reserve(&context.plan(built, objective));
    }
}

fn grown(context: &Context) -> LinkSet {
    let (problem, graph) = (&*context.problem, &context.problem.graph);
    let mut built = context.cheapest();
    let (least, mut flows) = (context.price(&built), vec![0.0; graph.edges.len()]);
    let stride = graph.town_count.div_ceil(TOWNS_PER_ROUND);
    for round in 0..ROUNDS {
        let towns = (round * stride / ROUNDS..graph.town_count).step_by(stride);
        let sample = flows_from(graph, &built, problem.weights(), towns);
        flows.iter_mut().zip(sample).for_each(|(sum, flow)| *sum += flow);
        let share = (round + 1) as f64 / ROUNDS as f64;
        fill(context, &mut built, &flows, least + share * (context.budget.0 - least));
    }
    built
}

fn fill(context: &Context, built: &mut LinkSet, flows: &[f64], limit: f64) {
    let (graph, prices) = (&context.problem.graph, context.prices());
    let saving = |link: usize| flows[link] * (graph.unbuilt_length(link) - graph.edges[link].length);
    let is_of_use = |&link: &usize| !built[link] && flows[link] > 0.0 && saving(link) > 0.0;
    let mut ranking: Vec<usize> = context.problem.candidates().filter(is_of_use).collect();
    ranking.sort_by_cached_key(|&link| descending(saving(link) / prices[link]));
    let mut price = context.price(built);
    for link in ranking {
        if price + prices[link] <= limit {
            built.insert(link);
            price += prices[link];
        }
    }
}
