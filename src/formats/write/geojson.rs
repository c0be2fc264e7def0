//! `GeoJSON`: a point per node and a line per link. What it has no place for goes under `optnet`.

use serde_json::{Value, json};

use super::records::Records;
use crate::network::{Extra, Network, Problem};

pub(super) fn text(network: &Network, problem: &Problem, nodes: &Records, links: &Records) -> String {
    let feature = |records: &Records, row: &[Value], geometry: Option<Value>| {
        let fields = records.fields(row).filter(|(name, _)| !["x", "y", "longitude", "latitude"].contains(name));
        let properties: Extra = fields.map(|(name, value)| (name.to_owned(), value.clone())).collect();
        json!({"type": "Feature", "geometry": geometry, "properties": properties})
    };
    let at = |node: usize| network.nodes[node].position();
    let points = nodes
        .rows
        .iter()
        .enumerate()
        .map(|(node, row)| feature(nodes, row, at(node).map(|at| json!({"type": "Point", "coordinates": at}))));
    let lines = links.rows.iter().zip(&problem.graph.edges).map(|(row, edge)| {
        feature(links, row, at(edge.a).zip(at(edge.b)).map(|ends| json!({"type": "LineString", "coordinates": ends})))
    });
    let ours = json!({"coordinates": network.coordinates.unwrap_or_default(), "units": network.units, "demand": network.demand});
    let features: Vec<Value> = points.chain(lines).collect();
    json!({"type": "FeatureCollection", "name": network.name, "optnet": ours, "features": features}).to_string() + "\n"
}
