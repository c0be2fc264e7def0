//! The frontier of a city, where no point will be proven: a few budgets for its shape, then all of a fixed set
//! from the top down, and then each again and again.

use std::cell::Cell;
use std::rc::Rc;

use super::sweep::{Lane, Sweep};
use crate::graduation::{Graduation, WarmStart};
use crate::graph::{LinkSet, descending};
use crate::search::{Budget, Context};

/// How often the gaps between the budgets are halved, which gives 31 between the two ends.
const HALVINGS: u32 = 5;
/// So many of them get a plan of their own first.
const COARSE_BUDGETS: usize = 7;
/// A plan that spends this share of a budget stands for it.
const NEAR: f64 = 0.98;
/// The budgets are spaced by this power, as the first tenth of the money brings most of the gain.
const SPACING: f64 = 2.5;
/// The passes of a sweep with no time limit.
const DEFAULT_PASSES: u64 = 2;

impl Sweep {
    pub(super) async fn run_on_city(&self, least: f64, all: Budget) {
        let problem = &*self.planner.problem;
        self.graduate(all, 0, async |_| {}).await;
        self.graduate(Budget(least), 0, async |_| {}).await;
        // Even with no time at all, the curve has both of its ends.
        self.planner.record(&problem.fixed);
        if !self.archive().borrow().is_proven(all) {
            self.planner.record(&problem.allowed);
        }
        let most = self.archive().borrow().plans().last().map_or(least, |plan| plan.price);
        let budgets: Vec<Budget> = self.places().map(|place| Budget(least + (most - least) * place)).collect();
        for &budget in &budgets[..COARSE_BUDGETS] {
            let known = self.archive().borrow().best(budget).map_or(least, |plan| plan.price);
            if known - least < NEAR * (budget.0 - least) {
                self.graduate(budget, 0, async |graduation| graduation.start_afresh().await).await;
            }
        }
        self.sweep_down(&budgets).await;
        let passes = if self.params.time_limit.is_finite() { u64::MAX } else { DEFAULT_PASSES };
        for pass in 1..passes {
            if !self.has_time() || budgets.iter().all(|&budget| self.archive().borrow().is_proven(budget)) {
                break;
            }
            for &budget in &budgets {
                self.refine(budget, pass).await;
            }
        }
    }

    /// Shares of the useful range, coarse ones first. Among equally fine ones, each lane starts at another.
    fn places(&self) -> impl Iterator<Item = f64> {
        let Lane { index, count } = self.lane;
        (0..HALVINGS).map(|halving| 1 << halving).flat_map(move |gaps: u32| {
            let middle = move |turn: u32| (f64::from((turn + gaps * index / count) % gaps) + 0.5) / f64::from(gaps);
            (0..gaps).map(move |turn| libm::pow(middle(turn), SPACING))
        })
    }

    /// Each budget of this lane's share goes on from the one above, and so profits from all the steps before it.
    async fn sweep_down(&self, budgets: &[Budget]) {
        let mut budgets = budgets.to_vec();
        budgets.sort_by_key(|budget| descending(budget.0));
        let above: Rc<Cell<Option<WarmStart>>> = Rc::default();
        for &budget in &budgets[self.lane.share_of(budgets.len())] {
            let above = Rc::clone(&above);
            let go_on = async move |graduation: &mut Graduation| {
                above.set(Some(graduation.continue_from(above.take()).await));
            };
            self.graduate(self.at_known_price(budget), 0, go_on).await;
        }
    }

    /// The price of the plan that stands for `budget`, if any does: a better one at that price takes its place.
    fn at_known_price(&self, budget: Budget) -> Budget {
        let archive = self.archive().borrow();
        let price = archive.best(budget).map(|plan| Budget(plan.price));
        price.filter(|&price| price.0 >= NEAR * budget.0 && !archive.is_proven(price)).unwrap_or(budget)
    }

    /// Recombines the best plan for `budget` with the next costlier one, and with new ones.
    async fn refine(&self, budget: Budget, pass: u64) {
        let above: Option<LinkSet> =
            self.archive().borrow().plans().iter().find(|plan| !budget.fits(plan.price)).map(|plan| plan.links.clone());
        let refine = async move |graduation: &mut Graduation| {
            graduation.take_in_incumbent().await;
            if let Some(links) = above {
                graduation.take_in(&links).await;
            }
            for _ in 0..pass {
                graduation.round().await;
            }
        };
        self.graduate(self.at_known_price(budget), pass, refine).await;
    }

    async fn graduate(&self, budget: Budget, pass: u64, work: impl AsyncFnOnce(&mut Graduation) + 'static) {
        if !self.has_time() || self.archive().borrow().is_proven(budget) {
            return;
        }
        let cache = Rc::clone(&self.planner.cache);
        let mut params = self.params_for(f64::INFINITY);
        // No two passes or lanes make the same plans.
        params.seed = params.seed.wrapping_add(pass * u64::from(self.lane.count) + u64::from(self.lane.index));
        let time_limit = params.time_limit;
        let run = async move |context: &Context| {
            if let Some(mut graduation) = cache.open_graduation(context).await {
                work(&mut graduation).await;
            }
        };
        self.finish(self.planner.start_with(budget, params, run), time_limit).await;
    }
}
