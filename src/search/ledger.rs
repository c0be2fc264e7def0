//! What is known about a network over all budgets of one kind.

use super::{Budget, Plan};
use crate::graph::TIE;

#[derive(Debug, Default)]
pub struct Ledger {
    /// By rising price and falling objective.
    plans: Vec<Plan>,
    /// A bound at one budget holds for all smaller ones. None of these implies another.
    bounds: Vec<(f64, f64)>,
}

impl Ledger {
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    pub fn record_plan(&mut self, plan: Plan) {
        let covers = |a: &Plan, b: &Plan| a.price <= b.price * (1.0 + TIE) && a.objective <= b.objective * (1.0 + TIE);
        if !self.plans.iter().any(|known| covers(known, &plan)) {
            self.plans.retain(|known| !covers(&plan, known));
            self.plans.insert(self.plans.partition_point(|known| known.price < plan.price), plan);
        }
    }

    pub fn record_bound(&mut self, budget: Budget, bound: f64) {
        if bound > self.bound(budget) {
            self.bounds.retain(|&(known_budget, known)| known_budget > budget.0 || known > bound);
            self.bounds.push((budget.0, bound));
        }
    }

    pub fn best(&self, budget: Budget) -> Option<&Plan> {
        self.plans.iter().rfind(|plan| budget.fits(plan.price))
    }

    pub fn bound(&self, budget: Budget) -> f64 {
        // A price that was summed in another order may differ from its budget by rounding.
        let covers = |known: f64| budget.0 <= known * (1.0 + TIE);
        self.bounds.iter().filter(|known| covers(known.0)).fold(0.0, |best, known| best.max(known.1))
    }
}
