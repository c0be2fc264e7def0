//! The land in one view of the flat map, with no more points than the view can show.

use super::outlines::{Arc, Outlines, copies_within};
use crate::network::geometry::{Point, bounds, wrapped};
use crate::network::projection::{height_of, unproject};

/// Zoomed out further, the globe is not repeated.
const MAX_WIDTH: f64 = 1_800.0;

/// Lines on the flat map. Land is filled by the even-odd rule.
#[derive(Debug, Default)]
pub struct Scenery {
    pub home: Vec<Vec<Point>>,
    pub abroad: Vec<Vec<Point>>,
    pub coasts: Vec<Vec<Point>>,
    pub borders: Vec<Vec<Point>>,
}

/// In longitude and latitude.
struct Window {
    low: Point,
    high: Point,
    /// The degrees of longitude in a pixel.
    pixel: f64,
}

impl Outlines {
    /// Between two corners of the flat map. With no `home` country, all land is home.
    pub fn scenery(&self, [low, high]: [Point; 2], pixel: f64, home: Option<usize>) -> Scenery {
        let middle = low[0].midpoint(high[0]);
        let (west, east) = (low[0].max(middle - MAX_WIDTH / 2.0), high[0].min(middle + MAX_WIDTH / 2.0));
        let window = Window { low: [west, unproject(low)[1]], high: [east, unproject(high)[1]], pixel };
        let mut scenery = Scenery::default();
        for arc in &self.arcs {
            let lines = if arc.pieces.len() == 1 { &mut scenery.coasts } else { &mut scenery.borders };
            for line in window.copies(arc.bounds).map(|shift| window.trace(arc, shift)) {
                // Some islands are cut at the antimeridian, and that is no coast.
                let is_true = |a: &Point, b: &Point| a[0] != b[0] || wrapped(a[0]).abs() != 180.0;
                lines.extend(line.chunk_by(is_true).map(<[Point]>::to_vec));
            }
        }
        for piece in &self.pieces {
            let is_home = home.is_none_or(|home| home == piece.country);
            let rings = if is_home { &mut scenery.home } else { &mut scenery.abroad };
            piece.rings.iter().for_each(|ring| rings.extend(self.trace_ring(ring, &window)));
        }
        scenery
    }

    fn trace_ring(&self, ring: &[(usize, bool)], window: &Window) -> Vec<Vec<Point>> {
        // Each arc is taken in the copy of the globe where the last one ended.
        let mut reached: Option<f64> = None;
        let placed = |&(arc, is_backward): &(usize, bool)| {
            let arc = &self.arcs[arc];
            let ends = [arc.points[0][0], arc.points[arc.points.len() - 1][0]];
            let shift = reached.map_or(0.0, |x| 360.0 * ((x - ends[usize::from(is_backward)]) / 360.0).round());
            reached = Some(ends[usize::from(!is_backward)] + shift);
            (arc, is_backward, shift)
        };
        let arcs: Vec<(&Arc, bool, f64)> = ring.iter().map(placed).collect();
        let corners: Vec<Point> =
            arcs.iter().flat_map(|(arc, _, shift)| arc.bounds.map(|[x, y]| [x + shift, y])).collect();
        let mut extent = bounds(&corners);
        // Antarctica's coast goes right round, and is closed through the pole.
        let rounds_pole = extent[1][0] - extent[0][0] > 359.0;
        if rounds_pole {
            extent[0][1] = -90.0;
        }
        let copy = |turns: f64| {
            let mut line = Vec::new();
            for &(arc, is_backward, shift) in &arcs {
                let start = line.len();
                line.extend(window.trace(arc, shift + turns));
                if is_backward {
                    line[start..].reverse();
                }
            }
            if rounds_pole {
                line.extend([line[line.len() - 1], line[0]].map(|[x, _]| [x, height_of(-90.0)]));
            }
            line
        };
        window.copies(extent).map(copy).collect()
    }
}

impl Window {
    /// None of what is out of sight, or smaller than a pixel.
    fn copies(&self, [low, high]: [Point; 2]) -> impl Iterator<Item = f64> {
        let is_seen = low[1] <= self.high[1] && self.low[1] <= high[1];
        let is_large = (high[0] - low[0]).max(high[1] - low[1]) >= self.pixel;
        copies_within([low, high], self.low[0], self.high[0]).filter(move |_| is_seen && is_large)
    }

    /// A bit for each edge that a point lies beyond.
    fn beyond(&self, [x, y]: Point) -> u8 {
        let edges = [x < self.low[0], x > self.high[0], y < self.low[1], y > self.high[1]];
        edges.into_iter().fold(0, |bits, is_beyond| bits << 1 | u8::from(is_beyond))
    }

    /// Both ends stay, so that arcs still meet. A cut across what lies beyond one edge cannot be seen.
    fn trace(&self, arc: &Arc, shift: f64) -> Vec<Point> {
        let at = |index: usize| [arc.points[index][0] + shift, arc.points[index][1]];
        let last = arc.points.len() - 1;
        let mut kept = vec![at(0)];
        for index in 1..last {
            let (before, here) = (kept[kept.len() - 1], at(index));
            let is_close = (here[0] - before[0]).abs() + 1.5 * (here[1] - before[1]).abs() < 1.5 * self.pixel;
            if !is_close && self.beyond(before) & self.beyond(here) & self.beyond(at(index + 1)) == 0 {
                kept.push(here);
            }
        }
        kept.push(at(last));
        kept.into_iter().map(|[x, latitude]| [x, height_of(latitude)]).collect()
    }
}
