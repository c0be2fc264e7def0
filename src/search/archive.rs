//! What is known about a network over all budgets of one kind.

use super::{BUDGET_TOLERANCE, Budget, Plan, is_proven};
use crate::graph::TIE;

#[derive(Debug, Default)]
pub struct Archive {
    /// By rising price and falling objective.
    plans: Vec<Plan>,
    /// A bound at one budget holds for all smaller ones. None of these implies another.
    bounds: Vec<(f64, f64)>,
    /// Counts the changes to `plans`.
    revision: u64,
}

impl Archive {
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// Whether no known network is as good for as little.
    pub fn is_efficient(&self, price: f64, objective: f64) -> bool {
        self.best_up_to(price * (1.0 + TIE)).is_none_or(|known| known.objective > objective * (1.0 + TIE))
    }

    pub fn record_plan(&mut self, plan: Plan) {
        if self.is_efficient(plan.price, plan.objective) {
            self.plans.retain(|known| {
                known.price * (1.0 + TIE) < plan.price || known.objective * (1.0 + TIE) < plan.objective
            });
            self.revision += 1;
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
        self.best_up_to(budget.limit())
    }

    fn best_up_to(&self, price: f64) -> Option<&Plan> {
        self.plans[..self.plans.partition_point(|plan| plan.price <= price)].last()
    }

    /// The best network for `budget`, then for a budget that just fails to pay for it, and so on down.
    pub fn steps_down(&self, budget: Budget) -> impl Iterator<Item = (Budget, &Plan)> {
        let step = |budget: Budget| Some((budget, self.best(budget)?));
        std::iter::successors(step(budget), move |(_, plan)| {
            step(Budget(plan.price * (1.0 - 2.0 * BUDGET_TOLERANCE))).filter(|_| plan.price > f64::MIN_POSITIVE)
        })
    }

    pub fn is_proven(&self, budget: Budget) -> bool {
        self.best(budget).is_some_and(|plan| is_proven(plan.objective, self.bound(budget)))
    }

    pub fn bound(&self, budget: Budget) -> f64 {
        // A price that was summed in another order may differ from its budget by rounding.
        let covers = |known: f64| budget.0 <= known * (1.0 + TIE);
        self.bounds.iter().filter(|known| covers(known.0)).fold(0.0, |best, known| best.max(known.1))
    }
}
