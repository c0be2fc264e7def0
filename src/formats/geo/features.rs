//! The points, lines and areas of all files together, as stops and lines often come apart.

use std::collections::HashSet;

use super::shape::{centre_of, well_known_text};
use crate::error::Result;
use crate::formats::table::{Origin, Table, is_geographic, role_of};
use crate::formats::{Piece, Role, TableKind, counted};
use crate::network::geometry::{Point, is_on_globe};
use crate::network::projection::unproject;
use crate::network::{Coordinates, MAX_NODES, MAX_TOWNS, Network};

/// Beside lines, more areas than this are buildings or plots, and no zones.
const MAX_ZONES_BESIDE_LINES: usize = 500;
/// Of Web Mercator, along the equator.
const METRES_PER_DEGREE: f64 = 111_319.490_793_273_58;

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

/// What a file says of its coordinates.
#[derive(Clone, Copy, PartialEq)]
pub enum System {
    Degrees,
    /// It stretches lengths, so it is turned back into degrees.
    WebMercator,
    /// With so many of its unit to a metre.
    Projected(f64),
    Plane,
}

impl System {
    /// From its name, its code or its well-known text.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_uppercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        let code = name.rsplit([':', '/']).next().and_then(|code| code.parse::<u32>().ok());
        Some(match code {
            _ if name.starts_with("LOCAL_CS") => Self::Plane,
            Some(3857 | 900_913 | 102_100) => Self::WebMercator,
            _ if has(&["PSEUDO-MERCATOR", "WEB_MERCATOR"]) => Self::WebMercator,
            Some(4000..5000) => Self::Degrees,
            _ if name.starts_with("GEOG") || has(&["CRS84"]) => Self::Degrees,
            _ if name.starts_with("PROJ") && has(&["FOOT"]) => Self::Projected(3.2808),
            _ if code.is_some() || name.starts_with("PROJ") => Self::Projected(1.0),
            _ => return None,
        })
    }
}

#[derive(Default)]
pub struct Features {
    files: Vec<String>,
    stops: Vec<(Option<Point>, Properties)>,
    zones: Vec<(Option<Point>, Properties)>,
    /// One for each file, whose name may say that they exist.
    lines: Vec<Table>,
    system: Option<System>,
    origin: Origin,
    is_off_globe: bool,
    dropped: usize,
}

fn has_role(properties: &Properties, role: Role) -> bool {
    properties.iter().any(|(name, value)| !value.is_empty() && role_of(name) == Some(role))
}

fn borrowed(properties: &Properties) -> impl Iterator<Item = (&str, String)> {
    properties.iter().map(|(name, value)| (name.as_str(), value.clone()))
}

impl Features {
    /// The features that follow are of this file.
    pub fn begin(&mut self, file: &str, system: Option<System>, origin: Origin) {
        self.files.push(file.to_owned());
        self.system = system.or(self.system.filter(|&earlier| earlier != System::WebMercator));
        self.origin = origin;
        let mut lines = Table::new(file, Some(TableKind::Links), &[]);
        (lines.list, lines.origin) = (Some("lines"), origin);
        self.lines.push(lines);
    }

    pub fn add(&mut self, mut geometry: Geometry, properties: &Properties) -> Result<()> {
        let parts = match &mut geometry {
            Geometry::Points(points) => std::slice::from_mut(points),
            Geometry::Lines(parts) | Geometry::Areas(parts) => parts.as_mut_slice(),
            Geometry::None => &mut [],
        };
        let mut is_on = true;
        for at in parts.iter_mut().flatten() {
            if self.system == Some(System::WebMercator) {
                *at = unproject(at.map(|metres| metres / METRES_PER_DEGREE));
            }
            is_on &= is_on_globe(*at);
        }
        self.is_off_globe |= !is_on;
        match geometry {
            Geometry::Points(points) if !points.is_empty() => {
                // Each gets a copy, so there must not be many of both.
                let is_small = |(_, value): &&(String, String)| points.len() == 1 || value.len() < 200;
                let shared: Properties = properties.iter().filter(is_small).take(100).cloned().collect();
                let room = (MAX_NODES + 1).saturating_sub(self.stops.len());
                for &at in points.iter().take(room) {
                    let may_copy = points.len() == 1 || self.stops.len() <= MAX_TOWNS;
                    self.stops.push((Some(at), if may_copy { shared.clone() } else { Properties::default() }));
                }
            }
            Geometry::Lines(mut parts) if parts.iter().any(|part| part.len() > 1) => {
                parts.retain(|part| part.len() > 1);
                self.add_line(Some(well_known_text(&parts)), properties)?;
            }
            Geometry::Areas(rings) if rings.iter().any(|ring| !ring.is_empty()) => {
                self.zones.push((centre_of(&rings), properties.clone()));
            }
            Geometry::None if has_role(properties, Role::Target) => self.add_line(None, properties)?,
            Geometry::None
                if has_role(properties, Role::Id)
                    && (self.origin == Origin::Ours || self.stops.iter().all(|stop| stop.0.is_none())) =>
            {
                self.stops.push((None, properties.clone()));
            }
            _ => self.dropped += 1,
        }
        Ok(())
    }

    fn add_line(&mut self, shape: Option<String>, properties: &Properties) -> Result<()> {
        let Some(lines) = self.lines.last_mut() else { return Ok(()) };
        lines.push_named(
            lines.rows.len(),
            shape.map(|shape| ("geometry", shape)).into_iter().chain(borrowed(properties)),
        )
    }

    pub fn into_pieces(mut self) -> Result<Vec<Piece>> {
        if self.files.is_empty() {
            return Ok(Vec::new());
        }
        let file = self.files.join(", ");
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
        let is_plane = self.is_off_globe || matches!(self.system, Some(System::Plane | System::Projected(_)));
        if is_plane && self.system != Some(System::Plane) {
            warnings.push("the positions are not degrees, so they were read as plain x and y".into());
        }
        let coordinates = Some(if is_plane { Coordinates::Plane } else { Coordinates::Lonlat });
        let mut pieces: Vec<Piece> =
            warnings.into_iter().map(|warning| Piece::Warning(format!("{file}: {warning}"))).collect();
        pieces.push(Piece::about(&file, Network { coordinates, ..Network::default() }));
        if let Some(System::Projected(per_metre)) = self.system {
            pieces.push(Piece::UnitsPerMetre(per_metre));
        }
        pieces.push(Piece::Table(self.stop_table(&file)?));
        pieces.extend(self.lines.into_iter().map(|mut lines| {
            lines.says_degrees = !is_plane;
            Piece::Table(lines)
        }));
        Ok(pieces)
    }

    fn stop_table(&self, file: &str) -> Result<Table> {
        let mut stops = Table::new(file, Some(TableKind::Nodes), &[]);
        (stops.list, stops.origin) = (Some("points"), self.origin);
        let is_id = |name: &str| role_of(name) == Some(Role::Id);
        let is_key = |name: &str| {
            let own = |stop: &'_ (Option<Point>, Properties)| {
                stop.1.iter().find(|(other, value)| other == name && !value.is_empty()).map(|pair| pair.1.clone())
            };
            self.stops.iter().filter_map(own).collect::<HashSet<_>>().len() == self.stops.len()
        };
        let names = self.stops.first().into_iter().flat_map(|first| &first.1).map(|pair| pair.0.as_str());
        let keys: Vec<&str> = names.filter(|name| is_id(name) && is_key(name)).collect();
        let has_ids = self.stops.iter().any(|stop| has_role(&stop.1, Role::Id));
        // Lines that are split refer to the stops, and then each needs an id of its own.
        let is_numbered = keys.is_empty() && (has_ids || !self.lines.is_empty());
        for (index, (position, properties)) in self.stops.iter().enumerate() {
            let number = is_numbered.then(|| ("id", (index + 1).to_string()));
            let position = position.iter().flat_map(|at| [("x", at[0].to_string()), ("y", at[1].to_string())]);
            // The geometry is the position, whatever the properties say.
            let others = borrowed(properties)
                .filter(|(name, _)| !matches!(role_of(name), Some(Role::X | Role::Y)) && !is_geographic(name));
            let others = others
                .map(|(name, value)| (if name == "id" && !keys.contains(&name) { "data.id" } else { name }, value));
            stops.push_named(index, number.into_iter().chain(position).chain(others))?;
        }
        Ok(stops)
    }
}
