//! A network with its score, and the tolerances of "fits" and "proven".

use crate::graph::{LinkSet, TIE};

/// A network may cost this share more than the budget, so that rounding never decides.
pub const BUDGET_TOLERANCE: f64 = 1e-9;
const PROOF_TOLERANCE: f64 = 1e-9;

pub fn is_proven(objective: f64, bound: f64) -> bool {
    bound >= objective * (1.0 - PROOF_TOLERANCE)
}

/// By how much the best network could beat `objective`, as a fraction of it. 0 once it is proven.
pub fn gap(objective: f64, bound: f64) -> f64 {
    if is_proven(objective, bound) { 0.0 } else { (objective - bound) / objective }
}

/// A bound that reaches this value prunes. The margin is well inside what "optimal" allows.
pub fn cutoff_below(objective: f64) -> f64 {
    objective * (1.0 - 2e-10)
}

#[derive(Clone, Copy, Debug)]
pub struct Budget(pub f64);

impl Budget {
    /// The most that may be spent.
    pub fn limit(self) -> f64 {
        self.0 * (1.0 + BUDGET_TOLERANCE)
    }

    /// The same, but the budget itself where sums of these prices are too coarse to fall within the tolerance. A
    /// bound that ties with the best network then does so exactly.
    pub fn limit_for(self, prices: &[f64]) -> f64 {
        const GRAIN: f64 = 1.0 / 1024.0;
        let is_coarse = prices.iter().all(|price| (price / GRAIN).fract() == 0.0);
        if is_coarse { self.0.max((self.limit() / GRAIN).floor() * GRAIN) } else { self.limit() }
    }

    pub fn fits(self, price: f64) -> bool {
        price <= self.limit()
    }
}

/// A connected network with its score.
#[derive(Clone, Debug)]
pub struct Plan {
    pub links: LinkSet,
    pub objective: f64,
    /// What it takes from the budget.
    pub price: f64,
}

impl Plan {
    /// Lower objective first, then lower price.
    pub fn beats(&self, other: &Self) -> bool {
        self.objective < other.objective * (1.0 - TIE)
            || (self.objective <= other.objective && self.price < other.price)
    }
}
