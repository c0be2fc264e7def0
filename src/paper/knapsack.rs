//! The knapsack bound that the tree searches share.
//!
//! Losing a link costs at least the longer trip between its own two ends. Only one of the links between
//! two ends has such a loss, so the losses add up, and the cheapest way to shed the excess cost is a continuous
//! knapsack.

use crate::graph::{LinkSet, Thinning, ascending};
use crate::search::{Context, KnapsackItem};

/// Past this many links, the bound costs more than it tells a heuristic.
const MAX_LINKS_FOR_SIMPLE_BOUND: usize = 10_000;

pub struct Knapsack {
    /// The objective with all links built.
    pub full_objective: f64,
    /// The paper's f of each link: infinite for a bridge.
    pub losses: Vec<f64>,
    /// The links to decide, by ascending loss per price. Those that are never shed come last.
    pub order: Vec<usize>,
    prices: Vec<f64>,
}

/// The best way to shed some excess.
#[derive(Default)]
pub struct Shedding {
    /// In the knapsack's order.
    pub links: Vec<usize>,
    /// The share that is shed of the last link, if not all.
    pub split: Option<f64>,
    pub loss: f64,
    /// The excess that is left when all that may go has gone.
    pub short: f64,
}

impl Shedding {
    pub fn split_link(&self) -> Option<usize> {
        self.split.and(self.links.last().copied())
    }
}

impl Knapsack {
    /// For the networks between `fixed` and `allowed`, which must be connected.
    pub async fn new(context: &Context, fixed: &LinkSet, allowed: &LinkSet) -> Self {
        let problem = &*context.problem;
        let mut network = Thinning::new(&problem.graph, allowed.clone(), problem.distances(allowed));
        let mut order: Vec<usize> = allowed.difference(fixed).collect();
        let mut losses = vec![0.0; problem.graph.edges.len()];
        for &link in &order {
            let edge = problem.graph.edges[link];
            // A link at a junction has no pair of its own, and so counts as no loss.
            if !problem.graph.is_town(edge.a.max(edge.b)) {
                continue;
            }
            let detour = network.detour(link);
            losses[link] = if detour.is_finite() { problem.weights()[edge.a][edge.b] * detour } else { detour };
            context.spend(problem.graph.node_count * 8).await;
        }
        let prices = context.prices().to_vec();
        let rate = |link: usize| if prices[link] > 0.0 { losses[link] / prices[link] } else { f64::INFINITY };
        order.sort_by_cached_key(|&item| ascending(rate(item)));
        Self { full_objective: network.total(problem.weights()), losses, order, prices }
    }

    /// Sheds `excess` from the links that are `free`. O(m).
    pub fn shed(&self, free: impl Fn(usize) -> bool, excess: f64) -> Shedding {
        let mut shedding = Shedding { short: excess, ..Shedding::default() };
        let may_go = |link: usize| free(link) && self.prices[link] > 0.0 && self.losses[link].is_finite();
        for link in self.order.iter().copied().filter(|&link| may_go(link)) {
            if shedding.short <= 0.0 {
                break;
            }
            let share = (shedding.short / self.prices[link]).min(1.0);
            shedding.links.push(link);
            shedding.split = (share < 1.0).then_some(share);
            shedding.loss += share * self.losses[link];
            shedding.short -= self.prices[link];
        }
        shedding
    }

    /// The knapsack as a step shows it.
    pub fn items(&self, free: impl Fn(usize) -> bool, shedding: &Shedding) -> Vec<KnapsackItem> {
        let mut shed_links = shedding.links.iter().peekable();
        let item = |&link: &usize| {
            let whole = if shed_links.next_if_eq(&&link).is_some() { 1.0 } else { 0.0 };
            let shed = shedding.split.filter(|_| shedding.split_link() == Some(link)).unwrap_or(whole);
            KnapsackItem {
                link,
                loss: Some(self.losses[link]).filter(|loss| loss.is_finite()),
                cost: self.prices[link],
                shed,
            }
        };
        self.order.iter().filter(|&&link| free(link)).map(item).collect()
    }
}

/// Gives any algorithm the knapsack bound of the whole problem.
pub async fn raise_simple_bound(context: &Context) {
    let problem = &*context.problem;
    if problem.graph.edges.len() <= MAX_LINKS_FOR_SIMPLE_BOUND {
        let knapsack = Knapsack::new(context, &problem.fixed, &problem.allowed).await;
        let total = context.price(&problem.allowed);
        let shedding = knapsack.shed(|_| true, excess_over(total, context.budget.limit()));
        context.raise_bound(knapsack.full_objective + shedding.loss);
    }
}

/// Errs on the low side: with prices far apart in size, rounding could otherwise shed too much.
pub fn excess_over(total: f64, limit: f64) -> f64 {
    total * (1.0 - 1e-13) - limit
}
