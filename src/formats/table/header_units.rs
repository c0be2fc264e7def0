//! The unit that a header names.

use super::words::{has, words_of};

const UNITS: &str = "km m mi ft miles mile feet metres meters min mins minutes h s eur usd gbp € $ £ m€ k€ 円 °";

pub fn is_unit(word: &str) -> bool {
    has(UNITS, word)
}

/// The unit in `Length (km)`, `length [km]` or `length_km`.
pub fn unit_of(header: &str) -> Option<String> {
    let bracketed =
        header.split_once(['(', '[', '（']).map(|(_, rest)| rest.trim_end_matches([')', ']', '）']).trim().to_owned());
    // Such as "£m", of which the words alone would make metres.
    let is_money = |word: &&str| word.contains(['€', '$', '£']) && word.chars().count() > 1 && !word.contains('/');
    let money = || header.rsplit_once([' ', '_']).map(|(_, last)| last).filter(is_money).map(str::to_owned);
    bracketed
        .filter(|unit| !unit.is_empty())
        .or_else(money)
        .or_else(|| words_of(header).pop().filter(|word| is_unit(word)))
}

/// The same, if it is one of distance, time or money. The text may be nothing but the unit.
pub fn unit_of_measure(text: &str) -> Option<String> {
    unit_of(text).filter(|unit| is_unit(&unit.to_lowercase()) && !unit.contains('°'))
}
