//! Pareto local search: nearly all of a frontier lies one move from the rest of it, which leaves
//! branch-and-cut little to do but prove.

use std::cell::RefCell;
use std::collections::HashSet;

use crate::graph::LinkSet;
use crate::search::{Archive, Context};

/// Tries the neighbours of each efficient network that is not yet `explored`, until none is left.
pub async fn explore(context: &Context, archive: &RefCell<Archive>, explored: &RefCell<HashSet<LinkSet>>) {
    let unexplored = || {
        archive
            .borrow()
            .plans()
            .iter()
            .rfind(|plan| !explored.borrow().contains(&plan.links))
            .map(|plan| plan.links.clone())
    };
    while let Some(links) = unexplored() {
        explored.borrow_mut().insert(links.clone());
        try_neighbours(context, archive, &links).await;
    }
}

/// Records each network one drop, add or swap away that is efficient.
async fn try_neighbours(context: &Context, archive: &RefCell<Archive>, links: &LinkSet) {
    let (problem, graph) = (&*context.problem, &context.problem.graph);
    let mut distances = problem.distances(links);
    for dropped in links.difference(&problem.fixed).map(Some).chain([None]) {
        let rest = graph.link_set(links.ones().filter(|&link| Some(link) != dropped));
        distances.recompute(graph, &rest);
        let (objective, price) = (distances.total(problem.weights()), context.price(&rest));
        if objective.is_finite() && archive.borrow().is_efficient(price, objective) {
            archive.borrow_mut().record_plan(context.plan(rest.clone(), objective));
        }
        let mut parts = graph.parts(&rest);
        for added in problem.allowed.difference(links) {
            let edge = graph.edges[added];
            let estimate = if objective.is_finite() {
                objective - distances.gain(edge, problem.weights())
            } else if parts.find(edge.a) != parts.find(edge.b) {
                distances.total_with(edge, problem.weights())
            } else {
                continue;
            };
            if archive.borrow().is_efficient(price + context.prices()[added], estimate) {
                let plan = context.evaluate(&graph.link_set(rest.ones().chain([added])), None).await;
                archive.borrow_mut().record_plan(plan);
            }
        }
        context.spend(graph.edges.len() * graph.town_count.pow(2) / 4 + graph.node_count * graph.town_count).await;
    }
}
