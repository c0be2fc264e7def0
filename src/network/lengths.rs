//! The one rule for the length of a link that has been given none.
//!
//! It is that of its line on the map. But where most lengths are the user's own, as minutes on a map in
//! kilometres, it is that times the median of their ratios to their lines.

use std::collections::HashMap;

use super::derived::Measure;
use super::geometry::{Point, polyline};
use super::{Link, Network};
use crate::graph::ascending;

/// A scale this close to 1 comes from rounded lengths, and a blank says as much as an estimate.
const ROUNDING: f64 = 0.01;

/// Estimates in place, for the links that are `unmeasured`.
pub(crate) fn follow_map(network: &mut Network, unmeasured: impl Fn(usize) -> bool) {
    let lines = lengths_on_map(network);
    let scale = scale_of_lengths(network, &lines, &unmeasured).unwrap_or(1.0);
    for (index, (link, line)) in network.links.iter_mut().zip(lines).enumerate() {
        let Some(line) = line else { continue };
        if link.is_derived(Measure::Length) || (unmeasured(index) && (scale - 1.0).abs() > ROUNDING) {
            link.set_derived(Measure::Length, line * scale);
        } else if unmeasured(index) {
            link.length = None;
        }
    }
}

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
    polylines(network).into_iter().map(|polyline| Some(coordinates.length(&polyline?))).collect()
}

/// The user's lengths per length on the map, if they outnumber the blank ones. Links that are `unmeasured`,
/// or have an estimate, do not count.
pub(crate) fn scale_of_lengths(
    network: &Network,
    lines: &[Option<f64>],
    unmeasured: impl Fn(usize) -> bool,
) -> Option<f64> {
    let mut ratios = Vec::new();
    let mut blanks = 0;
    for (index, (link, line)) in network.links.iter().zip(lines).enumerate() {
        match (link.length, *line) {
            _ if unmeasured(index) || link.is_derived(Measure::Length) => {}
            (Some(length), Some(line)) if line > 0.0 => ratios.push(length / line),
            (None, _) => blanks += 1,
            _ => {}
        }
    }
    if ratios.len() > blanks { median(ratios) } else { None }
}

pub(crate) fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by_cached_key(|&value| ascending(value));
    values.get(values.len() / 2).copied()
}
