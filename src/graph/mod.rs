//! Shortest paths and spanning trees of an undirected graph. Nothing here knows of budgets.

mod dijkstra;
mod distances;
mod elimination;
mod flows;
mod gain;
pub mod kernels;
mod matrix;
mod partition;
mod thinning;

pub use dijkstra::{Adjacency, Dijkstra};
pub use distances::Distances;
pub use flows::flows;
pub use matrix::Matrix;
pub use partition::Partition;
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

#[derive(Clone, Debug)]
pub struct Graph {
    pub node_count: usize,
    pub edges: Vec<Edge>,
}

impl Graph {
    pub fn link_set(&self, links: impl IntoIterator<Item = usize>) -> LinkSet {
        let mut set = LinkSet::with_capacity(self.edges.len());
        set.extend(links);
        set
    }

    /// The parts into which `links` join the nodes.
    pub fn parts(&self, links: &LinkSet) -> Partition {
        let mut parts = Partition::new(self.node_count);
        for link in links.ones() {
            parts.join(self.edges[link].a, self.edges[link].b);
        }
        parts
    }

    pub fn is_connected(&self, links: &LinkSet) -> bool {
        self.parts(links).is_whole()
    }

    /// Kruskal's rule: the links of `order` that, taken in turn, join what `built` leaves apart.
    /// `None` if they do not join everything.
    pub fn connect(&self, built: &LinkSet, order: impl IntoIterator<Item = usize>) -> Option<Vec<usize>> {
        let mut parts = self.parts(built);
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
