//! The paper's exact algorithms, 1 to 5.

use super::backward::backward_plan;
use super::tree::{Scope, Strategy, TreeSearch};
use crate::search::Context;

/// Exponential in the number of links.
pub async fn exact(context: &Context, strategy: Strategy) {
    if context.params.warm_start {
        context.offer(&backward_plan(context, false).await).await;
    }
    TreeSearch::run(context, Scope::whole(context), strategy, context.best(), true).await;
    context.declare_optimal();
}
