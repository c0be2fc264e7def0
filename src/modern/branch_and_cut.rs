//! The tree of branch-and-cut: dive from the most promising node, and leave the other branches waiting.

use super::annealing::Annealer;
use super::branching::Brancher;
use super::cuts::CutLibrary;
use super::lp::Lp;
use super::open_nodes::{Decision, OpenNodes, Start};
use super::relaxation::{Relaxation, Subproblem, Verdict};
use super::tune;
use crate::graph::LinkSet;
use crate::search::{Context, LinkState, Phase, Step};

pub struct BranchAndCut<'a> {
    context: &'a Context,
    relaxation: Relaxation<'a>,
    brancher: Brancher,
    waiting: OpenNodes,
    /// The node to bound next, and the decision that made it.
    next: Option<(Subproblem, Option<Decision>)>,
    root: Lp,
}

impl<'a> BranchAndCut<'a> {
    /// Whether the LP is small enough to be of use.
    pub fn is_in_reach(context: &Context) -> bool {
        context.problem.graph.node_count <= 120 && context.problem.candidates().count() <= 1_500
    }

    pub fn new(context: &'a Context, library: &'a CutLibrary) -> Self {
        let relaxation = Relaxation::new(context, library);
        let root = relaxation.root_lp();
        let next = Some((Subproblem { node: context.new_node(None), lp: root.clone(), bound: context.bound() }, None));
        Self { context, relaxation, brancher: Brancher::new(root.open.len()), waiting: OpenNodes::default(), next, root }
    }

    /// Searches until the context's work reaches `until`, or the incumbent is proven.
    pub async fn advance(&mut self, annealer: &mut Annealer<'_>, until: u64) {
        let context = self.context;
        let mut needs_announcing = true;
        while !context.is_proven() && context.work() < until {
            if self.next.is_none() {
                self.next = self.take_waiting().await;
            }
            let Some((mut at, decision)) = self.next.take() else { return context.declare_optimal() };
            if std::mem::take(&mut needs_announcing) {
                context.begin(Phase::BranchAndCut, &at.lp.built, &at.lp.open, Some(at.node)).await;
            }
            context.raise_bound(at.bound.min(self.waiting.lowest_bound()));
            if self.relaxation.prunes(&at).await {
                continue;
            }
            let verdict = self.relaxation.bound(&mut at).await;
            let cutoff = self.relaxation.lp_cutoff();
            if let Some(Decision { link, built, share, objective }) = decision {
                let reached = if matches!(verdict, Verdict::Closed) { cutoff } else { at.lp.objective() };
                self.brancher.learn(link, share, built, reached - objective);
            }
            if let Verdict::Open(shares) = verdict {
                if at.node.parent.is_none() {
                    self.root = at.lp.clone();
                }
                if let Some(links) = self.round(&at.lp, &shares) {
                    annealer.complete(&links, Some(at.node)).await;
                }
                self.branch(at, &shares).await;
            }
        }
    }

    /// The network that the shares suggest: a tree of the most built links, then more while they fit.
    fn round(&self, lp: &Lp, shares: &[f64]) -> Option<LinkSet> {
        let (context, graph) = (self.context, &self.context.problem.graph);
        let mut order: Vec<usize> = lp.open.difference(&lp.built).collect();
        order.sort_by(|&a, &b| shares[b].total_cmp(&shares[a]).then(context.prices()[a].total_cmp(&context.prices()[b])));
        let mut links = graph.link_set(lp.built.ones().chain(graph.connect(&lp.built, order.iter().copied())?));
        let mut price = context.price(&links);
        for link in order.into_iter().take_while(|&link| shares[link] > 0.5) {
            if !links[link] && context.budget.fits(price + context.prices()[link]) {
                links.insert(link);
                price += context.prices()[link];
            }
        }
        context.budget.fits(price).then_some(links)
    }

    async fn branch(&mut self, mut at: Subproblem, shares: &[f64]) {
        let context = self.context;
        if self.relaxation.prunes(&at).await {
            return;
        }
        at.lp.purge(tune("BPAT", 4.0) as u32);
        let Some(link) = self.brancher.choose(context, &at.lp, shares, self.relaxation.lp_cutoff()).await else {
            // Every link is decided, so this settles the node.
            self.relaxation.settle_without_lp(&mut at).await;
            return;
        };
        let first = Decision { link, built: shares[link] >= 0.5, share: shares[link], objective: at.lp.objective() };
        self.waiting.push(at.node, at.bound, Decision { built: !first.built, ..first }, &at.lp);
        at.node = context.new_node(Some(at.node));
        at.lp.fix(link, first.built);
        context.emit(|| Step::Branch { node: at.node, link, state: state(first.built) }).await;
        self.next = Some((at, Some(first)));
    }

    async fn take_waiting(&mut self) -> Option<(Subproblem, Option<Decision>)> {
        let waiting = self.waiting.pop()?;
        let mut lp = match waiting.start {
            Start::Parent(lp) => *lp,
            Start::Root { built, open } => {
                let mut lp = self.root.clone();
                let decided = self.root.open.difference(&self.root.built).filter(|&link| built[link] || !open[link]);
                decided.for_each(|link| lp.fix(link, built[link]));
                lp
            }
        };
        let Decision { link, built, .. } = waiting.decision;
        lp.fix(link, built);
        let node = self.context.new_node(Some(waiting.parent));
        self.context.emit(|| Step::Backtrack { node, link, state: state(built) }).await;
        Some((Subproblem { node, lp, bound: waiting.bound }, Some(waiting.decision)))
    }
}

fn state(built: bool) -> LinkState {
    if built { LinkState::In } else { LinkState::Out }
}
