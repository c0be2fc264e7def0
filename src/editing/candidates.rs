//! Proposes candidate links and junctions from the positions of the nodes.

use std::collections::{BTreeSet, HashSet};

use serde::Deserialize;

use super::junctions::fermat_point;
use super::nearby::{nearby, ordered, triangles};
use crate::error::Result;
use crate::network::geometry::Point;
use crate::network::lengths::follow_map;
use crate::network::projection::{placed_nodes, unproject};
use crate::network::{Coordinates, Link, LinkStatus, MAX_LINKS, MAX_NODES, Network, Node, check_count, graph_of};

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
    bring_up_to_date(network, candidates, false)
}

/// [`propose`], with a junction wherever a Y would join three neighbouring towns for less than two links
/// do. These follow their towns, and `propose` withdraws them, until the user moves or names one, or
/// edits a link of it.
///
/// ```
/// # use optnet::{Candidates, Network, Node, propose_with_junctions};
/// let nodes = vec![Node::at("a", 0.0, 0.0), Node::at("b", 4.0, 0.0), Node::at("c", 0.0, 3.0)];
/// assert!(propose_with_junctions(&Network { nodes, ..Network::default() }, Candidates::Nearby)?.is_junction(3));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn propose_with_junctions(network: &Network, candidates: Candidates) -> Result<Network> {
    bring_up_to_date(network, candidates, true)
}

fn bring_up_to_date(network: &Network, candidates: Candidates, wants_junctions: bool) -> Result<Network> {
    graph_of(network)?;
    let loose = loose_junctions(network);
    let mut placed = placed_nodes(network);
    placed.retain(|(node, _)| !loose.contains(&network.nodes[*node].id));
    let forks = if wants_junctions { forks(network, &placed, &loose) } else { Vec::new() };
    let id = |node: usize| network.nodes[node].id.as_str();
    let spokes = forks.iter().flat_map(|(junction, towns)| towns.map(|town| (id(town), junction.id.as_str())));
    let pairs = pairs_of(&placed, candidates)?.into_iter().map(|(a, b)| (id(a), id(b)));
    let wanted: Vec<(&str, &str)> = pairs.chain(spokes).collect();

    let mut result = network.clone();
    replace_junctions(&mut result, &loose, forks.iter().map(|fork| fork.0.clone()).collect())?;
    let mut missing: HashSet<_> = wanted.iter().map(|&(a, b)| ordered(a, b)).collect();
    let mut ends = network.links.iter().map(|link| ordered(link.source.as_str(), link.target.as_str()));
    let stays = |link: &Link| !is_proposal(link) && !loose.contains(&link.source) && !loose.contains(&link.target);
    result.links.retain(|link| ends.next().is_some_and(|pair| missing.remove(&pair)) || stays(link));
    let kept = result.links.len();
    let new = wanted.iter().filter(|&&(a, b)| missing.contains(&ordered(a, b)));
    result.links.extend(new.map(|&(a, b)| Link { auto: Some(true), ..Link::between(a, b) }));
    check_count("links", result.links.len(), MAX_LINKS)?;
    follow_map(&mut result, |link| link >= kept);
    Ok(result)
}

fn pairs_of(placed: &[(usize, Point)], candidates: Candidates) -> Result<BTreeSet<(usize, usize)>> {
    Ok(match candidates {
        Candidates::Nearby => nearby(placed),
        Candidates::All => {
            check_count("links", placed.len() * placed.len().saturating_sub(1) / 2, MAX_LINKS)?;
            placed.iter().enumerate().flat_map(|(i, b)| placed[..i].iter().map(|a| (a.0, b.0))).collect()
        }
        Candidates::Manual => BTreeSet::new(),
    })
}

/// The ids of the proposed junctions that nothing of the user's refers to.
fn loose_junctions(network: &Network) -> HashSet<&String> {
    let proposed = (0..network.nodes.len()).filter(|&node| network.is_proposed_junction(node));
    let mut loose: HashSet<&String> = proposed.map(|node| &network.nodes[node].id).collect();
    let own_links = network
        .links
        .iter()
        .filter(|link| !is_proposal(link) && !is_erased(link))
        .flat_map(|link| [&link.source, &link.target]);
    for id in own_links.chain(network.demand.iter().flat_map(|row| [&row.source, &row.target])) {
        loose.remove(id);
    }
    loose
}

/// A junction for each triangle of towns that gains by one, with those towns. It is named after them.
fn forks(network: &Network, placed: &[(usize, Point)], loose: &HashSet<&String>) -> Vec<(Node, [usize; 3])> {
    let towns: Vec<_> = placed.iter().copied().filter(|&(node, _)| !network.is_junction(node)).collect();
    let mut taken: HashSet<String> =
        network.nodes.iter().map(|node| &node.id).filter(|id| !loose.contains(id)).cloned().collect();
    let room = MAX_NODES - taken.len();
    let fork = |mut corners: [usize; 3]| {
        corners.sort_unstable();
        let point = fermat_point(corners.map(|corner| towns[corner].1))?;
        let position = if network.coordinates == Some(Coordinates::Lonlat) { unproject(point) } else { point };
        let nodes = corners.map(|corner| towns[corner].0);
        let id = nodes.map(|node| network.nodes[node].id.as_str()).join("+");
        taken.insert(id.clone()).then(|| (Node::proposed_junction(id, position), nodes))
    };
    triangles(&towns).into_iter().filter_map(fork).take(room).collect()
}

/// Those that stay keep their places in the list.
fn replace_junctions(network: &mut Network, loose: &HashSet<&String>, mut junctions: Vec<Node>) -> Result<()> {
    if !junctions.is_empty() {
        network.raise_version();
    }
    network.nodes.retain_mut(|node| {
        !loose.contains(&node.id)
            || junctions.iter().position(|new| new.id == node.id).map(|at| *node = junctions.remove(at)).is_some()
    });
    network.nodes.extend(junctions);
    check_count("nodes", network.nodes.len(), MAX_NODES)
}

/// A proposal that the user has turned down.
fn is_erased(link: &Link) -> bool {
    link.auto == Some(true) && !link.has_own_values() && link.status == Some(LinkStatus::Excluded)
}

fn is_proposal(link: &Link) -> bool {
    link.auto == Some(true) && !link.has_own_values() && link.status.unwrap_or_default() == LinkStatus::Candidate
}
