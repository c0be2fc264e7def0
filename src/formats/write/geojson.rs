//! `GeoJSON`: a point per node and a line per link. What it has no place for goes under `optnet`.

use serde_json::{Value, json};

use super::records::Records;
use crate::formats::fields::network_fields;
use crate::network::geometry::Point;
use crate::network::{Coordinates, Extra, Network, Problem};

/// Without a `crs`, positions are degrees by the standard. GDAL takes this one as "not on the globe".
const PLANE: &str = r#"LOCAL_CS["Plane",UNIT["unknown",1]]"#;

pub(super) fn text(network: &Network, problem: &Problem, nodes: &Records, links: &Records) -> String {
    let feature = |records: &Records, row: &[Value], geometry: Option<Value>| {
        let fields = records.fields(row).filter(|(name, _)| !["x", "y", "longitude", "latitude"].contains(name));
        let properties: Extra = fields.map(|(name, value)| (name.to_owned(), value.clone())).collect();
        json!({"type": "Feature", "geometry": geometry, "properties": properties})
    };
    let coordinates = network.coordinates.unwrap_or_default();
    let at = |node: usize| network.nodes[node].position();
    let points = nodes
        .rows
        .iter()
        .enumerate()
        .map(|(node, row)| feature(nodes, row, at(node).map(|at| json!({"type": "Point", "coordinates": at}))));
    let lines = links.rows.iter().zip(&problem.graph.edges).map(|(row, edge)| {
        feature(
            links,
            row,
            at(problem.numbering.outer(edge.a))
                .zip(at(problem.numbering.outer(edge.b)))
                .map(|(from, to)| line(from, to, coordinates)),
        )
    });
    let mut ours = json!({"coordinates": coordinates, "units": network.units, "demand": network.demand});
    network_fields(network).into_iter().for_each(|(name, value)| ours[name] = value);
    let features: Vec<Value> = points.chain(lines).collect();
    let mut collection = json!({"type": "FeatureCollection", "name": network.name});
    if coordinates == Coordinates::Plane {
        collection["crs"] = json!({"type": "name", "properties": {"name": PLANE}});
    }
    collection["optnet"] = ours;
    collection["features"] = features.into();
    collection.to_string() + "\n"
}

/// Cut in two at the antimeridian, as RFC 7946 asks, or a map would draw it the long way round.
fn line(mut from: Point, mut to: Point, coordinates: Coordinates) -> Value {
    let goes_long_way = |from: Point, to: Point| coordinates == Coordinates::Lonlat && (to[0] - from[0]).abs() > 180.0;
    if goes_long_way(from, to) {
        [from, to] = [from, to].map(|[x, y]| [if x.abs() > 180.0 { x - 360.0_f64.copysign(x) } else { x }, y]);
    }
    if !goes_long_way(from, to) {
        return json!({"type": "LineString", "coordinates": [from, to]});
    }
    let (before, after) = (180.0 - from[0].abs(), 180.0 - to[0].abs());
    let latitude = from[1] + (to[1] - from[1]) * before / (before + after).max(f64::MIN_POSITIVE);
    let at_edge = |[x, _]: Point| [180.0_f64.copysign(x), latitude];
    json!({"type": "MultiLineString", "coordinates": [[from, at_edge(from)], [at_edge(to), to]]})
}
