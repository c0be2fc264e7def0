//! Proposes candidate links from the positions of the nodes.

use std::collections::{BTreeSet, HashSet};

use serde::Deserialize;

use super::lengths::follow_map;
use super::nearby::{nearby, ordered};
use super::projection::placed_nodes;
use super::{Link, LinkStatus, MAX_LINKS, Network, check_count, graph_of};
use crate::error::Result;

/// Which links [`propose`] offers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Candidates {
    /// The Delaunay triangulation, and the links across two triangles that are real short cuts.
    #[default]
    Nearby,
    /// Every pair.
    All,
    /// Only the user's own links.
    Manual,
}

/// The network with its proposed links brought up to date.
///
/// A proposed link is marked `auto`. Once it has a length, cost, status or data of its own it is the
/// user's, and stays like any other link. Nodes without a position get no proposals. Lengths follow the
/// map as in [`estimate_lengths`](super::estimate_lengths).
///
/// ```
/// # use optnet::{Candidates, Network, Node, propose};
/// let nodes = vec![Node::at("a", 0.0, 0.0), Node::at("b", 4.0, 0.0), Node::at("c", 0.0, 3.0)];
/// assert_eq!(propose(&Network { nodes, ..Network::default() }, Candidates::Nearby)?.links.len(), 3);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn propose(network: &Network, candidates: Candidates) -> Result<Network> {
    let (graph, _) = graph_of(network)?;
    let placed = placed_nodes(network);
    let pairs = match candidates {
        Candidates::Nearby => nearby(&placed),
        Candidates::All => {
            check_count("links", placed.len() * placed.len().saturating_sub(1) / 2, MAX_LINKS)?;
            placed.iter().enumerate().flat_map(|(i, b)| placed[..i].iter().map(|a| (a.0, b.0))).collect()
        }
        Candidates::Manual => BTreeSet::new(),
    };
    let mut result = network.clone();
    let mut taken = HashSet::new();
    let mut ends = graph.edges.iter().map(|edge| ordered(edge.a, edge.b));
    result.links.retain(|link| {
        ends.next().is_some_and(|pair| (pairs.contains(&pair) || !is_proposal(link)) && taken.insert(pair))
    });
    let kept = result.links.len();
    result.links.extend(pairs.into_iter().filter(|pair| !taken.contains(pair)).map(|(a, b)| proposal(network, a, b)));
    check_count("links", result.links.len(), MAX_LINKS)?;
    follow_map(&mut result, |link| link >= kept);
    Ok(result)
}

fn proposal(network: &Network, a: usize, b: usize) -> Link {
    Link { auto: Some(true), ..Link::between(&network.nodes[a].id, &network.nodes[b].id) }
}

fn is_proposal(link: &Link) -> bool {
    link.auto == Some(true) && !link.has_own_values() && link.status.unwrap_or_default() == LinkStatus::Candidate
}
