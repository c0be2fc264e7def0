//! KML's placemarks. A KMZ is an archive of it.

use super::features::{Features, Geometry, Properties, System};
use crate::error::{Error, Result};
use crate::formats::Piece;
use crate::formats::table::{Content, Origin, content_by_name};
use crate::formats::xml::{Element, children, descendants, text_of};
use crate::network::Network;
use crate::network::geometry::Point;

pub fn read(file: &str, root: Element, features: &mut Features) -> Result<Vec<Piece>> {
    features.begin(file, Some(System::Degrees), Origin::Chosen);
    if descendants(root, "Placemark").next().is_none() && descendants(root, "NetworkLink").next().is_some() {
        return Err(Error::new(file, "it only links to a map on the web. Export it again, with the data inside"));
    }
    // One placemark inside another is no KML, and would be read many times.
    let is_outermost = |mark: &Element| !mark.ancestors().skip(1).any(|outer| outer.tag_name().name() == "Placemark");
    for (index, placemark) in descendants(root, "Placemark").filter(is_outermost).enumerate() {
        let malformed = || {
            Error::new(format!("{file}, placemark {}", index + 1), "its coordinates are not longitudes and latitudes")
        };
        let parts =
            descendants(placemark, "coordinates").map(geometry_of).collect::<Option<Vec<_>>>().ok_or_else(malformed)?;
        let is_line = parts.iter().any(|part| matches!(part, Geometry::Lines(_)));
        let properties = properties_of(placemark, placemark.parent().filter(|_| is_line).and_then(status_of_folder));
        Geometry::gathered(parts).into_iter().try_for_each(|geometry| features.add(geometry, &properties))?;
    }
    let name = children(root, "Document").flat_map(|document| children(document, "name")).map(text_of).next();
    let name = name
        .map(|name| name.trim().trim_end_matches(".kml").trim_end_matches(".kmz").to_owned())
        .filter(|name| !name.is_empty());
    Ok(vec![Piece::about(file, Network { name, ..Network::default() })])
}

fn geometry_of(coordinates: Element) -> Option<Geometry> {
    let point = |numbers: &str| -> Option<Point> {
        let mut axes = numbers.split(',').map(|axis| axis.parse().ok().filter(|at: &f64| at.abs() <= 360.0));
        Some([axes.next()??, axes.next()??])
    };
    let points: Vec<Point> =
        text_of(coordinates).replace(", ", ",").split_whitespace().map(point).collect::<Option<_>>()?;
    let mut outer = coordinates.ancestors().skip(1).map(|element| element.tag_name().name());
    Some(match (outer.next(), outer.next()) {
        (Some("Point"), _) => Geometry::Points(points),
        (Some("LinearRing"), Some("outerBoundaryIs")) => Geometry::Areas(vec![points]),
        (Some("LineString"), _) => Geometry::Lines(vec![points]),
        _ => Geometry::None,
    })
}

/// People sort their lines into folders such as "Existing railways".
fn status_of_folder(folder: Element) -> Option<&'static str> {
    let name = folder.children().take(10).find(|child| child.tag_name().name() == "name");
    let is_built = folder.tag_name().name() == "Folder" && content_by_name(&text_of(name?))? == Content::Existing;
    is_built.then_some("existing")
}

fn properties_of(placemark: Element, status: Option<&str>) -> Properties {
    let status = status.map(|status| ("status", status.to_owned()));
    let own = ["name", "description"]
        .into_iter()
        .flat_map(|name| children(placemark, name).map(move |child| (name, text_of(child))));
    let simple = descendants(placemark, "SimpleData").filter_map(|data| Some((data.attribute("name")?, text_of(data))));
    let plain = descendants(placemark, "Data")
        .filter_map(|data| Some((data.attribute("name")?, text_of(children(data, "value").next()?))));
    own.chain(simple)
        .chain(plain)
        .chain(status)
        .map(|(name, value)| (name.to_owned(), value.trim().to_owned()))
        .collect()
}
