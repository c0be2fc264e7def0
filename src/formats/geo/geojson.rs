//! `GeoJSON`: points are stops, and lines become the links between stops and junctions.

use std::collections::HashSet;

use serde_json::Value;

use super::lines::{Segmented, segment};
use super::shape::well_known_text;
use crate::error::{Error, Result};
use crate::formats::attributes::{attributes, table_of};
use crate::formats::fields::read_network_fields;
use crate::formats::table::{Table, field_of, role_of};
use crate::formats::{Field, Piece, Role, TableKind, counted};
use crate::network::geometry::{Point, is_on_globe};
use crate::network::version::UNBUILT_LENGTH;
use crate::network::{Coordinates, Network, Units};

type Properties = Vec<(String, String)>;

/// The shapes of all files together, as stops and lines often come apart.
#[derive(Default)]
pub struct Shapes {
    files: Vec<String>,
    stops: Vec<(Option<Point>, Properties)>,
    lines: Vec<(Vec<Point>, Properties)>,
    /// As one of our own files states them.
    coordinates: Option<Coordinates>,
    dropped: usize,
}

fn value_of(properties: &Properties, role: Role) -> Option<&str> {
    properties
        .iter()
        .find(|(name, value)| !value.is_empty() && role_of(name) == Some(role))
        .map(|(_, value)| value.as_str())
}

fn borrowed(properties: &Properties) -> impl Iterator<Item = (&str, String)> {
    properties.iter().map(|(name, value)| (name.as_str(), value.clone()))
}

/// How many times as long a line is before it is built, which holds for each piece of it.
fn slowness_of((course, properties): &(Vec<Point>, Properties), coordinates: Coordinates) -> Option<f64> {
    let unbuilt: f64 =
        properties.iter().find(|(name, _)| field_of(name) == Some(Field::UnbuiltLength))?.1.parse().ok()?;
    let stated = value_of(properties, Role::Length).and_then(|length| length.parse().ok());
    Some(unbuilt / stated.unwrap_or_else(|| coordinates.length(course))).filter(|times| times.is_finite())
}

fn shape_of(course: &[Point]) -> Option<(&'static str, String)> {
    (course.len() > 2).then(|| ("geometry", well_known_text(course)))
}

/// One line, without the points at which it was cut.
fn mended(parts: &[Vec<Point>]) -> Vec<Point> {
    let inner = |at: usize| {
        let (first, last) = (at == 0, at + 1 == parts.len());
        parts[at].get(usize::from(!first)..parts[at].len() - usize::from(!last)).unwrap_or_default()
    };
    (0..parts.len()).flat_map(inner).copied().collect()
}

fn is_cut_at_antimeridian(parts: &[Vec<Point>]) -> bool {
    let meet = |end: &Point, start: &Point| end[0].abs() == 180.0 && *start == [-end[0], end[1]];
    parts.len() > 1 && parts.windows(2).all(|two| two[0].last().zip(two[1].first()).is_some_and(|(a, b)| meet(a, b)))
}

impl Shapes {
    pub fn add(&mut self, file: &str, root: &Value) -> Result<Vec<Piece>> {
        if root["type"] == "Topology" {
            return Err(Error::new(file, "this is TopoJSON; convert it to GeoJSON first"));
        }
        self.files.push(file.to_owned());
        for (index, feature) in
            root["features"].as_array().map_or(std::slice::from_ref(root), Vec::as_slice).iter().enumerate()
        {
            let mut properties: Properties = attributes(&feature["properties"], None)
                .into_iter()
                .map(|(name, value)| (name.to_owned(), value))
                .collect();
            properties.extend(
                attributes(feature, None)
                    .into_iter()
                    .filter(|(name, _)| *name == "id")
                    .map(|(name, id)| (name.to_owned(), id)),
            );
            let added = self.add_geometry(feature.get("geometry").unwrap_or(feature), &properties);
            added.ok_or_else(|| {
                Error::new(format!("{file}, features[{index}]"), "its coordinates are not pairs of numbers")
            })?;
        }
        let ours = &root["optnet"];
        self.coordinates = self.coordinates.or(serde_json::from_value(ours["coordinates"].clone()).ok());
        if root["crs"]["properties"]["name"].as_str().is_some_and(|name| name.starts_with("LOCAL_CS")) {
            self.coordinates = Some(Coordinates::Plane);
        }
        let name = root["name"].as_str().map(str::to_owned);
        let about = Network { name, units: serde_json::from_value(ours["units"].clone()).ok(), ..Network::default() };
        let demand = table_of(
            file,
            Some(TableKind::Demand),
            ("demand", ours["demand"].as_array().map_or(&[], Vec::as_slice)),
            None,
        )?;
        let fields = read_network_fields(file, |name| ours.get(name).filter(|value| !value.is_null()).cloned())?;
        Ok([Piece::about(file, about), Piece::Table(demand)].into_iter().chain(fields).collect())
    }

    fn add_geometry(&mut self, geometry: &Value, properties: &Properties) -> Option<()> {
        let point = |value: &Value| {
            Some([value[0].as_f64()?, value[1].as_f64()?]).filter(|at| at[0].abs().max(at[1].abs()) < 1e59)
        };
        let points = |value: &Value| value.as_array()?.iter().map(point).collect::<Option<Vec<Point>>>();
        let coordinates = &geometry["coordinates"];
        // Each part of a shape gets a copy, so there must not be many of both.
        let shared = || {
            properties
                .iter()
                .filter(|(name, value)| role_of(name).is_some() && value.len() < 200)
                .take(12)
                .cloned()
                .collect::<Properties>()
        };
        match geometry["type"].as_str() {
            Some("Point") => self.stops.push((Some(point(coordinates)?), properties.clone())),
            Some("MultiPoint") => self
                .stops
                .extend(points(coordinates)?.into_iter().take(crate::MAX_NODES + 1).map(|at| (Some(at), shared()))),
            Some("LineString") => self.lines.push((points(coordinates)?, properties.clone())),
            Some("MultiLineString") => {
                let parts: Vec<Vec<Point>> = coordinates.as_array()?.iter().map(points).collect::<Option<_>>()?;
                let names_ends = [Role::Source, Role::Target].iter().all(|&end| value_of(properties, end).is_some());
                if names_ends && is_cut_at_antimeridian(&parts) {
                    self.lines.push((mended(&parts), properties.clone()));
                    return Some(());
                }
                let status: Properties =
                    shared().into_iter().filter(|(name, _)| role_of(name) == Some(Role::Status)).collect();
                self.lines.extend(parts.into_iter().map(|part| (part, status.clone())));
            }
            Some("GeometryCollection") => {
                let shared = shared();
                geometry["geometries"].as_array()?.iter().try_for_each(|part| self.add_geometry(part, &shared))?;
            }
            None if value_of(properties, Role::Target).is_some() => self.lines.push((Vec::new(), properties.clone())),
            None if value_of(properties, Role::Id).is_some() => self.stops.push((None, properties.clone())),
            _ => self.dropped += 1,
        }
        Some(())
    }

    pub fn into_pieces(mut self) -> Result<Vec<Piece>> {
        if self.files.is_empty() {
            return Ok(Vec::new());
        }
        let file = self.files.join(", ");
        let mut positions =
            self.stops.iter().filter_map(|stop| stop.0).chain(self.lines.iter().flat_map(|line| line.0.clone()));
        let coordinates = self
            .coordinates
            .unwrap_or_else(|| if positions.all(is_on_globe) { Coordinates::Lonlat } else { Coordinates::Plane });
        let mut about = Network { coordinates: Some(coordinates), ..Network::default() };
        let mut warnings = Vec::new();
        let ids: HashSet<&str> = self.stops.iter().filter_map(|stop| value_of(&stop.1, Role::Id)).collect();
        let names_its_ends = |line: &Properties| {
            [Role::Source, Role::Target].iter().all(|&end| value_of(line, end).is_some_and(|id| ids.contains(id)))
        };
        let (mut nodes, mut links) =
            (Table::new(&file, Some(TableKind::Nodes), &[]), Table::new(&file, Some(TableKind::Links), &[]));
        (nodes.list, links.list) = (Some("points"), Some("lines"));
        if self.lines.iter().all(|line| names_its_ends(&line.1)) {
            self.add_stops(&mut nodes, false)?;
            for (index, (course, properties)) in self.lines.iter().enumerate() {
                let measured = (course.len() > 1 && value_of(properties, Role::Length).is_none())
                    .then(|| coordinates.length(course));
                links.push_named(
                    index,
                    shape_of(course)
                        .into_iter()
                        .chain(borrowed(properties))
                        .chain(measured.map(|length| ("length", length.to_string()))),
                )?;
            }
        } else {
            self.dropped += self.stops.extract_if(.., |stop| stop.0.is_none()).count();
            let stops: Vec<Point> = self.stops.iter().filter_map(|stop| stop.0).collect();
            let courses = self.lines.iter().map(|line| line.0.clone()).collect();
            let segmented = segment(&stops, courses, coordinates).map_err(|error| Error::new(&file, error.cause))?;
            warnings.push(format!(
                "split {} where they meet or pass a stop, and measured them along their course",
                counted(self.lines.len(), "line")
            ));
            warnings.extend(
                (segmented.moved > 0)
                    .then(|| format!("tied {} to the line close by", counted(segmented.moved, "stop"))),
            );
            warnings.extend(
                (!stops.is_empty() && !segmented.junctions.is_empty())
                    .then(|| format!("gave weight 0 to {}", counted(segmented.junctions.len(), "mere junction"))),
            );
            self.add_segments(&segmented, coordinates, &mut nodes, &mut links)?;
            about.units =
                (coordinates == Coordinates::Lonlat).then(|| Units { length: Some("km".into()), ..Units::default() });
        }
        warnings.extend(
            (self.dropped > 0)
                .then(|| format!("dropped {} of another kind than point or line", counted(self.dropped, "shape"))),
        );
        warnings.extend(
            (self.coordinates.is_none() && coordinates == Coordinates::Plane)
                .then(|| "the positions are not degrees, so they were read as plain x and y".into()),
        );
        let warnings = warnings.into_iter().map(|warning| Piece::Warning(format!("{file}: {warning}")));
        Ok(warnings.chain([Piece::about(&file, about), Piece::Table(nodes), Piece::Table(links)]).collect())
    }

    /// Returns their ids. Lines that were split refer to them, and then each needs one of its own.
    fn add_stops(&self, nodes: &mut Table, need_ids: bool) -> Result<Vec<String>> {
        let given: HashSet<&str> = self.stops.iter().filter_map(|stop| value_of(&stop.1, Role::Id)).collect();
        let mut ids = Vec::new();
        for (index, (position, properties)) in self.stops.iter().enumerate() {
            let own = value_of(properties, Role::Id).filter(|_| given.len() == self.stops.len());
            ids.push(own.map_or_else(|| (index + 1).to_string(), str::to_owned));
            let id = (need_ids || own.is_some() || !given.is_empty()).then(|| ("id", ids[index].clone()));
            let position = position.iter().flat_map(|at| [("x", at[0].to_string()), ("y", at[1].to_string())]);
            // The geometry is the position, whatever the properties say.
            let others = borrowed(properties).filter(|(name, _)| {
                !matches!(role_of(name), Some(Role::X | Role::Y)) && !crate::formats::table::is_geographic(name)
            });
            nodes.push_named(index, id.into_iter().chain(position).chain(others))?;
        }
        Ok(ids)
    }

    fn add_segments(
        &self,
        segmented: &Segmented,
        coordinates: Coordinates,
        nodes: &mut Table,
        links: &mut Table,
    ) -> Result<()> {
        let mut ids = self.add_stops(nodes, true)?;
        let weight = nodes.header.iter().find(|name| role_of(name) == Some(Role::Weight)).cloned();
        let weight = weight.unwrap_or_else(|| {
            nodes.add_column("weight", "1");
            "weight".into()
        });
        for (index, [x, y]) in segmented.junctions.iter().enumerate() {
            let id = format!("junction {}", index + 1);
            let share = if self.stops.is_empty() { "" } else { "0" };
            nodes.push_named(
                ids.len(),
                [("id", id.clone()), ("x", x.to_string()), ("y", y.to_string()), (&weight, share.into())],
            )?;
            ids.push(id);
        }
        let slowness: Vec<Option<f64>> = self.lines.iter().map(|line| slowness_of(line, coordinates)).collect();
        for piece in &segmented.pieces {
            let length = coordinates.length(&piece.course);
            let unbuilt =
                piece.line.and_then(|line| slowness[line]).map(|times| (UNBUILT_LENGTH, (times * length).to_string()));
            let status = piece
                .line
                .and_then(|line| value_of(&self.lines[line].1, Role::Status))
                .map(|status| ("status", status.to_owned()));
            let values = [
                ("source", ids[piece.from].clone()),
                ("target", ids[piece.to].clone()),
                ("length", length.to_string()),
            ];
            let optional = [status, unbuilt, shape_of(&piece.course)].into_iter().flatten();
            links.push_named(piece.line.unwrap_or_default(), values.into_iter().chain(optional))?;
        }
        Ok(())
    }
}
