//! Chooses the first stage, and the method for the rest.

use super::instance::Instance;
use super::items::Items;
use super::stages::{BuildOrder, Stage};
use super::{by_traffic, exact, heuristic, routed, start};
use crate::error::Result;
use crate::planner::Planner;
use crate::search::Params;
use crate::work::Clock;

impl Planner {
    /// Like [`build_order`](crate::build_order).
    pub fn build_order(&self, links: &[usize], params: &Params) -> Result<BuildOrder> {
        self.order_of(links, params, |links| Items {
            each: links.iter().map(|&link| vec![link]).collect(),
            last: Vec::new(),
            is_all_scored: false,
        })
    }

    /// `group` is given the links that are left after the first stage.
    pub(super) fn order_of(
        &self,
        links: &[usize],
        params: &Params,
        group: impl Fn(&[usize]) -> Items,
    ) -> Result<BuildOrder> {
        params.check()?;
        let clock = Clock::started();
        let problem = &*self.problem;
        let (existing, given) = (problem.existing(), problem.link_set(links)?);
        if problem.is_large() {
            let items = group(&given.difference(&existing).collect::<Vec<_>>());
            return Ok(routed::order(problem, &given, items, params.time_limit));
        }
        let start = start::cheapest_join(problem, &existing, &given, params)?;

        let Items { each: mut items, last, is_all_scored } = group(&given.difference(&start.open).collect::<Vec<_>>());
        by_traffic::sort(problem, &mut items, &by_traffic::sampled_flows(problem, &(&given | &existing)));
        let (open, seconds) = (&start.open, params.time_limit);
        let Scored { order, objectives, is_best } = choose(Instance {
            problem,
            open,
            start: problem.distances(open),
            items: &items,
            later: (0..items.len()).collect(),
            clock,
            seconds,
            time_limit: if is_all_scored { f64::INFINITY } else { seconds },
        });

        let mut cost = problem.cost(open);
        let mut stages = vec![Stage { links: open.difference(&existing).collect(), cost, objective: objectives[0] }];
        for (&item, &objective) in order.iter().zip(&objectives[1..]) {
            cost += by_traffic::cost_of(problem, &items[item]);
            stages.push(Stage { links: items[item].clone(), cost, objective });
        }
        let unscored = order[objectives.len() - 1..].iter().flat_map(|&item| &items[item]);
        let rest = problem.graph.link_set(unscored.chain(&last).copied());
        if !rest.is_clear() {
            let (cost, objective) = (cost + problem.cost(&rest), problem.objective(&(&given | &existing)));
            stages.push(Stage { links: rest.ones().collect(), cost, objective });
        }
        Ok(BuildOrder { stages, optimal: start.is_proven && is_best && last.is_empty() })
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
