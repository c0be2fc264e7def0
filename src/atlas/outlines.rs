//! The land, as pieces that share their borders, and what lies where.

use super::packed::Reader;
use crate::error::Result;
use crate::network::geometry::{Point, bounds};

/// The segments of an arc that share one box.
const RUN: usize = 32;
/// Cities and outlines share one grid. This far east of it, a line passes no corner.
pub(super) const OFF_GRID: f64 = 1e-7;
pub(super) const NORTH_OF_ALL_LAND: f64 = 91.0;

/// A stretch of coast or border. Its longitudes run on past the antimeridian.
pub(super) struct Arc {
    pub points: Vec<Point>,
    pub bounds: [Point; 2],
    runs: Vec<[Point; 2]>,
    /// The pieces that it bounds: one for a coast.
    pub pieces: Vec<usize>,
}

/// A country's mainland, or one of its islands.
pub(super) struct Piece {
    pub country: usize,
    /// The arcs of its outline and of each hole, with whether they are taken backward.
    pub rings: Vec<Vec<(usize, bool)>>,
}

pub struct Outlines {
    pub(super) arcs: Vec<Arc>,
    pub(super) pieces: Vec<Piece>,
}

impl Outlines {
    pub fn unpack(packed: &[u8]) -> Result<Self> {
        Reader::read(packed, |reader| {
            let arcs = reader.list(|reader| reader.list(Reader::point))?;
            // As in TopoJSON, the complement of an index means backward.
            let arc = |reader: &mut Reader| reader.number().map(|index| (index.max(!index) as usize, index < 0));
            let piece = |reader: &mut Reader| {
                Some(Piece { country: reader.count()?, rings: reader.list(|reader| reader.list(arc))? })
            };
            Self::new(arcs, reader.list(piece)?)
        })
    }

    pub(super) fn new(arcs: Vec<Vec<Point>>, pieces: Vec<Piece>) -> Option<Self> {
        let arc = |points: Vec<Point>| {
            let runs = (0..points.len()).step_by(RUN).map(|start| bounds(points[start..].iter().take(RUN + 1)));
            let runs: Vec<_> = runs.collect();
            (points.len() > 1).then(|| Arc { bounds: bounds(runs.as_flattened()), runs, points, pieces: Vec::new() })
        };
        let mut arcs: Vec<Arc> = arcs.into_iter().map(arc).collect::<Option<_>>()?;
        for (index, piece) in pieces.iter().enumerate() {
            for &(arc, _) in piece.rings.iter().flatten() {
                arcs.get_mut(arc)?.pieces.push(index);
            }
        }
        Some(Self { arcs, pieces })
    }

    /// Each arc that a segment of up to some degrees crosses, and how far along the segment that is.
    pub(super) fn crossings(&self, from: Point, to: Point) -> Vec<(&Arc, f64)> {
        let mut crossings = Vec::new();
        let [low, high] = bounds(&[from, to]);
        for arc in self.arcs.iter().filter(|arc| arc.bounds[0][1] <= high[1] && low[1] <= arc.bounds[1][1]) {
            for shift in copies_within(arc.bounds, low[0], high[0]) {
                let meets = |[least, most]: [Point; 2]| {
                    least[0] + shift <= high[0] && low[0] <= most[0] + shift && least[1] <= high[1] && low[1] <= most[1]
                };
                for run in (0..arc.runs.len()).filter(|&run| meets(arc.runs[run])) {
                    let shifted = |[x, y]: Point| [x + shift, y];
                    let sides = arc.points[run * RUN..].windows(2).take(RUN);
                    let shares = sides.filter_map(|side| crossing([from, to], [shifted(side[0]), shifted(side[1])]));
                    crossings.extend(shares.map(|share| (arc, share)));
                }
            }
        }
        crossings
    }

    /// `None` at sea. The way to the North Pole, which is at sea, leaves the piece once more than it enters it.
    pub(super) fn piece_at(&self, [x, y]: Point) -> Option<usize> {
        let x = x + OFF_GRID;
        let crossings = self.crossings([x, y], [x, NORTH_OF_ALL_LAND]);
        let passed: Vec<usize> = crossings.iter().flat_map(|(arc, _)| &arc.pieces).copied().collect();
        passed.iter().copied().find(|piece| passed.iter().filter(|&other| other == piece).count() % 2 == 1)
    }

    /// The country that holds most of these places, if one clearly does. A border town may seem to lie abroad.
    pub fn home_of(&self, places: &[Point]) -> Option<usize> {
        let sample = places.iter().step_by(places.len() / 40 + 1);
        let countries: Vec<usize> = sample.filter_map(|&at| Some(self.pieces[self.piece_at(at)?].country)).collect();
        let share = |country: &usize| countries.iter().filter(|&other| other == country).count();
        countries.iter().copied().find(|country| 4 * share(country) >= 3 * countries.len())
    }
}

/// The turns round the globe, in degrees, that bring a box between two longitudes.
pub(super) fn copies_within([low, high]: [Point; 2], west: f64, east: f64) -> impl Iterator<Item = f64> {
    let turns = ((west - high[0]) / 360.0).ceil() as i32..=((east - low[0]) / 360.0).floor() as i32;
    turns.map(|turns| 360.0 * f64::from(turns))
}

/// How far along the first segment the second crosses it. A corner on its line counts as to one side.
fn crossing([from, to]: [Point; 2], [a, b]: [Point; 2]) -> Option<f64> {
    let side = |start: Point, end: Point, at: Point| {
        (end[0] - start[0]) * (at[1] - start[1]) - (end[1] - start[1]) * (at[0] - start[0])
    };
    let (before, after) = (side(a, b, from), side(a, b, to));
    let crosses = (side(from, to, a) > 0.0) != (side(from, to, b) > 0.0) && (before > 0.0) != (after > 0.0);
    crosses.then(|| before / (before - after))
}
