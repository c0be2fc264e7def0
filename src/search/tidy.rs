//! The last act of every algorithm: links that shorten no trip go, the costliest first.
//!
//! A large network has no table to tell that by. Its plans hold only links that carry traffic.

use super::{Context, Phase, Step};
use crate::graph::{TIE, Thinning};

pub async fn tidy(context: &Context) {
    let Some(best) = context.best().filter(|_| !context.problem.is_large()) else { return };
    let problem = &*context.problem;
    let mut network = Thinning::new(&problem.graph, best.links.clone(), problem.distances(&best.links));
    let mut price = best.price;
    // Shared by all removals, so that together they cannot spoil a proof. None may take more than half
    // of what is left, or mere rounding could keep a later link.
    let mut allowance = best.objective * TIE;
    for link in problem.candidates_cheapest_first().into_iter().rev().filter(|&link| best.links[link]) {
        let loss = network.loss(link, problem.weights(), allowance / 2.0);
        if loss <= allowance / 2.0 {
            if *network.links() == best.links {
                context.begin(Phase::Tidy, &best.links, &best.links, None).await;
            }
            network.remove(link);
            allowance -= loss;
            price -= context.prices()[link];
            context.emit(|| Step::Drop { link, objective: Some(best.objective), cost: price }).await;
        }
        context.spend(problem.graph.node_count * 8).await;
    }
    // Algorithms keep their objective up to date by differences; the answer is scored as `evaluate` does.
    let changed = *network.links() != best.links;
    let plan = context.plan(network.links().clone(), problem.objective(network.links()));
    context.best.replace(Some(plan.clone()));
    if changed || plan.objective != best.objective {
        context.emit(|| context.incumbent_step(&plan)).await;
    }
}
