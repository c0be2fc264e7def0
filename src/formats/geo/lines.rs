//! Cuts drawn lines into links, where they end, meet or pass a stop.

use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::graph::descending;
use crate::network::geometry::{Point, bounds};
use crate::network::{BoxIndex, Coordinates, MAX_NODES, check_count};

/// In degrees of latitude, about 50 m and 10 cm. On a plane these are in its metres, or else scaled to the drawing.
const STOP_REACH: f64 = 4.5e-4;
const TOUCH: f64 = 1e-6;
/// A stop this near a vertex, about a metre, is meant to be on it.
const ROUNDING: f64 = 1e-5;
const METRES_PER_DEGREE: f64 = 111_000.0;
/// A drawing that lies this far from the origin is on a national grid.
const MIN_GRID_OFFSET: f64 = 20_000.0;

/// Nodes are numbered: first the stops, then the junctions.
#[derive(Default)]
pub struct Segmented {
    pub junctions: Vec<Point>,
    pub pieces: Vec<LinePiece>,
    /// The stops that were near a line, and not on it.
    pub moved: usize,
}

pub struct LinePiece {
    pub from: usize,
    pub to: usize,
    pub polyline: Vec<Point>,
    /// `None` for the link between two stops on one spot.
    pub line: Option<usize>,
}

pub fn key([x, y]: Point) -> [u64; 2] {
    [(x + 0.0).to_bits(), (y + 0.0).to_bits()]
}

/// How many of a drawing's units stand for a degree.
fn scale_of([low, high]: [Point; 2], coordinates: Coordinates, per_metre: Option<f64>) -> f64 {
    let per_metre = per_metre.or(low.iter().all(|axis| axis.abs() > MIN_GRID_OFFSET).then_some(1.0));
    let on_plane = per_metre.map_or_else(|| 5.0 * coordinates.distance(low, high), |units| units * METRES_PER_DEGREE);
    if coordinates == Coordinates::Lonlat { 1.0 } else { on_plane }
}

/// How far from a line a stop may be, as `coordinates` measure distances.
#[cfg(any(test, feature = "wasm"))]
pub fn stop_reach(drawing: &[Point], coordinates: Coordinates) -> f64 {
    coordinates.distance([0.0; 2], [0.0, STOP_REACH * scale_of(bounds(drawing), coordinates, None)])
}

pub fn segment(
    stops: &[Point],
    mut lines: Vec<Vec<Point>>,
    coordinates: Coordinates,
    per_metre: Option<f64>,
) -> Result<Segmented> {
    // A line that is cut at the antimeridian goes on at the other side.
    let key = |[x, y]: Point| key([if x == -180.0 && coordinates == Coordinates::Lonlat { 180.0 } else { x }, y]);
    lines.iter_mut().for_each(Vec::dedup);
    merge_near_ends(&mut lines, coordinates, per_metre);
    let mut seen = HashSet::new();
    let ends: Vec<Point> = lines
        .iter()
        .filter(|line| line.len() > 1)
        .flat_map(|line| [line[0], line[line.len() - 1]])
        .filter(|&end| seen.insert(key(end)))
        .collect();
    check_count("nodes", ends.len().max(stops.len()), MAX_NODES)?;
    let mut result = Segmented::default();
    let mut snapper = Snapper::new(&lines, coordinates, per_metre);
    let spots: Vec<Point> = stops.iter().map(|&stop| snapper.snap(stop, STOP_REACH)).collect();
    result.moved = spots.iter().zip(stops).filter(|(spot, stop)| spot != stop).count();
    ends.iter().for_each(|&end| snapper.touch(end));
    let lines = snapper.into_lines();

    let mut node_at = HashMap::new();
    for (stop, &spot) in spots.iter().enumerate() {
        let first = *node_at.entry(key(spot)).or_insert(stop);
        result.pieces.extend((first != stop).then_some(LinePiece {
            from: first,
            to: stop,
            polyline: Vec::new(),
            line: None,
        }));
    }
    // Along shared track a vertex has the same two neighbours on every line, and is no junction.
    let mut neighbours: HashMap<_, Vec<_>> = HashMap::new();
    for (from, to) in lines.iter().flat_map(|line| line.windows(2)).flat_map(|two| [(two[0], two[1]), (two[1], two[0])])
    {
        let around = neighbours.entry(key(from)).or_default();
        if around.len() < 3 && !around.contains(&key(to)) {
            around.push(key(to));
        }
    }
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.len() > 1) {
        let mut last: Option<(usize, usize)> = None;
        for (at, &vertex) in line.iter().enumerate() {
            if seen.contains(&key(vertex)) || node_at.contains_key(&key(vertex)) || neighbours[&key(vertex)].len() > 2 {
                let node = *node_at.entry(key(vertex)).or_insert_with(|| {
                    result.junctions.push(vertex);
                    stops.len() + result.junctions.len() - 1
                });
                check_count("nodes", node + 1, MAX_NODES)?;
                let piece = |(from, start): (usize, usize)| LinePiece {
                    from,
                    to: node,
                    polyline: line[start..=at].to_vec(),
                    line: Some(index),
                };
                result.pieces.extend(last.replace((node, at)).map(piece));
            }
        }
    }
    Ok(result)
}

/// Keeps the stops that are within reach of a line.
pub fn retain_near<T>(
    stops: &mut Vec<T>,
    position: fn(&T) -> Option<Point>,
    lines: &[Vec<Point>],
    coordinates: Coordinates,
    per_metre: Option<f64>,
) {
    let snapper = Snapper::new(lines, coordinates, per_metre);
    stops.retain(|stop| position(stop).is_some_and(|at| !snapper.passes(at, STOP_REACH).is_empty()));
}

/// Layers that were rounded or projected apart do not end on quite the same points.
fn merge_near_ends(lines: &mut [Vec<Point>], coordinates: Coordinates, per_metre: Option<f64>) {
    let snapper = Snapper::new(lines, coordinates, per_metre);
    let ends = |line: &Vec<Point>| [line.first(), line.last()].map(|end| snapper.vertex_near(*end?, TOUCH));
    let merged: Vec<[Option<Point>; 2]> = lines.iter().map(ends).collect();
    for (line, [first, last]) in lines.iter_mut().zip(merged) {
        line.first_mut().into_iter().zip(first).for_each(|(end, merged)| *end = merged);
        line.last_mut().into_iter().zip(last).for_each(|(end, merged)| *end = merged);
        line.dedup();
    }
}

/// Gives lines a vertex where a point lies on or near them.
struct Snapper<'a> {
    lines: &'a [Vec<Point>],
    boxes: BoxIndex,
    on_globe: bool,
    scale: f64,
    /// Line, segment, how far along it, and the vertex.
    insertions: Vec<(usize, usize, f64, Point)>,
}

struct Pass {
    line: usize,
    segment: usize,
    along: f64,
    spot: Point,
    away: f64,
}

impl<'a> Snapper<'a> {
    fn new(lines: &'a [Vec<Point>], coordinates: Coordinates, per_metre: Option<f64>) -> Self {
        let (on_globe, scale) =
            (coordinates == Coordinates::Lonlat, scale_of(bounds(lines.iter().flatten()), coordinates, per_metre));
        Self { lines, boxes: BoxIndex::new(lines.iter().map(bounds)), on_globe, scale, insertions: Vec::new() }
    }

    /// Every segment that comes within `reach` of `point`.
    fn passes(&self, point: Point, reach: f64) -> Vec<Pass> {
        let (reach, squeeze) =
            (reach * self.scale, if self.on_globe { libm::cos(point[1].to_radians()).max(0.01) } else { 1.0 });
        let is_near = |[low, high]: [Point; 2]| {
            (0..2).all(|axis| (low[axis] - reach / squeeze..=high[axis] + reach / squeeze).contains(&point[axis]))
        };
        let local = |at: Point| [(at[0] - point[0]) * squeeze, at[1] - point[1]];
        let mut passes = Vec::new();
        let around = [-1.0, 1.0].map(|side| point.map(|value| value + side * reach / squeeze));
        for line in self.boxes.meeting(around).into_iter().map(|line| line as usize) {
            for (segment, two) in self.lines[line].windows(2).enumerate().filter(|(_, two)| is_near(bounds(*two))) {
                let (a, b) = (local(two[0]), local(two[1]));
                let run = [b[0] - a[0], b[1] - a[1]];
                let along = (-(a[0] * run[0] + a[1] * run[1]) / (run[0] * run[0] + run[1] * run[1])).clamp(0.0, 1.0);
                let away = libm::hypot(a[0] + along * run[0], a[1] + along * run[1]);
                let spot = if along == 1.0 {
                    two[1]
                } else {
                    [0, 1].map(|axis| two[0][axis] + along * (two[1][axis] - two[0][axis]))
                };
                passes.extend((away <= reach).then_some(Pass { line, segment, along, spot, away }));
            }
        }
        passes
    }

    /// The first vertex within `reach`, so that all points near it get the same.
    fn vertex_near(&self, point: Point, reach: f64) -> Option<Point> {
        let is_near = |at: &Point| (0..2).all(|axis| (at[axis] - point[axis]).abs() <= reach * self.scale);
        let mut passes = self.passes(point, reach);
        passes.sort_by_key(|pass| (pass.line, pass.segment));
        passes.iter().flat_map(|pass| &self.lines[pass.line][pass.segment..][..2]).copied().find(is_near)
    }

    /// The nearest spot on any line within `reach`, or else the point itself.
    fn snap(&mut self, point: Point, reach: f64) -> Point {
        let nearest = self.passes(point, reach).into_iter().min_by(|a, b| a.away.total_cmp(&b.away));
        let is_end = |pass: &Pass| pass.along == 0.0 || pass.along == 1.0;
        let on_line =
            nearest.filter(|pass| is_end(pass) || pass.away > TOUCH * self.scale).map_or(point, |pass| pass.spot);
        let spot = self.vertex_near(on_line, ROUNDING).unwrap_or(on_line);
        self.touch(spot);
        spot
    }

    /// Makes `point` a vertex of every line that runs through it.
    fn touch(&mut self, point: Point) {
        let passes = self.passes(point, TOUCH);
        let mut done: HashSet<usize> = passes
            .iter()
            .filter(|pass| pass.spot == point && pass.along.fract() == 0.0)
            .map(|pass| pass.line)
            .collect();
        self.insertions.extend(
            passes
                .iter()
                .filter(|pass| done.insert(pass.line))
                .map(|pass| (pass.line, pass.segment, pass.along, point)),
        );
    }

    fn into_lines(mut self) -> Vec<Vec<Point>> {
        let mut lines = self.lines.to_vec();
        // From the end of each line, so that the indices of the rest stay true.
        self.insertions.sort_by_cached_key(|insertion| descending(insertion.2));
        self.insertions.sort_by_cached_key(|insertion| descending(insertion.1 as f64));
        for (line, segment, _, point) in self.insertions {
            lines[line].insert(segment + 1, point);
        }
        lines.iter_mut().for_each(Vec::dedup);
        lines
    }
}
