//! In what order to build a plan's links.
//!
//! Money is spent at a steady rate, and a link helps only once it is finished. So the best order has the
//! least *wait*: the sum, over the links, of a link's cost times the objective before it opens.

mod by_traffic;
mod exact;
mod heuristic;
mod instance;
mod routed;
mod stages;
mod start;

use crate::error::Result;
use crate::planner::Planner;
use crate::problem::BudgetKind;
use crate::search::Params;
use crate::work::Clock;
use instance::Instance;
pub use stages::{BuildOrder, Stage};

impl Planner {
    /// Like [`build_order`](crate::build_order).
    pub fn build_order(&self, links: &[usize], params: &Params) -> Result<BuildOrder> {
        params.check()?;
        let clock = Clock::started();
        let problem = &*self.problem;
        let (existing, given) = (problem.existing(), problem.link_set(links)?);
        if problem.is_large() {
            return Ok(routed::order(problem, &given, params.time_limit));
        }
        let start = start::cheapest_join(problem, &existing, &given, params)?;

        let later: Vec<usize> = given.difference(&start.open).collect();
        let later = by_traffic::order(problem, &later, &by_traffic::sampled_flows(problem, &(&given | &existing)));
        let (open, seconds) = (&start.open, params.time_limit);
        let Scored { order, objectives, is_best } = choose(Instance {
            problem,
            open,
            start: problem.distances(open),
            later,
            clock,
            seconds,
            time_limit: seconds,
        });

        let mut cost = problem.cost(open);
        let mut stages = vec![Stage { links: open.difference(&existing).collect(), cost, objective: objectives[0] }];
        for (&link, &objective) in order.iter().zip(&objectives[1..]) {
            cost += problem.prices(BudgetKind::Cost)[link];
            stages.push(Stage { links: vec![link], cost, objective });
        }
        let unscored = problem.graph.link_set(order[objectives.len() - 1..].iter().copied());
        if !unscored.is_clear() {
            let (cost, objective) = (cost + problem.cost(&unscored), problem.objective(&(&given | &existing)));
            stages.push(Stage { links: unscored.ones().collect(), cost, objective });
        }
        Ok(BuildOrder { stages, optimal: start.is_proven && is_best })
    }

    /// The links of each stage, with no routing at all. `flows` are the plan's, for each link of the network.
    #[cfg(feature = "wasm")]
    pub(crate) fn rough_order(&self, links: &[usize], flows: &[f64]) -> Result<Vec<Vec<usize>>> {
        let problem = &*self.problem;
        let (existing, given) = (problem.existing(), problem.link_set(links)?);
        let costs = problem.prices(BudgetKind::Cost);
        let mut offers: Vec<_> = given.difference(&existing).map(|link| (costs[link], link)).collect();
        let joining =
            problem.graph.link_set(problem.join(problem.graph.parts(&existing), &mut offers).unwrap_or_default());
        let later: Vec<usize> = given.difference(&(&existing | &joining)).collect();
        let later = by_traffic::order(problem, &later, flows).into_iter().map(|link| vec![link]);
        Ok(std::iter::once(joining.ones().collect()).chain(later).collect())
    }
}

struct Scored {
    order: Vec<usize>,
    /// Before the first link, and after each that there was time for.
    objectives: Vec<f64>,
    is_best: bool,
}

impl Scored {
    fn is_whole(&self) -> bool {
        self.objectives.len() > self.order.len()
    }
}

/// The first order is scored at once. The search for a better one leaves as long to score its own.
fn choose(mut instance: Instance) -> Scored {
    let began = instance.clock.seconds();
    let first = Scored { objectives: instance.score(&instance.later), order: instance.later.clone(), is_best: false };
    instance.seconds -= instance.clock.seconds() - began;
    let best = exact::best_order(&instance);
    let is_best = best.is_some();
    let order = best.unwrap_or_else(|| heuristic::good_order(&instance));
    if order == first.order {
        return Scored { is_best: is_best && first.is_whole(), ..first };
    }
    let second = Scored { objectives: instance.score(&order), order, is_best };
    let wait = |scored: &Scored| instance.wait(&scored.order, &scored.objectives);
    if second.is_whole() && (is_best || wait(&second) <= wait(&first)) { second } else { first }
}
