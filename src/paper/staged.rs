//! Algorithm 6: lower the budget in stages, each solved exactly over the last stage's links.

use super::backward::BackwardOrder;
use super::strategies::DROP_FIRST;
use super::tree::{Scope, TreeSearch};
use crate::problem::BudgetKind;
use crate::search::{BUDGET_TOLERANCE, Budget, Context, Step};

pub async fn staged(context: &Context) {
    let Some(order) = BackwardOrder::or_best_tree(context).await else { return };
    let mut links = context.problem.allowed.clone();
    let mut level = context.price(&links);
    let priced = links.ones().filter(|&link| context.problem.prices(BudgetKind::Links)[link] > 0.0).count();
    let step = context.params.step.unwrap_or(5.0 * level / priced.max(1) as f64);
    for number in 1.. {
        // Stages that the last answer already fits would only repeat it.
        let idle_stages = ((level - context.price(&links) * (1.0 - 2.0 * BUDGET_TOLERANCE)) / step).floor().max(0.0);
        level = (level - (idle_stages + 1.0) * step).min(level.next_down());
        let is_last = level < context.budget.0 + step / 2.0 || level <= context.budget.limit();
        let budget = if is_last { context.budget } else { Budget(level) };
        context.emit(|| Step::Stage { number, budget: budget.0, links: links.ones().collect() }).await;

        let start = context.evaluate(&order.thinned(context, links.clone(), budget.limit()).0, None).await;
        if is_last {
            context.offer(&start).await;
        }
        let scope = Scope { fixed: order.tree.links.clone(), allowed: links.clone(), budget };
        links =
            TreeSearch::run(context, scope, DROP_FIRST, Some(start), is_last).await.map_or(links, |plan| plan.links);
        if is_last {
            break;
        }
    }
}
