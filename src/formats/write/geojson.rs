//! `GeoJSON`: a point per node and a line per link. What it has no place for goes under `optnet`.

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::records::Records;
use crate::formats::fields::network_fields;
use crate::network::geometry::{Point, wrapped};
use crate::network::lengths::polylines;
use crate::network::version::VIA;
use crate::network::{Coordinates, Demand, Extra, Network, Units};

/// Without a `crs`, positions are degrees by the standard. GDAL takes this one as "not on the globe".
const PLANE: &str = r#"LOCAL_CS["Plane",UNIT["unknown",1]]"#;

#[derive(Serialize)]
struct Collection<'a, F> {
    r#type: &'a str,
    name: &'a Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    crs: Option<Value>,
    optnet: Ours<'a>,
    features: F,
}

/// A list whose items are made as they are written, as all of them would take gigabytes.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item = Value>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
struct Ours<'a> {
    coordinates: Coordinates,
    units: &'a Option<Units>,
    demand: &'a [Demand],
    #[serde(flatten)]
    fields: Extra,
}

pub(super) fn bytes(network: &Network, (nodes, links): &(Records, Records), demand: &[Demand]) -> Vec<u8> {
    let feature = |records: &Records, row: &[Value], geometry: Option<Value>| {
        let is_drawn =
            |name: &str| ["x", "y", "longitude", "latitude"].contains(&name) || (name == VIA && geometry.is_some());
        let fields = records.fields(row).filter(|(name, _)| !is_drawn(name));
        let properties: Extra = fields.map(|(name, value)| (name.to_owned(), value.clone())).collect();
        json!({"type": "Feature", "geometry": geometry, "properties": properties})
    };
    let coordinates = network.coordinates.unwrap_or_default();
    let at = |node: usize| network.nodes[node].position();
    let point = |(node, row): (usize, &Vec<Value>)| {
        feature(nodes, row, at(node).map(|at| json!({"type": "Point", "coordinates": at})))
    };
    let features = || {
        let lines = links.rows.iter().zip(polylines(network));
        let lines =
            lines.map(|(row, polyline)| feature(links, row, polyline.map(|polyline| line(polyline, coordinates))));
        nodes.rows.iter().enumerate().map(point).chain(lines)
    };
    let collection = Collection {
        r#type: "FeatureCollection",
        name: &network.name,
        crs: (coordinates == Coordinates::Plane).then(|| json!({"type": "name", "properties": {"name": PLANE}})),
        optnet: Ours {
            coordinates,
            units: &network.units,
            demand,
            fields: network_fields(network).into_iter().map(|(name, value)| (name.to_owned(), value)).collect(),
        },
        features: Streamed(features),
    };
    let mut bytes = serde_json::to_vec(&collection).unwrap_or_default();
    bytes.push(b'\n');
    bytes
}

/// Cut at the antimeridian, as RFC 7946 asks, or a map would draw it the long way round.
fn line(mut polyline: Vec<Point>, coordinates: Coordinates) -> Value {
    let goes_long_way = |two: &[Point]| coordinates == Coordinates::Lonlat && (two[1][0] - two[0][0]).abs() > 180.0;
    if polyline.windows(2).any(goes_long_way) {
        polyline.iter_mut().for_each(|at| at[0] = wrapped(at[0]));
    }
    let (mut parts, mut part) = (Vec::new(), vec![polyline[0]]);
    for two in polyline.windows(2) {
        let (from, to) = (two[0], two[1]);
        if goes_long_way(two) {
            let (before, after) = (180.0 - from[0].abs(), 180.0 - to[0].abs());
            let latitude = from[1] + (to[1] - from[1]) * before / (before + after).max(f64::MIN_POSITIVE);
            let at_edge = |[x, _]: Point| [180.0_f64.copysign(x), latitude];
            part.push(at_edge(from));
            parts.push(std::mem::replace(&mut part, vec![at_edge(to)]));
        }
        part.push(to);
    }
    if parts.is_empty() {
        return json!({"type": "LineString", "coordinates": part});
    }
    parts.push(part);
    json!({"type": "MultiLineString", "coordinates": parts})
}
