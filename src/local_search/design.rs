//! A connected network under construction, which knows its distances.

use crate::graph::{Distances, LinkSet, ascending};
use crate::search::{Context, Plan, Step};

/// In a large network, a gain is estimated from this many of the nodes that share in it.
const SAMPLED_ROWS: usize = 30;
/// Filling a large network takes seconds, and time may run out on the way.
const ADDS_BETWEEN_RESERVES: usize = 16;

#[derive(Clone)]
pub struct Design {
    pub plan: Plan,
    pub distances: Distances,
}

/// A link that might be added.
pub struct CandidateMove {
    pub link: usize,
    /// Its gain per price is multiplied by this.
    pub favour: f64,
}

impl Design {
    /// It has no distances and no objective until it is rescored.
    pub fn unscored(context: &Context, links: LinkSet) -> Self {
        Self { plan: context.plan(links, f64::INFINITY), distances: Distances::blank(&context.problem.graph) }
    }

    /// Brings distances, objective and price up to date with `plan.links`.
    pub async fn rescore(&mut self, context: &Context) {
        let problem = &*context.problem;
        context.recompute(&mut self.distances, &self.plan.links).await;
        self.plan.objective = self.distances.total(problem.weights());
        self.plan.price = context.price(&self.plan.links);
        let graph = &problem.graph;
        // With its slow links a network is far from a tree, and so much more work.
        let rows = 2 * graph.node_count + 3 * graph.slow_links().count_ones(..);
        context.spend(rows * (graph.town_count + 50)).await;
    }

    /// Adds affordable links by descending gain per price, while that is above `least_rate`.
    ///
    /// Gains mostly shrink as links are added, so only the leading link's is worked out again.
    pub async fn fill(&mut self, context: &Context, moves: impl Iterator<Item = CandidateMove>, least_rate: f64) {
        let work = context.problem.graph.town_count * 10;
        let mut queue = Vec::new();
        for candidate in moves {
            if let Some(rate) = self.rate(context, &candidate) {
                queue.push((rate, 0, candidate));
                context.spend(work).await;
            }
        }
        queue.retain(|entry| entry.0 > least_rate);
        queue.sort_by_cached_key(|entry| ascending(entry.0));
        let mut added = 0;
        while let Some((_, rated_after, candidate)) = queue.pop() {
            if rated_after == added {
                self.add(context, candidate.link).await;
                added += 1;
                if added % ADDS_BETWEEN_RESERVES == 0 {
                    self.add_up(context);
                    context.keep_in_reserve(&self.plan);
                }
            } else if let Some(rate) = self.rate(context, &candidate).filter(|&rate| rate > least_rate) {
                queue.insert(queue.partition_point(|entry| entry.0 < rate), (rate, added, candidate));
                context.spend(work).await;
            }
        }
        if added > 0 {
            self.add_up(context);
        }
    }

    /// Builds a link. The objective stays as it was until [`Self::add_up`].
    pub async fn add(&mut self, context: &Context, link: usize) {
        let problem = &*context.problem;
        self.distances.add(link, problem.graph.edges[link]);
        self.plan.links.insert(link);
        self.plan.price += context.prices()[link];
        let objective = || Some(self.distances.total(problem.weights()));
        context.emit(|| Step::Add { link, objective: objective(), cost: self.plan.price }).await;
        context.spend(problem.graph.node_count * problem.graph.town_count / 2).await;
    }

    pub fn add_up(&mut self, context: &Context) {
        self.plan.objective = self.distances.total(context.problem.weights());
        self.plan.price = context.price(&self.plan.links);
    }

    /// `None` for a link that does not fit or shortens nothing, as one already built.
    fn rate(&self, context: &Context, candidate: &CandidateMove) -> Option<f64> {
        let (edge, price) = (context.problem.graph.edges[candidate.link], context.prices()[candidate.link]);
        let may_help = !self.plan.links[candidate.link] && self.distances.may_gain(edge);
        (may_help && context.budget.fits(self.plan.price + price)).then(|| {
            candidate.favour * self.distances.estimated_gain(edge, context.problem.weights(), SAMPLED_ROWS)
                / price.max(1e-100)
        })
    }
}
