//! The backtracking core of the exact searches. A [`Strategy`] supplies only the way down.

use super::knapsack::{Knapsack, Shedding, excess_over};
use crate::graph::LinkSet;
use crate::search::{Budget, Context, LinkState, Phase, Plan, PruneReason, Step, TreeNode, cutoff_below};

/// The networks to search: those that hold `fixed`, lie within `allowed`, and fit `budget`.
pub struct Scope {
    pub fixed: LinkSet,
    pub allowed: LinkSet,
    pub budget: Budget,
}

impl Scope {
    pub fn whole(context: &Context) -> Self {
        Self { fixed: context.problem.fixed.clone(), allowed: context.problem.allowed.clone(), budget: context.budget }
    }
}

/// Links to decide, one tree level each, and what to do then.
pub struct Descent {
    pub links: Vec<usize>,
    pub state: LinkState,
    /// If not, the search bounds again. Free links count as built when links go out, else as not built.
    pub evaluate: bool,
}

#[derive(Clone, Copy)]
pub struct Strategy {
    pub phase: Phase,
    /// Whether to put in a spanning tree before anything else.
    pub connect_first: bool,
    pub descend: fn(&TreeSearch, &Shedding) -> Descent,
}

/// A decided link on the path from the root.
struct Level {
    link: usize,
    state: LinkState,
    flipped: bool,
    /// The search's position and base before the decision.
    parent: TreeNode,
    base: Base,
}

/// Z0, and the links that have gone out since it was computed.
#[derive(Clone, Copy)]
struct Base {
    objective: f64,
    lost: f64,
    stale: u32,
}

pub struct TreeSearch<'a> {
    pub context: &'a Context,
    pub knapsack: Knapsack,
    pub budget: Budget,
    /// The links that are in.
    pub built: LinkSet,
    /// The links that are not out.
    pub open: LinkSet,
    /// The most that a network within the budget can cost.
    limit: f64,
    cheapest_first: Vec<usize>,
    path: Vec<Level>,
    node: TreeNode,
    base: Base,
    best: Option<Plan>,
    /// Whether a better network is also the context's incumbent, and not just one stage's.
    is_final: bool,
}

impl<'a> TreeSearch<'a> {
    /// The best network of `scope` that `strategy` evaluates, or `start` if none beats it.
    pub async fn run(
        context: &'a Context,
        scope: Scope,
        strategy: Strategy,
        start: Option<Plan>,
        is_final: bool,
    ) -> Option<Plan> {
        let node = context.new_node(None);
        context.begin(strategy.phase, &scope.fixed, &scope.allowed, Some(node)).await;
        let knapsack = Knapsack::new(context, &scope.fixed, &scope.allowed).await;
        let mut search = Self {
            context,
            base: Base { objective: knapsack.full_objective, lost: 0.0, stale: 0 },
            knapsack,
            budget: scope.budget,
            built: scope.fixed,
            open: scope.allowed,
            limit: scope.budget.limit_for(context.prices()),
            cheapest_first: context.problem.candidates_cheapest_first(),
            path: Vec::new(),
            node,
            best: start,
            is_final,
        };
        while search.go_down(strategy).await || search.backtrack().await {}
        search.best
    }

    pub fn is_free(&self, link: usize) -> bool {
        self.open[link] && !self.built[link]
    }

    /// Bounds the current node and descends from it. Returns false when it is time to backtrack.
    async fn go_down(&mut self, strategy: Strategy) -> bool {
        let Some(shedding) = self.bound().await else { return false };
        if strategy.connect_first && !self.context.problem.is_feasible(&self.built) {
            return self.connect().await;
        }
        let descent = (strategy.descend)(self, &shedding);
        for &link in &descent.links {
            let node = self.decide(link, descent.state, false);
            self.context.emit(|| Step::Branch { node, link, state: descent.state }).await;
        }
        if descent.evaluate {
            self.evaluate(if descent.state == LinkState::Out { self.open.clone() } else { self.built.clone() }).await;
        }
        !descent.evaluate
    }

    /// The knapsack at this node, or `None` if the node is pruned.
    async fn bound(&mut self) -> Option<Shedding> {
        let (context, node) = (self.context, self.node);
        context.spend(self.open.len() * 4).await;
        let excess = excess_over(context.price(&self.open), self.limit);
        let shedding = self.knapsack.shed(|link| self.is_free(link), excess);
        if shedding.short > 0.0 || !self.budget.fits(context.price(&self.built)) {
            let kept = self.open.ones().filter(|link| !shedding.links.contains(link));
            let least = kept.map(|link| context.prices()[link]).sum();
            context.prune(node, PruneReason::Budget, Some(least), Some(self.budget.0)).await;
            return None;
        }
        let best = self.best.as_ref().map_or(f64::INFINITY, |best| best.objective);
        let mut refreshed = false;
        loop {
            let Base { objective: base, lost, stale } = self.base;
            let value = base + lost + shedding.loss;
            if value.is_infinite() {
                context.prune(node, PruneReason::Disconnected, None, None).await;
                return None;
            }
            let items = || self.knapsack.items(|link| self.is_free(link), &shedding);
            let (shed, split, excess) =
                (shedding.loss, shedding.split_link(), (context.price(&self.open) - self.budget.0).max(0.0));
            context
                .emit(|| Step::Bound { node, value, base, lost, shed, excess, refreshed, items: items(), split })
                .await;
            if value >= cutoff_below(best) {
                context.prune(node, PruneReason::Bound, Some(value), Some(best)).await;
                return None;
            }
            if f64::from(stale) < context.params.refresh {
                return Some(shedding);
            }
            self.base = Base { objective: context.problem.objective(&self.open), lost: 0.0, stale: 0 };
            context.spend(context.problem.graph.node_count * self.open.len() * 4).await;
            refreshed = true;
        }
    }

    /// Puts in the cheapest free links that connect the nodes. Returns false if that cannot be done.
    async fn connect(&mut self) -> bool {
        let context = self.context;
        let free = self.cheapest_first.iter().copied().filter(|&link| self.is_free(link));
        let graph = &context.problem.graph;
        let Some(links) = graph.connect(graph.parts(&self.built), free) else {
            context.prune(self.node, PruneReason::Disconnected, None, None).await;
            return false;
        };
        let least = context.price(&graph.link_set(self.built.ones().chain(links.iter().copied())));
        if !self.budget.fits(least) {
            context.prune(self.node, PruneReason::Budget, Some(least), Some(self.budget.0)).await;
            return false;
        }
        for link in links {
            let node = self.decide(link, LinkState::In, false);
            context.emit(|| Step::Connect { node, link }).await;
        }
        true
    }

    async fn evaluate(&mut self, links: LinkSet) {
        let graph = &self.context.problem.graph;
        let mut linked = LinkSet::with_capacity(graph.node_count);
        graph.each_travelled(&links, |_, edge| linked.extend([edge.a, edge.b]));
        if graph.town_count > 1 && !linked.contains_all_in_range(..graph.town_count) {
            return self.context.prune(self.node, PruneReason::Isolated, None, None).await;
        }
        let plan = self.context.evaluate(&links, Some(self.node)).await;
        let feasible = plan.objective.is_finite() && self.budget.fits(plan.price);
        if feasible && self.best.as_ref().is_none_or(|best| plan.beats(best)) {
            if self.is_final {
                self.context.offer(&plan).await;
            }
            self.context.keep_in_reserve(&plan);
            self.best = Some(plan);
        }
    }

    fn decide(&mut self, link: usize, state: LinkState, flipped: bool) -> TreeNode {
        self.path.push(Level { link, state, flipped, parent: self.node, base: self.base });
        if state == LinkState::In {
            self.built.insert(link);
        } else {
            self.open.remove(link);
            self.base.lost += self.knapsack.losses[link];
            self.base.stale += 1;
        }
        self.node = self.context.new_node(Some(self.node));
        self.node
    }

    /// Flips the deepest link that still has its first value. Returns false when there is none.
    async fn backtrack(&mut self) -> bool {
        while let Some(Level { link, state, flipped, parent, base }) = self.path.pop() {
            self.built.remove(link);
            self.open.insert(link);
            (self.node, self.base) = (parent, base);
            if !flipped {
                let state = state.flipped();
                let node = self.decide(link, state, true);
                self.context.emit(|| Step::Backtrack { node, link, state }).await;
                return true;
            }
        }
        false
    }
}
