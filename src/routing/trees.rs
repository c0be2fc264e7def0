//! Dijkstra's tree from each town in turn, for a network too dense to contract.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Incidence, Real};
use crate::work::Meter;

#[derive(Debug, Default)]
pub struct Tree {
    pub distances: Vec<f64>,
    /// The node before each, and the link from there.
    predecessors: Vec<(u32, u32)>,
    /// Nearest first.
    settled: Vec<u32>,
    trips: Vec<f64>,
    /// Floats that are not negative order like their bits.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Tree {
    pub async fn grow<R: Real>(&mut self, incidence: &Incidence, lengths: &[R], source: usize, meter: &Meter) {
        let count = incidence.node_count();
        self.distances.clear();
        self.distances.resize(count, f64::INFINITY);
        self.predecessors.resize(count, (0, 0));
        self.settled.clear();
        self.queue.clear();
        self.distances[source] = 0.0;
        self.queue.push(Reverse((0, source as u32)));
        while !self.queue.is_empty() {
            meter.spend(self.settle_some(incidence, lengths)).await;
        }
    }

    /// Returns its work.
    fn settle_some<R: Real>(&mut self, incidence: &Incidence, lengths: &[R]) -> usize {
        let mut work = 0;
        while let Some(Reverse((key, node))) = (work < 20_000).then(|| self.queue.pop()).flatten() {
            let here = f64::from_bits(key);
            work += 50;
            if here > self.distances[node as usize] {
                continue;
            }
            self.settled.push(node);
            for (to, link) in incidence.at(node as usize) {
                let there = here + lengths[link].to_f64();
                if there < self.distances[to] {
                    self.distances[to] = there;
                    self.predecessors[to] = (node, link as u32);
                    self.queue.push(Reverse((there.to_bits(), to as u32)));
                }
            }
            work += 3 * incidence.at(node as usize).len();
        }
        work
    }

    /// Adds trips to the flows: `weights` of them to each town.
    pub fn load<R: Real>(&mut self, weights: &[f64], flows: &mut [R]) {
        self.trips.clear();
        self.trips.extend_from_slice(weights);
        self.trips.resize(self.distances.len(), 0.0);
        for &node in self.settled[1..].iter().rev() {
            let (trips, (before, link)) = (self.trips[node as usize], self.predecessors[node as usize]);
            self.trips[before as usize] += trips;
            flows[link as usize] += R::from_f64(trips);
        }
    }
}
