//! Shortest paths, and trees that join the towns, in an undirected graph. Nothing here knows of budgets.

mod bridges;
mod dijkstra;
mod distances;
mod elimination;
mod flows;
mod gain;
pub mod kernels;
mod matrix;
mod order;
mod partition;
mod paths;
mod steiner;
mod thickening;
mod thinning;
mod town_searches;

pub use bridges::Bridges;
pub use dijkstra::{Adjacency, Arc, Dijkstra};
pub use distances::Distances;
pub use flows::{flows, flows_from};
pub use matrix::Matrix;
pub use order::{ascending, descending, median};
pub use partition::Partition;
pub use paths::Paths;
pub use steiner::Steiner;
pub use thickening::Thickening;
pub use thinning::Thinning;

/// A set of indices into [`Graph::edges`].
pub type LinkSet = fixedbitset::FixedBitSet;

/// Sums of lengths that differ by less than this share are a tie.
pub const TIE: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub a: usize,
    pub b: usize,
    pub length: f64,
}

/// Nodes, and links that serve at one length once they are built, and perhaps at a greater one before.
#[derive(Clone, Debug)]
pub struct Graph {
    pub node_count: usize,
    /// The nodes below this index are towns, which must be joined. The rest are junctions.
    pub town_count: usize,
    /// Each link as it is once built.
    pub edges: Vec<Edge>,
    /// The links that can be travelled before they are built.
    slow: LinkSet,
    /// Infinite for the other links.
    unbuilt_lengths: Vec<f64>,
}

impl Graph {
    pub fn new(node_count: usize, town_count: usize, edges: Vec<Edge>) -> Self {
        let count = edges.len();
        Self {
            node_count,
            town_count,
            edges,
            slow: LinkSet::with_capacity(count),
            unbuilt_lengths: vec![f64::INFINITY; count],
        }
    }

    /// Building a link never makes it longer.
    pub fn set_unbuilt_length(&mut self, link: usize, length: f64) {
        self.slow.insert(link);
        self.unbuilt_lengths[link] = length;
        self.edges[link].length = self.edges[link].length.min(length);
    }

    /// Infinite for a link that cannot be travelled before it is built.
    pub fn unbuilt_length(&self, link: usize) -> f64 {
        self.unbuilt_lengths[link]
    }

    pub fn slow_links(&self) -> &LinkSet {
        &self.slow
    }

    pub fn is_town(&self, node: usize) -> bool {
        node < self.town_count
    }

    pub fn has_junctions(&self) -> bool {
        self.town_count < self.node_count
    }

    pub fn link_set(&self, links: impl IntoIterator<Item = usize>) -> LinkSet {
        let mut set = LinkSet::with_capacity(self.edges.len());
        set.extend(links);
        set
    }

    /// Calls `visit` with each link that trips can take while just `built` is built, at its length then.
    #[inline]
    pub fn each_travelled(&self, built: &LinkSet, mut visit: impl FnMut(usize, Edge)) {
        for link in built.ones() {
            visit(link, self.edges[link]);
        }
        for link in self.slow.difference(built) {
            visit(link, Edge { length: self.unbuilt_lengths[link], ..self.edges[link] });
        }
    }

    /// The parts into which `built` and the slow links join the nodes.
    pub fn parts(&self, built: &LinkSet) -> Partition {
        let mut parts = Partition::new(self.node_count, self.town_count);
        self.each_travelled(built, |_, edge| {
            parts.join(edge.a, edge.b);
        });
        parts
    }

    /// Whether a route joins every two towns.
    pub fn is_connected(&self, built: &LinkSet) -> bool {
        self.parts(built).is_whole()
    }

    /// Kruskal's rule: the links of `order` that, taken in turn, join two `parts`, until the towns are
    /// in one. `None` if they never are.
    pub fn connect(&self, mut parts: Partition, order: impl IntoIterator<Item = usize>) -> Option<Vec<usize>> {
        let mut order = order.into_iter();
        let mut added = Vec::new();
        while !parts.is_whole() {
            let link = order.next()?;
            if parts.join(self.edges[link].a, self.edges[link].b) {
                added.push(link);
            }
        }
        Some(added)
    }
}
