//! Chooses the budgets to search, so that the frontier takes shape early and is proven soon.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use super::neighbours::explore;
use crate::branch_and_cut::{BranchAndCut, Staircase, is_in_reach};
use crate::graduation;
use crate::graph::LinkSet;
use crate::planner::{Algorithm, Planner};
use crate::search::{Archive, Budget, Context, Params, Search, Stats, tidy};
use crate::work::{Clock, pause};

/// No single budget gets more than this fraction of the time, until all have had a turn.
const FIRST_TURN: f64 = 1.0 / 48.0;
/// By how much the turns grow once all have had one.
const TURN_GROWTH: f64 = 4.0;
/// Fewer steps share too little of one tree, and more need too different a tree.
const STEPS_PER_TREE: usize = 16;
/// Work for several steps that outlasts this many turns is given up for good.
const TURNS_PER_TREE: f64 = 8.0;

/// One of several sweeps that run side by side, and tell each other what they find.
#[derive(Clone, Copy)]
pub struct Lane {
    pub index: u32,
    pub count: u32,
}

impl Lane {
    pub const ONLY: Self = Self { index: 0, count: 1 };

    /// The first lane works at the start of a list, the last at its `end`, and the others between.
    fn place(self, end: usize) -> usize {
        end * self.index as usize / (self.count as usize).saturating_sub(1).max(1)
    }

    /// The part of a list of `len` items that falls to this lane.
    pub(super) fn share_of(self, len: usize) -> Range<usize> {
        let start_of = |index: u32| len * index as usize / self.count as usize;
        start_of(self.index)..start_of(self.index + 1)
    }
}

pub struct Sweep {
    pub planner: Planner,
    pub params: Params,
    pub clock: Clock,
    /// The clock reading at which to pause.
    pub pause_at: Cell<f64>,
    /// Of all its searches together.
    pub stats: Cell<Stats>,
    algorithm: Algorithm,
    pub(super) lane: Lane,
    /// The most seconds for one budget.
    turn: Cell<f64>,
    shares_trees: Cell<bool>,
    explored: Rc<RefCell<HashSet<LinkSet>>>,
}

impl Sweep {
    pub fn new(planner: Planner, algorithm: Algorithm, params: Params, lane: Lane) -> Self {
        let uses_lp = matches!(algorithm, Algorithm::Auto | Algorithm::BranchAndCut) && is_in_reach(&planner.problem);
        Self {
            planner,
            clock: Clock::default(),
            pause_at: Cell::new(0.0),
            stats: Cell::default(),
            algorithm,
            lane,
            turn: Cell::new(params.time_limit * FIRST_TURN),
            shares_trees: Cell::new(uses_lp),
            explored: Rc::default(),
            params,
        }
    }

    pub fn archive(&self) -> &Rc<RefCell<Archive>> {
        self.planner.archive(self.params.budget_kind)
    }

    /// A network proven best at some budget is best down to its own price, so the next budget to try
    /// is just below that. Before this walk, budgets spread over the range are tried, so that there
    /// is a whole curve whenever time runs out.
    pub async fn run(&self) {
        let range = self.planner.budget_range(self.params.budget_kind);
        let Some(least) = range.min else { return };
        let problem = &*self.planner.problem;
        if self.algorithm == Algorithm::Auto
            && graduation::leads(problem)
            && (problem.is_large() || !is_in_reach(problem))
        {
            return self.run_on_city(least, Budget(range.max)).await;
        }
        self.solve(Budget(least)).await;
        if self.solve(Budget(range.max)).await {
            // Even with no time at all, the curve has both of its ends.
            self.planner.record(&self.planner.problem.allowed);
        }
        let most_useful = self.archive().borrow().plans().last().map_or(range.max, |plan| plan.price);
        self.spread(least, most_useful).await;
        while self.walk(Budget(range.max)).await && self.has_time() {
            self.turn.set(self.turn.get() * TURN_GROWTH);
        }
    }

    /// The budget just below the cheapest network known, unless it is certain that none fits it.
    pub fn open_budget_below_all(&self) -> Option<Budget> {
        let archive = self.archive().borrow();
        let (cheapest, price) =
            (self.planner.problem.cheapest(self.params.budget_kind)?, archive.plans().first()?.price);
        let below = archive.budget_below(price);
        (price > cheapest.bound && below.fits(cheapest.bound) && !archive.rules_out(below)).then_some(below)
    }

    /// Halves the gaps between budgets, with more room for low ones, where most changes. While
    /// searches end early the walk will do the rest; if not, this is the better use of the time.
    async fn spread(&self, least: f64, most: f64) {
        // With slow links the steps are many, and the walk takes a while to reach the lowest.
        let graph = &self.planner.problem.graph;
        let least_turns = if !graph.slow_links().is_clear() {
            10
        } else if graph.town_count <= 20 {
            1
        } else {
            3
        };
        let mut cut_short = 0;
        for turn in 0..u32::from(u16::MAX) {
            if !self.has_time() || (turn >= least_turns && cut_short * 2 <= turn) {
                break;
            }
            let number = 1 + turn * self.lane.count + self.lane.index;
            let place = f64::from(number.reverse_bits()) / f64::from(u32::MAX);
            cut_short += u32::from(self.solve(Budget(least + (most - least) * place * place)).await);
        }
    }

    /// Gives each unproven step one turn. Returns whether any was cut short.
    async fn walk(&self, top: Budget) -> bool {
        let mut tried = HashSet::new();
        let mut cut_short = false;
        loop {
            while let Some(below) =
                self.open_budget_below_all().filter(|below| self.has_time() && tried.insert(below.0.to_bits()))
            {
                cut_short |= self.solve(below).await;
            }
            if !self.has_time() || self.archive().borrow().unproven_steps(top).next().is_none() {
                break;
            }
            self.explore_neighbours(top).await;
            let mut waiting: Vec<Budget> = self.archive().borrow().unproven_steps(top).map(|step| step.0).collect();
            waiting.retain(|budget| !tried.contains(&budget.0.to_bits()));
            let width = waiting.len().min(if self.shares_trees.get() { STEPS_PER_TREE } else { 1 });
            let steps = &waiting[self.lane.place(waiting.len() - width)..][..width];
            let (Some(&highest), Some(&lowest)) = (steps.first(), steps.last()) else { break };
            tried.insert(highest.0.to_bits());
            self.prove_steps(highest, lowest).await;
            cut_short |= self.solve(highest).await;
        }
        cut_short
    }

    async fn explore_neighbours(&self, top: Budget) {
        let (archive, explored) = (Rc::clone(self.archive()), Rc::clone(&self.explored));
        self.work_for_several_steps(top, async move |context| explore(context, &archive, &explored).await).await;
    }

    async fn prove_steps(&self, highest: Budget, lowest: Budget) {
        let (archive, cache) = (Rc::clone(self.archive()), Rc::clone(&self.planner.cache));
        let prove = async move |context: &Context| {
            let staircase = Staircase { archive: &archive, lowest: lowest.0 };
            BranchAndCut::new(context, &cache.cuts, Some(staircase)).advance(None, u64::MAX).await;
        };
        self.work_for_several_steps(highest, prove).await;
    }

    async fn work_for_several_steps(&self, budget: Budget, work: impl AsyncFnOnce(&Context) + 'static) {
        if self.shares_trees.get() {
            let params = self.params_for(TURNS_PER_TREE * self.turn.get());
            let time_limit = params.time_limit;
            let run = async move |context: &Context| {
                work(context).await;
                tidy(context).await;
            };
            let cut_short = self.finish(self.planner.start_with(budget, params, run), time_limit).await;
            self.shares_trees.set(!cut_short);
        }
    }

    /// Returns whether the search was cut short, so that more time could change its answer.
    async fn solve(&self, budget: Budget) -> bool {
        if self.archive().borrow().is_proven(budget) {
            return false;
        }
        let params = self.params_for(self.turn.get());
        let time_limit = params.time_limit;
        self.finish(self.planner.start(budget, self.algorithm, params), time_limit).await
    }

    /// Runs `search` to its end, within the sweep's own slices. Returns whether it was cut short.
    pub(super) async fn finish(&self, mut search: Search, time_limit: f64) -> bool {
        while !search.run_for(self.pause_at.get() - self.clock.seconds()) {
            pause().await;
        }
        if self.clock.seconds() >= self.pause_at.get() {
            pause().await;
        }
        let (own, mut all) = (search.solution().stats, self.stats.get());
        all.nodes += own.nodes;
        all.evaluations += own.evaluations;
        self.stats.set(all);
        // Annealing stops just short of its limit.
        own.seconds >= time_limit * 0.98
    }

    pub(super) fn has_time(&self) -> bool {
        self.clock.seconds() < self.params.time_limit
    }

    pub(super) fn params_for(&self, seconds: f64) -> Params {
        let left = self.params.time_limit - self.clock.seconds();
        Params { time_limit: seconds.min(left).max(0.0), ..self.params.clone() }
    }
}
