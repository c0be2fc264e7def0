//! Stops that are added to open streets or lines, as they would be had they come together.

use crate::document::{Document, NodeId};
use crate::error::Result;
use crate::formats::stop_reach;
use crate::network::geometry::Point;
use crate::network::version::JUNCTION;
use crate::network::{Network, Node};

const CORNER: &str = "junction ";

pub fn is_unnamed(node: &Node) -> bool {
    node.name().trim_start_matches(CORNER).parse::<f64>().is_ok()
}

/// Whether its links are the user's, and meet at places that are no towns.
pub fn is_drawn_by_lines(network: &Network) -> bool {
    let has_junctions =
        (0..network.nodes.len()).any(|node| network.is_junction(node) || is_corner(&network.nodes[node]));
    has_junctions && network.links.iter().all(|link| link.auto.is_none())
}

/// One that lines made, and that counts as a town only for lack of any.
fn is_corner(node: &Node) -> bool {
    node.name().starts_with(CORNER) && is_unnamed(node) && node.weight.is_none()
}

pub fn make_junctions_of_corners(network: &mut Network) {
    if network.demand.is_empty() && network.nodes.iter().any(is_corner) {
        network.raise_version();
        for corner in network.nodes.iter_mut().filter(|node| is_corner(node)) {
            corner.extra.insert(JUNCTION.to_owned(), true.into());
        }
    }
}

/// Those that `document` has beyond the nodes of `open`.
pub fn attach_stops(document: &mut Document, open: &Network) -> Result<()> {
    let stops: Vec<NodeId> = document.nodes().ids().skip(open.nodes.len()).collect();
    let reach =
        stop_reach(&open.nodes.iter().filter_map(Node::position).collect::<Vec<Point>>(), document.coordinates());
    document.change_unchecked(|document| {
        crate::streets::attach_stops(document, &stops, reach);
        Ok(())
    })
}
