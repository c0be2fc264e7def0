//! Estimates of lengths.

use crate::error::Result;
use crate::network::Network;
use crate::network::lengths::follow_map;
use crate::problem::Problem;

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
    let chosen = Problem::new(network)?.link_set(links)?;
    let mut result = network.clone();
    follow_map(&mut result, |link| chosen[link]);
    Ok(result)
}
