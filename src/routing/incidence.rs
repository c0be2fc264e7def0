//! The links at each node, whatever their lengths.

use crate::graph::Graph;
use crate::work::Meter;

#[derive(Debug)]
pub struct Incidence {
    starts: Vec<u32>,
    /// Each is a link's other end, and the link.
    entries: Vec<(u32, u32)>,
}

impl Incidence {
    pub async fn new(graph: &Graph, meter: &Meter) -> Self {
        let mut starts = vec![0; graph.node_count + 1];
        graph.edges.iter().flat_map(|edge| [edge.a, edge.b]).for_each(|end| starts[end] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        // Each node's entries are filled from their end.
        let mut entries = vec![(0, 0); 2 * graph.edges.len()];
        for (link, edge) in graph.edges.iter().enumerate().rev() {
            for (end, other) in [(edge.a, edge.b), (edge.b, edge.a)] {
                starts[end] -= 1;
                entries[starts[end] as usize] = (other as u32, link as u32);
            }
            meter.spend(20).await;
        }
        Self { starts, entries }
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Each link's other end, and the link.
    pub fn at(&self, node: usize) -> impl ExactSizeIterator<Item = (usize, usize)> {
        let entries = &self.entries[self.starts[node] as usize..self.starts[node + 1] as usize];
        entries.iter().map(|&(to, link)| (to as usize, link as usize))
    }
}
