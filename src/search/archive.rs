//! The efficient networks and the bounds that are known, over all budgets of one kind.

use super::{BUDGET_TOLERANCE, Budget, Plan, is_proven};
use crate::graph::TIE;
use crate::problem::BudgetKind;

/// No network within `budget` beats `objective`. That holds for all smaller budgets too.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub budget: Budget,
    pub objective: f64,
}

#[derive(Debug)]
pub struct Archive {
    kind: BudgetKind,
    /// By ascending price and descending objective.
    plans: Vec<Plan>,
    /// By ascending budget and descending objective.
    bounds: Vec<Bound>,
    /// No network fits this budget.
    too_small: f64,
    /// Counts the changes.
    revision: u64,
}

impl Archive {
    pub fn new(kind: BudgetKind) -> Self {
        Self { kind, plans: Vec::new(), bounds: Vec::new(), too_small: f64::NEG_INFINITY, revision: 0 }
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    #[cfg(any(test, feature = "wasm"))]
    pub fn bounds(&self) -> &[Bound] {
        &self.bounds
    }

    /// Whether it is feasible, and no known network is as good for as little.
    pub fn is_efficient(&self, price: f64, objective: f64) -> bool {
        objective.is_finite()
            && self.best_up_to(price * (1.0 + TIE)).is_none_or(|known| known.objective > objective * (1.0 + TIE))
    }

    pub fn record_plan(&mut self, plan: Plan) {
        if self.is_efficient(plan.price, plan.objective) {
            self.plans.retain(|known| {
                known.price * (1.0 + TIE) < plan.price || known.objective * (1.0 + TIE) < plan.objective
            });
            self.plans.insert(self.plans.partition_point(|known| known.price < plan.price), plan);
            self.revision += 1;
        }
    }

    pub fn record_bound(&mut self, budget: Budget, objective: f64) {
        if objective > self.bound(budget) {
            self.bounds.retain(|known| known.budget.0 > budget.0 || known.objective > objective);
            let place = self.bounds.partition_point(|known| known.budget.0 < budget.0);
            self.bounds.insert(place, Bound { budget, objective });
            self.revision += 1;
        }
    }

    pub fn rule_out(&mut self, budget: Budget) {
        self.too_small = self.too_small.max(budget.0);
    }

    /// Whether a search has shown that no network fits.
    pub fn rules_out(&self, budget: Budget) -> bool {
        budget.0 <= self.too_small
    }

    pub fn best(&self, budget: Budget) -> Option<&Plan> {
        self.best_up_to(budget.limit())
    }

    fn best_up_to(&self, price: f64) -> Option<&Plan> {
        self.plans[..self.plans.partition_point(|plan| plan.price <= price)].last()
    }

    /// The budget that just fails to pay `price`.
    pub fn budget_below(&self, price: f64) -> Budget {
        match self.kind {
            BudgetKind::Cost => Budget(price * (1.0 - 2.0 * BUDGET_TOLERANCE)),
            BudgetKind::Links => Budget(price - 1.0),
        }
    }

    /// The best network for `budget`, then for a budget that just fails to pay for it, and so on down.
    pub fn steps_down(&self, budget: Budget) -> impl Iterator<Item = (Budget, &Plan)> {
        let step = |budget: Budget| Some((budget, self.best(budget)?));
        std::iter::successors(step(budget), move |(_, plan)| {
            step(self.budget_below(plan.price)).filter(|_| plan.price > f64::MIN_POSITIVE)
        })
    }

    /// Those of [`Self::steps_down`] whose network may not be the best.
    pub fn unproven_steps(&self, budget: Budget) -> impl Iterator<Item = (Budget, &Plan)> {
        self.steps_down(budget).filter(|(budget, plan)| !is_proven(plan.objective, self.bound(*budget)))
    }

    pub fn is_proven(&self, budget: Budget) -> bool {
        self.best(budget).is_some_and(|plan| is_proven(plan.objective, self.bound(budget)))
    }

    pub fn bound(&self, budget: Budget) -> f64 {
        // A price that was summed in another order may differ from its budget by rounding.
        let passed = self.bounds.partition_point(|known| known.budget.0 * (1.0 + TIE) < budget.0);
        self.bounds.get(passed).map_or(0.0, |known| known.objective)
    }
}
