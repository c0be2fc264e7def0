//! The traffic on each link when every pair takes its shortest routes.

use super::{Adjacency, Dijkstra, Graph, LinkSet, Matrix, TIE};

/// The pair weight over each link, split evenly among tied routes. O(towns x m log n).
///
/// This is the accumulation of Brandes, "A faster algorithm for betweenness centrality" (2001).
/// A route only ever moves on to a node that was settled later, so links of length 0 form no loops.
pub fn flows(graph: &Graph, links: &LinkSet, weights: &Matrix) -> Vec<f64> {
    flows_from(graph, links, weights, 0..graph.town_count)
}

/// The part of that which these towns account for: half of each of their pairs.
pub fn flows_from(graph: &Graph, links: &LinkSet, weights: &Matrix, sources: impl Iterator<Item = usize>) -> Vec<f64> {
    let size = graph.node_count;
    let adjacency = Adjacency::new(graph, links);
    let mut dijkstra = Dijkstra::default();
    let mut flows = vec![0.0; graph.edges.len()];
    let (mut distance, mut routes, mut carried) = (vec![0.0; size], vec![0.0; size], vec![0.0; size]);
    let (mut order, mut last_hops) = (Vec::new(), Vec::new());
    for source in sources {
        order.clear();
        dijkstra.run(&adjacency, source, &mut distance, |node| order.push(node));
        routes.fill(0.0);
        routes[source] = 1.0;
        last_hops.clear();
        for &node in &order[1..] {
            for arc in &adjacency[node] {
                if routes[arc.to] > 0.0 && distance[arc.to] + arc.length <= distance[node] * (1.0 + TIE) {
                    // The cap keeps a long chain of ties from overflowing.
                    routes[node] = f64::min(routes[node] + routes[arc.to], 1e300);
                    last_hops.push((arc.to, node, arc.link));
                }
            }
        }
        carried.fill(0.0);
        carried[..graph.town_count].copy_from_slice(&weights[source]);
        for &(from, to, link) in last_hops.iter().rev() {
            let share = carried[to] * (routes[from] / routes[to]);
            carried[from] += share;
            // Each pair is met from both of its ends.
            flows[link] += share / 2.0;
        }
    }
    flows
}
