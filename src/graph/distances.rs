//! The shortest distance from every node to every town.

use std::collections::VecDeque;
use std::ops::Deref;

use super::elimination::Elimination;
use super::kernels::{dot, lesser, relax, would_relax};
use super::town_searches::TownSearches;
use super::{Adjacency, Edge, Graph, LinkSet, Matrix, TIE};

/// A row for each node and a column for each town. Infinite where no route joins them.
#[derive(Clone, Debug)]
pub struct Distances {
    pub(super) matrix: Matrix,
    elimination: Elimination,
    /// Kept only with junctions, as the distances between those are not.
    adjacency: Adjacency,
}

impl Deref for Distances {
    type Target = Matrix;

    fn deref(&self) -> &Matrix {
        &self.matrix
    }
}

impl Distances {
    pub fn new(graph: &Graph, built: &LinkSet) -> Self {
        let mut distances = Self::blank(graph);
        distances.recompute(graph, built);
        distances
    }

    /// Meaningless until it is recomputed.
    pub fn blank(graph: &Graph) -> Self {
        let matrix = Matrix::zeros(graph.node_count, graph.town_count);
        Self { matrix, elimination: Elimination::default(), adjacency: Adjacency::default() }
    }

    fn has_junctions(&self) -> bool {
        self.width() < self.height()
    }

    /// O(towns x n) for a network that is nearly a tree, O(towns x m log n) at worst.
    pub fn recompute(&mut self, graph: &Graph, built: &LinkSet) {
        if let Some(mut searches) = self.begin_recompute(graph, built) {
            while self.run_next_search(graph, &mut searches) {}
        }
    }

    /// Does it all, unless the network is dense. Then it returns the searches that are left to run.
    pub fn begin_recompute(&mut self, graph: &Graph, built: &LinkSet) -> Option<TownSearches> {
        let (size, count) = (graph.node_count, built.union_count(graph.slow_links()));
        if graph.has_junctions() {
            self.adjacency.reset(graph, built);
        } else if size <= 28 && count * 14 > size * (size + 14) {
            self.close_paths(graph, built);
            return None;
        }
        let is_done = count <= 5 * size && self.elimination.run(graph, built, &mut self.matrix);
        (!is_done).then(|| TownSearches::new(graph, built))
    }

    /// Returns false once all have been run.
    pub fn run_next_search(&mut self, graph: &Graph, searches: &mut TownSearches) -> bool {
        searches.run_next(graph, &mut self.matrix)
    }

    /// Floyd and Warshall's O(n³), which wins on small networks that are far from trees.
    fn close_paths(&mut self, graph: &Graph, built: &LinkSet) {
        self.matrix.fill(f64::INFINITY);
        (0..graph.node_count).for_each(|node| self.matrix[node][node] = 0.0);
        graph.each_travelled(built, |_, Edge { a, b, length }| {
            self.matrix.set_both(a, b, lesser(self.matrix[a][b], length));
        });
        for via in 0..graph.node_count {
            for node in (0..graph.node_count).filter(|&node| node != via) {
                let (row, via_row) = self.matrix.two_rows(node, via);
                if row[via].is_finite() {
                    relax(row, via_row, row[via]);
                }
            }
        }
    }

    /// Fills `row` with the distance from `town` to every node.
    pub fn copy_from_town(&self, town: usize, row: &mut [f64]) {
        let (to_towns, to_junctions) = row.split_at_mut(self.width());
        to_towns.copy_from_slice(&self[town]);
        for (junction, distance) in (self.width()..).zip(to_junctions) {
            *distance = self[junction][town];
        }
    }

    /// The weighted sum over all pairs of towns: infinite if any pair is apart, whatever its weight.
    pub fn total(&self, weights: &Matrix) -> f64 {
        let sum = (0..self.width()).fold(0.0, |sum, town| sum + dot(&weights[town][..town], &self[town][..town]));
        if sum.is_nan() { f64::INFINITY } else { sum }
    }

    /// Whether `edge` is on a shortest route between two towns.
    pub fn serves_towns(&self, Edge { a, b, length }: Edge) -> bool {
        if a.max(b) < self.width() {
            return length <= self[a][b] * (1.0 + TIE);
        }
        let is_tight = |through: f64, shortest: f64| through.is_finite() && through <= shortest * (1.0 + TIE);
        let mut sources = (0..self.width()).filter(|&town| is_tight(self[a][town] + length, self[b][town]));
        sources.any(|town| {
            self[b]
                .iter()
                .zip(&self[town])
                .any(|(beyond, &shortest)| is_tight(self[a][town] + length + beyond, shortest))
        })
    }

    /// Builds a link. O(towns x n) at worst without junctions, and seldom more with them.
    pub fn add(&mut self, link: usize, edge: Edge) {
        if self.has_junctions() {
            return self.spread_from(link, edge);
        }
        for node in 0..self.height() {
            for (near, far) in [(edge.a, edge.b), (edge.b, edge.a)] {
                let through = self[node][near] + edge.length;
                if through < self[node][far] {
                    let (row, far_row) = self.matrix.two_rows(node, far);
                    relax(row, far_row, through);
                }
            }
        }
    }

    /// Bellman and Ford's corrections, for all towns at once.
    fn spread_from(&mut self, link: usize, edge: Edge) {
        self.adjacency.insert(link, edge);
        let mut queue = VecDeque::from([edge.a, edge.b]);
        let mut is_queued = LinkSet::with_capacity(self.height());
        while let Some(node) = queue.pop_front() {
            is_queued.remove(node);
            for arc in &self.adjacency[node] {
                let (row, nearer_row) = self.matrix.two_rows(arc.to, node);
                if would_relax(row, nearer_row, arc.length) {
                    relax(row, nearer_row, arc.length);
                    queue.extend((!is_queued.put(arc.to)).then_some(arc.to));
                }
            }
        }
    }
}
