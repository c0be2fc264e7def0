//! Runs an algorithm: to its end, for a slice of time, or step by step.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::{Archive, Context, Plan, Solution, Step};
use crate::graph::LinkSet;
use crate::work::Task;

/// A search that has been set up, and does no work until asked.
///
/// As an iterator it yields the algorithm's steps, of which the last is [`Step::Done`]. Only time
/// spent inside its methods counts toward the time limit.
pub struct Search {
    context: Rc<Context>,
    algorithm: Option<Task>,
    time_limit: f64,
    solution: Option<Solution>,
    archive: Rc<RefCell<Archive>>,
}

impl Search {
    pub(crate) fn new(
        context: Context,
        archive: Rc<RefCell<Archive>>,
        algorithm: impl AsyncFnOnce(&Context) + 'static,
    ) -> Self {
        let context = Rc::new(context);
        let (problem, budget) = (&*context.problem, context.budget);
        let cheapest = problem.cheapest(context.params.budget_kind);
        let may_exist =
            cheapest.is_some_and(|cheapest| budget.fits(cheapest.bound)) && !archive.borrow().rules_out(budget);
        if !may_exist {
            context.raise_bound(f64::INFINITY);
        } else if problem.has_quick_full_objective() {
            context.raise_bound(problem.full_objective());
        }
        let unscored = plan_without_search(&context).map(|links| (links.clone(), OnceCell::new()));
        let known = || archive.borrow().best(budget).map(|plan| (plan.links.clone(), plan.objective.into()));
        context.fallback.replace(unscored.or_else(|| known().filter(|_| may_exist)));
        let shared = Rc::clone(&context);
        context.meter.clock.pause();
        let algorithm = may_exist.then(|| Task::new(async move { algorithm(&shared).await }));
        Self { time_limit: context.params.time_limit, context, algorithm, solution: None, archive }
    }

    /// Searches for about `seconds` without reporting steps, and returns whether the search is over.
    pub fn run_for(&mut self, seconds: f64) -> bool {
        self.context.listening.set(false);
        self.advance(seconds);
        self.solution.is_some()
    }

    /// Runs the search to its end.
    pub fn finish(mut self) -> Solution {
        while !self.run_for(f64::INFINITY) {}
        self.solution()
    }

    /// The answer as it stands: a feasible network whenever the budget reaches the least of its range, and a
    /// valid bound.
    pub fn solution(&self) -> Solution {
        let context = &*self.context;
        self.solution.clone().unwrap_or_else(|| match self.best_so_far() {
            Some(plan) => Solution::of(&context.problem, &plan, context.bound(), context.stats()),
            None => Solution::infeasible(
                &context.problem,
                context.budget.0,
                context.params.budget_kind,
                context.is_proven(),
                context.stats(),
            ),
        })
    }

    fn best_so_far(&self) -> Option<Plan> {
        let best = self.context.best();
        if self.algorithm.is_none() && best.is_some() {
            return best;
        }
        let found = self.best_scored();
        // More links never make a trip longer.
        let may_be_better = |links: &LinkSet| found.as_ref().is_none_or(|found| !links.is_subset(&found.links));
        let fallback = self.context.fallback.borrow();
        let fallback = fallback.as_ref().filter(|(links, _)| may_be_better(links)).map(|(links, objective)| {
            self.context.plan(links.clone(), *objective.get_or_init(|| self.context.problem.objective(links)))
        });
        found.into_iter().chain(fallback).reduce(better)
    }

    fn best_scored(&self) -> Option<Plan> {
        self.context.best().into_iter().chain(self.context.reserve.borrow().clone()).reduce(better)
    }

    /// Polls the algorithm once: until its next step if anyone listens, and for `seconds` at most.
    fn advance(&mut self, seconds: f64) {
        if self.solution.is_some() {
            return;
        }
        let context = Rc::clone(&self.context);
        let time_limit = self.time_limit;
        context.meter.pause_at.set((context.seconds() + seconds).min(time_limit));
        context.meter.clock.resume();
        if time_limit > 0.0 && self.algorithm.as_mut().is_some_and(Task::resume) {
            self.algorithm = None;
        }
        context.meter.clock.pause();
        if self.algorithm.is_none() {
            self.conclude();
        } else if context.seconds() >= time_limit {
            self.run_out_of_time();
        }
    }

    /// A large network's fallback takes too long to score for one slice, so that becomes the rest of the search.
    fn run_out_of_time(&mut self) {
        let context = Rc::clone(&self.context);
        if !context.problem.is_large() || context.fallback.borrow().is_none() {
            return self.conclude();
        }
        self.time_limit = f64::INFINITY;
        self.algorithm = Some(Task::new(async move { context.offer_fallback().await }));
    }

    fn conclude(&mut self) {
        let solution = self.solution();
        let mut outbox = self.context.outbox.borrow_mut();
        if let Some(plan) = self.best_so_far() {
            if self.context.best().is_none_or(|best| best.links != plan.links) {
                outbox.push_back(self.context.incumbent_step(&plan));
            }
            self.context.best.replace(Some(plan));
        }
        outbox.push_back(Step::Done { solution: solution.clone() });
        self.solution = Some(solution);
        self.algorithm = None;
        self.record();
    }

    /// Puts what has been found so far into the archive.
    pub(crate) fn record(&self) {
        let mut archive = self.archive.borrow_mut();
        // Scoring a large network would hold up whatever comes next.
        let is_in_a_hurry = self.context.problem.is_large() && self.solution.is_none();
        if let Some(plan) = if is_in_a_hurry { self.best_scored() } else { self.best_so_far() } {
            archive.record_plan(plan);
            archive.record_bound(self.context.budget, self.context.bound());
        } else if self.context.is_proven() {
            archive.rule_out(self.context.budget);
        }
    }
}

/// The cheapest network, if it fits. A large one's search may not get to try building everything, so that comes first.
fn plan_without_search(context: &Context) -> Option<&LinkSet> {
    let (problem, budget) = (&*context.problem, context.budget);
    let cheapest = problem.cheapest(context.params.budget_kind).filter(|cheapest| budget.fits(cheapest.price))?;
    let builds_all = problem.is_large() && budget.fits(context.price(&problem.allowed));
    Some(if builds_all { &problem.allowed } else { &cheapest.links })
}

fn better(one: Plan, other: Plan) -> Plan {
    if other.beats(&one) { other } else { one }
}

impl Iterator for Search {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.context.listening.set(true);
        while self.context.outbox.borrow().is_empty() && self.solution.is_none() {
            self.advance(f64::INFINITY);
        }
        self.context.outbox.borrow_mut().pop_front()
    }
}

impl Drop for Search {
    /// An interrupted search still leaves what it found to the next.
    fn drop(&mut self) {
        if self.solution.is_none() {
            self.record();
        }
    }
}
