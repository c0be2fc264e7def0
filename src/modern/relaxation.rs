//! Bounds one node of the branch-and-cut tree: solve the LP, add the cuts it breaks, and repeat.

use std::rc::Rc;

use super::cuts::{CutLibrary, Groups, Separator, connectivity_cuts};
use super::lp::{Certificate, Cut, Lp, Outcome};
use super::tune;
use crate::graph::LinkSet;
use crate::search::{Context, PruneReason, Step, TreeNode, cutoff_below};

const PIVOTS_BETWEEN_REBUILDS: usize = 5_000;

/// A node of the tree.
#[derive(Clone)]
pub struct Subproblem {
    pub node: TreeNode,
    pub lp: Lp,
    /// No network below this node does better.
    pub bound: f64,
}

/// What is left to do at a node.
pub enum Verdict {
    Closed,
    /// Branch on these shares. After numerical trouble they may all be whole.
    Open(Vec<f64>),
}

pub struct Relaxation<'a> {
    context: &'a Context,
    library: &'a CutLibrary,
    groups: &'a Groups,
    separator: Separator<'a>,
    cheapest_first: Vec<usize>,
    full_objective: f64,
    /// Whether every objective is a whole number.
    is_integral: bool,
}

pub fn is_fractional(share: f64) -> bool {
    share > 1e-6 && share < 1.0 - 1e-6
}

impl<'a> Relaxation<'a> {
    pub fn new(context: &'a Context, library: &'a CutLibrary) -> Self {
        let problem = &*context.problem;
        let groups = library.groups(problem);
        let lengths = problem.allowed.ones().map(|link| &problem.graph.edges[link].length);
        let weights = (0..problem.graph.node_count).flat_map(|node| &problem.weights[node]);
        Self {
            context,
            library,
            groups,
            separator: Separator::new(context, groups),
            cheapest_first: problem.candidates_cheapest_first(),
            full_objective: problem.full_objective(),
            is_integral: lengths.chain(weights).all(|number| number.fract() == 0.0),
        }
    }

    pub fn root_lp(&self) -> Lp {
        let (context, prices) = (self.context, self.context.prices());
        let problem = &*context.problem;
        let mut lp = Lp::new(problem.fixed.clone(), problem.allowed.clone(), Rc::clone(&self.groups.weights));
        let limit = context.budget.limit().min(context.price(&problem.allowed));
        let limit = if prices.iter().all(|price| price.fract() == 0.0) { limit.floor() } else { limit };
        let scale = (limit / problem.graph.node_count as f64).max(1e-100);
        // A link that costs more than the whole budget is out, and any price above the budget says so.
        let terms = problem.allowed.ones().map(|link| (link, -(prices[link] / scale).min(2.0 * limit / scale + 1.0))).collect();
        lp.add([Rc::new(Cut { group: None, terms, least: -limit / scale })]);
        lp
    }

    /// The real objective for a value of the LP's.
    pub fn real(&self, value: f64) -> f64 {
        self.full_objective + value * self.groups.unit
    }

    /// A bound from this value up prunes.
    pub fn cutoff(&self) -> f64 {
        let best = self.context.best_objective();
        // Between whole numbers there is nothing to find.
        cutoff_below(best).min(if self.is_integral { best * (1.0 + 1e-11) - 0.99 } else { best })
    }

    pub fn lp_cutoff(&self) -> f64 {
        (self.cutoff() - self.full_objective) / self.groups.unit
    }

    pub async fn bound(&mut self, at: &mut Subproblem) -> Verdict {
        let is_root = at.node.parent.is_none();
        let context = self.context;
        if !self.propagate(at).await {
            return Verdict::Closed;
        }
        if !is_root {
            self.separator.restrict(&at.lp.open);
        }
        let mut centre: Vec<f64> = (0..at.lp.open.len()).map(|link| f64::from(u8::from(at.lp.open[link]))).collect();
        let mut history = Vec::new();
        let verdict = loop {
            let round = history.len();
            let Some(certificate) = self.solve(at).await else { break Verdict::Closed };
            let shares = at.lp.shares();
            let built = || shares.iter().copied().enumerate().filter(|share| share.1 > 1e-6).map(|(link, share)| (link, share.min(1.0))).collect();
            context.emit(|| Step::Relax { node: at.node, value: at.bound, shares: built() }).await;
            let is_whole = !shares.iter().copied().any(is_fractional);
            if is_whole {
                self.evaluate(at, context.problem.graph.link_set((0..shares.len()).filter(|&link| shares[link] > 0.5))).await;
            }
            if is_root {
                context.raise_bound(at.bound);
            }
            if self.prunes(at).await {
                break Verdict::Closed;
            }
            let remaining = self.lp_cutoff() - at.lp.objective();
            let gained = history.last().map_or(f64::INFINITY, |last| at.lp.objective() - last);
            let stalled = if is_root {
                round >= 4 && at.lp.objective() - history[round - 3] < tune("RSTALL", 0.05) * remaining.min(at.lp.objective())
            } else {
                gained < tune("STALL", 0.15) * remaining || round >= tune("ROUNDS", 3.0) as usize
            };
            history.push(at.lp.objective());
            if !is_root {
                self.fix_by_slopes(at, &certificate).await;
            }
            at.lp.purge(if is_root { tune("RPAT", 2.0) } else { tune("PAT", 3.0) } as u32);
            let pull = if is_root { tune("RPULL", 0.35) } else { tune("NPULL", 1.0) };
            centre.iter_mut().zip(&shares).for_each(|(centre, share)| *centre += pull * (share - *centre));
            if (stalled && !is_whole) || round >= 200 || !self.add_cuts(at, &shares, &mut centre).await {
                if is_root {
                    self.fix_by_slopes(at, &certificate).await;
                }
                break Verdict::Open(shares);
            }
        };
        if is_root {
            let lasting = at.lp.cuts().filter(|cut| cut.least > 0.0);
            self.library.keep(lasting.cloned().collect());
        }
        match verdict {
            Verdict::Open(shares) if !shares.iter().copied().any(is_fractional) && self.settle_without_lp(at).await => Verdict::Closed,
            verdict => verdict,
        }
    }

    /// Puts out the links that no connected network within the budget can hold. False if there is no such network.
    async fn propagate(&self, at: &mut Subproblem) -> bool {
        let (context, prices) = (self.context, self.context.prices());
        let graph = &context.problem.graph;
        let free = self.cheapest_first.iter().copied().filter(|&link| at.lp.open[link]);
        let Some(tree) = graph.connect(&at.lp.built, free) else {
            context.prune(at.node, PruneReason::Disconnected, None, None).await;
            return false;
        };
        let least = context.price(&graph.link_set(at.lp.built.ones().chain(tree.iter().copied())));
        if !context.budget.fits(least) {
            context.prune(at.node, PruneReason::Budget, Some(least), Some(context.budget.0)).await;
            return false;
        }
        // A link can at best replace the dearest link of the tree, which is its last.
        let refund = tree.last().map_or(0.0, |&link| prices[link]);
        let too_dear = |&link: &usize| !context.budget.fits((least + (prices[link] - refund)) * (1.0 - 1e-13));
        let out: Vec<usize> = at.lp.open.difference(&at.lp.built).filter(too_dear).collect();
        self.fix(at, Vec::new(), out).await;
        true
    }

    /// Solves the LP and raises the node's bound. `None` if it is proven to have no solution.
    async fn solve(&self, at: &mut Subproblem) -> Option<Certificate> {
        let context = self.context;
        let (mut cutoff, mut rebuilt) = (self.lp_cutoff() * (1.0 + 1e-11), at.lp.pivots() > PIVOTS_BETWEEN_REBUILDS);
        loop {
            if rebuilt {
                at.lp.rebuild();
            }
            let mut outcome = Outcome::Unfinished;
            // The limit ends any cycling.
            for _ in 0..at.lp.cuts().count() + at.lp.open.len() {
                let before = at.lp.pivots();
                outcome = at.lp.solve(cutoff, 32);
                context.spend((at.lp.pivots() - before + 2) * (at.lp.size() / 2 + 200)).await;
                if outcome != Outcome::Unfinished {
                    break;
                }
            }
            if matches!(outcome, Outcome::Infeasible(row) if at.lp.proves_infeasible(row)) {
                context.prune(at.node, PruneReason::Relaxation, None, Some(context.budget.0)).await;
                return None;
            }
            let certificate = at.lp.certificate();
            at.bound = at.bound.max(self.real(certificate.bound));
            let agrees = (certificate.bound - at.lp.objective()).abs() <= 1e-6 * (1.0 + certificate.bound.abs());
            if rebuilt || at.bound >= self.cutoff() || (outcome == Outcome::Optimal && agrees) {
                return Some(certificate);
            }
            (cutoff, rebuilt) = (f64::INFINITY, true);
        }
    }

    pub async fn prunes(&self, at: &Subproblem) -> bool {
        let prunes = at.bound >= self.cutoff();
        if prunes {
            self.context.prune(at.node, PruneReason::Bound, Some(at.bound), Some(self.context.best_objective())).await;
        }
        prunes
    }

    async fn evaluate(&self, at: &Subproblem, links: LinkSet) {
        if self.context.budget.fits(self.context.price(&links)) && self.context.problem.graph.is_connected(&links) {
            self.context.offer(&self.context.evaluate(&links, Some(at.node)).await).await;
        }
    }

    /// Returns whether any cut was found.
    async fn add_cuts(&mut self, at: &mut Subproblem, shares: &[f64], centre: &mut [f64]) -> bool {
        let problem = &*self.context.problem;
        let is_root = at.node.parent.is_none();
        let thetas = at.lp.thetas(shares);
        let mut cuts = if is_root { self.library.broken(shares, &thetas) } else { Vec::new() };
        if cuts.len() * tune("LIB", 8.0) as usize <= thetas.len() {
            let remaining = (self.lp_cutoff() - at.lp.objective()).min(at.lp.objective() + 1.0);
            let tolerance = (tune("TOL", 0.05) * remaining / thetas.len() as f64).max(2e-10);
            let mut found = self.separator.separate(centre, shares, &thetas, tolerance).await.0;
            if found.is_empty() && centre != shares {
                centre.copy_from_slice(shares);
                found = self.separator.separate(shares, shares, &thetas, tolerance).await.0;
            }
            cuts.extend(found);
            cuts.extend(connectivity_cuts(&problem.graph, if is_root { &problem.allowed } else { &at.lp.open }, shares));
        }
        let distance = cuts.iter().filter(|cut| cut.group.is_some()).count();
        let found = cuts.len();
        at.lp.add(cuts);
        if found > 0 {
            self.context.emit(|| Step::Cut { node: at.node, distance, connectivity: found - distance }).await;
        }
        found > 0
    }

    /// Decides the links whose other value would take the bound to the cutoff.
    async fn fix_by_slopes(&self, at: &mut Subproblem, certificate: &Certificate) {
        let room = (self.lp_cutoff() - certificate.bound).max(0.0) * (1.0 + 1e-9);
        let decided = at.lp.open.difference(&at.lp.built).filter(|&link| certificate.slopes[link].abs() > room);
        let (built, out) = decided.partition(|&link| certificate.slopes[link] < 0.0);
        self.fix(at, built, out).await;
    }

    async fn fix(&self, at: &mut Subproblem, built: Vec<usize>, out: Vec<usize>) {
        built.iter().for_each(|&link| at.lp.fix(link, true));
        out.iter().for_each(|&link| at.lp.fix(link, false));
        if !built.is_empty() || !out.is_empty() {
            self.context.emit(|| Step::Fix { node: at.node, built, out }).await;
        }
    }

    /// Where the LP has nothing more to say, building every open link still bounds the node.
    pub async fn settle_without_lp(&self, at: &mut Subproblem) -> bool {
        let everything = self.context.evaluate(&at.lp.open, Some(at.node)).await;
        self.context.offer(&everything).await;
        if everything.objective.is_infinite() {
            self.context.prune(at.node, PruneReason::Disconnected, None, None).await;
            return true;
        }
        at.bound = at.bound.max(everything.objective);
        self.prunes(at).await || !self.propagate(at).await
    }
}
