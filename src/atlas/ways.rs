//! The cheapest way between two places, over land and narrow straits: found on a grid, and then pulled straight.

use super::crossings::{MIN_KM, Passage};
use super::outlines::Outlines;
use super::raster::Raster;
use crate::editing::sea::Way;
use crate::network::Coordinates;
use crate::network::geometry::{Point, rounded, wrapped};

/// Nobody would go round by land if that were more than this many times as far.
const MAX_DETOUR: f64 = 3.0;
/// A corner is only kept if it saves this share of the cost of the stretch that it is in.
const MIN_SAVING: f64 = 0.005;
/// The shares of the way to a neighbour at which a corner is tried.
const SLIDES: [f64; 2] = [0.25, 0.6];
/// About a kilometre.
const GRAIN: f64 = 0.01;

pub(super) struct Router<'a> {
    pub outlines: &'a Outlines,
    pub factor: f64,
    pub max_crossing: f64,
}

impl Router<'_> {
    pub fn way(&self, [from, to]: [Point; 2]) -> Way {
        let ends = [from, [from[0] + Coordinates::Lonlat.offset(from, to)[0], to[1]]];
        let straight = self.outlines.passage(&ends);
        if straight.at_sea < MIN_KM {
            return Way::Built(Vec::new());
        }
        let raster = Raster::around(self.outlines, ends);
        // Cells overstate some crossings and understate others, so the outlines have the last word.
        let limits = [self.max_crossing + raster.cell_km, self.max_crossing - raster.cell_km];
        let found = limits.into_iter().map_while(|limit| raster.cheapest_way(ends, self.factor, limit.max(0.0)));
        let round = found.map(|way| self.straightened(&way)).find(|way| self.cost(way).is_finite());
        let is_better = |way: &Vec<Point>| {
            self.cost(way) < self.cost_of(straight) && Coordinates::Lonlat.length(way) <= MAX_DETOUR * straight.length
        };
        match round.filter(is_better) {
            Some(way) => {
                Way::Built(way[1..way.len() - 1].iter().map(|&[x, y]| [rounded(wrapped(x), GRAIN), y]).collect())
            }
            None if self.cost_of(straight).is_finite() => Way::Built(Vec::new()),
            None => Way::Ferry,
        }
    }

    /// Infinite if it cannot be built.
    fn cost_of(&self, Passage { length, at_sea, longest_crossing }: Passage) -> f64 {
        if longest_crossing > self.max_crossing.max(MIN_KM) {
            f64::INFINITY
        } else {
            length + (self.factor - 1.0) * at_sea
        }
    }

    fn cost(&self, polyline: &[Point]) -> f64 {
        self.cost_of(self.outlines.passage(polyline))
    }

    /// With only the corners that matter.
    fn straightened(&self, cells: &[Point]) -> Vec<Point> {
        let mut corners = vec![cells[0]];
        self.add_corners(cells, &mut corners);
        for _ in 0..2 {
            self.drop_corners(&mut corners);
            self.tighten(&mut corners);
        }
        self.drop_corners(&mut corners);
        corners
    }

    /// Slides each corner toward one of its neighbours, as far as that saves.
    fn tighten(&self, corners: &mut [Point]) {
        for at in 1..corners.len() - 1 {
            let [before, corner, after] = [corners[at - 1], corners[at], corners[at + 1]];
            let toward = |end: Point, share: f64| {
                [0, 1].map(|axis| rounded(corner[axis] + share * (end[axis] - corner[axis]), GRAIN))
            };
            let slid = SLIDES.into_iter().flat_map(|share| [toward(before, share), toward(after, share)]);
            let costs = std::iter::once(corner).chain(slid).map(|place| (self.cost(&[before, place, after]), place));
            corners[at] = costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(corner, |best| best.1);
        }
    }

    fn drop_corners(&self, corners: &mut Vec<Point>) {
        let mut at = 1;
        while at + 1 < corners.len() {
            let (with, without) = (&corners[at - 1..=at + 1], [corners[at - 1], corners[at + 1]]);
            if self.is_as_good(&without, self.cost(with)) {
                corners.remove(at);
            } else {
                at += 1;
            }
        }
    }

    /// As Douglas and Peucker do, a stretch is split at its furthest point, unless it is dry or straight.
    fn add_corners(&self, cells: &[Point], corners: &mut Vec<Point>) {
        let (first, last) = (cells[0], cells[cells.len() - 1]);
        let aside =
            |[x, y]: Point| ((last[0] - first[0]) * (y - first[1]) - (last[1] - first[1]) * (x - first[0])).abs();
        let furthest = (1..cells.len() - 1).max_by(|&a, &b| aside(cells[a]).total_cmp(&aside(cells[b])));
        let is_dry = || self.outlines.passage(&[first, last]).at_sea == 0.0;
        match furthest.filter(|&at| aside(cells[at]) > 1e-9 && !is_dry()) {
            Some(at) => {
                self.add_corners(&cells[..=at], corners);
                if let Some(corner) = corners.last_mut() {
                    *corner = corner.map(|axis| rounded(axis, GRAIN));
                }
                self.add_corners(&cells[at..], corners);
            }
            None => corners.push(last),
        }
    }

    fn is_as_good(&self, polyline: &[Point], cost: f64) -> bool {
        let own = self.cost(polyline);
        own.is_finite() && own <= cost * (1.0 + MIN_SAVING)
    }
}
