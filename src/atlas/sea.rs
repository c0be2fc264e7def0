//! What a link costs more where it crosses the sea.

use super::outlines::{OFF_GRID, Outlines};
use crate::editing::sea::Sea;
use crate::graph::ascending;
use crate::network::Coordinates;
use crate::network::geometry::{Point, rounded};
use crate::network::projection::{height_of, unproject};

/// Over this many degrees, a line that is straight on the map is as good as straight in degrees too.
const LONGEST_STEP: f64 = 2.0;
/// The outlines are too coarse to tell less water from none, and many a port lies just off them.
const MIN_KM: f64 = 3.0;
/// A straight link may be built round a bay, this far to either side as a share of its length.
const BENDS: [f64; 10] = [0.05, -0.05, 0.1, -0.1, 0.17, -0.17, 0.25, -0.25, 0.35, -0.35];

impl Sea for Outlines {
    fn cost(&self, polyline: &[Point], length: f64, factor: f64) -> Option<f64> {
        let share = Some(self.share_at_sea(polyline)).filter(|&share| share > 0.0)?;
        let by_land = self.detour_by_land(polyline).unwrap_or(f64::INFINITY);
        let cost = length * (1.0 + (factor - 1.0) * share).min(by_land);
        Some(rounded(cost, cost * 1e-4))
    }

    fn unavoidable_share(&self, polyline: &[Point]) -> Option<f64> {
        self.detour_by_land(polyline).is_none().then(|| self.share_at_sea(polyline))
    }
}

impl Outlines {
    /// How many times as long the link is if it bends to stay on land.
    fn detour_by_land(&self, polyline: &[Point]) -> Option<f64> {
        // Most ways are ruled out by a corner, which is far quicker to test.
        let is_dry =
            |way: &[Point]| way[1..3].iter().all(|&at| self.piece_at(at).is_some()) && self.share_at_sea(way) == 0.0;
        bends_of(polyline).find(|(_, way)| is_dry(way)).map(|(stretch, _)| stretch)
    }

    /// Of the polyline as the map draws it.
    pub(super) fn share_at_sea(&self, polyline: &[Point]) -> f64 {
        let mut is_at_sea = self.piece_at(polyline[0]).is_none();
        let (mut wet, mut whole) = (0.0, 0.0);
        for (from, to) in polyline.windows(2).flat_map(|two| steps(two[0], two[1])) {
            let coasts = self.crossings(from, to).into_iter().filter(|(arc, _)| arc.pieces.len() == 1);
            let mut stops: Vec<f64> = coasts.map(|(_, share)| share).chain([0.0, 1.0]).collect();
            stops.sort_by_cached_key(|&stop| ascending(stop));
            let length = Coordinates::Lonlat.distance(from, to);
            let at_sea = stops.windows(2).skip(usize::from(!is_at_sea)).step_by(2);
            wet += length * at_sea.map(|two| two[1] - two[0]).sum::<f64>();
            whole += length;
            is_at_sea ^= stops.len() % 2 == 1;
        }
        if wet < MIN_KM { 0.0 } else { wet / whole }
    }
}

/// Each with how many times as long it is, the shortest first. A link with a polyline of its own has none.
fn bends_of(polyline: &[Point]) -> impl Iterator<Item = (f64, Vec<Point>)> {
    let bent = move |bend: f64| {
        let &[from, to] = polyline else { return None };
        let [east, north] = [Coordinates::Lonlat.offset(from, to)[0], to[1] - from[1]];
        let squeeze = libm::cos(from[1].midpoint(to[1]).to_radians()).max(0.1);
        let aside = |share: f64| {
            let latitude = from[1] + share * north + bend * east * squeeze;
            [from[0] + share * east - bend * north / squeeze, latitude.clamp(-85.0, 85.0)]
        };
        let way = vec![from, aside(0.2), aside(0.8), to];
        Some((Coordinates::Lonlat.length(&way) / Coordinates::Lonlat.length(polyline), way))
    };
    BENDS.into_iter().filter_map(bent)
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
