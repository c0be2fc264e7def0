//! Two remedies for a network in several parts.

use std::collections::HashSet;

use super::layout;
use crate::error::Result;
use crate::graph::{Edge, ascending};
use crate::network::lengths::follow_map;
use crate::network::{Demand, Link, LinkStatus, Network, graph_of};
use crate::problem::Problem;

/// The network without the nodes outside the part with the most towns, and without their links and demand.
/// If that is all of the demand, a row of 0 trips stays.
///
/// ```
/// # use optnet::{Node, grid, largest_part};
/// let mut network = grid(1)?;
/// network.nodes.push(Node::at("island", 500.0, 0.0));
/// assert_eq!(largest_part(&network)?, grid(1)?);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn largest_part(network: &Network) -> Result<Network> {
    let problem = Problem::new(network)?;
    let parts = problem.parts();
    let kept: HashSet<&String> = parts.first().into_iter().flatten().map(|&node| &network.nodes[node].id).collect();
    let mut result = network.clone();
    result.nodes.retain(|node| kept.contains(&node.id));
    result.links.retain(|link| kept.contains(&link.source) && kept.contains(&link.target));
    result.demand.retain(|trip| kept.contains(&trip.source) && kept.contains(&trip.target));
    if result.demand.is_empty() && !network.demand.is_empty() {
        // With no row at all, the nodes' weights would apply instead.
        let ends = result.nodes.first().zip(result.nodes.last());
        result.demand.extend(ends.map(|(a, b)| Demand {
            source: a.id.clone(),
            target: b.id.clone(),
            ..Demand::default()
        }));
    }
    Ok(result)
}

/// The network with the shortest links that join its towns' parts, allowing an excluded one again if need be.
/// New lengths are those of [`estimate_lengths`](super::estimate_lengths).
///
/// ```
/// # use optnet::{Node, grid, join_parts};
/// let mut network = grid(1)?;
/// network.nodes.push(Node::at("island", 500.0, 0.0));
/// assert_eq!(join_parts(&network)?.links[6].target, "island");
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn join_parts(network: &Network) -> Result<Network> {
    let problem = Problem::new(network)?;
    let placed = layout(network)?;
    let coordinates = placed.coordinates.unwrap_or_default();
    let positions: Vec<_> = placed.nodes.iter().map(|node| node.position().unwrap_or_default()).collect();
    let straight = |a: usize, b: usize| coordinates.distance(positions[a], positions[b]);
    let edges = graph_of(network)?.0.edges;
    let inner = |node: usize| problem.numbering.inner(node);

    let mut parts = problem.graph.parts(&problem.allowed);
    let nodes: Vec<usize> = (0..positions.len()).filter(|&node| parts.reaches_town(inner(node))).collect();
    let mut gaps: Vec<Edge> = (0..nodes.len())
        .flat_map(|at| nodes[..at].iter().zip(std::iter::repeat(&nodes[at])))
        .map(|(&a, &b)| (a, b))
        .filter(|&(a, b)| parts.find(inner(a)) != parts.find(inner(b)))
        .map(|(a, b)| Edge { a, b, length: straight(a, b) })
        .collect();
    gaps.sort_by_cached_key(|gap| ascending(gap.length));
    let mut result = placed;
    for Edge { a, b, .. } in gaps.into_iter().filter(|gap| parts.join(inner(gap.a), inner(gap.b))) {
        if let Some(excluded) = edges.iter().position(|edge| (edge.a.min(edge.b), edge.a.max(edge.b)) == (a, b)) {
            result.links[excluded].status = Some(LinkStatus::Candidate);
        } else {
            result.links.push(Link::between(&network.nodes[a].id, &network.nodes[b].id));
        }
    }
    follow_map(&mut result, |link| link >= edges.len());
    Ok(result)
}
