//! Scott's forward method: from the cheapest tree, add the affordable link that helps most.

use super::exchange::swap_while_better;
use crate::graph::{Distances, TIE};
use crate::search::{Context, Phase, Plan, Step};

/// O(m²) evaluations of O(n²) each, at worst.
pub async fn forward(context: &Context) {
    let tree = context.cheapest();
    context.begin(Phase::Forward, &tree, &tree, None).await;
    let mut next = Some(context.evaluate(&tree, None).await);
    while let Some(mut plan) = next {
        context.offer(&plan).await;
        if context.params.exchange {
            plan = swap_while_better(context, plan, context.budget.limit()).await;
            context.offer(&plan).await;
        }
        next = add_best(context, &plan).await;
    }
}

async fn add_best(context: &Context, plan: &Plan) -> Option<Plan> {
    let problem = &*context.problem;
    let with = |link: usize| problem.graph.link_set(plan.links.ones().chain([link]));
    let distances = Distances::new(&problem.graph, &plan.links);
    let (mut best, mut best_gain) = (None, 0.0);
    for link in problem.allowed.difference(&plan.links) {
        if context.budget.fits(plan.price + context.prices()[link]) {
            let gain = distances.gain(problem.graph.edges[link], problem.weights());
            context.spend(problem.graph.town_count.pow(2) / 4).await;
            context.evaluated(|| with(link), plan.objective - gain, None).await;
            if gain > best_gain + plan.objective * TIE {
                (best, best_gain) = (Some(link), gain);
            }
        }
    }
    let link = best?;
    // Subtracting the gain would lose digits where it is nearly all of the objective.
    let plan = context.plan(with(link), problem.objective(&with(link)));
    context.emit(|| Step::Add { link, objective: Some(plan.objective), cost: plan.price }).await;
    Some(plan)
}
