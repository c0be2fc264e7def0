//! Metres on a town's map, whatever its coordinates.

use crate::document::{Document, Measure, Node};
use crate::graph::median;
use crate::network::geometry::Point;
use crate::network::{Coordinates, LengthUnit};

const METRES_PER_DEGREE: f64 = 111_195.0;
const SAMPLED_LINKS: usize = 500;

/// A flat map that is true near its origin.
#[derive(Clone, Copy)]
pub struct Ground {
    coordinates: Coordinates,
    origin: Point,
    /// In one unit of x, and of y.
    metres: [f64; 2],
}

impl Ground {
    pub fn on_globe(origin: Point) -> Self {
        let squeeze = libm::cos(origin[1].to_radians()).max(0.01);
        Self { coordinates: Coordinates::Lonlat, origin, metres: [squeeze, 1.0].map(|share| share * METRES_PER_DEGREE) }
    }

    /// A plane is taken to be in metres, unless lengths of a known unit say otherwise.
    pub fn of(document: &Document) -> Self {
        let origin = document.nodes().values().find_map(Node::position).unwrap_or_default();
        if document.coordinates() == Coordinates::Lonlat {
            return Self::on_globe(origin);
        }
        let unit = document.about().units.as_ref().and_then(|units| LengthUnit::called(units.length.as_deref()?));
        let ratios = document.links().iter().take(SAMPLED_LINKS).filter_map(|(id, link)| {
            let on_map = document.map_length(id).filter(|&length| length > 0.0)?;
            Some(link.length.map_or(1.0, |length| Measure::value(length) / on_map)).filter(|&ratio| ratio > 0.0)
        });
        let metres = unit.map_or(1.0, |unit| unit.metres() * median(ratios.collect()).unwrap_or(1.0));
        Self { coordinates: Coordinates::Plane, origin, metres: [metres; 2] }
    }

    pub fn flat(self, position: Point) -> Point {
        let offset = self.coordinates.offset(self.origin, position);
        [0, 1].map(|axis| offset[axis] * self.metres[axis])
    }

    /// So many metres, as the coordinates measure distances.
    pub fn distance_of(self, metres: f64) -> f64 {
        if self.coordinates == Coordinates::Lonlat { metres / LengthUnit::Km.metres() } else { metres / self.metres[0] }
    }
}
