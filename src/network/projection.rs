//! The flat map of longitudes and latitudes, on which links are proposed and the page draws.
//!
//! It is Mercator's, which keeps shapes, in units of a degree of longitude. Stored views and pictures
//! are in these units, so they must not change.

use libm::{atanh, sin};

use super::geometry::{Point, wrapped};

/// The poles are infinitely far.
const HIGHEST_LATITUDE: f64 = 85.0;

/// A region that fits into half of the globe is drawn in one piece, even across the antimeridian.
pub fn project(positions: &[Point]) -> Vec<Point> {
    let is_compact = |longitudes: &Vec<f64>| {
        let (west, east) = longitudes.iter().fold((f64::MAX, f64::MIN), |(west, east), &x| (west.min(x), east.max(x)));
        east - west < 180.0
    };
    let given: Vec<f64> = positions.iter().map(|at| at[0]).collect();
    let from = |west: f64| given.iter().map(|x| x - 360.0 * ((x - west) / 360.0).floor()).collect();
    let longitudes = [given.clone(), from(0.0), from(-180.0)].into_iter().find(is_compact).unwrap_or(given);
    longitudes.into_iter().zip(positions).map(|(x, at)| [x, height_of(at[1])]).collect()
}

/// A latitude's y.
pub fn height_of(latitude: f64) -> f64 {
    atanh(sin(latitude.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE).to_radians())).to_degrees()
}

pub fn unproject([x, y]: Point) -> Point {
    [wrapped(x), libm::asin(libm::tanh(y.to_radians())).to_degrees()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_region_is_in_one_piece_and_the_world_stays_as_given() {
        let drawn = |longitudes: &[f64]| -> Vec<f64> {
            project(&longitudes.iter().map(|&x| [x, 0.0]).collect::<Vec<_>>()).iter().map(|at| at[0]).collect()
        };
        assert_eq!(drawn(&[-120.0, -95.0]), [-120.0, -95.0]);
        assert_eq!(drawn(&[30.0, 130.0, -170.0]), [30.0, 130.0, 190.0]);
        assert_eq!(drawn(&[350.0, 10.0]), [-10.0, 10.0]);
        assert_eq!(drawn(&[-118.0, 0.0, 140.0]), [-118.0, 0.0, 140.0]);
    }

    #[test]
    fn the_map_is_mercators_and_can_be_read_back() {
        let flat = project(&[[178.0, 45.0], [-179.0, -20.0]]);
        assert!((flat[0][1] - (1.0 + 2.0_f64.sqrt()).ln().to_degrees()).abs() < 1e-12);
        let [x, y] = unproject(flat[1]);
        assert!(x == -179.0 && (y + 20.0).abs() < 1e-12);
    }
}
