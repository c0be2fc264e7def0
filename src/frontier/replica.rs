//! Keeps archives in step between threads that share no memory, as the page and its workers.

use std::cell::RefCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::graph::LinkSet;
use crate::planner::Planner;
use crate::problem::BudgetKind;
use crate::search::{Archive, Budget, Plan, gap};

/// Part of an archive, as plain data. It is trusted, so it must be of the same network and kind of budget.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Findings {
    pub plans: Vec<FoundPlan>,
    /// Each is a budget, and the objective that no network within it beats.
    pub bounds: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct FoundPlan {
    pub links: Vec<usize>,
    pub price: f64,
    pub objective: f64,
}

/// The budgets at which one network is the best known: from its `price` up to `top`.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct FrontierStep {
    pub price: f64,
    pub objective: f64,
    pub top: f64,
    pub proven: bool,
}

pub struct Replica {
    archive: Rc<RefCell<Archive>>,
    /// What the other side has, as it came from there or went there.
    exchanged: Archive,
    link_count: usize,
}

impl Replica {
    /// For a thread that only listens.
    pub fn new(kind: BudgetKind, link_count: usize) -> Self {
        Self { archive: Rc::new(RefCell::new(Archive::new(kind))), exchanged: Archive::new(kind), link_count }
    }

    /// For the archive that `planner`'s searches use.
    pub fn of(planner: &Planner, kind: BudgetKind) -> Self {
        Self { archive: Rc::clone(planner.archive(kind)), ..Self::new(kind, planner.problem.graph.edges.len()) }
    }

    pub fn merge(&mut self, findings: &Findings) {
        record(findings, self.link_count, &mut self.archive.borrow_mut());
        record(findings, self.link_count, &mut self.exchanged);
    }

    /// What has been found here since the last exchange.
    pub fn take_news(&mut self) -> Findings {
        let mut news = self.findings();
        news.plans.retain(|plan| self.exchanged.is_efficient(plan.price, plan.objective));
        news.bounds.retain(|&(budget, objective)| objective > self.exchanged.bound(Budget(budget)));
        record(&news, self.link_count, &mut self.exchanged);
        news
    }

    pub fn findings(&self) -> Findings {
        let archive = self.archive.borrow();
        let found = |plan: &Plan| FoundPlan {
            links: plan.links.ones().collect(),
            price: plan.price,
            objective: plan.objective,
        };
        Findings {
            plans: archive.plans().iter().map(found).collect(),
            bounds: archive.bounds().iter().map(|bound| (bound.budget.0, bound.objective)).collect(),
        }
    }

    /// By ascending price. The last reaches to `most`.
    pub fn steps(&self, most: f64) -> Vec<FrontierStep> {
        let archive = self.archive.borrow();
        let tops = archive.plans().iter().skip(1).map(|next| archive.budget_below(next.price).0).chain([most]);
        let step = |(&Plan { price, objective, .. }, top): (&Plan, f64)| {
            let top = top.max(price);
            FrontierStep { price, objective, top, proven: self.gap(objective, top) == 0.0 }
        };
        archive.plans().iter().zip(tops).map(step).collect()
    }

    /// By how much the best network within `budget` could beat `objective`, as a fraction of it.
    pub fn gap(&self, objective: f64, budget: f64) -> f64 {
        gap(objective, self.archive.borrow().bound(Budget(budget)))
    }
}

fn record(findings: &Findings, link_count: usize, archive: &mut Archive) {
    for &FoundPlan { ref links, price, objective } in &findings.plans {
        let mut set = LinkSet::with_capacity(link_count);
        set.extend(links.iter().copied());
        archive.record_plan(Plan { links: set, objective, price });
    }
    for &(budget, objective) in &findings.bounds {
        archive.record_bound(Budget(budget), objective);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frontier::Lane;
    use crate::{Algorithm, Candidates, Network, Params, random_network};

    /// Runs lanes in turn, each on a planner of its own, and returns what a listener has heard.
    fn sweep_in_lanes(network: &Network, params: &Params, count: u32) -> Replica {
        let mut listener = Replica::new(params.budget_kind, network.links.len());
        let start = |index| {
            let planner = Planner::new(network).unwrap();
            let search = planner.frontier_search_in(Lane { index, count }, Algorithm::Auto, params).unwrap();
            (search, Replica::of(&planner, params.budget_kind))
        };
        let mut lanes: Vec<_> = (0..count).map(start).collect();
        while !lanes.is_empty() {
            lanes.retain_mut(|(search, replica)| {
                replica.merge(&listener.findings());
                let is_over = search.run_for(0.0002);
                listener.merge(&replica.take_news());
                let again = replica.take_news();
                assert_eq!((again.plans.len(), again.bounds.len()), (0, 0));
                !is_over
            });
        }
        listener
    }

    #[test]
    fn each_item_falls_to_one_lane_and_the_shares_are_even() {
        for count in 1..40 {
            let shares = (0..count).map(|index| Lane { index, count }.share_of(31));
            assert!(shares.clone().all(|share| share.len() <= 31_usize.div_ceil(count as usize)));
            assert!(shares.flatten().eq(0..31), "{count} lanes");
        }
    }

    #[test]
    fn lanes_together_give_a_city_thirty_plans() {
        let city = crate::random_city(2_100, 25, 5).unwrap();
        let heard = sweep_in_lanes(&city, &Params { time_limit: f64::INFINITY, ..Params::default() }, 3);
        assert!(heard.findings().plans.len() >= 30);
    }

    #[test]
    fn lanes_that_exchange_their_findings_prove_the_frontier_of_the_papers_algorithm() {
        for seed in 0..12 {
            let network = random_network(8, Candidates::Nearby, Some(seed)).unwrap();
            let budget_kind = if seed % 4 == 0 { BudgetKind::Links } else { BudgetKind::Cost };
            let params = Params { budget_kind, ..Params::default() };
            let planner = Planner::new(&network).unwrap();
            let expected = planner.frontier(Algorithm::ConnectedDrop, &params).unwrap().points;
            let steps =
                sweep_in_lanes(&network, &params, 1 + seed as u32 % 3).steps(planner.budget_range(budget_kind).max);
            assert_eq!(steps.len(), expected.len(), "seed {seed}");
            for (step, point) in steps.iter().zip(expected) {
                assert!(step.proven && (step.objective / point.objective.unwrap() - 1.0).abs() < 1e-9, "seed {seed}");
            }
        }
    }

    #[test]
    fn a_step_is_proven_only_by_a_bound_at_its_top() {
        let mut replica = Replica::new(BudgetKind::Cost, 2);
        let plan = |links: &[usize], price, objective| FoundPlan { links: links.to_vec(), price, objective };
        let plans = vec![plan(&[0], 10.0, 100.0), plan(&[0, 1], 20.0, 80.0)];
        replica.merge(&Findings { plans, bounds: vec![(15.0, 100.0), (30.0, 80.0)] });
        assert_eq!(replica.steps(30.0).iter().map(|step| step.proven).collect::<Vec<_>>(), [false, true]);
        assert_eq!((replica.gap(100.0, 15.0), replica.gap(100.0, 16.0)), (0.0, 0.2));
    }
}
