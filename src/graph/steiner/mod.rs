//! Steiner's problem: the cheapest links that join the towns, where junctions may be left out.

mod ascent;
mod exact;
mod heuristic;

use super::{Adjacency, Edge, Graph, Partition};
use crate::graph::ascending;

/// What is left to join: a node for each part, and an edge for each link on offer between two parts.
pub struct Steiner {
    /// Its lengths are prices.
    graph: Graph,
    adjacency: Adjacency,
    /// The link that each edge stands for.
    links: Vec<usize>,
}

/// Links that join the towns.
pub struct Tree {
    pub links: Vec<usize>,
    /// No tree is cheaper than this. `None` if this one is the cheapest.
    pub bound: Option<f64>,
}

impl Steiner {
    /// `offers` are links of `graph`, each with its price first.
    pub fn new(graph: &Graph, mut parts: Partition, offers: impl IntoIterator<Item = (f64, usize)>) -> Self {
        let (mut part_of, mut count) = (vec![0; graph.node_count], 0);
        // A part is named by its lowest node, so those with towns still come first.
        for node in 0..graph.node_count {
            let first = parts.find(node);
            part_of[node] = if first == node { count } else { part_of[first] };
            count += usize::from(first == node);
        }
        let edge = |(length, link): (f64, usize)| {
            let (a, b) = (part_of[graph.edges[link].a], part_of[graph.edges[link].b]);
            (a != b && length.is_finite()).then_some((Edge { a, b, length }, link))
        };
        let (edges, links): (Vec<Edge>, Vec<usize>) = offers.into_iter().filter_map(edge).unzip();
        let graph = Graph::new(count, parts.count(), edges);
        Self { adjacency: Adjacency::new(&graph, &graph.link_set(0..links.len())), graph, links }
    }

    /// A tree at most twice as costly as the cheapest, if the towns can be joined. O(m log n) or little more.
    pub fn quick_tree(&self) -> Option<Vec<usize>> {
        self.grow_from(0).map(|edges| self.links_of(&edges))
    }

    /// The cheapest tree of a small problem, and a good one of a large, if the towns can be joined.
    pub fn best_tree(&self) -> Option<Tree> {
        let first = self.grow_from(0)?;
        Some(if let Some(edges) = self.solve_if_small() {
            Tree { links: self.links_of(&edges), bound: None }
        } else {
            let ascent = self.ascend();
            let edges = self.search(first, &ascent);
            let is_cheapest = ascent.bound >= self.price(&edges) * (1.0 - 1e-11);
            Tree { links: self.links_of(&edges), bound: (!is_cheapest).then_some(ascent.bound) }
        })
    }

    fn links_of(&self, edges: &[usize]) -> Vec<usize> {
        edges.iter().map(|&edge| self.links[edge]).collect()
    }

    fn price(&self, edges: &[usize]) -> f64 {
        edges.iter().map(|&edge| self.graph.edges[edge].length).sum()
    }

    fn apart(&self) -> Partition {
        Partition::new(self.graph.node_count, self.graph.town_count)
    }

    fn sort_cheapest_first(&self, edges: &mut [usize]) {
        edges.sort_by_cached_key(|&edge| ascending(self.graph.edges[edge].length));
    }

    /// The cheapest tree among `edges`, which join the towns, without its dead ends.
    fn tree_among(&self, mut edges: Vec<usize>) -> Vec<usize> {
        self.sort_cheapest_first(&mut edges);
        let tree = self.graph.connect(self.apart(), edges.iter().copied());
        self.without_dead_ends(tree.unwrap_or(edges))
    }

    fn without_dead_ends(&self, mut edges: Vec<usize>) -> Vec<usize> {
        let ends = |edge: usize| [self.graph.edges[edge].a, self.graph.edges[edge].b];
        let mut degrees = vec![0; self.graph.node_count];
        edges.iter().flat_map(|&edge| ends(edge)).for_each(|node| degrees[node] += 1);
        loop {
            let count = edges.len();
            edges.retain(|&edge| {
                let is_dead = ends(edge).iter().any(|&node| !self.graph.is_town(node) && degrees[node] == 1);
                ends(edge).iter().for_each(|&node| degrees[node] -= i32::from(is_dead));
                !is_dead
            });
            if edges.len() == count {
                return edges;
            }
        }
    }
}
