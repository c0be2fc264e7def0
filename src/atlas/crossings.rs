//! How much of a line is at sea.

use super::outlines::{OFF_GRID, Outlines};
use crate::graph::ascending;
use crate::network::Coordinates;
use crate::network::geometry::Point;
use crate::network::projection::{height_of, unproject};

/// Over this many degrees, a line that is straight on the map is as good as straight in degrees too.
const LONGEST_STEP: f64 = 2.0;
/// The outlines are too coarse to tell less water from none, and many a port lies just off them.
pub(super) const MIN_KM: f64 = 3.0;

/// In km.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Passage {
    pub length: f64,
    pub at_sea: f64,
    pub longest_crossing: f64,
}

impl Outlines {
    /// Of the polyline as the map draws it.
    pub(super) fn passage(&self, polyline: &[Point]) -> Passage {
        let mut is_at_sea = self.piece_at(polyline[0]).is_none();
        let (mut passage, mut crossing) = (Passage::default(), 0.0);
        for (from, to) in polyline.windows(2).flat_map(|two| steps(two[0], two[1])) {
            let coasts = self.crossings(from, to).into_iter().filter(|(arc, _)| arc.pieces.len() == 1);
            let mut stops: Vec<f64> = coasts.map(|(_, share)| share).chain([0.0, 1.0]).collect();
            stops.sort_by_cached_key(|&stop| ascending(stop));
            let length = Coordinates::Lonlat.distance(from, to);
            for (at, two) in stops.windows(2).enumerate() {
                is_at_sea ^= at > 0;
                let wet = if is_at_sea { length * (two[1] - two[0]) } else { 0.0 };
                crossing = if is_at_sea { crossing + wet } else { 0.0 };
                passage.at_sea += wet;
                passage.longest_crossing = passage.longest_crossing.max(crossing);
            }
            passage.length += length;
        }
        passage
    }

    pub(super) fn share_at_sea(&self, polyline: &[Point]) -> f64 {
        let Passage { length, at_sea, .. } = self.passage(polyline);
        if at_sea < MIN_KM { 0.0 } else { at_sea / length }
    }
}

fn steps(from: Point, to: Point) -> impl Iterator<Item = (Point, Point)> {
    let [across, up] = [Coordinates::Lonlat.offset(from, to)[0], height_of(to[1]) - height_of(from[1])];
    let count = (across.abs().max(up.abs()) / LONGEST_STEP) as usize + 1;
    let at = move |step: usize| {
        let share = step as f64 / count as f64;
        [from[0] + share * across + OFF_GRID, unproject([0.0, height_of(from[1]) + share * up])[1]]
    };
    (0..count).map(move |step| (at(step), at(step + 1)))
}
