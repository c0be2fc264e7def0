//! One-for-one swaps of links.

use crate::graph::{Distances, TIE};
use crate::search::{Context, Phase, Plan, Step};

/// Makes the best swap that keeps the price within `limit`, while any lowers the objective.
pub async fn swap_while_better(context: &Context, mut plan: Plan, limit: f64) -> Plan {
    loop {
        let affordable = |dropped: f64, added: f64| plan.price - dropped + added <= limit;
        match best_swap(context, &plan, affordable, plan.objective * (1.0 - TIE)).await {
            Some(better) if better.price <= limit => plan = better,
            _ => return plan,
        }
        context.keep_in_reserve(&plan);
    }
}

/// Makes the price-lowering swap that leaves the objective least, until a tree fits the budget.
pub async fn repair(context: &Context, mut tree: Plan) -> Plan {
    context.begin(Phase::Repair, &tree.links, &tree.links, None).await;
    while !context.budget.fits(tree.price) {
        // Every tree but a cheapest one has such a swap.
        match best_swap(context, &tree, |dropped, added| added < dropped, f64::INFINITY).await {
            Some(cheaper) => tree = cheaper,
            None => return context.evaluate(&context.cheapest(), None).await,
        }
    }
    tree
}

/// Of the swaps whose prices are `allowed`, makes the one with the least objective below `to_beat`.
/// O(m²) evaluations of O(n²) each.
async fn best_swap(
    context: &Context,
    plan: &Plan,
    allowed: impl Fn(f64, f64) -> bool,
    mut to_beat: f64,
) -> Option<Plan> {
    let (problem, prices) = (&*context.problem, context.prices());
    let graph = &problem.graph;
    let swapped = |dropped, added| graph.link_set(plan.links.ones().filter(|&link| link != dropped).chain([added]));
    let mut best = None;
    for dropped in plan.links.difference(&problem.fixed) {
        let mut links = plan.links.clone();
        links.remove(dropped);
        let without = Distances::new(graph, &links);
        let mut parts = graph.parts(&links);
        context.spend(graph.node_count * graph.town_count * 4 + graph.edges.len()).await;
        for added in problem.allowed.difference(&plan.links) {
            let edge = graph.edges[added];
            if !allowed(prices[dropped], prices[added])
                || (!parts.is_whole() && parts.find(edge.a) == parts.find(edge.b))
            {
                continue;
            }
            let objective = without.total_with(edge, problem.weights());
            context.spend(graph.town_count.pow(2) * 2).await;
            context.evaluated(|| swapped(dropped, added), objective, None).await;
            if objective < to_beat {
                (best, to_beat) = (Some((dropped, added, objective)), objective * (1.0 - TIE));
            }
        }
    }
    let (dropped, added, objective) = best?;
    let plan = context.plan(swapped(dropped, added), objective);
    context.emit(|| Step::Swap { dropped, added, objective, cost: plan.price }).await;
    Some(plan)
}
