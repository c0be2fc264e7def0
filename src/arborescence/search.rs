//! The search tree over the relaxation: dive from the most promising node, and leave the other branches waiting.

use super::certificate::Certificate;
use super::iterate::Iterate;
use super::model::{Choices, Model};
use crate::branch_and_cut::Targets;
use crate::local_search::Annealer;
use crate::search::{Context, LinkState, OpenNodes, Phase, PruneReason, Step, TreeNode};

const BYTES_FOR_BEST_FIRST: usize = 32 << 20;
/// Past this a node waits without its iterate, and will go on from the latest.
const BYTES_FOR_ITERATES: usize = 64 << 20;
/// A pass renews the flows, takes some rounds, and works out a bound. The first and the last each cost
/// a few rounds.
const ROUNDS_PER_RENEWAL: usize = 20;
const ROOT_RENEWALS: usize = 2;
/// A node is branched on once so many passes have closed less than this share of what is left to the cutoff.
const ROOT_STALL: (usize, f64) = (5, 0.1);
const STALL: (usize, f64) = (1, 0.25);
const MAX_PASSES: usize = 400;

#[derive(Clone)]
struct Subproblem {
    node: TreeNode,
    choices: Choices,
    bound: f64,
    /// Its own best bound after each pass so far, whatever its parent's was.
    history: Vec<f64>,
}

/// A branch that has not been taken yet.
struct Waiting {
    parent: Subproblem,
    link: usize,
    built: bool,
    iterate: Option<Iterate>,
}

pub struct ArborescenceSearch<'a> {
    context: &'a Context,
    targets: Targets<'a>,
    model: Model,
    cheapest_first: Vec<usize>,
    iterate: Iterate,
    current: Option<Subproblem>,
    waiting: OpenNodes<Waiting>,
}

impl<'a> ArborescenceSearch<'a> {
    /// For a search that has an incumbent.
    pub async fn new(context: &'a Context) -> Self {
        let (problem, targets) = (&*context.problem, Targets::new(context, None));
        let model = Model::new(problem, context.prices());
        let choices = Choices { built: problem.fixed.clone(), open: problem.allowed.clone() };
        Self {
            context,
            iterate: Iterate::new(context, &model, targets.top().limit).await,
            targets,
            model,
            cheapest_first: problem.candidates_cheapest_first(),
            current: Some(Subproblem { node: context.new_node(None), choices, bound: 0.0, history: Vec::new() }),
            waiting: OpenNodes::new(BYTES_FOR_BEST_FIRST),
        }
    }

    /// The least of its open nodes' bounds.
    pub fn bound(&self) -> f64 {
        self.current.as_ref().map_or(f64::INFINITY, |at| at.bound).min(self.waiting.lowest_bound())
    }

    /// Searches until the context's work reaches `until`, or all is proven.
    pub async fn advance(&mut self, annealer: &mut Annealer<'_>, until: u64) {
        let context = self.context;
        if let Some(Subproblem { node, choices, .. }) = &self.current {
            context.begin(Phase::TreeBound, &choices.built, &choices.open, Some(*node)).await;
        }
        while !context.is_proven() && context.work() < until {
            let Some(mut at) = self.current.take() else { break };
            self.current = match self.pass(&mut at).await {
                None => self.take_waiting().await,
                Some(_) if !self.has_stalled(&at) => Some(at),
                Some(certificate) => {
                    let y = self.y();
                    annealer.round_off(&at.choices.built, &at.choices.open, &y, context.budget, at.node).await;
                    Some(self.branch(at, &y, &certificate).await)
                }
            };
            context.raise_bound(self.bound());
        }
    }

    /// Some rounds of the method, and a new bound. `None` if nothing below the node is of interest.
    async fn pass(&mut self, at: &mut Subproblem) -> Option<Certificate> {
        let (context, model) = (self.context, &self.model);
        self.beats_incumbent(at).await?;
        if at.history.is_empty() {
            self.propagate(at).await?;
        }
        let arcs = model.arcs(&at.choices);
        for _ in 0..if at.node.parent.is_none() { ROOT_RENEWALS } else { 1 } {
            self.iterate.renew(context, model, &at.choices, &arcs).await;
            for _ in 0..ROUNDS_PER_RENEWAL {
                self.iterate.round(context, model).await;
            }
        }
        let limit = self.targets.top().limit;
        let certificate = self.iterate.multipliers().certify(context, model, &at.choices, &arcs, limit).await;
        at.bound = at.bound.max(certificate.bound);
        at.history.push(certificate.bound.max(at.history.last().copied().unwrap_or(f64::MIN)));
        let shares = || self.y().into_iter().enumerate().filter(|&(_, y)| y > 1e-3).collect();
        context.emit(|| Step::Relax { node: at.node, value: at.bound, shares: shares() }).await;
        self.beats_incumbent(at).await?;
        let room = (self.targets.top().cutoff - certificate.bound) * (1.0 + 1e-9);
        let decided = at.choices.free().filter(|&link| certificate.slopes[link].abs() > room);
        let (built, out) = decided.partition(|&link| certificate.slopes[link] < 0.0);
        self.fix(at, built, out).await;
        self.propagate(at).await?;
        Some(certificate)
    }

    async fn beats_incumbent(&self, at: &Subproblem) -> Option<()> {
        let target = self.targets.top();
        if at.bound >= target.cutoff {
            self.context.prune(at.node, PruneReason::Bound, Some(at.bound), Some(target.best)).await;
        }
        (at.bound < target.cutoff).then_some(())
    }

    /// Puts out the links that are too costly for any feasible network. `None` if there is no such network,
    /// or if all that is open fits the budget, which settles the node.
    async fn propagate(&self, at: &mut Subproblem) -> Option<()> {
        let (context, Choices { built, open }) = (self.context, &at.choices);
        context.spend(open.len() * 30).await;
        let Some(price) = context.problem.price_bound(built, open, &self.cheapest_first, context.params.budget_kind)
        else {
            context.prune(at.node, PruneReason::Disconnected, None, None).await;
            return None;
        };
        if !context.budget.fits(price.least) {
            context.prune(at.node, PruneReason::Budget, Some(price.least), Some(context.budget.0)).await;
            return None;
        }
        let out = at.choices.free().filter(|&link| price.rules_out(link, context.budget.limit())).collect();
        self.fix(at, Vec::new(), out).await;
        if at.choices.free().next().is_some() && !context.budget.fits(context.price(&at.choices.open)) {
            return Some(());
        }
        let everything = context.evaluate(&at.choices.open, Some(at.node)).await;
        context.offer(&everything).await;
        let value = Some(everything.objective).filter(|objective| objective.is_finite());
        let reason = if value.is_some() { PruneReason::Bound } else { PruneReason::Disconnected };
        context.prune(at.node, reason, value, value.map(|_| context.best_objective())).await;
        None
    }

    async fn fix(&self, at: &mut Subproblem, built: Vec<usize>, out: Vec<usize>) {
        built.iter().for_each(|&link| at.choices.decide(link, true));
        out.iter().for_each(|&link| at.choices.decide(link, false));
        if !built.is_empty() || !out.is_empty() {
            self.context.emit(|| Step::Fix { node: at.node, built, out }).await;
        }
    }

    /// Whether the last few passes closed little of what is left to the cutoff.
    fn has_stalled(&self, at: &Subproblem) -> bool {
        let (passes, share) = if at.node.parent.is_none() { ROOT_STALL } else { STALL };
        let earlier = at.history.iter().rev().nth(passes).zip(at.history.last());
        let is_slow = |(earlier, last): (&f64, &f64)| last - earlier <= share * (self.targets.top().cutoff - last);
        earlier.is_some_and(is_slow) || at.history.len() > MAX_PASSES
    }

    fn y(&self) -> Vec<f64> {
        let mut y = vec![0.0; self.context.prices().len()];
        for (way, &share) in self.model.ways.iter().zip(&self.iterate.y).filter(|(way, _)| !way.is_slow) {
            y[way.link] = f64::from(share);
        }
        y
    }

    /// The node has a free link.
    async fn branch(&mut self, mut at: Subproblem, y: &[f64], certificate: &Certificate) -> Subproblem {
        let context = self.context;
        let traffic = self.iterate.traffic(&self.model, y.len());
        // Deciding a half-built link moves the bound the more, the more it gains and carries.
        let promise = |&link: &usize| {
            let (gain, traffic) = (certificate.gains[link] / self.model.unit() + 1e-20, traffic[link] + 1e-9);
            (y[link] * (1.001 - y[link]) + 1e-9) * gain * gain * traffic * traffic.sqrt()
        };
        let link = at.choices.free().max_by(|a, b| promise(a).total_cmp(&promise(b))).unwrap_or_default();
        let built = y[link] >= 0.5;
        at.history.clear();
        let iterate = (self.waiting.bytes() + self.iterate.bytes() < BYTES_FOR_ITERATES).then(|| self.iterate.clone());
        let bytes = iterate.as_ref().map_or(200, Iterate::bytes);
        context.spend(bytes / 16).await;
        self.waiting.push(Waiting { parent: at.clone(), link, built: !built, iterate }, at.bound, bytes);
        at.node = context.new_node(Some(at.node));
        at.choices.decide(link, built);
        context.emit(|| Step::Branch { node: at.node, link, state: LinkState::of(built) }).await;
        at
    }

    async fn take_waiting(&mut self) -> Option<Subproblem> {
        let Waiting { parent: mut at, link, built, iterate } = self.waiting.pop()?;
        if let Some(iterate) = iterate {
            self.iterate = iterate;
        }
        at.node = self.context.new_node(Some(at.node));
        at.choices.decide(link, built);
        self.context.emit(|| Step::Backtrack { node: at.node, link, state: LinkState::of(built) }).await;
        Some(at)
    }
}
