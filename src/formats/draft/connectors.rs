//! Keeps routes from cutting through zones, which TNTP forbids and an undirected network cannot.

use super::Draft;
use crate::document::Document;
use crate::editing::graph_of;
use crate::error::Result;
use crate::formats::counted;
use crate::graph::{Adjacency, Dijkstra, Distances, Graph, LinkSet};
use crate::network::MAX_TABLE_NODES;

impl Draft {
    /// A connector, from a zone to the roads, gets longer by more than any route on the roads. Every trip takes
    /// two, so all grow alike, and one that passes a zone would take four.
    pub(super) fn lengthen_connectors(&mut self) -> Result<()> {
        let is_zone = |id: &String| id.parse::<usize>().is_ok_and(|number| number < self.first_through_node);
        let zone_ends: Vec<u8> = self
            .network
            .links
            .iter()
            .map(|link| u8::from(is_zone(&link.source)) + u8::from(is_zone(&link.target)))
            .collect();
        let connectors = zone_ends.iter().filter(|&&ends| ends > 0).count();
        let zones = self.network.nodes.iter().filter(|node| is_zone(&node.id)).count();
        // With one connector each, no zone can be passed; and with no roads, all must be.
        if zone_ends.iter().map(|&ends| usize::from(ends)).sum::<usize>() <= zones || connectors == zone_ends.len() {
            return Ok(());
        }
        let graph = graph_of(&Document::without_demand(&self.network)?);
        let longest = longest_route(&graph, &graph.link_set((0..zone_ends.len()).filter(|&link| zone_ends[link] == 0)));
        let extra: f64 = format!("{:.0e}", longest * 1.5).parse().unwrap_or(longest);
        for ((link, ends), edge) in
            self.network.links.iter_mut().zip(zone_ends).zip(&graph.edges).filter(|((_, ends), _)| *ends > 0)
        {
            (link.cost, link.length) = (link.cost.or(Some(edge.length)), Some(edge.length + f64::from(ends) * extra));
        }
        self.warn(format!(
            "No route may pass through a zone, so {} were each made {extra} longer, at the same cost. Every trip so counts {} more than it is",
            counted(connectors, "connector"),
            2.0 * extra
        ));
        Ok(())
    }
}

/// In a large network, no less than that: twice the longest from one node of each part.
fn longest_route(graph: &Graph, roads: &LinkSet) -> f64 {
    let nodes = 0..graph.node_count;
    let longest = |distances: &[f64]| distances.iter().copied().filter(|to| to.is_finite()).fold(0.0, f64::max);
    if graph.node_count <= MAX_TABLE_NODES {
        let distances = Distances::new(graph, roads);
        return nodes.map(|node| longest(&distances[node])).fold(0.0, f64::max);
    }
    let (mut parts, mut search) = (graph.parts(roads), Dijkstra::default());
    let mut distances = vec![f64::INFINITY; graph.node_count];
    for root in nodes.filter(|&node| parts.find(node) == node) {
        distances[root] = 0.0;
        search.seed(root, 0.0);
    }
    search.spread(&Adjacency::new(graph, roads), |arc| arc.length, &mut distances, |_| {});
    2.0 * longest(&distances)
}
