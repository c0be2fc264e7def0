//! Two remedies for a network in several parts.

use super::demand::keeping_table;
use super::erasing::forget_erased;
use super::lengths::follow_map;
use super::nearby::neighbours;
use crate::document::{Document, Link, NodeId, Origin, Transaction};
use crate::graph::{Edge, ascending};
use crate::network::geometry::Point;
use crate::network::projection::project;
use crate::network::{Coordinates, LinkStatus, MAX_TABLE_NODES};
use crate::problem::{Definition, Problem};

fn connectivity(document: &Document) -> Problem {
    Problem::compile(&Definition::of(document), None)
}

/// Removes the nodes outside the part with the most towns.
pub fn keep_largest_part(document: &mut Transaction) {
    let kept = connectivity(document).parts().into_iter().next().unwrap_or_default();
    let outside = document.nodes().ids().enumerate().filter(|(index, _)| kept.binary_search(index).is_err());
    let outside: Vec<NodeId> = outside.map(|(_, node)| node).collect();
    keeping_table(document, |document| document.remove_nodes(&outside));
}

/// Adds the shortest links that join the towns' parts. Every node must have a position.
pub fn join_parts(document: &mut Transaction) {
    let problem = connectivity(document);
    let ids: Vec<NodeId> = document.nodes().ids().collect();
    let positions: Vec<_> = document.nodes().values().map(|node| node.position().unwrap_or_default()).collect();
    let inner = |node: usize| problem.numbering.inner(node);

    let mut parts = problem.graph.parts(&problem.allowed);
    let nodes: Vec<usize> = (0..ids.len()).filter(|&node| parts.reaches_town(inner(node))).collect();
    let points: Vec<Point> = nodes.iter().map(|&node| positions[node]).collect();
    let mut gaps: Vec<Edge> = pairs_to_try(&points, document.coordinates())
        .map(|(a, b)| (nodes[a], nodes[b]))
        .filter(|&(a, b)| parts.find(inner(a)) != parts.find(inner(b)))
        .map(|(a, b)| Edge { a, b, length: document.coordinates().distance(positions[a], positions[b]) })
        .collect();
    gaps.sort_by_cached_key(|gap| ascending(gap.length));
    let mut added = Vec::new();
    for Edge { a, b, .. } in gaps.into_iter().filter(|gap| parts.join(inner(gap.a), inner(gap.b))) {
        let ends = [ids[a], ids[b]];
        if let Some(excluded) = document.find_link(ends) {
            document.update_link(excluded, allow_again);
        } else {
            forget_erased(document, ends);
            added.push(document.add_link(Link::new(ends, Origin::User)));
        }
    }
    follow_map(document, &added);
}

/// All of them, or among many points only neighbours, as the shortest way across a gap is between two of those.
fn pairs_to_try(points: &[Point], coordinates: Coordinates) -> Box<dyn Iterator<Item = (usize, usize)>> {
    if points.len() <= MAX_TABLE_NODES {
        return Box::new((0..points.len()).flat_map(|b| (0..b).map(move |a| (a, b))));
    }
    let flat = if coordinates == Coordinates::Lonlat { project(points) } else { points.to_vec() };
    Box::new(neighbours(&flat).into_iter())
}

fn allow_again(link: &mut Link) {
    link.status = Some(LinkStatus::Candidate);
    link.origin = match link.origin {
        Origin::Erased { has_own_values: true } => Origin::Adopted,
        Origin::Erased { has_own_values: false } => Origin::Proposed,
        origin => origin,
    };
}
