//! Units that can be turned into each other, and durations as people write them.

use crate::network::geometry::significant;
use crate::network::{LengthUnit, seconds_in};

/// What may follow a sum of money.
const MULTIPLES: [(&str, f64); 4] = [("", 1.0), ("k", 1e3), ("m mn", 1e6), ("bn", 1e9)];
pub const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];

fn size_among(family: &[(&str, f64)], unit: &str) -> Option<f64> {
    let is_it = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(unit));
    family.iter().find(|(names, _)| is_it(names)).map(|(_, size)| *size)
}

/// How many of the unit `to` make one `from`. `None` if they measure different things.
pub fn factor(from: &str, to: &str) -> Option<f64> {
    let within =
        |family: &[(&str, f64)], [from, to]: [&str; 2]| Some(size_among(family, from)? / size_among(family, to)?);
    match [from, to].map(|unit| unit.matches(CURRENCIES).next()) {
        _ if from.eq_ignore_ascii_case(to) => Some(1.0),
        [None, None] => match (LengthUnit::called(from), LengthUnit::called(to)) {
            (Some(from), Some(to)) => Some(from.metres() / to.metres()),
            _ => Some(seconds_in(from)? / seconds_in(to)?),
        },
        [own, other] if own == other => within(&MULTIPLES, [from, to].map(|unit| unit.trim_matches(CURRENCIES))),
        _ => None,
    }
}

/// Without the dust of the multiplication.
pub fn scaled(value: f64, factor: f64) -> f64 {
    if factor == 1.0 { value } else { significant(value * factor, 13) }
}

pub fn is_convertible(unit: &str) -> bool {
    is_of_distance(unit) || is_of_time(unit)
}

pub fn is_of_distance(unit: &str) -> bool {
    LengthUnit::called(unit).is_some()
}

pub fn is_of_time(unit: &str) -> bool {
    seconds_in(unit).is_some()
}

pub fn is_multiple(suffix: &str) -> bool {
    size_among(&MULTIPLES, suffix).is_some()
}

/// Of `1:10`, `1:10:30` or `1h 10min`.
pub fn minutes_in(cell: &str) -> Option<f64> {
    let (hours, rest) = cell.split_once([':', 'h'])?;
    let rest = rest.trim_matches(|c: char| c.is_alphabetic() || c == ' ');
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let [hours, minutes, seconds] =
        [hours.trim(), minutes, seconds].map(|part| part.parse::<u16>().ok().map(f64::from));
    Some(60.0 * hours? + minutes.filter(|&minutes| minutes < 60.0)? + seconds? / 60.0)
}
