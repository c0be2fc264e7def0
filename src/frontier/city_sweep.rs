//! The frontier of a city, where no point will be proven: a fixed set of budgets, roughly at first, and then
//! each again and again.

use std::rc::Rc;

use super::sweep::{Lane, Sweep};
use crate::graduation::Graduation;
use crate::graph::LinkSet;
use crate::search::{Budget, Context};

/// How often the gaps between the budgets are halved, which gives 31 between the two ends.
const HALVINGS: u32 = 5;
/// A plan that spends this share of a budget stands for it.
const NEAR: f64 = 0.98;
/// The budgets are spaced by this power, as the first tenth of the money brings most of the gain.
const SPACING: f64 = 2.5;
/// The passes of a sweep with no time limit.
const DEFAULT_PASSES: u64 = 3;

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
        for &budget in &budgets {
            let known = self.archive().borrow().best(budget).map_or(least, |plan| plan.price);
            if known - least < NEAR * (budget.0 - least) {
                self.graduate(budget, 0, async |graduation| graduation.start_afresh().await).await;
            }
        }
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

    /// Recombines the best plan for `budget` with the next costlier one, and with new ones.
    async fn refine(&self, budget: Budget, pass: u64) {
        let (price, above): (f64, Option<LinkSet>) = {
            let archive = self.archive().borrow();
            let above = archive.plans().iter().find(|plan| !budget.fits(plan.price));
            (archive.best(budget).map_or(budget.0, |plan| plan.price), above.map(|plan| plan.links.clone()))
        };
        // At the plan's own price, a better one takes its place on the curve.
        let may_be_replaced = price >= NEAR * budget.0 && !self.archive().borrow().is_proven(Budget(price));
        let budget = if may_be_replaced { Budget(price) } else { budget };
        let refine = async move |graduation: &mut Graduation| {
            graduation.take_in_incumbent().await;
            if let Some(links) = above {
                graduation.take_in(&links).await;
            }
            for _ in 1..pass {
                graduation.round().await;
            }
        };
        self.graduate(budget, pass, refine).await;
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
