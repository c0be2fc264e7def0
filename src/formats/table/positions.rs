//! Positions as people write them: in degrees and minutes, both in one cell, or for each end of a link.

use super::vocabulary::{end_of, is_latitude, is_longitude};
use super::words::words_of;
use crate::formats::geo::shape::{Shape, kind_of};
use crate::network::geometry::Point;

const HEMISPHERES: [char; 4] = ['N', 'S', 'E', 'W'];

/// Such as `2°15'36"N`, `S 33 51.5` or `7.1°W`. A plain number is none.
pub fn degrees_in(cell: &str) -> Option<f64> {
    let cell = cell.trim().trim_start_matches('\'');
    let hemisphere = [cell.chars().next()?, cell.chars().last()?].into_iter().find(|end| HEMISPHERES.contains(end));
    let bare = cell.trim_matches(HEMISPHERES).trim();
    let is_mark = |c: char| "°º˚'′’\"″”: ".contains(c);
    let parts = bare.trim_start_matches(['-', '−', '+']).split(is_mark).filter(|part| !part.is_empty()).take(4);
    let is_plain = |part: &&str| part.chars().all(|c| c.is_ascii_digit() || ".,".contains(c));
    let parts: Vec<f64> =
        parts.map(|part| Some(part).filter(is_plain)?.replace(',', ".").parse().ok()).collect::<Option<_>>()?;
    let is_marked = hemisphere.is_some() || bare.contains(['°', 'º', '˚']);
    let is_valid = (1..=3).contains(&parts.len()) && parts[0] <= 360.0 && parts[1..].iter().all(|&part| part <= 60.0);
    let size: f64 = parts.iter().zip([1.0, 60.0, 3600.0]).map(|(part, unit)| part / unit).sum();
    let is_negative = bare.starts_with(['-', '−']) || matches!(hemisphere, Some('S' | 'W'));
    (is_marked && is_valid).then_some(if is_negative { -size } else { size })
}

pub fn is_well_known_text(cell: &str) -> bool {
    cell.split_once('(').is_some_and(|(start, _)| kind_of(start).is_some())
}

/// x and y from one cell, and whether they are surely degrees. Two bare numbers are latitude first, unless the
/// header has them the other way, they are a JSON list, or they cannot be.
pub fn position_in(cell: &str, header: &str) -> Option<(Point, bool)> {
    if is_well_known_text(cell) {
        return Shape::spot_in(cell).map(|spot| (spot, false));
    }
    let bare = cell.trim_matches(['(', ')', '[', ']', ' ']);
    if bare.len() > 80 {
        return None;
    }
    let after_latitude = bare.find(['N', 'S']).filter(|&at| at > 0).map(|at| bare.split_at(at + 1));
    let before_longitude = bare.find(['E', 'W']).filter(|_| bare.starts_with(['N', 'S'])).map(|at| bare.split_at(at));
    if let Some((latitude, longitude)) = after_latitude.or(before_longitude) {
        let [latitude, longitude] = [latitude, longitude].map(|part| degrees_in(part.trim_matches([' ', ',', ';'])));
        return Some(([longitude?, latitude?], true));
    }
    let (first, second) = [";", ", ", ",", " "].into_iter().find_map(|mark| bare.split_once(mark))?;
    let number = |part: &str| {
        degrees_in(part).or_else(|| part.trim().replace(',', ".").parse().ok()).filter(|at: &f64| at.abs() < 1e59)
    };
    let (first, second) = (number(first)?, number(second)?);
    let words = words_of(header).concat();
    let is_x_first = ["lon", "lng", "xy"].iter().any(|start| words.starts_with(start))
        || (cell.starts_with('[') && !words.starts_with("lat"));
    let are_degrees =
        first.abs().max(second.abs()) <= 180.0 && (first.fract() != 0.0 || second.fract() != 0.0) && words != "xy";
    let is_latitude_first = are_degrees && !is_x_first && first.abs() <= 90.0;
    Some((if is_latitude_first { [second, first] } else { [first, second] }, are_degrees))
}

/// For a header such as `start_lat` or `x2`: which end, and which axis.
pub fn end_axis_of(header: &str) -> Option<(usize, usize)> {
    let words = words_of(header);
    let axis = words.iter().find_map(|word| axis_of(word))?;
    Some((words.iter().find_map(|word| end_of(word))?, axis))
}

/// For a header such as `homeLat`: its other words, and which axis of the globe.
pub fn place_axis_of(header: &str) -> Option<(String, usize)> {
    let mut words = words_of(header);
    let axis = axis_of(&words.remove(words.iter().position(|word| is_longitude(word) || is_latitude(word))?))?;
    (!words.is_empty()).then(|| (words.concat(), axis))
}

fn axis_of(word: &str) -> Option<usize> {
    [is_longitude(word) || word == "x", is_latitude(word) || word == "y"].iter().position(|&is_so| is_so)
}
