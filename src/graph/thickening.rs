//! A connected network that gains links one by one, changing only the distances that each link shortens.
//!
//! The towns that a new link brings nearer to a node are among those that it brings nearer to the node
//! before it, on the way from the link. So the list of them shrinks along a search outward, which stops
//! where it is empty. See Ausiello and others, "Incremental algorithms for minimal length paths" (1991).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::kernels::{dot, lesser};
use super::{Adjacency, Distances, Edge, Graph, LinkSet, Matrix};

pub struct Thickening {
    adjacency: Adjacency,
    /// A row for each node, and a column for each town in the order of [`by_locality`].
    distances: Matrix,
    /// The same way round, for towns.
    weights: Matrix,
    /// From the link's far end.
    reach: Vec<f64>,
    reached: Vec<usize>,
    /// For each node that is reached, the part of `nearer` that its predecessor filled.
    inherited: Vec<Range<usize>>,
    /// Lists of columns, each with its town's distance over the link to the far end.
    nearer: Vec<(u32, f64)>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Thickening {
    pub fn new(graph: &Graph, links: &LinkSet, distances: &Distances, weights: &Matrix) -> Self {
        let columns = by_locality(distances);
        let reordered = |matrix: &Matrix| {
            let mut copy = Matrix::zeros(matrix.height(), columns.len());
            for row in 0..matrix.height() {
                copy[row].iter_mut().zip(&columns).for_each(|(cell, &town)| *cell = matrix[row][town]);
            }
            copy
        };
        Self {
            adjacency: Adjacency::new(graph, links),
            distances: reordered(distances),
            weights: reordered(weights),
            reach: vec![f64::INFINITY; graph.node_count],
            reached: Vec::new(),
            inherited: vec![0..0; graph.node_count],
            nearer: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// The weighted sum over all pairs of towns.
    pub fn total(&self) -> f64 {
        let row = |town: usize| dot(&self.weights[town], &self.distances[town]);
        (0..self.weights.height()).map(row).sum::<f64>() / 2.0
    }

    /// Builds a link, and returns by how much that lowers the total.
    pub fn add(&mut self, graph: &Graph, link: usize) -> f64 {
        let Edge { a, b, length } = graph.edges[link];
        // Each pair that gains is met once from either side.
        let gain = self.spread::<true>(a, b, length);
        self.spread::<false>(b, a, length);
        self.adjacency.remove(graph, link);
        self.adjacency.insert(link, graph.edges[link]);
        gain
    }

    /// Shortens the routes from towns that cross from `near` to `far`.
    fn spread<const COUNTS_GAIN: bool>(&mut self, near: usize, far: usize, length: f64) -> f64 {
        let through = self.distances[near].iter().map(|distance| distance + length);
        let shorter = through.zip(&self.distances[far]).enumerate().filter(|(_, (new, old))| new < *old);
        self.nearer.clear();
        self.nearer.extend(shorter.map(|(column, (new, _))| (column as u32, new)));
        self.label(far, 0.0, 0..self.nearer.len());
        let mut gain = 0.0;
        while let Some(Reverse((key, node))) = self.queue.pop() {
            let (here, start) = (self.reach[node], self.nearer.len());
            if key != here.to_bits() {
                continue;
            }
            gain += self.shorten::<COUNTS_GAIN>(node);
            let degree = if start < self.nearer.len() { self.adjacency[node].len() } else { 0 };
            for at in 0..degree {
                let arc = self.adjacency[node][at];
                if here + arc.length < self.reach[arc.to] {
                    self.label(arc.to, here + arc.length, start..self.nearer.len());
                }
            }
        }
        self.reached.drain(..).for_each(|node| self.reach[node] = f64::INFINITY);
        gain
    }

    fn label(&mut self, node: usize, reach: f64, towns: Range<usize>) {
        (self.reach[node], self.inherited[node]) = (reach, towns);
        self.reached.push(node);
        self.queue.push(Reverse((reach.to_bits(), node)));
    }

    /// Appends the towns that come nearer to `node`, and returns their weighted gain.
    fn shorten<const COUNTS_GAIN: bool>(&mut self, node: usize) -> f64 {
        let (inherited, start, reach) = (self.inherited[node].clone(), self.nearer.len(), self.reach[node]);
        self.nearer.extend_from_within(inherited);
        let (row, list) = (&mut self.distances[node], &mut self.nearer[start..]);
        let weights = (COUNTS_GAIN && node < self.weights.height()).then(|| &self.weights[node]);
        let (mut kept, mut gain) = (0, 0.0);
        for at in 0..list.len() {
            // With no branch, the loads of many towns overlap.
            let town = list[at];
            let (column, old) = (town.0 as usize, row[town.0 as usize]);
            let new = lesser(old, town.1 + reach);
            gain += weights.map_or(0.0, |weights| weights[column] * (old - new));
            row[column] = new;
            list[kept] = town;
            kept += usize::from(new < old);
        }
        self.nearer.truncate(start + kept);
        gain
    }
}

/// The towns, each followed by the nearest that is left. Those that a link serves then lie together in memory.
fn by_locality(distances: &Distances) -> Vec<usize> {
    let mut towns: Vec<usize> = (0..distances.width()).collect();
    for next in 1..towns.len() {
        let from = &distances[towns[next - 1]];
        let nearest = (next..towns.len()).min_by(|&a, &b| from[towns[a]].total_cmp(&from[towns[b]]));
        towns.swap(next, nearest.unwrap_or(next));
    }
    towns
}
