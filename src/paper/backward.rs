//! Algorithm 8: from the full network, drop the link that is missed least, until the budget fits.

use super::exchange::{repair, swap_while_better};
use super::strategies::SPANNING_TREES;
use super::tree::{Scope, TreeSearch};
use crate::graph::{LinkSet, TIE, Thinning};
use crate::search::{Context, Phase, Plan, Step};

/// O(m²) evaluations, of which most stop early.
pub async fn backward(context: &Context) {
    context.offer(&backward_plan(context, context.params.exchange).await).await;
}

pub async fn backward_plan(context: &Context, exchange: bool) -> Plan {
    let mut descent = Backward::start(context).await;
    while !context.budget.fits(descent.plan.price) && descent.drop_one().await.is_some() {
        if exchange {
            // A swap may not spend what the drops have saved.
            let limit = descent.plan.price.max(context.budget.limit());
            descent = Backward::resume(context, swap_while_better(context, descent.plan, limit).await);
        }
    }
    if context.budget.fits(descent.plan.price) {
        return descent.plan;
    }
    let tree = repair(context, descent.plan).await;
    if exchange { swap_while_better(context, tree, context.budget.limit()).await } else { tree }
}

/// `backward`, run to its end.
pub struct BackwardOrder {
    pub drops: Vec<usize>,
    pub tree: Plan,
}

impl BackwardOrder {
    /// The order, if its tree fits the budget. If not, offers the best spanning tree that does, as
    /// algorithms 6 and 7 both do then.
    pub async fn or_best_tree(context: &Context) -> Option<Self> {
        let mut descent = Backward::start(context).await;
        let mut drops = Vec::new();
        while let Some(link) = descent.drop_one().await {
            context.keep_in_reserve(&descent.plan);
            drops.push(link);
        }
        if context.budget.fits(descent.plan.price) {
            return Some(Self { drops, tree: descent.plan });
        }
        context.offer(&repair(context, descent.plan).await).await;
        TreeSearch::run(context, Scope::whole(context), SPANNING_TREES, context.best(), true).await;
        None
    }

    /// `links`, less the first drops that bring it within `limit`, and how many drops that takes.
    pub fn thinned(&self, context: &Context, mut links: LinkSet, limit: f64) -> (LinkSet, usize) {
        let mut count = 0;
        while count < self.drops.len() && context.price(&links) > limit {
            links.remove(self.drops[count]);
            count += 1;
        }
        (links, count)
    }
}

struct Backward<'a> {
    context: &'a Context,
    network: Thinning<'a>,
    plan: Plan,
    /// A bridge stays one while links only go.
    bridges: LinkSet,
}

impl<'a> Backward<'a> {
    async fn start(context: &'a Context) -> Self {
        let problem = &*context.problem;
        context.begin(Phase::Backward, &problem.allowed, &problem.allowed, None).await;
        context.evaluated(|| problem.allowed.clone(), problem.full_objective(), None).await;
        Self::resume(context, context.plan(problem.allowed.clone(), problem.full_objective()))
    }

    fn resume(context: &'a Context, plan: Plan) -> Self {
        let problem = &*context.problem;
        let network = Thinning::new(&problem.graph, plan.links.clone(), problem.distances(&plan.links));
        Self { context, network, plan, bridges: problem.graph.link_set([]) }
    }

    /// Drops the link whose loss raises the objective least; a tie goes to the lower index.
    async fn drop_one(&mut self) -> Option<usize> {
        let (context, problem) = (self.context, &*self.context.problem);
        let mut least: Option<(usize, f64)> = None;
        for link in self.plan.links.difference(&problem.fixed) {
            if self.bridges[link] {
                continue;
            }
            let to_beat = least.map_or(f64::INFINITY, |(_, loss)| loss - self.plan.objective * TIE);
            // Only a listener needs the full figure of a link that has already lost.
            let cap = if context.is_listening() { f64::INFINITY } else { to_beat };
            let loss = self.network.loss(link, problem.weights(), cap);
            context.spend(problem.graph.node_count * 16).await;
            if loss.is_infinite() {
                self.bridges.insert(link);
                continue;
            }
            let without = || problem.graph.link_set(self.plan.links.ones().filter(|&other| other != link));
            context.evaluated(without, self.plan.objective + loss, None).await;
            if loss < to_beat {
                least = Some((link, loss));
            }
        }
        let (link, loss) = least?;
        self.network.remove(link);
        self.plan = context.plan(self.network.links().clone(), self.plan.objective + loss);
        context.emit(|| Step::Drop { link, objective: Some(self.plan.objective), cost: self.plan.price }).await;
        Some(link)
    }
}
