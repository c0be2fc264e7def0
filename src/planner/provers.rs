//! Shares the work of a proof between branch-and-cut and the tree bound, by how each is getting on.

use crate::branch_and_cut::{self, BranchAndCut, CutPool};
use crate::local_search::Annealer;
use crate::search::Context;
use crate::tree_bound::{self, TreeBound};

/// Branch-and-cut's head start in work: per towns² x links, at least, and at most.
const HEAD_START_PER_SIZE: u64 = 200;
const LEAST_HEAD_START: u64 = 30_000_000;
const MOST_HEAD_START: u64 = 80_000_000;
/// Forecasts are for this many times the work so far.
const HORIZON: u64 = 3;
/// The leader gets this many times the other's work.
const LEAD: u64 = 8;

/// A method's bound after each of its turns, against all its work so far.
#[derive(Default)]
struct Record(Vec<(u64, f64)>);

impl Record {
    fn work(&self) -> u64 {
        self.0.last().map_or(0, |last| last.0)
    }

    /// The bound to expect after `work` in all. That of a search tree rises about evenly with each doubling.
    fn forecast(&self, work: u64) -> f64 {
        let Some(&(now, bound)) = self.0.last() else { return f64::INFINITY };
        let earlier = self.0.iter().rev().find(|&&(then, _)| 2 * then <= now);
        let doublings = |from: u64, to: u64| libm::log2(to as f64 / from.max(1) as f64);
        earlier.map_or(f64::INFINITY, |&(then, lower)| {
            bound + (bound - lower) / doublings(then, now) * doublings(now, work)
        })
    }
}

pub struct Provers<'a> {
    context: &'a Context,
    cuts: &'a CutPool,
    /// Each has a record if it takes part, and is set up at its first turn.
    lp: (Option<Record>, Option<BranchAndCut<'a>>),
    trees: (Option<Record>, Option<TreeBound<'a>>),
}

impl<'a> Provers<'a> {
    /// Of those that can handle the problem, both, or branch-and-cut alone.
    pub fn new(context: &'a Context, cuts: &'a CutPool, uses_tree_bound: bool) -> Self {
        let lp = branch_and_cut::is_in_reach(&context.problem).then(Record::default);
        let trees = (uses_tree_bound && tree_bound::is_in_reach(&context.problem)).then(Record::default);
        Self { context, cuts, lp: (lp, None), trees: (trees, None) }
    }

    /// Goes on until the context's work reaches `until`, or all is proven.
    pub async fn advance(&mut self, annealer: &mut Annealer<'_>, until: u64) {
        let context = self.context;
        while context.work() < until && !context.is_proven() {
            let (began, is_tree_bounds_turn) = (context.work(), self.is_tree_bounds_turn());
            let is_shared = self.lp.0.is_some() && self.trees.0.is_some();
            let own = if is_tree_bounds_turn { &self.trees.0 } else { &self.lp.0 }.as_ref().map_or(0, Record::work);
            let until = if is_shared { until.min(began + (own / 4).max(self.head_start() / 8)) } else { until };
            let (record, bound) = if is_tree_bounds_turn {
                let search = match &mut self.trees.1 {
                    Some(search) => search,
                    none => none.insert(TreeBound::new(context).await),
                };
                search.advance(annealer, until.max(context.work() + 1)).await;
                (&mut self.trees.0, search.bound())
            } else {
                let search = self.lp.1.get_or_insert_with(|| BranchAndCut::new(context, self.cuts, None));
                search.advance(Some(annealer), until).await;
                (&mut self.lp.0, search.bound())
            };
            let Some(record) = record else { return };
            record.0.push((own + context.work() - began, bound));
        }
    }

    /// Branch-and-cut works alone for about as long as the tree bound's root would take, which is enough for
    /// most small networks and loose budgets.
    fn head_start(&self) -> u64 {
        let problem = &*self.context.problem;
        let size = problem.graph.town_count.pow(2) as u64 * problem.allowed.count_ones(..) as u64;
        (HEAD_START_PER_SIZE * size).clamp(LEAST_HEAD_START, MOST_HEAD_START)
    }

    /// The one whose forecast is better leads, and the other keeps a small share in case that is wrong.
    fn is_tree_bounds_turn(&self) -> bool {
        let (Some(lp), Some(trees)) = (&self.lp.0, &self.trees.0) else { return self.lp.0.is_none() };
        // The tree bound cannot find a first network.
        if lp.work() < self.head_start() || self.context.best_objective().is_infinite() {
            return false;
        }
        let horizon = HORIZON * lp.work().max(trees.work());
        if trees.forecast(horizon) > lp.forecast(horizon) {
            trees.work() < LEAD * lp.work()
        } else {
            LEAD * trees.work() < lp.work() || trees.work() == 0
        }
    }
}
