//! Shares the work of a proof between branch-and-cut and the arborescence relaxation.
//!
//! A node of branch-and-cut is several times cheaper, so it wins where its gap is small: on small networks
//! and at loose budgets. Where its gap is wide, the arborescence relaxation's is mostly far narrower.

use crate::arborescence::{self, ArborescenceSearch};
use crate::branch_and_cut::{self, BranchAndCut, CutPool};
use crate::local_search::Annealer;
use crate::search::{Context, gap};

/// Branch-and-cut's head start, enough for its root and for most proofs of up to 25 towns: the work per
/// towns² x links, at least, and at most.
const HEAD_START_PER_SIZE: u64 = 500;
const MIN_HEAD_START: u64 = 250_000_000;
const MAX_HEAD_START: u64 = 400_000_000;
/// With a gap below this it goes on alone, for up to this much work.
const PROMISING_GAP: f64 = 0.023;
const PATIENCE: u64 = 2_500_000_000;
/// The arborescence relaxation leads while its gap is below this share of the other's, and that is above this.
const LEADING_SHARE: f64 = 0.6;
const NARROW_GAP: f64 = 0.01;
/// The leader gets this many times the other's work.
const LEAD: u64 = 8;

/// How far one method has come.
#[derive(Clone, Copy, Default)]
struct Progress {
    work: u64,
    bound: f64,
}

pub struct Provers<'a> {
    context: &'a Context,
    cuts: &'a CutPool,
    /// `None` for a method that takes no part.
    lp_progress: Option<Progress>,
    arborescence_progress: Option<Progress>,
    /// Each is set up at its first turn.
    lp: Option<BranchAndCut<'a>>,
    arborescence: Option<ArborescenceSearch<'a>>,
}

impl<'a> Provers<'a> {
    /// Of those that can handle the problem, both, or branch-and-cut alone.
    pub fn new(context: &'a Context, cuts: &'a CutPool, uses_arborescence: bool) -> Self {
        let lp_progress = branch_and_cut::is_in_reach(&context.problem).then(Progress::default);
        let arborescence_progress =
            (uses_arborescence && arborescence::is_in_reach(&context.problem)).then(Progress::default);
        Self { context, cuts, lp_progress, arborescence_progress, lp: None, arborescence: None }
    }

    /// Goes on until the context's work reaches `until`, or all is proven.
    pub async fn advance(&mut self, annealer: &mut Annealer<'_>, until: u64) {
        let context = self.context;
        while context.work() < until && !context.is_proven() {
            let began = context.work();
            let until = until.min(began + self.head_start() / 8);
            let (progress, bound) = if self.is_arborescence_turn() {
                let search = match &mut self.arborescence {
                    Some(search) => search,
                    none => none.insert(ArborescenceSearch::new(context).await),
                };
                search.advance(annealer, until).await;
                (&mut self.arborescence_progress, search.bound())
            } else {
                let search = self.lp.get_or_insert_with(|| BranchAndCut::new(context, self.cuts, None));
                search.advance(Some(annealer), until).await;
                (&mut self.lp_progress, search.bound())
            };
            *progress = progress.map(|Progress { work, .. }| Progress { work: work + context.work() - began, bound });
        }
    }

    fn head_start(&self) -> u64 {
        let problem = &*self.context.problem;
        let size = problem.graph.town_count.pow(2) as u64 * problem.allowed.count_ones(..) as u64;
        (HEAD_START_PER_SIZE * size).clamp(MIN_HEAD_START, MAX_HEAD_START)
    }

    /// The one that does not lead keeps a small share, in case that is wrong.
    fn is_arborescence_turn(&self) -> bool {
        let (Some(lp), Some(arborescence)) = (self.lp_progress, self.arborescence_progress) else {
            return self.lp_progress.is_none();
        };
        let best = self.context.best_objective();
        let [lp_gap, arborescence_gap] = [lp, arborescence].map(|progress| gap(best, progress.bound));
        let may_go_alone = arborescence.work == 0 && lp_gap < PROMISING_GAP && lp.work < PATIENCE;
        // The arborescence relaxation cannot find a first network.
        if lp.work < self.head_start() || may_go_alone || best.is_infinite() {
            return false;
        }
        let leads =
            lp_gap > NARROW_GAP && (arborescence.work < self.head_start() || arborescence_gap < LEADING_SHARE * lp_gap);
        if leads { arborescence.work < LEAD * lp.work } else { LEAD * arborescence.work < lp.work }
    }
}
