//! A search for shortest paths that remembers them, and that can stop and be given more sources.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Adjacency, Arc};

#[derive(Debug, Default)]
pub struct Paths {
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    distances: Vec<f64>,
    /// The last link of each node's path, and the node before it.
    last: Vec<Option<(usize, usize)>>,
}

impl Paths {
    pub fn reset(&mut self, node_count: usize) {
        self.queue.clear();
        self.distances.clear();
        self.distances.resize(node_count, f64::INFINITY);
        self.last.resize(node_count, None);
    }

    /// Lets paths start at `node`, with `distance` behind them.
    pub fn seed(&mut self, node: usize, distance: f64) {
        self.label(node, distance, None);
    }

    fn label(&mut self, node: usize, distance: f64, last: Option<(usize, usize)>) {
        (self.distances[node], self.last[node]) = (distance, last);
        self.queue.push(Reverse((distance.to_bits(), node)));
    }

    /// The nearest node that is not yet settled, with each arc at the `length` given.
    pub fn settle(&mut self, adjacency: &Adjacency, mut length: impl FnMut(&Arc) -> f64) -> Option<usize> {
        let node = std::iter::from_fn(|| self.queue.pop())
            .find_map(|Reverse((key, node))| (key == self.distances[node].to_bits()).then_some(node))?;
        for arc in &adjacency[node] {
            let there = self.distances[node] + length(arc);
            if there < self.distances[arc.to] {
                self.label(arc.to, there, Some((arc.link, node)));
            }
        }
        Some(node)
    }

    pub fn distances(&self) -> &[f64] {
        &self.distances
    }

    /// From a node that has been reached back to its source: each link, and the node that it leads to.
    pub fn back_from(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(self.last[node], |&(_, before)| self.last[before])
    }
}
