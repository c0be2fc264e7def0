//! KML's placemarks. A KMZ is an archive of it.

use super::crs::Crs;
use super::features::{Features, Geometry, Properties};
use crate::error::{Error, Result};
use crate::formats::Piece;
use crate::formats::table::{Content, Origin, content_by_name};
use crate::formats::xml::{self, Element};
use crate::network::Network;
use crate::network::geometry::Point;

pub fn read(file: &str, text: &str, features: &mut Features) -> Result<Vec<Piece>> {
    features.begin(file, Some(Crs::Degrees), Origin::Chosen);
    let mut count = 0;
    let root = xml::parse(file, text, |element, ancestors| {
        // One placemark inside another is no KML.
        if element.name != "Placemark" || ancestors.iter().any(|outer| outer.name == "Placemark") {
            return Ok(matches!(element.name.as_str(), "Style" | "StyleMap"));
        }
        count += 1;
        let malformed =
            || Error::new(format!("{file}, placemark {count}"), "its coordinates are not longitudes and latitudes");
        let parts = geometries_in(element).ok_or_else(malformed)?;
        let is_line = parts.iter().any(|part| matches!(part, Geometry::Lines(_)));
        let properties = properties_of(element, ancestors.last().filter(|_| is_line).and_then(status_of_folder));
        Geometry::gathered(parts).into_iter().try_for_each(|geometry| features.add(geometry, &properties))?;
        Ok(true)
    })?;
    if count == 0 && root.descendants_named("NetworkLink").next().is_some() {
        features.note_link(file);
    }
    let name = root.child("Document").and_then(|document| document.child("name"));
    let name = name.map(|name| name.text.trim().trim_end_matches(".kml").trim_end_matches(".kmz"));
    let name = name.filter(|name| !name.is_empty()).map(str::to_owned);
    Ok(vec![Piece::about(file, Network { name, ..Network::default() })])
}

fn geometries_in(placemark: &Element) -> Option<Vec<Geometry>> {
    let mut parts = Vec::new();
    for element in placemark.descendants() {
        if element.name == "Track" {
            let point = |coord: &Element| point_of(&coord.text.split_whitespace().collect::<Vec<_>>());
            let fixes = element.children_named("coord").filter(|coord| !coord.text.trim().is_empty());
            parts.push(Geometry::Lines(vec![fixes.map(point).collect::<Option<_>>()?]));
        }
        let holder = if element.name == "outerBoundaryIs" { element.child("LinearRing") } else { Some(element) };
        let Some(coordinates) = holder.and_then(|holder| holder.child("coordinates")) else { continue };
        parts.push(match element.name.as_str() {
            "Point" => Geometry::Points(points_in(coordinates)?),
            "LineString" => Geometry::Lines(vec![points_in(coordinates)?]),
            "outerBoundaryIs" => Geometry::Areas(vec![points_in(coordinates)?]),
            _ => Geometry::None,
        });
    }
    Some(parts)
}

fn points_in(coordinates: &Element) -> Option<Vec<Point>> {
    let mut points = Vec::new();
    for tuple in coordinates.text.replace(", ", ",").split_whitespace() {
        // Google Earth also takes points of three numbers with commas between them.
        for numbers in tuple.trim_end_matches(',').split(',').collect::<Vec<_>>().chunks(3) {
            points.push(point_of(numbers)?);
        }
    }
    Some(points)
}

/// Any height is left out.
fn point_of(numbers: &[&str]) -> Option<Point> {
    let axis = |at: usize| numbers.get(at)?.parse().ok().filter(|axis: &f64| axis.abs() <= 360.0);
    Some([axis(0)?, axis(1)?])
}

/// People sort their lines into folders such as "Existing railways".
fn status_of_folder(folder: &Element) -> Option<&'static str> {
    let name = folder.children.iter().take(10).find(|child| child.name == "name");
    let is_built = folder.name == "Folder" && content_by_name(&name?.text)? == Content::Existing;
    is_built.then_some("existing")
}

fn properties_of(placemark: &Element, status: Option<&str>) -> Properties {
    let own = ["name", "description"].into_iter().filter_map(|name| Some((name, placemark.child(name)?)));
    let simple = placemark.descendants_named("SimpleData").filter_map(|data| Some((data.attribute("name")?, data)));
    let plain =
        placemark.descendants_named("Data").filter_map(|data| Some((data.attribute("name")?, data.child("value")?)));
    let values = own.chain(simple).chain(plain).map(|(name, holder)| (name, holder.text.trim()));
    let values = values.chain(status.map(|status| ("status", status)));
    values.map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
}
