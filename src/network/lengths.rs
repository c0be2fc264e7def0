//! The lines of a network's links on the map, for readers and writers, whose networks need not be valid.

use std::collections::HashMap;

use super::geometry::{Point, polyline};
use super::{Link, Network};

/// Each link's whole polyline, if both of its ends have a position.
pub(crate) fn polylines(network: &Network) -> Vec<Option<Vec<Point>>> {
    let positions: HashMap<_, _> = network.nodes.iter().filter_map(|node| Some((&node.id, node.position()?))).collect();
    let whole = |(index, link): (usize, &Link)| {
        Some(polyline(*positions.get(&link.source)?, &network.via(index), *positions.get(&link.target)?))
    };
    network.links.iter().enumerate().map(whole).collect()
}

pub(crate) fn lengths_on_map(network: &Network) -> Vec<Option<f64>> {
    let coordinates = network.coordinates.unwrap_or_default();
    let unit = network.globe_unit();
    polylines(network)
        .into_iter()
        .map(|polyline| Some(unit.on_map(coordinates.length(&polyline?), coordinates)))
        .collect()
}
