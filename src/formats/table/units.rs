//! Units that can be turned into each other, and durations as people write them.

use crate::formats::Doubt;
use crate::network::geometry::significant;
use crate::network::{LengthUnit, seconds_in};

/// What may follow a sum of money or a count.
const MULTIPLES: [(&str, f64); 4] = [
    ("", 1.0),
    ("k thousand thousands 000 000s 1000 1000s tsd", 1e3),
    ("m mn million millions mio", 1e6),
    ("bn billion billions mrd", 1e9),
];
const CURRENCY_CODES: [(&str, &str); 4] = [("USD", "$"), ("EUR", "€"), ("GBP", "£"), ("JPY", "¥")];
pub const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];

fn multiple(word: &str) -> Option<f64> {
    let is_it = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    MULTIPLES.iter().find(|(names, _)| is_it(names)).map(|(_, size)| *size)
}

/// Of a count in "thousands" or "'000". A bare "m" may as well be the men.
pub fn count_multiple(unit: &str) -> Option<f64> {
    let word = unit.trim_start_matches("in ").replace(['\'', '’', ',', '.', ' '], "");
    multiple(&word).filter(|&size| size > 1.0 && !word.eq_ignore_ascii_case("m"))
}

/// The currency of a unit such as "M€" or "GBP million", and how many of it the unit is.
pub fn money(unit: &str) -> Option<(char, f64)> {
    let signed = CURRENCY_CODES.iter().fold(unit.to_uppercase(), |unit, (code, sign)| unit.replace(code, sign));
    let currency = signed.chars().find(|sign| CURRENCIES.contains(sign))?;
    Some((currency, multiple(signed.trim_matches(currency).trim())?))
}

/// How many of the unit `to` make one `from`. `None` if they measure different things.
pub fn factor(from: &str, to: &str) -> Option<f64> {
    match [from, to].map(money) {
        _ if from.eq_ignore_ascii_case(to) => Some(1.0),
        [None, None] => match (LengthUnit::called(from), LengthUnit::called(to)) {
            (Some(from), Some(to)) => Some(from.metres() / to.metres()),
            _ => Some(seconds_in(from)? / seconds_in(to)?),
        },
        [Some(own), Some(other)] if own.0 == other.0 => Some(own.1 / other.1),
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
    multiple(suffix).is_some()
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

/// What turns a table's figures into the unit `to`. We know no rate of exchange, so two currencies count alike.
pub fn exchange(table: &str, from: &str, to: &str) -> (f64, Option<Doubt>) {
    match (factor(from, to), money(from).zip(money(to))) {
        (None, Some(((own, size), (other, other_size)))) => {
            let message = format!("{table} has costs in {own}, and the others are in {other}. One counts as one");
            (size / other_size, Some(Doubt::new(table, message)))
        }
        (factor, _) => (factor.unwrap_or(1.0), None),
    }
}
