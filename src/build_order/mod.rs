//! In what order to build a plan's links.
//!
//! Money is spent at a steady rate, and a link helps only once it is finished. So the best order has the
//! least *wait*: the sum, over the links, of a link's cost times the objective before it opens.

mod exact;
mod heuristic;
mod instance;
mod start;

use serde::Serialize;

use crate::error::Result;
use crate::planner::Planner;
use crate::search::{Clock, Params};
use instance::Instance;

/// The stages of work, from [`build_order`](crate::build_order).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BuildOrder {
    /// The first joins the towns, and has no links if they are joined already. Each later one opens one link.
    pub stages: Vec<Stage>,
    /// Whether both the start and the order are proven best.
    pub optimal: bool,
}

/// One step of a [`BuildOrder`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stage {
    /// Those that it opens, as ascending indices.
    pub links: Vec<usize>,
    /// Of this stage and all before it.
    pub cost: f64,
    /// Once it is open.
    pub objective: f64,
}

impl Planner {
    /// Like [`build_order`](crate::build_order).
    pub fn build_order(&self, links: &[usize], params: &Params) -> Result<BuildOrder> {
        params.check()?;
        let clock = Clock::started();
        let problem = &*self.problem;
        let (existing, given) = (problem.existing(), problem.link_set(links)?);
        let start = start::cheapest_join(problem, &existing, &given, params)?;

        let later = given.difference(&start.open).collect();
        let instance =
            Instance { problem, start: problem.distances(&start.open), later, clock, seconds: params.time_limit };
        let best = exact::best_order(&instance);
        let optimal = start.is_proven && best.is_some();
        let order = best.unwrap_or_else(|| heuristic::good_order(&instance));

        let mut cost = problem.cost(&start.open);
        let mut objectives = instance.objectives(&[], &order);
        let opened = start.open.difference(&existing).collect();
        let mut stages = vec![Stage { links: opened, cost, objective: objectives.next().unwrap_or_default() }];
        for (&link, objective) in order.iter().zip(objectives) {
            cost += instance.cost(link);
            stages.push(Stage { links: vec![link], cost, objective });
        }
        Ok(BuildOrder { stages, optimal })
    }
}
