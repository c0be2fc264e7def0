//! What a link costs more where it crosses the sea.

use super::outlines::Outlines;
use super::ways::Router;
use crate::editing::sea::{Sea, Way};
use crate::network::Coordinates;
use crate::network::geometry::{Point, rounded};

/// A straight link may be built round a bay, this far to either side as a share of its length.
const BENDS: [f64; 10] = [0.05, -0.05, 0.1, -0.1, 0.17, -0.17, 0.25, -0.25, 0.35, -0.35];

impl Sea for Outlines {
    fn cost(&self, polyline: &[Point], length: f64, factor: f64) -> Option<f64> {
        let share = Some(self.share_at_sea(polyline)).filter(|&share| share > 0.0)?;
        let by_land = self.detour_by_land(polyline).unwrap_or(f64::INFINITY);
        let cost = length * (1.0 + (factor - 1.0) * share).min(by_land);
        Some(rounded(cost, cost * 1e-4))
    }

    fn way(&self, ends: [Point; 2], factor: f64, max_crossing: f64) -> Way {
        Router { outlines: self, factor, max_crossing }.way(ends)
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
