//! The links that are left to order once the towns are joined.

use crate::graph::Distances;
use crate::problem::{BudgetKind, Problem};
use crate::search::Clock;

pub struct Instance<'a> {
    pub problem: &'a Problem,
    /// Before any of them is open.
    pub start: Distances,
    pub later: Vec<usize>,
    pub clock: Clock,
    pub seconds: f64,
}

impl Instance<'_> {
    pub fn cost(&self, link: usize) -> f64 {
        self.problem.prices(BudgetKind::Cost)[link]
    }

    pub fn open(&self, distances: &mut Distances, link: usize) {
        distances.add(link, self.problem.graph.edges[link]);
    }

    pub fn objective(&self, distances: &Distances) -> f64 {
        distances.total(self.problem.weights())
    }

    pub fn has_used(&self, share_of_time: f64) -> bool {
        self.clock.seconds() >= share_of_time * self.seconds
    }

    /// With `first` open, and then after each link of `order`.
    pub fn objectives(&self, first: &[usize], order: &[usize]) -> impl Iterator<Item = f64> {
        let mut distances = self.start.clone();
        first.iter().for_each(|&link| self.open(&mut distances, link));
        std::iter::once(self.objective(&distances)).chain(order.iter().map(move |&link| {
            self.open(&mut distances, link);
            self.objective(&distances)
        }))
    }
}
