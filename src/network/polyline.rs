//! A link's polyline: the points that it passes between its ends.

use serde_json::{Value, json};

use super::checks::via_of;
use super::geometry::{Point, rounded, wrapped};
use super::version::{VIA, check_index, number, set};
use super::{Coordinates, Network};
use crate::error::Result;

impl Network {
    /// The points that the link with this index passes, from source to target. None if they are not valid.
    pub fn via(&self, link: usize) -> Vec<[f64; 2]> {
        via_of(self, link).unwrap_or_default()
    }

    /// Gives the link with this index a polyline, which its default length follows.
    ///
    /// ```
    /// # use optnet::{evaluate, grid};
    /// let mut square = grid(1)?;
    /// square.links[0].length = None;
    /// square.set_via(0, &[[0.0, -30.0], [100.0, -30.0]])?;
    /// assert_eq!(evaluate(&square, &[0])?.cost, 160.0);
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn set_via(&mut self, link: usize, via: &[[f64; 2]]) -> Result<()> {
        check_index("link", link, self.links.len())?;
        self.raise_version();
        let points: Vec<[Value; 2]> = via.iter().map(|point| point.map(number)).collect();
        set(&mut self.links[link].extra, VIA, (!via.is_empty()).then(|| json!(points)));
        Ok(())
    }
}

/// The inner points of `old` once its ends have moved to `ends`. It bends like a rubber band: a point
/// follows each end the more, the nearer to it that is along the way.
#[cfg_attr(not(feature = "wasm"), allow(dead_code, reason = "only the page moves nodes"))]
pub fn bent(old: &[Point], ends: [Point; 2], coordinates: Coordinates) -> Vec<Point> {
    let [first, via @ .., last] = old else { return Vec::new() };
    let shifts = [coordinates.offset(*first, ends[0]), coordinates.offset(*last, ends[1])];
    let whole = coordinates.length(old).max(f64::MIN_POSITIVE);
    // Digits beyond a millionth of the polyline would only lengthen the document.
    let grain = old.iter().map(|&at| Coordinates::Plane.distance(*first, at)).fold(0.0, f64::max).min(100.0) * 1e-6;
    let mut travelled = 0.0;
    let moved = |(before, at): (&Point, &Point)| {
        travelled += coordinates.distance(*before, *at);
        let share = travelled / whole;
        let [x, y] = [0, 1].map(|axis| at[axis] + (1.0 - share) * shifts[0][axis] + share * shifts[1][axis]);
        let is_on_globe = coordinates == Coordinates::Lonlat;
        if is_on_globe { [wrapped(x), y.clamp(-90.0, 90.0)] } else { [x, y] }.map(|axis| rounded(axis, grain))
    };
    old.iter().zip(via).map(moved).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_polyline_bends_toward_the_end_that_moves_and_goes_along_if_both_do() {
        let old = [[0.0, 0.0], [0.0, 10.0], [20.0, 10.0], [20.0, 0.0]];
        assert_eq!(bent(&old, [[0.0, 0.0], [28.0, 4.0]], Coordinates::Plane), [[2.0, 11.0], [26.0, 13.0]]);
        assert_eq!(bent(&old, [[5.0, 5.0], [25.0, 5.0]], Coordinates::Plane), [[5.0, 15.0], [25.0, 15.0]]);
    }

    #[test]
    fn an_end_that_moves_over_the_antimeridian_takes_the_short_way() {
        let old = [[178.0, 0.0], [178.5, 0.0], [179.0, 0.0]];
        assert_eq!(bent(&old, [[178.0, 0.0], [-177.0, 0.0]], Coordinates::Lonlat), [[-179.5, 0.0]]);
    }
}
