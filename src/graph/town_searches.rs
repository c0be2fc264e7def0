//! The distances of a dense network, by a search from each town in turn.
//!
//! A search is told its distances to the towns before it, and so looks only at the arcs into other nodes.

use super::kernels::lesser;
use super::{Adjacency, Dijkstra, Graph, LinkSet, Matrix};

/// An arc between two towns that are done does no harm, and so goes only after this many searches.
const PRUNING_INTERVAL: usize = 16;

pub struct TownSearches {
    /// Without the arcs into towns that are done.
    adjacency: Adjacency,
    dijkstra: Dijkstra,
    row: Vec<f64>,
    /// The towns below this index are done.
    town: usize,
}

impl TownSearches {
    pub(super) fn new(graph: &Graph, built: &LinkSet) -> Self {
        let (adjacency, row) = (Adjacency::new(graph, built), vec![0.0; graph.node_count]);
        Self { adjacency, dijkstra: Dijkstra::default(), row, town: 0 }
    }

    /// Returns false once all have been run.
    pub(super) fn run_next(&mut self, graph: &Graph, distances: &mut Matrix) -> bool {
        let town = self.town;
        if town == graph.town_count {
            return false;
        }
        self.search(&distances[town][..town]);
        distances[town][town..].copy_from_slice(&self.row[town..graph.town_count]);
        for node in town + 1..graph.node_count {
            distances[node][town] = self.row[node];
        }
        // A link that loses to a detour is on no shortest path, and dense graphs have many.
        self.adjacency.close(town, |arc| arc.length <= self.row[arc.to]);
        if (town + 1).is_multiple_of(PRUNING_INTERVAL) {
            self.adjacency.retain(|arc| arc.to > town);
        }
        self.town += 1;
        true
    }

    fn search(&mut self, to_earlier: &[f64]) {
        let Self { adjacency, dijkstra, row, town } = self;
        row[..*town].copy_from_slice(to_earlier);
        row[*town..].fill(f64::INFINITY);
        row[*town] = 0.0;
        for (earlier, &distance) in to_earlier.iter().enumerate() {
            for arc in &adjacency[earlier] {
                row[arc.to] = lesser(row[arc.to], distance + arc.length);
            }
        }
        for (node, &distance) in row.iter().enumerate().skip(*town).filter(|(_, distance)| distance.is_finite()) {
            dijkstra.seed(node, distance);
        }
        dijkstra.spread(adjacency, |arc| arc.length, row, |_| {});
    }
}
