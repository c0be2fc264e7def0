//! A link's shape as a file gives it, and the few points of it that a document keeps.

use serde_json::Value;

use crate::network::geometry::{Point, polyline, rounded};
use crate::network::{Coordinates, point_of};

/// A polyline strays from the line by at most this share of its length: a few pixels, if it fills the screen.
const TOLERANCE: f64 = 0.003;
/// On the globe, about a metre is always close enough.
const MIN_DEGREES: f64 = 1e-5;

pub enum Shape {
    /// The points between the ends, as in our own format.
    Via(Vec<Point>),
    /// The parts of a whole line, drawn in either direction.
    Lines(Vec<Vec<Point>>),
}

/// The kind of a shape in well-known text, in capitals and without `MULTI`, and its lists of points.
fn parse_well_known(text: &str) -> Option<(String, Vec<Vec<Point>>)> {
    let (kind, lists) = text.strip_suffix(')')?.split_once('(')?;
    let kind = kind_of(kind)?;
    let point = |numbers: &str| {
        let mut axes = numbers.split_whitespace().map(|axis| axis.parse().ok().filter(|at: &f64| at.abs() < 1e59));
        Some([axes.next()??, axes.next()??])
    };
    let lists = lists.split(')').map(|list| list.trim_start_matches([',', '(', ' '])).filter(|list| !list.is_empty());
    let lists = lists.map(|list| list.split(',').map(point).collect()).collect::<Option<_>>()?;
    Some((kind, lists))
}

/// Of what stands before the bracket, such as `SRID=4326;MultiPointZ`.
pub fn kind_of(start: &str) -> Option<String> {
    let kind = start.rsplit(';').next()?.split_whitespace().next()?.to_uppercase();
    let kind = kind.trim_start_matches("MULTI").trim_end_matches("25D").trim_end_matches(['Z', 'M']);
    ["POINT", "LINESTRING", "POLYGON"].contains(&kind).then(|| kind.to_owned())
}

impl Shape {
    /// From JSON, or from a line in well-known text.
    pub fn parse(text: &str) -> Option<Self> {
        if text.starts_with('[') {
            let points: Vec<Value> = serde_json::from_str(text).ok()?;
            return points.iter().map(point_of).collect::<Option<_>>().map(Self::Via);
        }
        parse_well_known(text)
            .filter(|(kind, lines)| kind == "LINESTRING" && !lines.is_empty())
            .map(|(_, lines)| Self::Lines(lines))
    }

    /// A point in well-known text, or the centre of an area.
    pub fn spot_in(text: &str) -> Option<Point> {
        parse_well_known(text)
            .filter(|(kind, _)| kind == "POINT" || kind == "POLYGON")
            .and_then(|(_, rings)| centre_of(&rings))
    }

    pub fn ends(&self) -> Option<[Point; 2]> {
        let Self::Lines(lines) = self else { return None };
        Some([*lines.first()?.first()?, *lines.last()?.last()?])
    }
}

pub fn well_known_text(lines: &[Vec<Point>]) -> String {
    let list = |line: &Vec<Point>| {
        format!("({})", line.iter().map(|[x, y]| format!("{x} {y}")).collect::<Vec<_>>().join(", "))
    };
    format!("MULTILINESTRING ({})", lines.iter().map(list).collect::<Vec<_>>().join(", "))
}

/// The centroid of the largest ring.
pub fn centre_of(rings: &[Vec<Point>]) -> Option<Point> {
    let weighed = |ring: &Vec<Point>| {
        let first = *ring.first()?;
        let mut sums = [0.0; 3];
        for two in ring.windows(2) {
            let [[ax, ay], [bx, by]] = [two[0], two[1]].map(|at| Coordinates::Plane.offset(first, at));
            let area = ax * by - ay * bx;
            sums = [sums[0] + area * (ax + bx) / 3.0, sums[1] + area * (ay + by) / 3.0, sums[2] + area];
        }
        let centre = [0, 1].map(|axis| rounded(first[axis] + sums[axis] / sums[2], sums[2].abs().sqrt() * 1e-5));
        Some((sums[2].abs(), if centre.iter().all(|axis| axis.abs() < 1e59) { centre } else { first }))
    };
    rings.iter().filter_map(weighed).min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, centre)| centre)
}

/// The parts as one line, if each starts where the last ends. Cuts at the antimeridian leave no point behind.
pub fn joined(parts: Vec<Vec<Point>>, coordinates: Coordinates) -> Option<Vec<Point>> {
    let mut parts = parts.into_iter();
    let mut line = parts.next()?;
    for part in parts {
        let (end, start) = (*line.last()?, *part.first()?);
        if coordinates.offset(end, start) != [0.0; 2] {
            return None;
        }
        line.pop_if(|_| end != start);
        line.extend(&part[1..]);
    }
    Some(line)
}

/// The line from `from` to `to`, with both. `None` if it is somewhere else, or in other coordinates.
pub fn between(mut line: Vec<Point>, [from, to]: [Point; 2], coordinates: Coordinates) -> Option<Vec<Point>> {
    let apart = |a: Point, b: Point| Coordinates::Plane.distance([0.0; 2], coordinates.offset(a, b));
    let (first, last) = (*line.first()?, *line.last()?);
    let (onward, back) = (apart(from, first) + apart(last, to), apart(from, last) + apart(first, to));
    if onward.min(back) > apart(from, to).max(apart(first, last)) {
        return None;
    } else if back < onward {
        line.reverse();
    }
    line.pop_if(|last| apart(*last, to) == 0.0);
    let start = usize::from(line.first().is_some_and(|&first| apart(from, first) == 0.0));
    Some(polyline(from, &line[start..], to))
}

/// The inner points that Douglas and Peucker's method keeps, with no more digits than they need.
pub fn simplified(line: &[Point], coordinates: Coordinates) -> Vec<Point> {
    let is_on_globe = coordinates == Coordinates::Lonlat;
    let squeeze = if is_on_globe { libm::cos(line[0][1].to_radians()) } else { 1.0 };
    let flat: Vec<Point> =
        line.iter().map(|&at| coordinates.offset(line[0], at)).map(|[x, y]| [x * squeeze, y]).collect();
    let tolerance = (TOLERANCE * Coordinates::Plane.length(&flat)).max(if is_on_globe { MIN_DEGREES } else { 0.0 });
    let (mut kept, mut spans) = (Vec::new(), vec![(0, line.len() - 1)]);
    while let Some((start, end)) = spans.pop() {
        let strays = (start + 1..end).map(|at| (distance_to_segment(flat[at], flat[start], flat[end]), at));
        if let Some((_, at)) = strays.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|farthest| farthest.0 > tolerance) {
            kept.push(at);
            spans.extend([(start, at), (at, end)]);
        }
    }
    kept.sort_unstable();
    kept.into_iter().map(|at| line[at].map(|axis| rounded(axis, tolerance / 10.0))).collect()
}

fn distance_to_segment(point: Point, from: Point, to: Point) -> f64 {
    let ([x, y], [across, up]) = (Coordinates::Plane.offset(from, point), Coordinates::Plane.offset(from, to));
    let share = ((x * across + y * up) / (across * across + up * up).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    libm::hypot(x - share * across, y - share * up)
}
