//! Checks of a network's nodes and links, with errors that name the field.

use std::collections::HashMap;

use serde_json::Value;

use super::geometry::{Point, is_on_globe, polyline};
use super::version::VIA;
use super::{Coordinates, Extra, MAX_LINKS, MAX_NODES, Network, Node, check_count, check_version};
use crate::error::{Error, Result, quoted};
use crate::graph::{Edge, Graph};

/// Products and sums of numbers up to this size cannot overflow.
pub const LARGEST: f64 = 1e60;

/// The index of each node's id.
pub(crate) struct Ids<'a>(HashMap<&'a str, usize>);

impl Ids<'_> {
    pub fn ends(&self, source: &str, target: &str, place: impl Fn() -> String) -> Result<(usize, usize)> {
        let find = |id: &str| {
            self.0.get(id).copied().ok_or_else(|| Error::new(place(), format!("no node has the id {}", quoted(id))))
        };
        Ok((find(source)?, find(target)?))
    }
}

/// Checks nodes and links, and gives each link its ends and its length. All nodes count as towns.
pub(crate) fn graph_of(network: &Network) -> Result<(Graph, Ids<'_>)> {
    check_version(network.version)?;
    check_count("nodes", network.nodes.len(), MAX_NODES)?;
    check_count("links", network.links.len(), MAX_LINKS)?;
    let coordinates = network.coordinates.unwrap_or_default();
    let mut ids = Ids(HashMap::with_capacity(network.nodes.len()));
    for (index, node) in network.nodes.iter().enumerate() {
        check_position(node, index, coordinates)?;
        if let Some(first) = ids.0.insert(&node.id, index) {
            let cause = format!("the id {} is already that of nodes[{first}]", quoted(&node.id));
            return Err(Error::new(format!("nodes[{index}]"), cause));
        }
    }
    let mut seen = HashMap::with_capacity(network.links.len());
    let mut edges = Vec::with_capacity(network.links.len());
    for (index, link) in network.links.iter().enumerate() {
        let place = || format!("links[{index}]");
        let (a, b) = ids.ends(&link.source, &link.target, place)?;
        if a == b {
            return Err(Error::new(place(), format!("a loop: it joins {} to itself", quoted(&link.source))));
        }
        if let Some(first) = seen.insert((a.min(b), a.max(b)), index) {
            let (source, target) = (quoted(&link.source), quoted(&link.target));
            return Err(Error::new(place(), format!("links[{first}] already joins {source} and {target}")));
        }
        let via = via_of(network, index)?;
        let on_map =
            || Some(coordinates.length(&polyline(network.nodes[a].position()?, &via, network.nodes[b].position()?)));
        let Some(length) = link.length.or_else(on_map) else {
            return Err(Error::new(place(), "it has no length, and its ends have no positions to take one from"));
        };
        edges.push(Edge { a, b, length: amount(length, || format!("links[{index}].length"))? });
    }
    Ok((Graph::new(network.nodes.len(), network.nodes.len(), edges), ids))
}

fn check_position(node: &Node, index: usize, coordinates: Coordinates) -> Result<()> {
    for (axis, value) in [("x", node.x), ("y", node.y)] {
        if let Some(value) = value.filter(|value| !(-LARGEST / 4.0..=LARGEST / 4.0).contains(value)) {
            return Err(Error::new(format!("nodes[{index}].{axis}"), format!("{value:e} is too large for a position")));
        }
    }
    match node.position() {
        Some([x, y]) if coordinates == Coordinates::Lonlat && !is_on_globe([x, y]) => {
            Err(Error::new(format!("nodes[{index}]"), format!("longitude {x} and latitude {y} are not on the globe")))
        }
        _ => Ok(()),
    }
}

pub fn via_of(network: &Network, link: usize) -> Result<Vec<Point>> {
    let Some(via) = network.links.get(link).and_then(|link| network.field(&link.extra, VIA)) else {
        return Ok(Vec::new());
    };
    let points = via.as_array().ok_or_else(|| unexpected(via, "a list of [x, y]", format!("links[{link}].via")))?;
    let checked = |(index, value): (usize, &Value)| {
        let fault = |cause: String| Err(Error::new(format!("links[{link}].via[{index}]"), cause));
        match point_of(value) {
            None => fault("expected [x, y], with two finite numbers".to_owned()),
            Some([x, y]) if network.coordinates == Some(Coordinates::Lonlat) && !is_on_globe([x, y]) => {
                fault(format!("longitude {x} and latitude {y} are not on the globe"))
            }
            Some([x, y]) if x.abs().max(y.abs()) > LARGEST / 4.0 => fault("too large for a position".to_owned()),
            Some(point) => Ok(point),
        }
    };
    points.iter().enumerate().map(checked).collect()
}

/// A third number, the height, is allowed as in `GeoJSON`.
pub fn point_of(value: &Value) -> Option<Point> {
    match value.as_array()?.as_slice() {
        [x, y] | [x, y, Value::Number(_)] => Some([x.as_f64()?, y.as_f64()?]),
        _ => None,
    }
}

pub fn amount(value: f64, place: impl Fn() -> String) -> Result<f64> {
    if (0.0..=LARGEST).contains(&value) {
        // Turns -0 into 0.
        Ok(value.abs())
    } else if value.is_finite() && value > 0.0 {
        Err(Error::new(place(), format!("{value:e} is too large: the limit is {LARGEST:e}")))
    } else {
        Err(Error::new(place(), format!("must be a finite number, zero or more, but is {value}")))
    }
}

/// A number that version 2 adds, if it is there.
pub fn number_field(network: &Network, holder: &Extra, name: &str, place: impl Fn() -> String) -> Result<Option<f64>> {
    let number = |value: &Value| value.as_f64().ok_or_else(|| unexpected(value, "a finite number", place()));
    network.field(holder, name).map(number).transpose()
}

pub fn unexpected(value: &Value, expected: &str, place: String) -> Error {
    let found = match value {
        Value::String(text) => format!("the text {}", quoted(text)),
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        plain => plain.to_string(),
    };
    Error::new(place, format!("found {found}, expected {expected}"))
}
