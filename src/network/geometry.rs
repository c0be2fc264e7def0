//! Distances between positions.

use libm::{asin, cos, hypot, sin};

use super::Coordinates;

pub type Point = [f64; 2];

const EARTH_RADIUS_KM: f64 = 6371.0088;
/// Some tens of times the error of a number that has been computed, or written with 15 digits.
const RELATIVE_ROUNDING: f64 = 1e-13;
/// No two places on the globe are nearer than this, unless their separation is 0.
pub const MIN_SEPARATION_KM: f64 = EARTH_RADIUS_KM * RELATIVE_ROUNDING;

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

    /// The distance, but 0 where only rounding keeps the two apart, as at longitudes 180 and -180.
    pub(crate) fn separation(self, from: Point, to: Point) -> f64 {
        let magnitude = match self {
            Self::Plane => from.iter().chain(&to).fold(0.0, |most, value| value.abs().max(most)),
            Self::Lonlat => EARTH_RADIUS_KM,
        };
        let distance = self.distance(from, to);
        if distance > magnitude * RELATIVE_ROUNDING { distance } else { 0.0 }
    }

    pub(crate) fn length(self, line: &[Point]) -> f64 {
        line.windows(2).map(|two| self.distance(two[0], two[1])).sum()
    }

    /// In x and y. On the globe it is the short way round.
    pub(crate) fn offset(self, from: Point, to: Point) -> Point {
        let across = to[0] - from[0];
        [if self == Self::Lonlat { wrapped(across) } else { across }, to[1] - from[1]]
    }
}

pub fn polyline(from: Point, via: &[Point], to: Point) -> Vec<Point> {
    [&[from], via, &[to]].concat()
}

/// The same longitude, from -180 to 180.
pub fn wrapped(longitude: f64) -> f64 {
    if longitude.abs() <= 180.0 { longitude } else { longitude - 360.0 * (longitude / 360.0).round() }
}

/// With just the decimals that tell apart values `grain` from each other.
pub fn rounded(value: f64, grain: f64) -> f64 {
    let decimals = (-libm::log10(grain)).ceil().max(0.0);
    let factor = libm::pow(10.0, decimals);
    if decimals > 15.0 { value } else { (value * factor).round() / factor }
}

/// Rounded to so many significant digits.
pub fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

/// The lowest and the highest corner.
pub fn bounds<'a>(points: impl IntoIterator<Item = &'a Point>) -> [Point; 2] {
    let widen = |[low, high]: [Point; 2], at: &Point| {
        [[low[0].min(at[0]), low[1].min(at[1])], [high[0].max(at[0]), high[1].max(at[1])]]
    };
    points.into_iter().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], widen)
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
