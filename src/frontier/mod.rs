//! The whole trade-off between budget and objective.

mod steps;

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use serde::Serialize;

use crate::branch_and_cut::is_in_reach;
use crate::error::Result;
use crate::graph::LinkSet;
use crate::planner::{Algorithm, Planner};
use crate::search::{Archive, Budget, Clock, Context, Params, Plan, Search, Solution, Stats};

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
        let shares_trees = matches!(algorithm, Algorithm::Auto | Algorithm::BranchAndCut) && is_in_reach(&self.problem);
        let archive = self.archive(params.budget_kind);
        let mut sweep = Sweep {
            planner: self,
            algorithm,
            params,
            archive,
            explored: shares_trees.then(Rc::default),
            clock: Clock::started(),
            stats: Stats::default(),
        };
        let mut seconds = params.time_limit * FIRST_SHARE;
        sweep.solve(least, seconds)?;
        if sweep.solve(range.max, seconds)? {
            // Even with no time at all, the curve has both of its ends.
            self.suggest(&self.problem.allowed.ones().collect::<Vec<_>>())?;
        }
        let most = archive.borrow().plans().last().map_or(range.max, |plan| plan.price);
        sweep.spread(least, most, seconds)?;
        while sweep.walk_down(range.max, seconds)? && sweep.has_time() {
            seconds *= 4.0;
        }
        sweep.result(range.max)
    }
}

struct Sweep<'a> {
    planner: &'a Planner,
    algorithm: Algorithm,
    params: &'a Params,
    archive: &'a Rc<RefCell<Archive>>,
    /// Set while one tree may prove several steps at once.
    explored: Option<Rc<RefCell<HashSet<LinkSet>>>>,
    clock: Clock,
    stats: Stats,
}

impl Sweep<'_> {
    fn has_time(&self) -> bool {
        self.clock.seconds() < self.params.time_limit
    }

    fn params_for(&self, seconds: f64) -> Params {
        Params {
            time_limit: seconds.min(self.params.time_limit - self.clock.seconds()).max(0.0),
            ..self.params.clone()
        }
    }

    /// Returns whether the search was cut short, so that more time could change its answer.
    fn finish(&mut self, search: Search, params: &Params) -> bool {
        let stats = search.finish().stats;
        self.stats.nodes += stats.nodes;
        self.stats.evaluations += stats.evaluations;
        stats.seconds >= params.time_limit * 0.98
    }

    fn solve(&mut self, budget: f64, seconds: f64) -> Result<bool> {
        if self.archive.borrow().is_proven(Budget(budget)) {
            return Ok(false);
        }
        let params = self.params_for(seconds);
        Ok(self.finish(self.planner.search(budget, self.algorithm, &params)?, &params))
    }

    /// Proves several steps from `budget` down with one tree. If that takes too long, it is not tried again.
    fn prove_steps(&mut self, budget: Budget, seconds: f64) {
        let Some(explored) = self.explored.clone().filter(|_| !self.archive.borrow().is_proven(budget)) else { return };
        let (archive, cuts, params) =
            (Rc::clone(self.archive), Rc::clone(&self.planner.cuts), self.params_for(8.0 * seconds));
        let context = Context::new(Rc::clone(&self.planner.problem), budget, params.clone());
        let search = Search::new(context, Rc::clone(&archive), async move |context| {
            steps::prove_steps(context, &archive, &cuts, &explored).await;
        });
        if self.finish(search, &params) {
            self.explored = None;
        }
    }

    /// Halves the gaps between budgets, with more room for low ones, where most changes. While
    /// searches end early the walk will do the rest; if not, this is the better use of the time.
    fn spread(&mut self, least: f64, most: f64, seconds: f64) -> Result<()> {
        let (least_turns, mut cut_short) = (if self.planner.problem.graph.node_count <= 20 { 2 } else { 4 }, 0);
        for turn in 1..u32::MAX {
            if !self.has_time() || (turn >= least_turns && cut_short * 2 < turn) {
                break;
            }
            let place = f64::from(turn.reverse_bits()) / f64::from(u32::MAX);
            cut_short += u32::from(self.solve(least + (most - least) * place * place, seconds)?);
        }
        Ok(())
    }

    /// Returns whether any search was cut short.
    fn walk_down(&mut self, most: f64, seconds: f64) -> Result<bool> {
        let (mut next, mut cut_short) = (Some(Budget(most)), false);
        while let Some(budget) = next.filter(|_| self.has_time()) {
            self.prove_steps(budget, seconds);
            cut_short |= self.solve(budget.0, seconds)?;
            next = self.archive.borrow().steps_down(budget).nth(1).map(|(below, _)| below);
        }
        Ok(cut_short)
    }

    fn result(&self, most: f64) -> Result<Frontier> {
        let (problem, kind) = (&*self.planner.problem, self.params.budget_kind);
        let complete =
            self.archive.borrow().steps_down(Budget(most)).all(|(budget, _)| self.archive.borrow().is_proven(budget));
        let plans = self.archive.borrow().plans().to_vec();
        let stats = Stats { seconds: self.clock.seconds(), ..self.stats };
        // A useless link that has a price makes a network inefficient. One that is free has to be tidied away.
        let may_be_untidy = complete && problem.candidates().any(|link| problem.prices(kind)[link] == 0.0);
        let point = |plan: &Plan| {
            if may_be_untidy {
                return Ok(Solution { stats, ..self.planner.solve(plan.price, Algorithm::Auto, self.params)? });
            }
            Ok(Solution::of(problem, plan, self.archive.borrow().bound(Budget(plan.price)), stats))
        };
        Ok(Frontier { points: plans.iter().map(point).collect::<Result<_>>()?, complete })
    }
}
