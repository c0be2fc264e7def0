//! Two remedies for a network in several parts.

use std::collections::HashSet;

use super::{Link, LinkStatus, Network, Problem, layout};
use crate::error::Result;
use crate::graph::Edge;

/// The network without the nodes outside its largest part, and without their links and demand.
pub fn largest_part(network: &Network) -> Result<Network> {
    let problem = Problem::new(network)?;
    let parts = problem.graph.parts(&problem.allowed).into_groups();
    let kept: HashSet<&String> = parts.first().into_iter().flatten().map(|&node| &network.nodes[node].id).collect();
    let mut result = network.clone();
    result.nodes.retain(|node| kept.contains(&node.id));
    result.links.retain(|link| kept.contains(&link.source) && kept.contains(&link.target));
    result.demand.retain(|trip| kept.contains(&trip.source) && kept.contains(&trip.target));
    Ok(result)
}

/// The network with the shortest links that join its parts, allowing an excluded one again if need be.
/// New lengths are the straight line, at the scale of the other links.
pub fn join_parts(network: &Network) -> Result<Network> {
    let problem = Problem::new(network)?;
    let placed = layout(network)?;
    let coordinates = placed.coordinates.unwrap_or_default();
    let positions: Vec<_> = placed.nodes.iter().map(|node| node.position().unwrap_or_default()).collect();
    let straight = |a: usize, b: usize| coordinates.distance(positions[a], positions[b]);
    let edges = &problem.graph.edges;
    let (given, drawn) = edges.iter().fold((0.0, 0.0), |sums, e| (sums.0 + e.length, sums.1 + straight(e.a, e.b)));
    let scale = if given > 0.0 && drawn > 0.0 { given / drawn } else { 1.0 };

    let mut parts = problem.graph.parts(&problem.allowed);
    let mut gaps: Vec<Edge> = (0..positions.len())
        .flat_map(|b| (0..b).map(move |a| (a, b)))
        .filter(|&(a, b)| parts.find(a) != parts.find(b))
        .map(|(a, b)| Edge { a, b, length: straight(a, b) })
        .collect();
    gaps.sort_by(|x, y| x.length.total_cmp(&y.length));
    let mut result = placed;
    for Edge { a, b, length } in gaps.into_iter().filter(|gap| parts.join(gap.a, gap.b)) {
        if let Some(excluded) = edges.iter().position(|edge| (edge.a.min(edge.b), edge.a.max(edge.b)) == (a, b)) {
            result.links[excluded].status = Some(LinkStatus::Candidate);
        } else {
            let length = (scale != 1.0).then_some(length * scale);
            result.links.push(Link { length, ..Link::between(&network.nodes[a].id, &network.nodes[b].id) });
        }
    }
    Ok(result)
}
