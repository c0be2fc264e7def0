//! The shortest distance between every two nodes, and what one more link does to it.

use std::ops::Deref;

use super::elimination::Elimination;
use super::kernels::{dot, relax};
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
        if graph.node_count <= 28 && links.count_ones(..) * 14 > graph.node_count.pow(2) + 14 * graph.node_count {
            return self.close_paths(graph, links);
        }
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

    /// Floyd and Warshall's O(n³), which wins on small networks that are far from trees.
    fn close_paths(&mut self, graph: &Graph, links: &LinkSet) {
        self.matrix.fill(f64::INFINITY);
        (0..graph.node_count).for_each(|node| self.matrix[node][node] = 0.0);
        for Edge { a, b, length } in links.ones().map(|link| graph.edges[link]) {
            self.matrix.set_both(a, b, length);
        }
        for via in 0..graph.node_count {
            for node in (0..graph.node_count).filter(|&node| node != via) {
                let (row, via_row) = self.matrix.two_rows(node, via);
                if row[via].is_finite() {
                    relax(row, via_row, row[via]);
                }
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
