//! Shortest paths from one source.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Index;

use super::{Edge, Graph, LinkSet};

/// A link, seen from one of its ends.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub to: usize,
    pub link: usize,
    pub length: f64,
}

/// The arcs that leave each node.
#[derive(Clone, Debug, Default)]
pub struct Adjacency(Vec<Vec<Arc>>);

impl Adjacency {
    /// Of the links that trips can take while just `built` is built.
    pub fn new(graph: &Graph, built: &LinkSet) -> Self {
        let mut degrees = vec![0; graph.node_count];
        graph.each_travelled(built, |_, edge| [edge.a, edge.b].into_iter().for_each(|end| degrees[end] += 1));
        let mut adjacency = Self(degrees.into_iter().map(Vec::with_capacity).collect());
        adjacency.reset(graph, built);
        adjacency
    }

    pub fn empty(node_count: usize) -> Self {
        Self(vec![Vec::new(); node_count])
    }

    pub fn reset(&mut self, graph: &Graph, built: &LinkSet) {
        self.0.resize_with(graph.node_count, Vec::new);
        self.0.iter_mut().for_each(Vec::clear);
        graph.each_travelled(built, |link, edge| self.insert(link, edge));
    }

    #[inline]
    pub fn insert(&mut self, link: usize, Edge { a, b, length }: Edge) {
        self.0[a].push(Arc { to: b, link, length });
        self.0[b].push(Arc { to: a, link, length });
    }

    /// Removes the arcs into `node` from where its own lead, and those of its own that it does not `keep`.
    pub fn close(&mut self, node: usize, keep: impl Fn(&Arc) -> bool) {
        let mut arcs = std::mem::take(&mut self.0[node]);
        for arc in &arcs {
            self.0[arc.to].retain(|back| back.to != node);
        }
        arcs.retain(keep);
        self.0[node] = arcs;
    }

    pub fn retain(&mut self, keep: impl Fn(&Arc) -> bool) {
        self.0.iter_mut().for_each(|arcs| arcs.retain(&keep));
    }

    pub fn remove(&mut self, graph: &Graph, link: usize) {
        for end in [graph.edges[link].a, graph.edges[link].b] {
            self.0[end].retain(|arc| arc.link != link);
        }
    }
}

impl Index<usize> for Adjacency {
    type Output = [Arc];

    fn index(&self, node: usize) -> &[Arc] {
        &self.0[node]
    }
}

/// A queue that is kept from run to run. Floats that are not negative order like their bits.
#[derive(Debug, Default)]
pub struct Dijkstra(BinaryHeap<Reverse<(u64, usize)>>);

impl Dijkstra {
    /// Fills `distance`, and calls `settled` for each node reached, nearest first. O(m log n).
    pub fn run(&mut self, adjacency: &Adjacency, source: usize, distance: &mut [f64], settled: impl FnMut(usize)) {
        distance.fill(f64::INFINITY);
        distance[source] = 0.0;
        self.seed(source, 0.0);
        self.spread(adjacency, |arc| arc.length, distance, settled);
    }

    pub fn seed(&mut self, node: usize, distance: f64) {
        self.0.push(Reverse((distance.to_bits(), node)));
    }

    /// Lowers `distance` outward from the seeds, with each arc at the `length` given.
    pub fn spread(
        &mut self,
        adjacency: &Adjacency,
        length: impl Fn(&Arc) -> f64,
        distance: &mut [f64],
        mut settled: impl FnMut(usize),
    ) {
        while let Some(Reverse((key, node))) = self.0.pop() {
            let here = f64::from_bits(key);
            if here > distance[node] {
                continue;
            }
            settled(node);
            for arc in &adjacency[node] {
                let there = here + length(arc);
                if there < distance[arc.to] {
                    distance[arc.to] = there;
                    self.seed(arc.to, there);
                }
            }
        }
    }
}
