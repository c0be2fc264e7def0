//! Bounds one node of the branch-and-cut tree: solve the LP, add the cuts it breaks, and repeat.

use std::rc::Rc;
use std::task::Poll;

use super::cuts::{CutPool, Groups, Separator, connectivity_cuts};
use super::lp::{Certificate, Lp, Outcome};
use super::targets::{DualBound, Target, Targets, along};
use crate::search::{Context, PruneReason, Step, TreeNode};

const PIVOTS_BETWEEN_REBUILDS: usize = 5_000;
/// Below the root, more rounds of cuts gain less than a branch does.
const MAX_ROUNDS: usize = 3;
/// Ends the rounds even where rounding error keeps finding cuts.
const MAX_SOLVES: usize = 300;
/// A round has stalled when it closes less than this share of what is left to the cutoff.
const STALL: f64 = 0.05;
/// At the root, cuts are taken at a point that each round moves this far toward the LP's answer.
/// That damps the LP's swings (the "in-out" method).
const PULL: f64 = 0.4;
/// How many rounds a loose cut stays in the LP.
const PATIENCE: u32 = 2;
/// The cuts that are too weak to add may together hold back this share of what is left to the cutoff.
const NEGLECT: f64 = 0.1;

/// A node of the tree.
#[derive(Clone)]
pub struct Subproblem {
    pub node: TreeNode,
    pub lp: Lp,
    pub dual_bound: DualBound,
}

/// A node that could not be closed.
pub struct Unresolved {
    pub target: Target,
    /// After numerical trouble they may all be whole.
    pub y: Vec<f64>,
}

/// How far the rounds of cuts at a node have come.
struct Progress {
    /// The point at which cuts are taken.
    centre: Vec<f64>,
    /// The LP's objective in each round for the present target.
    history: Vec<f64>,
    solved: usize,
}

pub struct Relaxation<'a> {
    pub targets: Targets<'a>,
    context: &'a Context,
    pool: &'a CutPool,
    groups: &'a Groups,
    separator: Separator<'a>,
    cheapest_first: Vec<usize>,
    full_objective: f64,
    paused: Option<Progress>,
}

pub fn is_fractional(y: f64) -> bool {
    y > 1e-6 && y < 1.0 - 1e-6
}

impl<'a> Relaxation<'a> {
    pub fn new(context: &'a Context, pool: &'a CutPool, targets: Targets<'a>) -> Self {
        let problem = &*context.problem;
        let groups = pool.groups(problem);
        let (cheapest_first, full_objective) = (problem.candidates_cheapest_first(), problem.full_objective());
        Self {
            targets,
            context,
            pool,
            groups,
            separator: Separator::new(context, groups),
            cheapest_first,
            full_objective,
            paused: None,
        }
    }

    pub fn root_lp(&self) -> Lp {
        let problem = &*self.context.problem;
        let weights = Rc::clone(&self.groups.weights);
        Lp::new(
            problem.fixed.clone(),
            problem.allowed.clone(),
            weights,
            self.context.prices(),
            self.targets.top().limit,
        )
    }

    /// A target's cutoff, in the LP's units.
    pub fn lp_cutoff(&self, target: Target) -> f64 {
        (target.cutoff - self.full_objective) / self.groups.unit
    }

    fn open_targets(&self, at: &Subproblem) -> Vec<Target> {
        let mut targets = self.targets.all();
        targets.retain(|target| !at.dual_bound.meets(target));
        targets
    }

    /// The target to work on: the one that the LP is set for, else the one with the least budget.
    /// If there is none, the node is pruned.
    pub async fn next_target(&self, at: &Subproblem) -> Option<Target> {
        let priority = |target: &Target| if target.limit == at.lp.limit() { f64::MAX } else { -target.limit };
        let target = self.open_targets(at).into_iter().max_by(|a, b| priority(a).total_cmp(&priority(b)));
        if target.is_none() {
            self.prune_by_bound(at).await;
        }
        target
    }

    async fn prune_by_bound(&self, at: &Subproblem) {
        let Target { limit, best, .. } = self.targets.top();
        // Where no network is possible at all, that has been reported already.
        if at.dual_bound.at(limit).is_finite() {
            self.context.prune(at.node, PruneReason::Bound, Some(at.dual_bound.at(limit)), Some(best)).await;
        }
    }

    /// `None` if nothing below the node is of interest. The root, which can take seconds, is left
    /// pending once the context's work reaches `until`, and goes on at the next call.
    pub async fn bound(&mut self, at: &mut Subproblem, until: u64) -> Poll<Option<Unresolved>> {
        let is_root = at.node.parent.is_none();
        if self.paused.is_none() && (self.next_target(at).await.is_none() || self.propagate(at).await.is_none()) {
            return Poll::Ready(None);
        }
        if !is_root {
            self.separator.restrict(&at.lp.open);
        }
        let unresolved = self.cut_rounds(at, if is_root { until } else { u64::MAX }).await;
        if self.paused.is_some() {
            return Poll::Pending;
        }
        if is_root {
            self.pool.keep(at.lp.cuts().filter(|cut| cut.least > 0.0).cloned().collect());
        }
        let is_whole = unresolved.as_ref().is_some_and(|unresolved| !unresolved.y.iter().copied().any(is_fractional));
        Poll::Ready(if is_whole { self.bound_without_lp(at).await.and(unresolved) } else { unresolved })
    }

    async fn cut_rounds(&mut self, at: &mut Subproblem, until: u64) -> Option<Unresolved> {
        let (context, is_root) = (self.context, at.node.parent.is_none());
        let Progress { mut centre, mut history, solved } = self.paused.take().unwrap_or_else(|| Progress {
            centre: (0..at.lp.open.len()).map(|link| f64::from(u8::from(at.lp.open[link]))).collect(),
            history: Vec::new(),
            solved: 0,
        });
        for solves in solved + 1.. {
            let target = self.next_target(at).await?;
            if target.limit != at.lp.limit() {
                at.lp.set_limit(target.limit);
                history.clear();
            }
            let Some(certificate) = self.solve(at, target).await else { continue };
            let y = at.lp.y();
            let is_whole = self.report(at, &y).await;
            let Some(target) = self.open_targets(at).into_iter().find(|open| open.limit == target.limit) else {
                continue;
            };

            history.push(at.lp.objective());
            let remaining = self.lp_cutoff(target) - at.lp.objective();
            let gain_over = |rounds: usize| {
                history.len().checked_sub(rounds + 1).map_or(f64::INFINITY, |then| at.lp.objective() - history[then])
            };
            let has_stalled = if is_root {
                history.len() > 4 && gain_over(3) < STALL * remaining.min(at.lp.objective())
            } else {
                history.len() > MAX_ROUNDS || gain_over(1) < STALL * remaining
            };
            // The root's cuts go to the pool, and so must not rest on this search's incumbent.
            if !is_root {
                self.fix_by_slopes(at, &certificate).await;
            }
            at.lp.purge(PATIENCE);
            let pull = if is_root { PULL } else { 1.0 };
            centre.iter_mut().zip(&y).for_each(|(centre, &y)| *centre = y + (1.0 - pull) * (*centre - y));
            if (has_stalled && !is_whole)
                || solves >= MAX_SOLVES
                || !self.add_cuts(at, &y, &mut centre, remaining).await
            {
                self.fix_by_slopes(at, &certificate).await;
                return Some(Unresolved { target, y });
            }
            context.spend(y.len() * 20).await;
            if context.work() >= until {
                self.paused = Some(Progress { centre, history, solved: solves });
                break;
            }
        }
        None
    }

    /// Reports the LP's answer, and scores it if it is a whole network. Returns whether it is.
    async fn report(&self, at: &Subproblem, y: &[f64]) -> bool {
        let (context, graph) = (self.context, &self.context.problem.graph);
        let value = at.dual_bound.at(at.lp.limit());
        let built = || y.iter().map(|y| y.min(1.0)).enumerate().filter(|&(_, y)| y > 1e-6).collect();
        context.emit(|| Step::Relax { node: at.node, value, shares: built() }).await;
        let is_whole = !y.iter().copied().any(is_fractional);
        if is_whole {
            let links = graph.link_set((0..y.len()).filter(|&link| y[link] > 0.5));
            if context.problem.is_feasible(&links) {
                self.targets.offer(context.evaluate(&links, Some(at.node)).await).await;
            }
        }
        if at.node.parent.is_none() && self.targets.is_single() {
            context.raise_bound(value);
        }
        is_whole
    }

    /// Puts out the links that no connected network within the budget can hold. `None` if there is no such network.
    async fn propagate(&self, at: &mut Subproblem) -> Option<()> {
        let (context, kind) = (self.context, self.context.params.budget_kind);
        let Some(price) = context.problem.price_bound(&at.lp.built, &at.lp.open, &self.cheapest_first, kind) else {
            context.prune(at.node, PruneReason::Disconnected, None, None).await;
            return None;
        };
        at.dual_bound.rule_out_up_to(price.least.next_down());
        let Some(Target { budget, .. }) = self.open_targets(at).first().copied() else {
            if context.budget.fits(price.least) {
                self.prune_by_bound(at).await;
            } else {
                context.prune(at.node, PruneReason::Budget, Some(price.least), Some(context.budget.0)).await;
            }
            return None;
        };
        let out = at.lp.open.difference(&at.lp.built).filter(|&link| price.rules_out(link, budget.limit())).collect();
        self.fix(at, Vec::new(), out).await;
        Some(())
    }

    /// Solves the LP and raises the node's dual bound. `None` if it is proven to have no solution.
    async fn solve(&self, at: &mut Subproblem, target: Target) -> Option<Certificate> {
        let context = self.context;
        // With more targets to come, a higher line is worth a few more pivots.
        let mut cutoff = self.lp_cutoff(target) * if self.targets.is_single() { 1.0 + 1e-11 } else { 1.05 };
        let mut rebuilt = at.lp.pivots() > PIVOTS_BETWEEN_REBUILDS;
        loop {
            if rebuilt {
                at.lp.rebuild();
            }
            let mut outcome = Outcome::Unfinished;
            // The limit ends any cycling.
            for _ in 0..self.groups.weights.len() + at.lp.open.len() + 10 {
                let before = at.lp.pivots();
                outcome = at.lp.solve(cutoff, 32);
                context.spend((at.lp.pivots() - before + 2) * at.lp.pivot_work()).await;
                if outcome != Outcome::Unfinished {
                    break;
                }
            }
            if matches!(outcome, Outcome::Infeasible(row) if at.lp.proves_infeasible(row)) {
                context.prune(at.node, PruneReason::Relaxation, None, Some(target.budget.0)).await;
                at.dual_bound.rule_out_up_to(target.limit);
                return None;
            }
            let certificate = at.lp.certificate();
            let [limit, bound, slope] = self.line(at, &certificate);
            at.dual_bound.raise(limit, bound, slope);
            let agrees = (certificate.bound - at.lp.objective()).abs() <= 1e-6 * (1.0 + certificate.bound.abs());
            if rebuilt || bound >= target.cutoff || (outcome == Outcome::Optimal && agrees) {
                return Some(certificate);
            }
            (cutoff, rebuilt) = (f64::INFINITY, true);
        }
    }

    /// A certificate as a line of real objective against the budget's limit.
    fn line(&self, at: &Subproblem, certificate: &Certificate) -> [f64; 3] {
        [
            at.lp.limit(),
            self.full_objective + certificate.bound * self.groups.unit,
            certificate.limit_slope * self.groups.unit,
        ]
    }

    /// Returns whether any cut was found. `remaining` is how far the LP's objective is from the cutoff.
    async fn add_cuts(&mut self, at: &mut Subproblem, y: &[f64], centre: &mut [f64], remaining: f64) -> bool {
        let problem = &*self.context.problem;
        let is_root = at.node.parent.is_none();
        let thetas = at.lp.thetas(y);
        let mut cuts = if is_root { self.pool.broken(y, &thetas) } else { Vec::new() };
        if cuts.len() * 8 <= thetas.len() {
            let tolerance = (NEGLECT * remaining.min(at.lp.objective() + 1.0) / thetas.len() as f64).max(2e-10);
            let mut found = self.separator.separate(centre, y, &thetas, tolerance).await;
            if found.is_empty() && centre != y {
                centre.copy_from_slice(y);
                found = self.separator.separate(y, y, &thetas, tolerance).await;
            }
            cuts.extend(found);
            cuts.extend(connectivity_cuts(&problem.graph, if is_root { &problem.allowed } else { &at.lp.open }, y));
        }
        let (found, distance) = (cuts.len(), cuts.iter().filter(|cut| cut.group.is_some()).count());
        if found > 0 {
            at.lp.add(cuts);
            self.context.emit(|| Step::Cut { node: at.node, distance, connectivity: found - distance }).await;
        }
        found > 0
    }

    /// Decides the links whose other value would meet every target that is left.
    async fn fix_by_slopes(&self, at: &mut Subproblem, certificate: &Certificate) {
        let line = self.line(at, certificate);
        let room =
            self.open_targets(at).iter().map(|target| target.cutoff - along(line, target.limit)).fold(0.0, f64::max);
        let is_decided = |&link: &usize| certificate.slopes[link].abs() * self.groups.unit > room * (1.0 + 1e-9);
        let (built, out) =
            at.lp.open.difference(&at.lp.built).filter(is_decided).partition(|&link| certificate.slopes[link] < 0.0);
        self.fix(at, built, out).await;
    }

    async fn fix(&self, at: &mut Subproblem, built: Vec<usize>, out: Vec<usize>) {
        for (&link, is_built) in built.iter().map(|link| (link, true)).chain(out.iter().map(|link| (link, false))) {
            at.lp.fix(link, is_built);
        }
        if !built.is_empty() || !out.is_empty() {
            self.context.emit(|| Step::Fix { node: at.node, built, out }).await;
        }
    }

    /// Where the LP has nothing more to say, building every open link still bounds the node, and
    /// settles it once all links are decided. So numerical trouble only ever costs time.
    pub async fn bound_without_lp(&self, at: &mut Subproblem) -> Option<()> {
        self.propagate(at).await?;
        let everything = self.context.evaluate(&at.lp.open, Some(at.node)).await;
        at.dual_bound.raise(0.0, everything.objective, 0.0);
        self.targets.offer(everything).await;
        self.next_target(at).await.map(drop)
    }
}
