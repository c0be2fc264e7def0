//! One link as people type it: "New York – Boston 346 km (planned)".

use super::joined_ends::{DASHES, stops_in};
use super::numbers::{is_figure, is_number, unit_in};
use super::words::has;
use crate::formats::text::without_bullet;

/// In bytes.
const MAX_LINE: usize = 5_000;
/// As in "1 h 10 min".
const MAX_WORDS_OF_FIGURE: usize = 4;
const MAX_FIGURES: usize = 8;
/// Figures are looked for among so many words after the first dash.
const MAX_WORDS: usize = 30;
/// What may stand between a route, its figures and a note.
const SEPARATORS: [char; 14] = [' ', '\t', ',', ';', ':', '=', '~', '-', '–', '—', '(', ')', '[', ']'];
const HEDGES: &str = "is about approx approx. around ca ca.";
/// What people write for a figure that they lack, and the blank that stands for it.
const PLACEHOLDERS: &str = "? tbc tbd";
pub const UNKNOWN: &str = "?";

/// One way to part a line.
#[derive(Default)]
pub struct Parts<'a> {
    pub route: &'a str,
    pub figures: Vec<&'a str>,
    pub note: &'a str,
    /// Whether a unit or a separator shows that the first figure is no part of a name.
    pub is_sure: bool,
}

impl<'a> Parts<'a> {
    pub fn last_stop(&self) -> &'a str {
        stops_in(self.route).pop().unwrap_or_default()
    }

    pub fn has_unit(&self) -> bool {
        self.figures.iter().any(|figure| unit_in(figure).is_some())
    }
}

pub struct TypedLine<'a> {
    /// Whether a dash, an arrow or the like stands between its towns, and not just a hyphen.
    pub has_dash: bool,
    /// Never empty. The longest route comes first.
    pub ways: Vec<Parts<'a>>,
}

impl<'a> TypedLine<'a> {
    /// `None` if nothing in it could stand between two towns.
    pub fn parse(line: &'a str) -> Option<Self> {
        let line = without_label(without_bullet(line).trim()).trim_end_matches([',', ';', '.']);
        let first = |marks: &[&str]| marks.iter().filter_map(|mark| Some((line.find(mark)?, mark.len()))).min();
        let dash = first(&DASHES).or_else(|| first(&[" / "]));
        let (at, length) = dash.or_else(|| first(&["-"])).filter(|&(at, _)| at > 0 && line.len() <= MAX_LINE)?;
        let name = line.len() - line[at + length..].trim_start().len();
        if name == line.len() || !could_be_ends(&line[..at], &line[name..]) {
            return None;
        }
        let breaks = line[name..].match_indices([' ', '\t', '(', '[', ':', '=']).map(|(at, _)| name + at);
        let mut ways: Vec<Parts> = Vec::new();
        for parts in breaks.take(MAX_WORDS).filter_map(|at| parted_at(line, at)) {
            if parts.route.len() > name && ways.last().is_none_or(|last| !last.is_sure) {
                ways.push(parts);
            }
        }
        if ways.last().is_none_or(|last| !last.is_sure) {
            ways.push(Parts { route: line, ..Parts::default() });
        }
        // A bare number before a figure with a unit is part of the name.
        ways.retain(|parts| parts.is_sure || !parts.has_unit() || unit_in(parts.figures[0]).is_some());
        ways.reverse();
        Some(Self { has_dash: dash.is_some(), ways })
    }

    /// The way with the most figures.
    pub fn shortest(&self) -> &Parts<'a> {
        &self.ways[self.ways.len() - 1]
    }
}

/// Without such as "Red line:", or the "From" of "From Leeds to York".
fn without_label(line: &str) -> &str {
    let has_dash = |text: &str| DASHES.iter().any(|dash| text.contains(dash));
    match (line.split_once(": "), line.split_once(' ')) {
        (Some((label, route)), _) if has_dash(route) && !has_dash(label) && !label.contains('-') => route.trim_start(),
        (_, Some(("From" | "from", route))) if route.contains(" to ") => route,
        _ => line,
    }
}

/// Among numbers, a dash may as well be a gap or a minus. Between a number and a name, it numbers a list.
fn could_be_ends(start: &str, rest: &str) -> bool {
    let end = rest.split([' ', '\t', ':', '=', '(']).next().unwrap_or_default();
    if is_number(start) {
        return is_number(end) && !rest.split(' ').any(|word| word == "-");
    }
    let is_address = || {
        end.parse::<u32>().is_ok()
            && first_figure(rest) == Some(end)
            && rest[end.len()..].trim_start().starts_with(char::is_uppercase)
    };
    start.contains(char::is_alphabetic) && (!is_figure(end) || is_address()) && rest.contains(char::is_alphabetic)
}

/// If figures follow there, or a note in brackets that is all in lower case, which no name is.
fn parted_at(line: &str, at: usize) -> Option<Parts<'_>> {
    let (before, after) = line.split_at(at);
    let rest = after.trim_start_matches(SEPARATORS);
    let mut route = before.trim_end_matches([' ', '\t', ',', ';']);
    let gap = &line[route.len()..line.len() - rest.len()];
    route = route.rsplit_once(' ').filter(|(_, word)| has(HEDGES, word)).map_or(route, |(route, _)| route);
    let is_bracketed = gap.contains(['(', '[']);
    let aside = rest.split_once([')', ']']).filter(|(inside, _)| {
        is_bracketed && !inside.contains(char::is_uppercase) && first_figure(inside).and_then(unit_in).is_none()
    });
    let (mut figures, mut note) = figures_in(rest);
    if let Some((inside, after)) = aside {
        let (later, last_note) = figures_in(after);
        // Alone, a number in brackets is the figure.
        if !later.is_empty() || figures.is_empty() {
            (figures, note) = (later, if last_note.is_empty() { inside } else { last_note });
        }
    }
    // "Zone 2 400 m" may have a number in its name.
    let is_plain = |figure: &&str| is_number(figure) && (unit_in(figure).is_none() || figure.matches(' ').count() > 1);
    let is_sure = !gap.trim().is_empty() || !figures.first().is_some_and(is_plain);
    (!figures.is_empty() || aside.is_some()).then_some(Parts { route, figures, note, is_sure })
}

/// Those that a text starts with, and the rest of it.
fn figures_in(text: &str) -> (Vec<&str>, &str) {
    let (mut figures, mut rest) = (Vec::new(), text.trim_start_matches(SEPARATORS));
    while let Some(figure) = first_figure(rest).filter(|_| figures.len() < MAX_FIGURES) {
        figures.push(if has(PLACEHOLDERS, figure) { UNKNOWN } else { figure });
        rest = rest[figure.len()..].trim_start_matches(SEPARATORS);
    }
    (figures, rest.trim_end_matches(SEPARATORS))
}

/// Only a unit shows that "1 200" is one number. What is no number but has a unit, such as a range, is kept as a
/// figure, so that it is reported.
fn first_figure(text: &str) -> Option<&str> {
    let ends = text.match_indices([' ', '\t', ')', ']']).map(|(at, _)| at).chain([text.len()]);
    let starts: Vec<&str> =
        ends.take(MAX_WORDS_OF_FIGURE).map(|end| text[..end].trim_end_matches([',', ';'])).collect();
    let is_one = |figure: &str| match figure.split_once(' ') {
        None => is_figure(figure) || has(PLACEHOLDERS, figure),
        Some((number, unit)) => {
            let is_range = number.starts_with(|c: char| c.is_ascii_digit()) && number.contains(['-', '–']);
            unit_in(figure).is_some() || (is_range && unit_in(&format!("1 {unit}")).is_some())
        }
    };
    starts.into_iter().rfind(|figure| !figure.ends_with(' ') && !figure.contains(": ") && is_one(figure))
}
