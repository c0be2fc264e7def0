//! The shortest distance between every two nodes, and what one more link does to it.

use std::ops::Deref;

use super::elimination::Elimination;
use super::kernels::{dot, relax, saving};
use super::{Adjacency, Dijkstra, Edge, Graph, LinkSet, Matrix};

/// Infinite between nodes that are not connected.
#[derive(Clone, Debug)]
pub struct Distances {
    pub(super) matrix: Matrix,
    elimination: Elimination,
}

impl Deref for Distances {
    type Target = Matrix;

    fn deref(&self) -> &Matrix {
        &self.matrix
    }
}

impl Distances {
    pub fn new(graph: &Graph, links: &LinkSet) -> Self {
        let mut distances = Self { matrix: Matrix::filled(graph.node_count, 0.0), elimination: Elimination::default() };
        distances.recompute(graph, links);
        distances
    }

    /// O(n²) for a network that is nearly a tree, O(n m log n) at worst.
    pub fn recompute(&mut self, graph: &Graph, links: &LinkSet) {
        let sparse = links.count_ones(..) <= 5 * graph.node_count;
        if sparse && self.elimination.run(graph, links, &mut self.matrix) {
            return;
        }
        let mut adjacency = Adjacency::new(graph, links);
        let mut dijkstra = Dijkstra::default();
        for source in 0..graph.node_count {
            let row = &mut self.matrix[source];
            dijkstra.run(&adjacency, source, row, |_| {});
            // A link that loses to a detour is on no shortest path, and dense graphs have many.
            let beaten: Vec<usize> =
                adjacency[source].iter().filter(|arc| arc.length > row[arc.to]).map(|arc| arc.link).collect();
            for link in beaten {
                adjacency.remove(graph, link);
            }
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.matrix.copy_from(&other.matrix);
    }

    /// The weighted sum over all pairs: infinite if any pair is apart, whatever its weight.
    pub fn total(&self, weights: &Matrix) -> f64 {
        let sum = (0..self.size()).fold(0.0, |sum, node| sum + dot(&weights[node][..node], &self[node][..node]));
        if sum.is_nan() { f64::INFINITY } else { sum }
    }

    /// By how much `edge` would lower [`Self::total`] of a connected network. O(n²) at worst.
    pub fn gain(&self, edge: Edge, weights: &Matrix) -> f64 {
        // A pair that gains has one end nearer through each end of the edge, so one side will do.
        let side = |near: usize, far: usize| {
            let through = self[near].iter().zip(&self[far]).enumerate();
            through.filter(move |(_, (near, far))| **near + edge.length < **far).map(|(node, _)| node)
        };
        let a_is_smaller = side(edge.a, edge.b).count() <= side(edge.b, edge.a).count();
        let (near, far) = if a_is_smaller { (edge.a, edge.b) } else { (edge.b, edge.a) };
        side(near, far).map(|node| saving(&weights[node], &self[node], &self[far], self[near][node] + edge.length)).sum()
    }

    /// O(n²) at worst.
    pub fn add(&mut self, edge: Edge) {
        for node in 0..self.size() {
            for (near, far) in [(edge.a, edge.b), (edge.b, edge.a)] {
                let through = self[node][near] + edge.length;
                if through < self[node][far] {
                    let (row, far_row) = self.matrix.two_rows(node, far);
                    relax(row, far_row, through);
                }
            }
        }
    }
}
