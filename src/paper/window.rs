//! Algorithm 7: solve exactly, but only for the links near where `backward` stops.

use super::backward::BackwardOrder;
use super::strategies::DROP_FIRST;
use super::tree::{Scope, TreeSearch};
use crate::search::{Context, Step};

pub async fn window(context: &Context) {
    let Some(order) = BackwardOrder::or_best_tree(context).await else { return };
    let graph = &context.problem.graph;
    let (stop, drops) = order.thinned(context, context.problem.allowed.clone(), context.budget.limit());
    let half = context.params.window as usize;
    let (decided, later) = order.drops.split_at(drops.saturating_add(half).min(order.drops.len()));
    let (out, free) = decided.split_at(drops.saturating_sub(half));
    let fixed = graph.link_set(order.tree.links.ones().chain(later.iter().copied()));
    context
        .emit(|| Step::Window { drops, out: out.to_vec(), free: free.to_vec(), built: fixed.ones().collect() })
        .await;

    context.offer(&context.evaluate(&stop, None).await).await;
    let scope =
        Scope { allowed: graph.link_set(fixed.ones().chain(free.iter().copied())), fixed, budget: context.budget };
    TreeSearch::run(context, scope, DROP_FIRST, context.best(), true).await;
}
