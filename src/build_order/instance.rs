//! The items that are left to order once the towns are joined.

use super::by_traffic::cost_of;
use crate::graph::{Distances, LinkSet, Thickening};
use crate::problem::Problem;
use crate::work::Clock;

/// With more distances than this, a link is quicker to open where it changes them than by whole rows.
const MAX_DISTANCES_BY_ROW: usize = 60_000;
/// A total that is kept by subtraction is added up afresh once it has fallen to this share, or rounding would show.
const MIN_SHARE_BY_SUBTRACTION: f64 = 0.1;
/// Scoring has this long even past the time limit, which is enough for all but thousands of links.
const MIN_SCORING_SECONDS: f64 = 0.8;

pub struct Instance<'a> {
    pub problem: &'a Problem,
    /// The links that are open before any of them, and the distances then.
    pub open: &'a LinkSet,
    pub start: Distances,
    /// The links of each item.
    pub items: &'a [Vec<usize>],
    /// Indices of those, in a first order by their traffic.
    pub later: Vec<usize>,
    pub clock: Clock,
    /// The clock's reading by which an order must be chosen.
    pub seconds: f64,
    pub time_limit: f64,
}

impl Instance<'_> {
    pub fn cost(&self, item: usize) -> f64 {
        cost_of(self.problem, &self.items[item])
    }

    pub fn open(&self, distances: &mut Distances, item: usize) {
        self.items[item].iter().for_each(|&link| distances.add(link, self.problem.graph.edges[link]));
    }

    pub fn objective(&self, distances: &Distances) -> f64 {
        distances.total(self.problem.weights())
    }

    pub fn has_used(&self, share_of_time: f64) -> bool {
        self.clock.seconds() >= share_of_time * self.seconds
    }

    pub fn is_large(&self) -> bool {
        self.start.width() * self.start.height() > MAX_DISTANCES_BY_ROW
    }

    /// The objective at the start, and then after each item of `order`. In a large network, only of as
    /// many as there is time for.
    pub fn score(&self, order: &[usize]) -> Vec<f64> {
        if !self.is_large() || order.is_empty() {
            return self.objectives(&[], order).collect();
        }
        let graph = &self.problem.graph;
        let mut network = Thickening::new(graph, self.open, &self.start, self.problem.weights());
        let mut objectives = vec![self.objective(&self.start)];
        let (mut objective, mut last_sum) = (objectives[0], objectives[0]);
        let deadline = self.time_limit.max(self.clock.seconds() + MIN_SCORING_SECONDS);
        for &item in order.iter().take_while(|_| self.clock.seconds() < deadline) {
            objective -= self.items[item].iter().map(|&link| network.add(graph, link)).sum::<f64>();
            if objective < MIN_SHARE_BY_SUBTRACTION * last_sum {
                objective = network.total();
                last_sum = objective;
            }
            objectives.push(objective);
        }
        objectives
    }

    pub fn wait(&self, order: &[usize], objectives: &[f64]) -> f64 {
        order.iter().zip(objectives).map(|(&item, before)| self.cost(item) * before).sum()
    }

    /// With `first` open, and then after each item of `order`.
    pub fn objectives(&self, first: &[usize], order: &[usize]) -> impl Iterator<Item = f64> {
        let mut distances = self.start.clone();
        first.iter().for_each(|&item| self.open(&mut distances, item));
        std::iter::once(self.objective(&distances)).chain(order.iter().map(move |&item| {
            self.open(&mut distances, item);
            self.objective(&distances)
        }))
    }
}
