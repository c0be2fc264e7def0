//! All shortest distances of a sparse graph, by taking its nodes out one at a time.
//!
//! A node that goes leaves shortcuts between its neighbours, so every shortest path can be read as
//! climbing to ever later nodes and then descending. The descent is done for all sources at once,
//! a whole matrix row per shortcut. Networks worth building are nearly trees and need few
//! shortcuts, which makes this far quicker than a search from each node.

use super::kernels::{lesser, relax};
use super::{Edge, Graph, LinkSet, Matrix};

/// Past this many neighbours, shortcuts cost more than they save. A large graph may have more, as
/// one on a map is cut in two by some √n nodes.
const MAX_NEIGHBOURS: usize = 40;
/// Up to this many neighbours, searching their lists is quicker than indexing them.
const FEW_NEIGHBOURS: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Elimination {
    /// Once a node has gone, these are the neighbours that outlasted it.
    neighbours: Vec<Vec<(usize, f64)>>,
    order: Vec<usize>,
    left: Vec<usize>,
    rank: Vec<usize>,
    /// The first of each node's neighbours to go after it. Following these meets all it can climb to.
    next: Vec<Option<usize>>,
    climb: Vec<f64>,
    /// Where each node was last seen in a list of neighbours.
    slots: Vec<usize>,
}

impl Elimination {
    /// Fills `distances` in O(towns x shortcuts), or returns false if the graph is too dense.
    pub fn run(&mut self, graph: &Graph, links: &LinkSet, distances: &mut Matrix) -> bool {
        if !self.eliminate_all(graph, links) {
            return false;
        }
        distances.fill(f64::INFINITY);
        self.climb_from_each(distances);
        for &node in self.order.iter().rev() {
            for &(later, length) in &self.neighbours[node] {
                let (row, later_row) = distances.two_rows(node, later);
                relax(row, later_row, length);
            }
        }
        true
    }

    fn eliminate_all(&mut self, graph: &Graph, links: &LinkSet) -> bool {
        self.neighbours.resize_with(graph.node_count, Vec::new);
        self.neighbours.iter_mut().for_each(Vec::clear);
        graph.each_travelled(links, |_, Edge { a, b, length }| {
            self.neighbours[a].push((b, length));
            self.neighbours[b].push((a, length));
        });
        self.order.clear();
        self.slots.resize(graph.node_count, 0);
        let mut left = std::mem::take(&mut self.left);
        left.extend(0..graph.node_count);
        while let Some(fewest) = left.iter().map(|&node| self.neighbours[node].len()).min() {
            if fewest > MAX_NEIGHBOURS.max(5 * graph.node_count.isqrt()) {
                return false;
            }
            left.retain(|&node| {
                let goes = self.neighbours[node].len() <= fewest.max(2);
                if goes {
                    self.eliminate(node);
                }
                !goes
            });
        }
        self.left = left;
        true
    }

    fn eliminate(&mut self, node: usize) {
        let around = std::mem::take(&mut self.neighbours[node]);
        for &(from, first) in &around {
            let arcs = &mut self.neighbours[from];
            arcs.retain(|&(to, _)| to != node);
            let is_indexed = around.len() > FEW_NEIGHBOURS;
            if is_indexed {
                arcs.iter().enumerate().for_each(|(slot, arc)| self.slots[arc.0] = slot);
            }
            for &(to, second) in around.iter().filter(|&&(to, _)| to != from) {
                let known = if is_indexed {
                    arcs.get_mut(self.slots[to]).filter(|arc| arc.0 == to)
                } else {
                    arcs.iter_mut().find(|arc| arc.0 == to)
                };
                match known {
                    Some(arc) => arc.1 = lesser(arc.1, first + second),
                    None => arcs.push((to, first + second)),
                }
            }
        }
        self.neighbours[node] = around;
        self.order.push(node);
    }

    fn climb_from_each(&mut self, distances: &mut Matrix) {
        let Self { neighbours, order, rank, next, climb, .. } = self;
        rank.resize(order.len(), 0);
        for (place, &node) in order.iter().enumerate() {
            rank[node] = place;
        }
        next.clear();
        next.extend(neighbours.iter().map(|arcs| arcs.iter().map(|arc| arc.0).min_by_key(|&to| rank[to])));
        climb.resize(order.len(), f64::INFINITY);
        for source in 0..distances.width() {
            climb[source] = 0.0;
            for node in std::iter::successors(Some(source), |&node| next[node]) {
                let here = std::mem::replace(&mut climb[node], f64::INFINITY);
                distances[node][source] = here;
                for &(later, length) in &neighbours[node] {
                    climb[later] = lesser(climb[later], here + length);
                }
            }
        }
    }
}
