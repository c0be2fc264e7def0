//! The whole trade-off between budget and objective.

mod city_sweep;
mod neighbours;
#[cfg(any(test, feature = "wasm"))]
pub(crate) mod replica;
mod sweep;

use std::rc::Rc;

use serde::Serialize;
pub(crate) use sweep::Lane;
use sweep::Sweep;

use crate::error::Result;
use crate::planner::{Algorithm, Planner};
use crate::search::{Budget, Params, Plan, Solution, Stats};
use crate::work::Task;

/// The networks that no other beats for the same price or less.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Frontier {
    /// By ascending cost and descending objective. Their `stats` are those of the whole frontier.
    pub points: Vec<Solution>,
    /// Whether every efficient network is there, and proven.
    pub complete: bool,
}

/// A search for the [`Frontier`] that runs in slices. Only time spent in [`Self::run_for`] counts
/// toward its time limit, and what the planner's other searches find meanwhile helps it.
pub struct FrontierSearch {
    sweep: Rc<Sweep>,
    task: Option<Task>,
}

impl Planner {
    /// The efficient networks, within one time limit for all.
    pub fn frontier(&self, algorithm: Algorithm, params: &Params) -> Result<Frontier> {
        let mut search = self.frontier_search(algorithm, params)?;
        while !search.run_for(f64::INFINITY) {}
        Ok(search.frontier())
    }

    /// The search behind [`Self::frontier`], to run in slices.
    ///
    /// ```
    /// # use optnet::{Algorithm, Params, Planner, grid};
    /// let mut search = Planner::new(&grid(1)?)?.frontier_search(Algorithm::Auto, &Params::default())?;
    /// while !search.run_for(0.01) {
    ///     println!("{} networks so far", search.frontier().points.len());
    /// }
    /// assert!(search.frontier().complete);
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn frontier_search(&self, algorithm: Algorithm, params: &Params) -> Result<FrontierSearch> {
        self.frontier_search_in(Lane::ONLY, algorithm, params)
    }

    pub(crate) fn frontier_search_in(
        &self,
        lane: Lane,
        algorithm: Algorithm,
        params: &Params,
    ) -> Result<FrontierSearch> {
        params.check()?;
        self.admit(algorithm)?;
        let sweep = Rc::new(Sweep::new(self.share(), algorithm, params.clone(), lane));
        let running = Rc::clone(&sweep);
        Ok(FrontierSearch { sweep, task: Some(Task::new(async move { running.run().await })) })
    }
}

impl FrontierSearch {
    /// Searches for about `seconds`, and returns whether the search is over.
    pub fn run_for(&mut self, seconds: f64) -> bool {
        let clock = &self.sweep.clock;
        self.sweep.pause_at.set(clock.seconds() + seconds.max(0.0));
        clock.resume();
        self.task.take_if(Task::resume);
        clock.pause();
        self.task.is_none()
    }

    /// The frontier as it stands.
    pub fn frontier(&self) -> Frontier {
        let Sweep { planner, params, clock, .. } = &*self.sweep;
        let (problem, archive) = (&*planner.problem, self.sweep.archive());
        let complete = self.is_complete();
        let stats = Stats { seconds: clock.seconds(), ..self.sweep.stats.get() };
        // A useless link that has a price makes a network inefficient. One that is free has to be tidied away.
        let prices = problem.prices(params.budget_kind);
        let may_be_untidy = complete && problem.candidates().any(|link| prices[link] == 0.0);
        let point = |plan: &Plan| {
            let budget = Budget(plan.price);
            if may_be_untidy {
                Solution { stats, ..planner.start(budget, Algorithm::Auto, params.clone()).finish() }
            } else {
                Solution::of(problem, plan, archive.borrow().bound(budget), stats)
            }
        };
        let plans = archive.borrow().plans().to_vec();
        let mut points: Vec<Solution> = plans.iter().map(point).collect();
        // Tidying can lose a gain that was within a proof's tolerance.
        points.dedup_by(|later, earlier| later.objective >= earlier.objective);
        Frontier { points, complete }
    }

    fn is_complete(&self) -> bool {
        let range = self.sweep.planner.budget_range(self.sweep.params.budget_kind);
        let archive = self.sweep.archive().borrow();
        range.min.is_none_or(|least| {
            archive.best(Budget(least)).is_some()
                && self.sweep.open_budget_below_all().is_none()
                && archive.unproven_steps(Budget(range.max)).next().is_none()
        })
    }
}
