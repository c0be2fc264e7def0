//! The rules of editing as functions from one network to another.

use super::candidates::renew_proposals;
use super::junctions::{implied_junctions, make_junctions};
use super::layout::place_nodes;
use super::lengths::follow_map;
use super::parts;
use crate::document::{Candidates, Document, LinkId, Role, Row, Transaction};
use crate::error::Result;
use crate::network::Network;
use crate::problem::Problem;

fn changed(mut document: Document, change: impl FnOnce(&mut Transaction) -> Result<()>) -> Result<Network> {
    document.change_unchecked(change)?;
    Ok(document.to_network())
}

/// For a change that leaves the demand alone, and so need not ask that it is valid.
fn changed_but_for_demand(network: &Network, change: impl FnOnce(&mut Transaction) -> Result<()>) -> Result<Network> {
    Ok(Network { demand: network.demand.clone(), ..changed(Document::without_demand(network)?, change)? })
}

/// The network with its proposed links brought up to date.
///
/// A proposed link is marked `auto`. Once it has a length, cost, status or data of its own it is the
/// user's, and stays like any other link. Nodes without a position get no proposals, and nor do the pairs
/// of ids in `settings.erased`. Lengths follow the map as in [`estimate_lengths`].
///
/// ```
/// # use optnet::{Candidates, Network, Node, propose};
/// let nodes = vec![Node::at("a", 0.0, 0.0), Node::at("b", 4.0, 0.0), Node::at("c", 0.0, 3.0)];
/// assert_eq!(propose(&Network { nodes, ..Network::default() }, Candidates::Nearby)?.links.len(), 3);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn propose(network: &Network, candidates: Candidates) -> Result<Network> {
    with_proposals(network, candidates, false)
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
    with_proposals(network, candidates, true)
}

fn with_proposals(network: &Network, candidates: Candidates, junctions: bool) -> Result<Network> {
    changed_but_for_demand(network, |document| {
        document
            .update_about(|about| (about.rules.candidates, about.rules.proposes_junctions) = (candidates, junctions));
        // Of the demand, it only matters which proposed junctions it names: those must stay.
        if document.has_proposed_junctions() {
            for name in network.demand.iter().flat_map(|row| [&row.source, &row.target]) {
                let named =
                    document.find_node(name).filter(|&node| document.nodes()[node].role == Role::ProposedJunction);
                named.into_iter().for_each(|node| document.add_row(Row::new([node; 2], 0.0)));
            }
        }
        renew_proposals(document)
    })
}

/// The network with an estimated length for each of the `links` with these indices, and with earlier
/// estimates brought up to date. An estimate is marked `derived`; where it is just that of the line on the map,
/// the length is left blank. Links whose ends have no positions stay as they are.
///
/// ```
/// # use optnet::{Link, Network, Node, estimate_lengths};
/// let nodes = vec![Node::at("a", 0.0, 0.0), Node::at("b", 4.0, 0.0), Node::at("c", 4.0, 3.0)];
/// let minutes = Link { length: Some(12.0), ..Link::between("a", "b") };
/// let network = Network { nodes, links: vec![minutes, Link::between("b", "c")], ..Network::default() };
/// assert_eq!(estimate_lengths(&network, &[1])?.links[1].length, Some(9.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn estimate_lengths(network: &Network, links: &[usize]) -> Result<Network> {
    let document = Document::new(network)?;
    let chosen = Problem::of(&document).link_set(links)?;
    let ids: Vec<LinkId> = document.links().ids().collect();
    changed(document, |document| {
        follow_map(document, &chosen.ones().map(|link| ids[link]).collect::<Vec<_>>());
        Ok(())
    })
}

/// The network with a position for every node. Positions that are given stay, and so do all lengths.
/// O(n²) besides the shortest distances.
///
/// ```
/// # use optnet::{Network, layout};
/// let json = r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2, "length": 5}]}"#;
/// assert!(layout(&Network::from_json(json)?)?.nodes.iter().all(|node| node.position().is_some()));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn layout(network: &Network) -> Result<Network> {
    changed_but_for_demand(network, |document| {
        place_nodes(document);
        Ok(())
    })
}

/// The network with a junction for each node that has no trips in the demand table, or, where there is
/// none, a weight of exactly 0.
///
/// ```
/// # use optnet::{grid, with_junctions};
/// let mut network = grid(2)?;
/// network.nodes[4].weight = Some(0.0);
/// assert!(with_junctions(&network)?.is_junction(4));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn with_junctions(network: &Network) -> Result<Network> {
    changed(Document::new(network)?, |document| {
        make_junctions(document, &implied_junctions(document));
        Ok(())
    })
}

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
    changed(Document::new(network)?, |document| {
        parts::keep_largest_part(document);
        Ok(())
    })
}

/// The network with the shortest links that join its towns' parts, allowing an excluded one again if need be.
/// New lengths are those of [`estimate_lengths`].
///
/// ```
/// # use optnet::{Node, grid, join_parts};
/// let mut network = grid(1)?;
/// network.nodes.push(Node::at("island", 500.0, 0.0));
/// assert_eq!(join_parts(&network)?.links[6].target, "island");
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn join_parts(network: &Network) -> Result<Network> {
    changed(Document::new(network)?, |document| {
        place_nodes(document);
        parts::join_parts(document);
        Ok(())
    })
}
