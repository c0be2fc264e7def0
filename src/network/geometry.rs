//! Distances between positions.

use libm::{asin, cos, hypot, sin};

use super::Coordinates;

pub type Point = [f64; 2];

const EARTH_RADIUS_KM: f64 = 6371.0088;

impl Coordinates {
    /// The straight line, or great-circle kilometres.
    pub fn distance(self, from: Point, to: Point) -> f64 {
        match self {
            Self::Plane => hypot(to[0] - from[0], to[1] - from[1]),
            Self::Lonlat => {
                let haversine = |degrees: f64| {
                    let half = sin(degrees.to_radians() / 2.0);
                    half * half
                };
                let across = cos(from[1].to_radians()) * cos(to[1].to_radians()) * haversine(to[0] - from[0]);
                2.0 * EARTH_RADIUS_KM * asin((haversine(to[1] - from[1]) + across).clamp(0.0, 1.0).sqrt())
            }
        }
    }
}

pub fn is_on_globe([longitude, latitude]: Point) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}

/// Finely written numbers in a small patch far from the origin. Plane drawings start near it.
pub fn look_like_degrees(positions: &[Point]) -> bool {
    let Some(&first) = positions.first() else { return false };
    let span = positions.iter().map(|&at| Coordinates::Plane.distance(at, first)).fold(0.0, f64::max);
    let fine =
        positions.iter().flatten().filter(|value| ((*value * 100.0).round() - *value * 100.0).abs() > 1e-6).count();
    span < 5.0 && Coordinates::Plane.distance(first, [0.0; 2]) > 8.0 * span && fine > positions.len()
}
