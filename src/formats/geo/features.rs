//! The points, lines and areas of all files together, as stops and lines often come apart.

use std::collections::{HashMap, HashSet};

use super::crs::{Crs, Unprojection};
use super::layers::{Ground, Layer, ground_of};
use super::shape::{Shape, centre_of, well_known_text};
use crate::error::{Error, Result};
use crate::formats::table::{Origin, Table, is_geographic, role_of};
use crate::formats::{Doubt, Piece, Role, TableKind, counted};
use crate::network::geometry::{Point, is_on_globe};
use crate::network::{Coordinates, MAX_NODES, MAX_TOWNS, Network};

/// Beside lines, more areas than this are buildings or plots, and no zones.
const MAX_ZONES_BESIDE_LINES: usize = 500;

const GEOMETRY: &str = "geometry";

pub type Properties = Vec<(String, String)>;

pub enum Geometry {
    Points(Vec<Point>),
    Lines(Vec<Vec<Point>>),
    /// The outer rings.
    Areas(Vec<Vec<Point>>),
    None,
}

impl Geometry {
    /// The parts of one feature, with those of a kind together.
    pub fn gathered(parts: Vec<Self>) -> Vec<Self> {
        let (mut points, mut lines, mut areas, mut is_empty) = (Vec::new(), Vec::new(), Vec::new(), false);
        for part in parts {
            is_empty |= !matches!(part, Self::None);
            match part {
                Self::Points(more) => points.extend(more),
                Self::Lines(more) => lines.extend(more),
                Self::Areas(more) => areas.extend(more),
                Self::None => {}
            }
        }
        let kinds = [
            (points.is_empty(), Self::Points(points)),
            (lines.is_empty(), Self::Lines(lines)),
            (areas.is_empty(), Self::Areas(areas)),
        ];
        let filled: Vec<Self> = kinds.into_iter().filter(|kind| !kind.0).map(|kind| kind.1).collect();
        if filled.is_empty() { vec![if is_empty { Self::Points(Vec::new()) } else { Self::None }] } else { filled }
    }
}

#[derive(Default)]
pub struct Features {
    layers: Vec<Layer>,
    stops: Vec<Place>,
    zones: Vec<Place>,
    /// One for each layer, whose name may say that they exist.
    lines: Vec<Table>,
    origin: Origin,
    dropped: usize,
    link: Option<String>,
    /// Of each name of a property. To find a role is slow, and features share their names.
    roles: HashMap<String, Option<Role>>,
}

struct Place {
    layer: usize,
    position: Option<Point>,
    properties: Properties,
}

fn borrowed(properties: &Properties) -> impl Iterator<Item = (&str, String)> {
    properties.iter().map(|(name, value)| (name.as_str(), value.clone()))
}

impl Features {
    /// The features that follow are of this file.
    pub fn begin(&mut self, file: &str, stated: Option<Crs>, origin: Origin) {
        self.layers.push(Layer { file: file.to_owned(), stated, sample: None, is_off_globe: false });
        self.origin = origin;
        let mut lines = Table::new(file, Some(TableKind::Links), &[]);
        (lines.list, lines.origin) = (Some("lines"), origin);
        self.lines.push(lines);
    }

    fn has_role(&self, properties: &Properties, role: Role) -> bool {
        properties.iter().any(|(name, value)| !value.is_empty() && self.roles[name] == Some(role))
    }

    pub fn add(&mut self, geometry: Geometry, properties: &Properties) -> Result<()> {
        for (name, _) in properties {
            if !self.roles.contains_key(name) {
                self.roles.insert(name.clone(), role_of(name));
            }
        }
        let parts = match &geometry {
            Geometry::Points(points) => std::slice::from_ref(points),
            Geometry::Lines(parts) | Geometry::Areas(parts) => parts.as_slice(),
            Geometry::None => &[],
        };
        if let Some(layer) = self.layers.last_mut() {
            layer.sample = layer.sample.or(parts.iter().flatten().next().copied());
            layer.is_off_globe |= !parts.iter().flatten().copied().all(is_on_globe);
        }
        let layer = self.layers.len().saturating_sub(1);
        let place = |position: Option<Point>, properties: Properties| Place { layer, position, properties };
        match geometry {
            Geometry::Points(points) if !points.is_empty() => {
                // Each gets a copy, so there must not be many of both.
                let is_small = |(_, value): &&(String, String)| points.len() == 1 || value.len() < 200;
                let shared: Properties = properties.iter().filter(is_small).take(100).cloned().collect();
                let room = (MAX_NODES + 1).saturating_sub(self.stops.len());
                for &at in points.iter().take(room) {
                    let may_copy = points.len() == 1 || self.stops.len() <= MAX_TOWNS;
                    self.stops.push(place(Some(at), if may_copy { shared.clone() } else { Properties::default() }));
                }
            }
            Geometry::Lines(mut parts) if parts.iter().any(|part| part.len() > 1) => {
                parts.retain(|part| part.len() > 1);
                self.add_line(Some(well_known_text(&parts)), properties)?;
            }
            Geometry::Areas(rings) if rings.iter().any(|ring| !ring.is_empty()) => {
                self.zones.push(place(centre_of(&rings), properties.clone()));
            }
            Geometry::None if self.has_role(properties, Role::Target) => self.add_line(None, properties)?,
            Geometry::None
                if self.has_role(properties, Role::Id)
                    && (self.origin == Origin::Ours || self.stops.iter().all(|stop| stop.position.is_none())) =>
            {
                self.stops.push(place(None, properties.clone()));
            }
            _ => self.dropped += 1,
        }
        Ok(())
    }

    fn add_line(&mut self, shape: Option<String>, properties: &Properties) -> Result<()> {
        let Some(lines) = self.lines.last_mut() else { return Ok(()) };
        lines.push_named(lines.rows.len(), shape.map(|shape| (GEOMETRY, shape)).into_iter().chain(borrowed(properties)))
    }

    /// The file holds no shapes, but refers to others.
    pub fn note_link(&mut self, file: &str) {
        self.link = Some(file.to_owned());
    }

    /// Such a file, unless others have come with the shapes.
    pub fn link_without_data(&self) -> Option<&str> {
        self.link.as_deref().filter(|_| self.layers.iter().all(|layer| layer.sample.is_none()))
    }

    fn move_to_globe(&mut self, ways: &[Unprojection]) -> Result<()> {
        let degrees_of = |layer: usize, point: Point| {
            let cause = || format!("{}, {} is not on the globe in its projection", point[0], point[1]);
            ways[layer].degrees_of(point).ok_or_else(|| Error::new(&self.layers[layer].file, cause()))
        };
        for place in self.stops.iter_mut().chain(&mut self.zones) {
            place.position = place.position.map(|point| degrees_of(place.layer, point)).transpose()?;
        }
        let projected =
            self.lines.iter_mut().enumerate().filter(|(layer, _)| !matches!(ways[*layer], Unprojection::None));
        for (layer, lines) in projected {
            let Some(column) = lines.find_column(GEOMETRY) else { continue };
            for row in &mut lines.rows {
                let Some(Shape::Lines(mut parts)) = Shape::parse(row.cell(column)) else { continue };
                for point in parts.iter_mut().flatten() {
                    *point = degrees_of(layer, *point)?;
                }
                row.replace(column, 1, &[well_known_text(&parts)]);
            }
        }
        Ok(())
    }

    /// Returns what the positions are then, and what there is to say of that.
    fn settle_ground(&mut self, file: &str, wants_globe: bool) -> Result<(Coordinates, Vec<Piece>)> {
        let warning = |words: &str| Piece::Warning(format!("{file}: {words}"));
        Ok(match ground_of(&self.layers, wants_globe) {
            Ground::Globe(ways) => {
                self.move_to_globe(&ways)?;
                let is_projected = ways.iter().any(|way| matches!(way, Unprojection::Between(_)));
                let said = is_projected.then(|| warning("turned projected positions into longitude and latitude"));
                (Coordinates::Lonlat, said.into_iter().collect())
            }
            Ground::Plane { is_stated, units_per_metre } => {
                let said =
                    (!is_stated).then(|| warning("the positions are not degrees, so they were read as plain x and y"));
                (Coordinates::Plane, said.into_iter().chain(units_per_metre.map(Piece::UnitsPerMetre)).collect())
            }
            Ground::Unknown(layer) => {
                let name = &self.layers[layer].file;
                let message = format!("the projection of {name} is not known, so it may not lie on the other layers");
                (Coordinates::Plane, vec![Piece::Doubt(Doubt::new(name, message))])
            }
        })
    }

    /// `wants_globe` where the other files are in degrees. Beside streets, each layer's points or areas are a table.
    pub fn into_pieces(mut self, wants_globe: bool, has_other_streets: bool) -> Result<Vec<Piece>> {
        if self.layers.is_empty() {
            return Ok(Vec::new());
        }
        let file = self.layers.iter().map(|layer| layer.file.as_str()).collect::<Vec<_>>().join(", ");
        let (coordinates, about_ground) = self.settle_ground(&file, wants_globe)?;
        let mut tables = Vec::new();
        if has_other_streets || self.lines.iter().any(Table::has_highways) {
            tables = self.take_places_by_layer()?;
        }
        self.lines.retain(|lines| !lines.rows.is_empty());
        let are_zones = self.lines.is_empty() || (2..=MAX_ZONES_BESIDE_LINES).contains(&self.zones.len());
        let mut warnings = Vec::new();
        if self.stops.is_empty() && are_zones && !self.zones.is_empty() {
            warnings.push(format!("took the centres of {} as towns", counted(self.zones.len(), "area")));
            self.stops = std::mem::take(&mut self.zones);
        }
        let dropped = self.dropped + self.zones.len();
        warnings.extend(
            (dropped > 0)
                .then(|| format!("dropped {}: empty, or areas beside points or lines", counted(dropped, "shape"))),
        );
        let mut pieces: Vec<Piece> =
            warnings.into_iter().map(|warning| Piece::Warning(format!("{file}: {warning}"))).collect();
        pieces.extend(about_ground);
        pieces.push(Piece::about(&file, Network { coordinates: Some(coordinates), ..Network::default() }));
        tables.push(self.table_of(&self.stops, &file, "points", !self.lines.is_empty())?);
        pieces.extend(tables.into_iter().map(Piece::Table));
        pieces.extend(self.lines.into_iter().map(|mut lines| {
            lines.says_degrees = coordinates == Coordinates::Lonlat;
            Piece::Table(lines)
        }));
        Ok(pieces)
    }

    /// Areas among the streets themselves are squares and buildings, and stay behind.
    fn take_places_by_layer(&mut self) -> Result<Vec<Table>> {
        let mut tables = Vec::new();
        for layer in 0..self.layers.len() {
            let may_have_zones = self.lines[layer].rows.is_empty();
            let points: Vec<Place> = self.stops.extract_if(.., |place| place.layer == layer).collect();
            let areas: Vec<Place> = self.zones.extract_if(.., |place| place.layer == layer && may_have_zones).collect();
            for (places, list) in [(points, "points"), (areas, "areas")] {
                tables.push(self.table_of(&places, &self.layers[layer].file, list, false)?);
            }
        }
        Ok(tables)
    }

    /// Lines that are split refer to the places, and then each `needs_id` of its own.
    fn table_of(&self, places: &[Place], file: &str, list: &'static str, needs_id: bool) -> Result<Table> {
        let mut stops = Table::new(file, Some(TableKind::Nodes), &[]);
        (stops.list, stops.origin) = (Some(list), self.origin);
        let is_id = |name: &str| self.roles[name] == Some(Role::Id);
        let is_key = |name: &str| {
            let own = |stop: &Place| {
                stop.properties
                    .iter()
                    .find(|(other, value)| other == name && !value.is_empty())
                    .map(|pair| pair.1.clone())
            };
            places.iter().filter_map(own).collect::<HashSet<_>>().len() == places.len()
        };
        let names = places.first().into_iter().flat_map(|first| &first.properties).map(|pair| pair.0.as_str());
        let keys: Vec<&str> = names.filter(|name| is_id(name) && is_key(name)).collect();
        let has_ids = places.iter().any(|stop| self.has_role(&stop.properties, Role::Id));
        let is_numbered = keys.is_empty() && (has_ids || needs_id);
        // The geometry is the position, whatever the properties say.
        let positions: HashSet<&str> = (self.roles.iter())
            .filter(|(name, role)| matches!(role, Some(Role::X | Role::Y)) || is_geographic(name))
            .map(|(name, _)| name.as_str())
            .collect();
        for (index, Place { position, properties, .. }) in places.iter().enumerate() {
            let number = is_numbered.then(|| ("id", (index + 1).to_string()));
            let position = position.iter().flat_map(|at| [("x", at[0].to_string()), ("y", at[1].to_string())]);
            let others = borrowed(properties)
                .filter(|(name, _)| !positions.contains(name))
                .map(|(name, value)| (if name == "id" && !keys.contains(&name) { "data.id" } else { name }, value));
            stops.push_named(index, number.into_iter().chain(position).chain(others))?;
        }
        Ok(stops)
    }
}
