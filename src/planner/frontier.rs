//! The whole trade-off between budget and objective.

use serde::Serialize;

use super::{Algorithm, Planner};
use crate::error::Result;
use crate::search::{BUDGET_TOLERANCE, Budget, Clock, Params, Solution, Stats, is_proven};

/// No single budget gets more than this share of the time, until all have had a turn.
const FIRST_SHARE: f64 = 1.0 / 48.0;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Frontier {
    /// By rising cost and falling objective. Their `stats` are those of the whole frontier.
    pub points: Vec<Solution>,
    /// Whether every efficient network is there, and proven.
    pub complete: bool,
}

impl Planner {
    /// The efficient networks, within one time limit for all.
    ///
    /// A network proven best at some budget is best down to its own price, so the next budget to try
    /// is just below that. Before this walk, budgets spread over the range are tried, so that there
    /// is a whole curve whenever time runs out.
    pub fn frontier(&self, algorithm: Algorithm, params: &Params) -> Result<Frontier> {
        params.check()?;
        let range = self.budget_range(params.budget_kind);
        let Some(least) = range.min else { return Ok(Frontier { points: Vec::new(), complete: true }) };
        let mut sweep = Sweep { planner: self, algorithm, params, clock: Clock::started(), stats: Stats::default() };
        let mut seconds = params.time_limit * FIRST_SHARE;
        sweep.solve(least, seconds)?;
        sweep.solve(range.max, seconds)?;
        let most = self.ledger(params.budget_kind).borrow().plans().last().map_or(range.max, |plan| plan.price);
        sweep.spread(least, most, seconds)?;
        while sweep.walk_down(range.max, seconds)? && sweep.has_time() {
            seconds *= 4.0;
        }
        Ok(sweep.result(range.max))
    }
}

struct Sweep<'a> {
    planner: &'a Planner,
    algorithm: Algorithm,
    params: &'a Params,
    clock: Clock,
    stats: Stats,
}

impl Sweep<'_> {
    fn has_time(&self) -> bool {
        self.clock.seconds() < self.params.time_limit
    }

    /// The price of the best network known for `budget`, and whether it is proven.
    fn known(&self, budget: f64) -> Option<(f64, bool)> {
        let ledger = self.planner.ledger(self.params.budget_kind).borrow();
        ledger.best(Budget(budget)).map(|plan| (plan.price, is_proven(plan.objective, ledger.bound(Budget(budget)))))
    }

    fn is_settled(&self, budget: f64) -> bool {
        self.known(budget).is_some_and(|(_, proven)| proven)
    }

    /// Returns whether the search was cut short, so that more time could change its answer.
    fn solve(&mut self, budget: f64, seconds: f64) -> Result<bool> {
        if self.is_settled(budget) {
            return Ok(false);
        }
        let time_limit = seconds.min(self.params.time_limit - self.clock.seconds()).max(0.0);
        let stats = self.planner.solve(budget, self.algorithm, &Params { time_limit, ..self.params.clone() })?.stats;
        self.stats.nodes += stats.nodes;
        self.stats.evaluations += stats.evaluations;
        Ok(stats.seconds >= time_limit)
    }

    /// Halves the gaps between budgets, with more room for low ones, where most changes. While
    /// searches end early the walk will do the rest; if not, this is the better use of the time.
    fn spread(&mut self, least: f64, most: f64, seconds: f64) -> Result<()> {
        let mut cut_short = 0;
        for turn in 1..u32::MAX {
            if !self.has_time() || (turn >= 4 && (cut_short * 2 < turn || !self.params.time_limit.is_finite())) {
                break;
            }
            let place = f64::from(turn.reverse_bits()) / f64::from(u32::MAX);
            cut_short += u32::from(self.solve(least + (most - least) * place * place, seconds)?);
        }
        Ok(())
    }

    /// Returns whether any search was cut short.
    fn walk_down(&mut self, most: f64, seconds: f64) -> Result<bool> {
        let (mut budget, mut cut_short) = (Some(most), false);
        while let Some(here) = budget.filter(|&here| self.known(here).is_some() && self.has_time()) {
            cut_short |= self.solve(here, seconds)?;
            budget = self.known(here).and_then(|(price, _)| just_below(price));
        }
        Ok(cut_short)
    }

    fn result(&self, most: f64) -> Frontier {
        let ledger = self.planner.ledger(self.params.budget_kind).borrow();
        let stats = Stats { seconds: self.clock.seconds(), ..self.stats };
        let mut budgets = std::iter::successors(Some(most), |&budget| just_below(self.known(budget)?.0));
        let complete = budgets.all(|budget| self.known(budget).is_none_or(|(_, proven)| proven));
        let point = |plan: &_| Solution::of(&self.planner.problem, plan, ledger.bound(Budget(plan.price)), stats);
        Frontier { points: ledger.plans().iter().map(point).collect(), complete }
    }
}

/// A budget that just fails to pay `price`.
fn just_below(price: f64) -> Option<f64> {
    (price > f64::MIN_POSITIVE).then_some(price * (1.0 - 2.0 * BUDGET_TOLERANCE))
}
