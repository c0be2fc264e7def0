//! What branch-and-cut has to rule out: a better network at one budget, or at any of several.

use std::cell::RefCell;

use crate::search::{Archive, Budget, Context, Plan, cutoff_below};

/// No network within `limit` may beat `best`.
#[derive(Clone, Copy)]
pub struct Target {
    pub budget: Budget,
    /// The most that may be spent, rounded down where all prices are whole.
    pub limit: f64,
    pub best: f64,
    /// A bound from this value up rules it out.
    pub cutoff: f64,
}

/// The unproven steps of the trade-off curve from the context's budget down to `lowest`. One tree serves them
/// all, because a bound at one budget is a line that also bounds the budgets near it.
#[derive(Clone, Copy)]
pub struct Staircase<'a> {
    pub archive: &'a RefCell<Archive>,
    pub lowest: f64,
}

pub struct Targets<'a> {
    context: &'a Context,
    staircase: Option<Staircase<'a>>,
    /// The staircase's targets, and the revision of the archive that they are for.
    known: RefCell<(Option<u64>, Vec<Target>)>,
    total_price: f64,
    has_whole_prices: bool,
    has_whole_objectives: bool,
}

impl<'a> Targets<'a> {
    pub fn new(context: &'a Context, staircase: Option<Staircase<'a>>) -> Self {
        let problem = &*context.problem;
        let graph = &problem.graph;
        let lengths = problem.allowed.ones().map(|link| graph.edges[link].length);
        let lengths = lengths.chain(graph.slow_links().ones().map(|link| graph.unbuilt_length(link)));
        let weights = (0..graph.town_count).flat_map(|town| problem.weights()[town].iter().copied());
        Self {
            context,
            staircase,
            known: RefCell::default(),
            total_price: context.price(&problem.allowed),
            has_whole_prices: context.prices().iter().all(|price| price.fract() == 0.0),
            has_whole_objectives: lengths.chain(weights).all(|number| number.fract() == 0.0),
        }
    }

    pub fn is_single(&self) -> bool {
        self.staircase.is_none()
    }

    fn target(&self, budget: Budget, best: f64) -> Target {
        let limit = budget.limit().min(self.total_price * (1.0 + 1e-12));
        // Between whole numbers there is nothing to find.
        let cutoff = cutoff_below(best).min(if self.has_whole_objectives { best * (1.0 + 1e-11) - 0.99 } else { best });
        Target { budget, limit: if self.has_whole_prices { limit.floor() } else { limit }, best, cutoff }
    }

    /// At the context's own budget.
    pub fn top(&self) -> Target {
        self.target(self.context.budget, self.context.best_objective())
    }

    /// By descending budget. A better network replaces a target by easier ones.
    pub fn all(&self) -> Vec<Target> {
        let Some(Staircase { archive, lowest }) = self.staircase else { return vec![self.top()] };
        let archive = archive.borrow();
        let mut known = self.known.borrow_mut();
        if known.0 != Some(archive.revision()) {
            let steps = archive.unproven_steps(self.context.budget).take_while(|(budget, _)| budget.0 >= lowest);
            *known =
                (Some(archive.revision()), steps.map(|(budget, plan)| self.target(budget, plan.objective)).collect());
        }
        known.1.clone()
    }

    pub async fn offer(&self, plan: Plan) {
        match self.staircase {
            Some(staircase) if plan.objective.is_finite() => staircase.archive.borrow_mut().record_plan(plan),
            _ => self.context.offer(&plan).await,
        }
    }

    /// Records that no target is left anywhere in the tree.
    pub fn declare_met(&self) {
        let Some(staircase) = self.staircase else { return self.context.declare_optimal() };
        for target in self.all() {
            staircase.archive.borrow_mut().record_bound(target.budget, target.best);
        }
    }
}

/// What is proven of the networks below a tree node, as a function of the budget's limit.
#[derive(Clone)]
pub struct DualBound {
    /// Each is a limit, the bound there, and by how much that rises per unit less.
    lines: Vec<[f64; 3]>,
    /// No network has a price up to this.
    unaffordable: f64,
}

impl DualBound {
    pub fn new(bound: f64) -> Self {
        Self { lines: vec![[0.0, bound, 0.0]], unaffordable: -1.0 }
    }

    pub fn raise(&mut self, limit: f64, bound: f64, slope: f64) {
        self.lines.pop_if(|last| last[0] == limit && last[1] <= bound);
        self.lines.push([limit, bound, slope]);
    }

    pub fn rule_out_up_to(&mut self, limit: f64) {
        self.unaffordable = self.unaffordable.max(limit);
    }

    pub fn meets(&self, target: &Target) -> bool {
        target.limit <= self.unaffordable
            || self.lines.iter().rev().any(|&line| along(line, target.limit) >= target.cutoff)
    }

    pub fn at(&self, limit: f64) -> f64 {
        let lines = self.lines.iter().map(|&line| along(line, limit));
        if limit <= self.unaffordable { f64::INFINITY } else { lines.fold(0.0, |a, b| if b > a { b } else { a }) }
    }
}

/// A line's value at `limit`, less an allowance for rounding.
pub fn along([known_limit, bound, slope]: [f64; 3], limit: f64) -> f64 {
    let rise = slope * (known_limit - limit);
    bound + rise - rise.abs() * 1e-12
}
