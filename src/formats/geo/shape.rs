//! A link's shape as a file gives it, and the few points of it that a document keeps.

use serde_json::Value;

use crate::network::geometry::{Point, course, rounded};
use crate::network::{Coordinates, point_of};

/// A course strays from the line by at most this share of its length: a few pixels, if it fills the screen.
const TOLERANCE: f64 = 0.003;
/// On the globe, about a metre is always close enough.
const LEAST_DEGREES: f64 = 1e-5;

pub enum Shape {
    /// The points between the ends, as in our own format.
    Via(Vec<Point>),
    /// A whole line, drawn in either direction.
    Line(Vec<Point>),
}

impl Shape {
    /// From JSON, or from a `LINESTRING` in well-known text.
    pub fn parse(text: &str) -> Option<Self> {
        if text.starts_with('[') {
            let points: Vec<Value> = serde_json::from_str(text).ok()?;
            return points.iter().map(point_of).collect::<Option<_>>().map(Self::Via);
        }
        let (kind, list) = text.strip_suffix(')')?.split_once('(')?;
        kind.split_whitespace().next().filter(|word| word.eq_ignore_ascii_case("LINESTRING"))?;
        let point = |numbers: &str| {
            let mut axes = numbers.split_whitespace().map(|axis| axis.parse().ok().filter(|at: &f64| at.abs() < 1e59));
            Some([axes.next()??, axes.next()??])
        };
        list.split(',').map(point).collect::<Option<_>>().map(Self::Line)
    }
}

pub fn well_known_text(line: &[Point]) -> String {
    format!("LINESTRING ({})", line.iter().map(|[x, y]| format!("{x} {y}")).collect::<Vec<_>>().join(", "))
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
    Some(course(from, &line[start..], to))
}

/// The inner points that Douglas and Peucker's method keeps, with no more digits than they need.
pub fn simplified(line: &[Point], coordinates: Coordinates) -> Vec<Point> {
    let is_on_globe = coordinates == Coordinates::Lonlat;
    let squeeze = if is_on_globe { libm::cos(line[0][1].to_radians()) } else { 1.0 };
    let flat: Vec<Point> =
        line.iter().map(|&at| coordinates.offset(line[0], at)).map(|[x, y]| [x * squeeze, y]).collect();
    let tolerance = (TOLERANCE * Coordinates::Plane.length(&flat)).max(if is_on_globe { LEAST_DEGREES } else { 0.0 });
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
