//! Solves again and again with costs and trips that are somewhat off, and counts what is built.

use std::collections::HashMap;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, parse_options};
use crate::planner::{Algorithm, Planner, checked};
use crate::problem::{BudgetKind, Naming, Problem};
use crate::search::{Budget, Params, Search, Status, number_or_infinity};
use crate::work::Clock;

/// The parameters of [`sensitivity`](crate::sensitivity).
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase", expecting = "an object")]
#[non_exhaustive]
pub struct SensitivityParams {
    /// Each factor is drawn evenly from 1 ± this. From 0 to 1; the default is 0.3.
    pub spread: f64,
    /// The default is 50.
    pub runs: u32,
    /// For the factors and the searches. The default is 0.
    pub seed: u64,
    /// Seconds, for all runs together; may be infinite. The default is 60.
    #[serde(deserialize_with = "number_or_infinity")]
    pub time_limit: f64,
    /// Whether the budget is a cost (the default) or a number of links.
    pub budget_kind: BudgetKind,
}

impl Default for SensitivityParams {
    fn default() -> Self {
        let Params { seed, time_limit, budget_kind, .. } = Params::default();
        Self { spread: 0.3, runs: 50, seed, time_limit, budget_kind }
    }
}

impl SensitivityParams {
    /// Reads an object with camelCase names, as [`Params::from_json`] does.
    pub fn from_json(text: &str) -> Result<Self> {
        parse_options(text, "params")
    }

    fn check(&self) -> Result<()> {
        if !(0.0..=1.0).contains(&self.spread) {
            return Err(Error::new("params.spread", format!("must be from 0 to 1, but is {}", self.spread)));
        }
        if self.runs == 0 {
            return Err(Error::new("params.runs", "must be 1 or more"));
        }
        Ok(())
    }

    fn of_search(&self, time_limit: f64) -> Params {
        Params { time_limit, seed: self.seed, budget_kind: self.budget_kind, ..Params::default() }
    }
}

/// How often each link is built when the figures are off.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Sensitivity {
    /// For each link, the share of the runs that built it. 1 if it is existing or required.
    pub shares: Vec<f64>,
    /// How many the time allowed.
    pub runs: u32,
}

/// The runs behind a [`Sensitivity`], to make in slices.
///
/// Each starts from nothing, since one that started from the plan would tend to confirm it. It goes on until it has
/// a plan worth having, and then for whatever is left of its even share of the time.
#[non_exhaustive]
pub struct SensitivitySearch {
    problem: Arc<Problem>,
    budget: Budget,
    params: SensitivityParams,
    /// For each link, the first that has its label, or else itself.
    first_namesakes: Vec<usize>,
    random: Pcg32,
    clock: Clock,
    current: Option<Run>,
    counts: Vec<u32>,
    runs: u32,
    is_over: bool,
}

struct Run {
    planner: Planner,
    budget: Budget,
    search: Search,
    /// The clock reading at which its share of the time ends. `None` once it is using that up.
    share_ends: Option<f64>,
}

impl Planner {
    /// Like [`sensitivity`](crate::sensitivity).
    pub fn sensitivity(&self, budget: f64, params: &SensitivityParams) -> Result<Sensitivity> {
        let mut search = self.sensitivity_search(budget, params)?;
        while !search.run_for(f64::INFINITY) {}
        Ok(search.sensitivity())
    }

    /// The same, to run in slices.
    pub fn sensitivity_search(&self, budget: f64, params: &SensitivityParams) -> Result<SensitivitySearch> {
        self.sensitivity_search_with(&self.problem.naming, budget, params)
    }

    pub(crate) fn sensitivity_search_with(
        &self,
        naming: &Naming,
        budget: f64,
        params: &SensitivityParams,
    ) -> Result<SensitivitySearch> {
        params.check()?;
        let budget = checked(budget, &params.of_search(params.time_limit))?;
        self.admit(Algorithm::Auto)?;
        if !self.problem.is_feasible(&self.problem.allowed) {
            return Err(Error::new("links", "they do not join the towns, so there is no plan at any budget"));
        }
        let (links, mut firsts) = (0..self.problem.graph.edges.len(), HashMap::new());
        let first_namesake = |link| naming.labels.get(&link).map_or(link, |label| *firsts.entry(label).or_insert(link));
        Ok(SensitivitySearch {
            problem: Arc::clone(&self.problem),
            budget,
            params: params.clone(),
            counts: vec![0; links.len()],
            first_namesakes: links.map(first_namesake).collect(),
            random: Pcg32::seed_from_u64(params.seed),
            clock: Clock::default(),
            current: None,
            runs: 0,
            is_over: false,
        })
    }
}

impl SensitivitySearch {
    /// Searches for about `seconds`, and returns whether all runs are over.
    pub fn run_for(&mut self, seconds: f64) -> bool {
        let pause_at = self.clock.seconds() + seconds;
        self.clock.resume();
        while !self.is_over {
            let mut run = self.current.take().unwrap_or_else(|| self.next_run());
            let has_ended = run.search.run_for((pause_at - self.clock.seconds()).max(0.0));
            self.current = if has_ended { self.follow(run) } else { Some(run) };
            if self.clock.seconds() >= pause_at {
                break;
            }
        }
        self.clock.pause();
        self.is_over
    }

    /// As it stands.
    pub fn sensitivity(&self) -> Sensitivity {
        let share = |(link, &count): (usize, &u32)| {
            if self.problem.fixed[link] { 1.0 } else { f64::from(count) / f64::from(self.runs.max(1)) }
        };
        Sensitivity { shares: self.counts.iter().enumerate().map(share).collect(), runs: self.runs }
    }

    /// How many are over.
    pub fn runs(&self) -> u32 {
        self.runs
    }

    fn seconds_left(&self) -> f64 {
        (self.params.time_limit - self.clock.seconds()).max(0.0)
    }

    fn factors(&mut self, count: usize) -> Vec<f64> {
        (0..count).map(|_| 1.0 + self.params.spread * self.random.random_range(-1.0..=1.0)).collect()
    }

    fn next_run(&mut self) -> Run {
        let share_ends = self.clock.seconds() + self.seconds_left() / f64::from(self.params.runs - self.runs);
        let (of_links, of_towns) = (self.factors(self.counts.len()), self.factors(self.problem.graph.town_count));
        let of_links: Vec<f64> = self.first_namesakes.iter().map(|&first| of_links[first]).collect();
        let planner = Planner::of(self.problem.scaled(&of_links, &of_towns));
        let least = planner.budget_range(self.params.budget_kind).min.unwrap_or_default();
        let budget = Budget(self.budget.0.max(least));
        let search = planner.start_briefly(budget, self.params.of_search(self.seconds_left()));
        Run { planner, budget, search, share_ends: Some(share_ends) }
    }

    /// Once its search has ended. Returns the run if it goes on.
    fn follow(&mut self, run: Run) -> Option<Run> {
        let solution = run.search.solution();
        let spare = run.share_ends.map_or(0.0, |end| end - self.clock.seconds());
        if solution.status != Status::Optimal && spare > 0.0 {
            let search = run.planner.start(run.budget, Algorithm::Auto, self.params.of_search(spare));
            return Some(Run { search, share_ends: None, ..run });
        }
        let is_late = self.seconds_left() == 0.0;
        // A run that had no time for a good plan says little, but more than none at all.
        let was_cut_short = is_late && run.share_ends.is_some() && solution.status != Status::Optimal;
        if !was_cut_short || self.runs == 0 {
            solution.links.iter().for_each(|&link| self.counts[link] += 1);
            self.runs += 1;
        }
        self.is_over = is_late || self.runs == self.params.runs;
        None
    }
}
