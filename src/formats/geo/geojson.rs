//! `GeoJSON`, with what our own exports add under `optnet`.

use serde_json::Value;

use super::crs::Crs;
use super::features::{Features, Geometry, Properties};
use crate::error::{Error, Result};
use crate::formats::Piece;
use crate::formats::attributes::{attributes, demand_table, text_of};
use crate::formats::fields::read_network_fields;
use crate::formats::table::Origin;
use crate::network::geometry::Point;
use crate::network::{Coordinates, Network};

/// The `items` of its features, and the text of our own list of `demand`, come apart from the `root`.
pub fn read(
    file: &str,
    root: &Value,
    items: impl IntoIterator<Item = Result<Value>>,
    demand: &str,
    features: &mut Features,
) -> Result<Vec<Piece>> {
    if root["type"] == "Topology" {
        return Err(Error::new(file, "this is TopoJSON; convert it to GeoJSON first"));
    }
    let ours = &root["optnet"];
    let stated = serde_json::from_value(ours["coordinates"].clone()).ok();
    let stated = stated.map(|stated: Coordinates| if stated == Coordinates::Plane { Crs::Plane } else { Crs::Degrees });
    features.begin(
        file,
        stated.or_else(|| Crs::named(root["crs"]["properties"]["name"].as_str()?)),
        if ours.is_object() { Origin::Ours } else { Origin::Chosen },
    );
    for (index, feature) in items.into_iter().enumerate() {
        let feature = &feature?;
        let own_id = feature.get("id").filter(|id| !id.is_object()).map(|id| ("id", text_of(id)));
        let properties = attributes(&feature["properties"], None).into_iter().chain(own_id);
        let properties: Properties = properties.map(|(name, value)| (name.to_owned(), value)).collect();
        let geometry = feature.get("geometry").unwrap_or(feature);
        let parts = geometry["geometries"].as_array().map_or(std::slice::from_ref(geometry), Vec::as_slice);
        let malformed = || Error::new(format!("{file}, features[{index}]"), "its coordinates are not pairs of numbers");
        let parts = parts.iter().map(geometry_of).collect::<Option<Vec<_>>>().ok_or_else(malformed)?;
        Geometry::gathered(parts).into_iter().try_for_each(|geometry| features.add(geometry, &properties))?;
    }
    let name = root["name"].as_str().map(str::to_owned);
    let about = Network { name, units: serde_json::from_value(ours["units"].clone()).ok(), ..Network::default() };
    let demand = demand_table(file, demand)?;
    let fields = read_network_fields(file, |name| ours.get(name).filter(|value| !value.is_null()).cloned())?;
    Ok([Piece::about(file, about), Piece::Table(demand)].into_iter().chain(fields).collect())
}

fn point(value: &Value) -> Option<Point> {
    Some([value[0].as_f64()?, value[1].as_f64()?]).filter(|at| at[0].abs().max(at[1].abs()) < 1e59)
}

fn list<T>(value: &Value, item: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(item).collect()
}

fn geometry_of(geometry: &Value) -> Option<Geometry> {
    let (coordinates, line) = (&geometry["coordinates"], |value: &Value| list(value, point));
    Some(match geometry["type"].as_str() {
        Some(_) if coordinates.as_array().is_none_or(Vec::is_empty) => Geometry::Points(Vec::new()),
        Some("Point") => Geometry::Points(vec![point(coordinates)?]),
        Some("MultiPoint") => Geometry::Points(line(coordinates)?),
        Some("LineString") => Geometry::Lines(vec![line(coordinates)?]),
        Some("MultiLineString") => Geometry::Lines(list(coordinates, line)?),
        Some("Polygon") => Geometry::Areas(vec![line(&coordinates[0])?]),
        Some("MultiPolygon") => Geometry::Areas(list(coordinates, |polygon| line(&polygon[0]))?),
        _ => Geometry::None,
    })
}
