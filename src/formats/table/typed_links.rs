//! Links as people type them, one a line with no delimiter: "New York – Boston 346 km".

use std::collections::HashSet;

use super::Table;
use super::joined_ends::ends_in;
use super::numbers::{is_figure, is_number, unit_in};
use super::vocabulary::role_of;
use crate::error::{Error, Result};
use crate::formats::text::without_bullet;

/// In bytes.
const MAX_LINE: usize = 5_000;
/// As in "1 h 10 min".
const MAX_WORDS_OF_FIGURE: usize = 4;
const MAX_FIGURES: usize = 4;
/// Of a name and its figures, before a note.
const MAX_WORDS: usize = 12;
/// What may stand between a route and its figures.
const SEPARATORS: [char; 8] = [' ', ':', '=', '-', '–', '—', '(', '['];

/// The last town of a line, and the figures after it.
type Ending<'a> = (&'a str, Vec<&'a str>);

struct Line<'a> {
    /// Every town but the last.
    starts: Vec<&'a str>,
    endings: Vec<Ending<'a>>,
    /// Such as a status.
    note: &'a str,
}

/// Whether the first lines of a text are such links.
pub fn are_typed_links(sample: &[String]) -> bool {
    let mut lines = sample.iter().filter(|line| !is_title(line)).peekable();
    lines.peek().is_some() && lines.all(|line| Line::parse(line).is_some())
}

/// Gives `table` a row for each link. A line with no figures may go on to more towns.
pub fn fill(table: &mut Table, text: &str) -> Result<()> {
    let texts: Vec<(usize, &str)> = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
    let measure = common_measure(texts.iter().map(|&(_, line)| line).filter(|line| !is_title(line)));
    let parse = |line| Line::parse(measure.and_then(|word| str::trim_end(line).strip_suffix(word)).unwrap_or(line));
    let lines: Vec<Option<Line>> = texts.iter().map(|&(_, line)| parse(line)).collect();
    let context = Context::of(lines.iter().flatten());
    if let Some((measure, &(first, _))) = measure.zip(texts.first()) {
        table.push(first, ["from", "to", measure].into_iter().collect())?;
    }
    for (&(at, text), line) in texts.iter().zip(&lines) {
        let Some(line) = line else {
            if measure.is_none() || !is_title(text) {
                table.push(at, [text.trim()].into_iter().collect())?;
            }
            continue;
        };
        let (end, figures) = context.ending_of(line);
        if line.starts.len() > 1 && !figures.is_empty() {
            let cause = "it has one figure for several links. Give each link a line of its own";
            return Err(Error::new(table.place(at), cause));
        }
        for (from, to) in line.starts.iter().zip(line.starts[1..].iter().chain([end])) {
            table.push(at, [from, to].into_iter().chain(figures).chain([&line.note]).collect())?;
        }
    }
    Ok(())
}

fn is_title(line: &str) -> bool {
    line.trim_end().ends_with(':')
}

/// Such as "trips", where each line ends in a number and that word. It becomes their header.
fn common_measure<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word_of = |line: &'a str| {
        let (before, word) = line.trim_end().rsplit_once(' ')?;
        before.rsplit(' ').next().is_some_and(is_number).then_some(word)
    };
    let is_measure = |word: &&str| word.len() > 1 && !is_number(&format!("1 {word}")) && role_of(word).is_some();
    let word = word_of(lines.next()?).filter(is_measure)?;
    lines.all(|line| word_of(line) == Some(word)).then_some(word)
}

impl<'a> Line<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let line = without_bullet(line).trim();
        let [mut from, mut rest] = towns_in(line).filter(|_| line.len() <= MAX_LINE)?;
        // The surest dash may be the one before the figures.
        if let Some([start, end]) = towns_in(from).filter(|_| !starts_with_name(rest)) {
            (from, rest) = (start, &line[from.len() - end.len()..]);
        }
        let mut starts = vec![from];
        while let Some([stop, after]) = ends_in(rest).filter(|[_, after]| starts_with_name(after)) {
            starts.push(stop);
            rest = after;
        }
        // Between numbers in columns, a dash is a gap or a minus.
        let are_numbered = is_number(from) && rest.split(' ').next().is_some_and(is_number);
        let may_be_columns = from.split(' ').any(is_number) || is_number(rest);
        if !are_numbered && !starts_with_name(rest) && (may_be_columns || !rest.contains(char::is_alphabetic)) {
            return None;
        }
        // After a figure with a unit, the rest of the line is a note.
        let breaks = rest.match_indices(' ').map(|(at, _)| at).take(MAX_WORDS).chain([rest.len()]);
        let has_unit = |endings: &[Ending]| endings[0].1.iter().any(|figure| unit_in(figure).is_some());
        let parted = breaks.map(|at| (endings_of(&rest[..at]), &rest[at..]));
        let (endings, note) =
            parted.filter(|(endings, _)| has_unit(endings)).last().unwrap_or_else(|| (endings_of(rest), ""));
        Some(Self { starts, endings, note: note.trim_start_matches(SEPARATORS).trim_end_matches([')', ']']) })
    }
}

/// Each way to part a name from the figures after it, the longest name first.
fn endings_of(text: &str) -> Vec<Ending<'_>> {
    let mut endings = vec![(text.trim(), Vec::new())];
    while let Some((name, figures)) = endings.last().filter(|(_, figures)| figures.len() < MAX_FIGURES)
        && let Some((before, figure)) = last_figure(name)
    {
        let shorter = before.trim_end_matches(SEPARATORS);
        let figures = [figure].into_iter().chain(figures.iter().copied()).collect();
        let could_be_in_name = unit_in(figure).is_none() && shorter == before.trim_end();
        if !could_be_in_name {
            endings.clear();
        }
        endings.push((shorter, figures));
    }
    endings
}

fn towns_in(route: &str) -> Option<[&str; 2]> {
    ends_in(route).or_else(|| route.split_once(" / ").map(|(from, to)| [from.trim(), to.trim()]))
}

fn starts_with_name(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    first.contains(char::is_alphabetic) && !is_figure(first.trim_matches(['(', ')']))
}

/// With what comes before it, which must leave a name. Only a unit shows that "1 200" is one number.
fn last_figure(text: &str) -> Option<(&str, &str)> {
    let bare = text.trim_end_matches([')', ']']);
    let starts: Vec<usize> = bare.rmatch_indices([' ', '(', '[']).take(MAX_WORDS_OF_FIGURE).map(|at| at.0).collect();
    let mut splits = starts.into_iter().rev().map(|at| bare.split_at(at + 1));
    splits.find(|(before, figure)| {
        let is_one = !figure.contains(' ') || unit_in(figure).is_some();
        is_figure(figure) && is_one && !figure.starts_with(['-', ' ']) && !before.trim_matches(SEPARATORS).is_empty()
    })
}

/// What the other lines say of a number after a name, which may be a length or, as in "Terminal 1", part of it.
struct Context<'a> {
    /// Those that cannot be mistaken.
    names: HashSet<&'a str>,
    /// Of those that end in a number, what comes before it.
    stems: HashSet<&'a str>,
    /// How many figures most lines have room for.
    usual_figures: usize,
}

impl<'a> Context<'a> {
    fn of(lines: impl Iterator<Item = &'a Line<'a>>) -> Self {
        let (mut names, mut counts) = (HashSet::new(), Vec::new());
        for Line { starts, endings, .. } in lines {
            names.extend(starts.iter().copied().chain((endings.len() == 1).then(|| endings[0].0)));
            counts.extend(endings.last().map(|(_, figures)| figures.len()));
        }
        counts.sort_unstable();
        let stems = names.iter().copied().filter_map(stem_of).collect();
        Self { names, stems, usual_figures: counts.get(counts.len() / 2).copied().unwrap_or_default() }
    }

    fn ending_of<'b>(&self, Line { endings, .. }: &'b Line<'a>) -> &'b Ending<'a> {
        let known = || endings.iter().find(|(name, _)| self.names.contains(name));
        let numbered = || endings.iter().find(|(name, _)| stem_of(name).is_some_and(|stem| self.stems.contains(stem)));
        let usual = || endings.iter().rfind(|(_, figures)| figures.len() <= self.usual_figures);
        known().or_else(numbered).or_else(usual).unwrap_or(&endings[0])
    }
}

fn stem_of(name: &str) -> Option<&str> {
    name.rsplit_once(' ').filter(|(_, last)| is_number(last)).map(|(stem, _)| stem)
}
