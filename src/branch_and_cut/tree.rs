//! The tree of branch-and-cut: dive from the most promising node, and leave the other branches waiting.

use std::task::Poll;

use super::branching::Brancher;
use super::cuts::CutPool;
use super::lp::Lp;
use super::relaxation::{Relaxation, Subproblem, Unresolved};
use super::targets::{DualBound, Staircase, Targets};
use crate::graph::LinkSet;
use crate::local_search::Annealer;
use crate::problem::Problem;
use crate::search::{Context, LinkState, OpenNodes, Phase, Step, TreeNode};

/// The root may run this much work past its turn, so that a small one is done in one go.
const ROOT_OVERTIME: u64 = 20_000_000;
const BYTES_FOR_BEST_FIRST: usize = 48 << 20;
/// Past this a node waits without its LP, and will start from the root's.
const BYTES_FOR_LPS: usize = 80 << 20;

/// A branch that has not been taken yet.
struct Waiting {
    parent: TreeNode,
    dual_bound: DualBound,
    decision: Decision,
    start: Start,
}

#[derive(Clone, Copy)]
struct Decision {
    link: usize,
    built: bool,
    /// The link's y, and the LP's objective and cutoff, before the decision.
    y: f64,
    objective: f64,
    cutoff: f64,
}

enum Start {
    Parent(Box<Lp>),
    Root { built: LinkSet, open: LinkSet },
}

pub struct BranchAndCut<'a> {
    context: &'a Context,
    relaxation: Relaxation<'a>,
    brancher: Brancher,
    waiting: OpenNodes<Waiting>,
    /// The node to bound next, and the decision that made it.
    next: Option<(Subproblem, Option<Decision>)>,
    root: Lp,
}

/// Whether the LP is small enough to be of use.
pub fn is_in_reach(problem: &Problem) -> bool {
    let graph = &problem.graph;
    // A round of cuts sends a flow between every two towns, through any of the nodes.
    graph.town_count.pow(2) as u64 * graph.node_count as u64 <= 120_u64.pow(3) && problem.candidates().count() <= 1_500
}

impl<'a> BranchAndCut<'a> {
    pub fn new(context: &'a Context, pool: &'a CutPool, staircase: Option<Staircase<'a>>) -> Self {
        let relaxation = Relaxation::new(context, pool, Targets::new(context, staircase));
        let root = relaxation.root_lp();
        let first =
            Subproblem { node: context.new_node(None), lp: root.clone(), dual_bound: DualBound::new(context.bound()) };
        let brancher = Brancher::new(root.open.len());
        let waiting = OpenNodes::new(BYTES_FOR_BEST_FIRST);
        Self { context, relaxation, brancher, waiting, next: Some((first, None)), root }
    }

    /// The least of its open nodes' bounds.
    pub fn bound(&self) -> f64 {
        let next = self.next.as_ref().map_or(f64::INFINITY, |(at, _)| at.dual_bound.at(at.lp.limit()));
        next.min(self.waiting.lowest_bound())
    }

    /// Searches until the context's work reaches `until`, or all is proven. An annealer improves the
    /// networks that the LP suggests.
    pub async fn advance(&mut self, mut annealer: Option<&mut Annealer<'_>>, until: u64) {
        let context = self.context;
        if let Some((at, _)) = &self.next {
            context.begin(Phase::BranchAndCut, &at.lp.built, &at.lp.open, Some(at.node)).await;
        }
        // A turn ends only where there is a next node, so that the following turn can name it.
        while !context.is_proven() && (context.work() < until || self.next.is_none()) {
            let Some((mut at, decision)) = self.next.take() else {
                self.next = self.take_waiting().await;
                if self.next.is_none() {
                    return self.relaxation.targets.declare_met();
                }
                continue;
            };
            if self.relaxation.targets.is_single() {
                context.raise_bound(at.dual_bound.at(at.lp.limit()).min(self.waiting.lowest_bound()));
            }
            let limit = at.lp.limit();
            let Poll::Ready(unresolved) = self.relaxation.bound(&mut at, until.saturating_add(ROOT_OVERTIME)).await
            else {
                self.next = Some((at, decision));
                return;
            };
            if let Some(Decision { link, built, y, objective, cutoff }) = decision {
                let reached = if unresolved.is_some() && at.lp.limit() == limit { at.lp.objective() } else { cutoff };
                self.brancher.learn(link, y, built, reached - objective);
            }
            let Some(unresolved) = unresolved else { continue };
            if at.node.parent.is_none() {
                self.root = at.lp.clone();
            }
            if let Some(annealer) = &mut annealer {
                annealer.round_off(&at.lp.built, &at.lp.open, &unresolved.y, unresolved.target.budget, at.node).await;
            }
            self.branch(at, unresolved).await;
        }
    }

    async fn branch(&mut self, mut at: Subproblem, Unresolved { target, y }: Unresolved) {
        let context = self.context;
        // Rounding may have found a better network.
        let Some(next_target) = self.relaxation.next_target(&at).await else { return };
        let cutoff = self.relaxation.lp_cutoff(if next_target.limit == target.limit { next_target } else { target });
        let Some(link) = self.brancher.choose(context, &at.lp, &y, cutoff).await else {
            self.relaxation.bound_without_lp(&mut at).await;
            return;
        };
        let first = Decision { link, built: y[link] >= 0.5, y: y[link], objective: at.lp.objective(), cutoff };
        self.leave_waiting(&at, Decision { built: !first.built, ..first });
        at.node = context.new_node(Some(at.node));
        at.lp.fix(link, first.built);
        context.emit(|| Step::Branch { node: at.node, link, state: LinkState::of(first.built) }).await;
        self.next = Some((at, Some(first)));
    }

    fn leave_waiting(&mut self, Subproblem { node, lp, dual_bound }: &Subproblem, decision: Decision) {
        let (start, bytes) = if self.waiting.bytes() < BYTES_FOR_LPS {
            (Start::Parent(Box::new(lp.clone())), lp.bytes())
        } else {
            (Start::Root { built: lp.built.clone(), open: lp.open.clone() }, 200)
        };
        let waiting = Waiting { parent: *node, dual_bound: dual_bound.clone(), decision, start };
        self.waiting.push(waiting, dual_bound.at(lp.limit()), bytes);
    }

    async fn take_waiting(&mut self) -> Option<(Subproblem, Option<Decision>)> {
        let waiting = self.waiting.pop()?;
        let mut lp = match waiting.start {
            Start::Parent(lp) => *lp,
            Start::Root { built, open } => {
                let mut lp = self.root.clone();
                for link in self.root.open.difference(&self.root.built).filter(|&link| built[link] || !open[link]) {
                    lp.fix(link, built[link]);
                }
                lp
            }
        };
        let Decision { link, built, .. } = waiting.decision;
        lp.fix(link, built);
        let node = self.context.new_node(Some(waiting.parent));
        self.context.emit(|| Step::Backtrack { node, link, state: LinkState::of(built) }).await;
        Some((Subproblem { node, lp, dual_bound: waiting.dual_bound }, Some(waiting.decision)))
    }
}
