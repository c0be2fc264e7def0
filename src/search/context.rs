//! What an algorithm works with: the problem, the best network so far, and a way to report and pause.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::sync::Arc;

use super::{Budget, Params, Phase, Plan, PruneReason, Stats, Step, TreeNode, is_proven};
use crate::graph::{Distances, LinkSet, TIE};
use crate::problem::Problem;
use crate::work::{Meter, pause};

/// With more links, a search from one town takes long enough to look at the clock after it.
const MAX_LINKS_BETWEEN_PAUSES: usize = 3_000;

pub struct Context {
    pub problem: Arc<Problem>,
    pub budget: Budget,
    pub params: Params,
    pub meter: Meter,
    pub(super) listening: Cell<bool>,
    pub(super) outbox: RefCell<VecDeque<Step>>,
    pub(super) best: RefCell<Option<Plan>>,
    /// A network that fits, but is not the algorithm's answer unless time runs out.
    pub(super) reserve: RefCell<Option<Plan>>,
    /// The same, with an objective only once that is needed.
    pub(super) fallback: RefCell<Option<(LinkSet, OnceCell<f64>)>>,
    pub(super) bound: Cell<f64>,
    nodes: Cell<u64>,
    evaluations: Cell<u64>,
}

impl Context {
    pub fn new(problem: Arc<Problem>, budget: Budget, params: Params) -> Self {
        Self {
            problem,
            budget,
            params,
            meter: Meter::started(),
            listening: Cell::new(false),
            outbox: RefCell::default(),
            best: RefCell::default(),
            reserve: RefCell::default(),
            fallback: RefCell::default(),
            bound: Cell::new(0.0),
            nodes: Cell::new(0),
            evaluations: Cell::new(0),
        }
    }

    pub fn prices(&self) -> &[f64] {
        self.problem.prices(self.params.budget_kind)
    }

    pub fn price(&self, links: &LinkSet) -> f64 {
        self.problem.price(links, self.params.budget_kind)
    }

    pub fn plan(&self, links: LinkSet, objective: f64) -> Plan {
        Plan { price: self.price(&links), links, objective }
    }

    /// The cheapest feasible network that is known. An algorithm only runs when there is one, but
    /// among optional junctions it may not fit the budget.
    pub fn cheapest(&self) -> LinkSet {
        self.problem.cheapest(self.params.budget_kind).map_or(&self.problem.allowed, |cheapest| &cheapest.links).clone()
    }

    pub fn is_listening(&self) -> bool {
        self.listening.get()
    }

    /// Reports a step, which is only built if someone listens.
    #[inline]
    pub async fn emit(&self, step: impl FnOnce() -> Step) {
        if self.listening.get() {
            self.outbox.borrow_mut().push_back(step());
            pause().await;
        }
    }

    /// Records work done, and pauses if the search's slice of time is over.
    #[inline]
    pub async fn spend(&self, work: usize) {
        self.meter.spend(work).await;
    }

    pub fn work(&self) -> u64 {
        self.meter.work()
    }

    /// For how long the search has run.
    pub fn seconds(&self) -> f64 {
        self.meter.clock.seconds()
    }

    pub async fn begin(&self, phase: Phase, built: &LinkSet, free: &LinkSet, node: Option<TreeNode>) {
        self.emit(|| Step::Phase {
            phase,
            built: built.ones().collect(),
            free: free.difference(built).collect(),
            node,
        })
        .await;
    }

    pub fn new_node(&self, parent: Option<TreeNode>) -> TreeNode {
        let id = self.nodes.replace(self.nodes.get() + 1);
        TreeNode { id, parent: parent.map(|parent| parent.id), depth: parent.map_or(0, |parent| parent.depth + 1) }
    }

    pub async fn prune(&self, node: TreeNode, reason: PruneReason, value: Option<f64>, limit: Option<f64>) {
        self.emit(|| Step::Prune { node, reason, value, limit }).await;
    }

    /// On a dense network this is slow, so it may pause between two towns. The caller counts the work.
    pub async fn recompute(&self, distances: &mut Distances, links: &LinkSet) {
        let graph = &self.problem.graph;
        let Some(mut searches) = distances.begin_recompute(graph, links) else { return };
        while distances.run_next_search(graph, &mut searches) {
            if graph.edges.len() > MAX_LINKS_BETWEEN_PAUSES {
                self.meter.pause_if_due().await;
            }
        }
    }

    /// Raises the bound to the objective with everything built, where that was too slow to do at the outset.
    pub async fn raise_bound_to_full(&self) {
        let problem = &*self.problem;
        if problem.is_large() {
            problem.routed_objective(&problem.allowed, &self.meter).await;
        } else if !problem.has_quick_full_objective() {
            let mut distances = Distances::blank(&problem.graph);
            self.recompute(&mut distances, &problem.allowed).await;
            problem.set_full_distances(distances);
        }
        self.raise_bound(problem.full_objective());
    }

    /// Scores a network from scratch.
    pub async fn evaluate(&self, links: &LinkSet, node: Option<TreeNode>) -> Plan {
        let objective = self.problem.objective(links);
        let graph = &self.problem.graph;
        self.spend(graph.town_count * (links.union_count(graph.slow_links()) + 10) * 4).await;
        self.evaluated(|| links.clone(), objective, node).await;
        self.plan(links.clone(), objective)
    }

    /// Counts and reports a network that the algorithm has scored in its own way.
    pub async fn evaluated(&self, links: impl FnOnce() -> LinkSet, objective: f64, node: Option<TreeNode>) {
        self.evaluations.set(self.evaluations.get() + 1);
        self.emit(|| {
            let links = links();
            let objective = Some(objective).filter(|objective| objective.is_finite());
            Step::Evaluate { node, cost: self.price(&links), links: links.ones().collect(), objective }
        })
        .await;
    }

    /// Makes `plan` the incumbent if it is connected, fits, and beats the last one.
    pub async fn offer(&self, plan: &Plan) {
        if self.admits(plan, self.best.borrow().as_ref()) {
            self.best.replace(Some(plan.clone()));
            self.emit(|| self.incumbent_step(plan)).await;
        }
    }

    /// Keeps `plan` in case time runs out before the algorithm has its own answer.
    pub fn keep_in_reserve(&self, plan: &Plan) {
        if self.admits(plan, self.reserve.borrow().as_ref()) {
            self.reserve.replace(Some(plan.clone()));
        }
    }

    /// The same for feasible links that fit, which are scored only if time does run out.
    pub fn keep_unscored(&self, links: LinkSet) {
        self.forget_unscored();
        self.fallback.replace(Some((links, OnceCell::new())));
    }

    /// Scores it by routing, unless the incumbent has all its links.
    pub(super) async fn offer_fallback(&self) {
        let fallback = self.fallback.borrow().as_ref().map(|(links, _)| links.clone());
        if let Some(links) = fallback.filter(|links| self.best().is_none_or(|best| !links.is_subset(&best.links))) {
            let objective = self.problem.routed_objective(&links, &self.meter).await;
            self.offer(&self.plan(links, objective)).await;
        }
        let reserve = self.reserve.borrow().clone();
        if let Some(reserve) = reserve {
            self.offer(&reserve).await;
        }
    }

    /// One that has been scored after all may have been shown, so it stays in reserve.
    pub fn forget_unscored(&self) {
        if let Some((links, objective)) = self.fallback.take() {
            objective
                .get()
                .into_iter()
                .for_each(|&objective| self.keep_in_reserve(&self.plan(links.clone(), objective)));
        }
    }

    fn admits(&self, plan: &Plan, holder: Option<&Plan>) -> bool {
        plan.objective.is_finite() && self.budget.fits(plan.price) && holder.is_none_or(|holder| plan.beats(holder))
    }

    pub(super) fn incumbent_step(&self, plan: &Plan) -> Step {
        let cost = self.problem.cost(&plan.links);
        Step::Incumbent { links: plan.links.ones().collect(), objective: plan.objective, cost }
    }

    pub fn best(&self) -> Option<Plan> {
        self.best.borrow().clone()
    }

    /// Infinite until there is an incumbent.
    pub fn best_objective(&self) -> f64 {
        self.best.borrow().as_ref().map_or(f64::INFINITY, |best| best.objective)
    }

    pub fn bound(&self) -> f64 {
        self.bound.get()
    }

    /// Records that no network within the budget beats `bound`, unless the incumbent does.
    pub fn raise_bound(&self, bound: f64) {
        self.bound.set(self.bound.get().max(bound.min(self.best_objective())));
    }

    /// Records that every network has been accounted for. With no incumbent the bound becomes infinite.
    pub fn declare_optimal(&self) {
        self.raise_bound(self.best_objective());
    }

    /// With room for what tidying and a fresh score may still add to the objective.
    pub fn is_proven(&self) -> bool {
        is_proven(self.best_objective() * (1.0 + 10.0 * TIE), self.bound.get())
    }

    pub fn stats(&self) -> Stats {
        Stats { seconds: self.seconds(), nodes: self.nodes.get(), evaluations: self.evaluations.get() }
    }
}
