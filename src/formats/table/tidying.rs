//! Puts a list that was laid out for the eye into one value a cell, and one row a thing.

use std::collections::HashMap;

use super::numbers::is_number;
use super::vocabulary::{end_of, fit, is_geographic, is_region, names_outright, words_of};
use super::{Row, Table};
use crate::error::quoted;
use crate::formats::{Doubt, Piece, Role, counted};

/// What stands between the two ends of a link, where one cell holds both.
const DASHES: [&str; 8] = ["<->", "->", "↔", "→", " - ", "–", "—", " to "];
const DITTOS: [&str; 5] = ["", "\"", "''", "〃", "ditto"];

/// For a table that has its header, if any. Returns what there is to say of it.
pub fn tidy(table: &mut Table) -> Vec<Piece> {
    name_row_numbers(table);
    split_pairs(table);
    while join_degrees(table).is_some() {}
    let filled = fill_down(table).map(|count| {
        Piece::Warning(format!("{}: {} took the start of the row above", table.name(), counted(count, "row")))
    });
    filled.into_iter().chain(doubt_of_namesakes(table).map(Piece::Doubt)).collect()
}

/// Such as "Leeds – York".
pub fn ends_in(cell: &str) -> Option<[&str; 2]> {
    let (from, to) = DASHES.into_iter().find_map(|dash| cell.split_once(dash))?;
    Some([from.trim(), to.trim()]).filter(|ends| ends.iter().all(|end| !end.is_empty()))
}

/// R writes no header above the numbers of the rows.
fn name_row_numbers(table: &mut Table) {
    let is_numbered =
        |(row, number): (&Row, usize)| row.width() == table.header.len() + 1 && row.cell(0).parse() == Ok(number);
    if !table.header.is_empty() && table.rows.len() > 1 && table.rows.iter().zip(1..).all(is_numbered) {
        table.header.insert(0, String::new());
    }
}

/// Stops are named after two streets too, but those have positions.
fn split_pairs(table: &mut Table) {
    let has_other_roles = table
        .header
        .iter()
        .any(|name| name.len() > 1 && [Role::Target, Role::Y].iter().any(|&role| names_outright(name, role)));
    let holds_pairs =
        |column: usize| table.rows.iter().all(|row| ends_in(row.cell(column)).is_some_and(|ends| !is_number(ends[0])));
    let is_numbered = || table.rows.iter().all(|row| is_number(row.cell(0)));
    let column = usize::from(is_numbered());
    let has_degrees = || {
        table.rows.iter().all(|row| {
            row.filled().filter(|cell| cell.rsplit_once('.').is_some_and(|(_, places)| places.len() > 3)).count() > 1
        })
    };
    if table.rows.is_empty() || has_other_roles || !holds_pairs(column) || has_degrees() {
        return;
    }
    for row in &mut table.rows {
        let ends = ends_in(row.cell(column)).unwrap_or_default().map(str::to_owned);
        row.replace(column, 1, &ends);
    }
    if column < table.header.len() {
        table.header.splice(column..=column, ["from", "to"].map(str::to_owned));
    }
}

/// Joins the first run of columns for degrees, minutes, seconds and hemisphere, if there is one.
fn join_degrees(table: &mut Table) -> Option<()> {
    let ends_with = |column: usize, words: &[&str]| {
        table
            .header
            .get(column)
            .and_then(|name| words_of(name).pop())
            .is_some_and(|last| words.contains(&last.as_str()))
    };
    let run_from = |first: usize| {
        let parts = [["m", "min", "minutes"], ["s", "sec", "seconds"]].iter().zip(first + 1..);
        let numbers = 1 + parts
            .take_while(|(words, column)| ends_with(*column, *words) && is_geographic(&table.header[*column]))
            .count();
        let has_side =
            table.rows.iter().all(|row| ["N", "S", "E", "W"].contains(&row.cell(first + numbers).trim_matches('"')));
        let is_plain = table.rows.iter().all(|row| is_number(row.cell(first)));
        (is_plain && (numbers > 1 || has_side)).then_some((first, numbers, has_side))
    };
    let degrees = (0..table.header.len().min(50)).filter(|&column| is_geographic(&table.header[column]));
    let (first, numbers, has_side) = degrees.filter(|_| !table.rows.is_empty()).find_map(run_from)?;
    let count = numbers + usize::from(has_side);
    for row in &mut table.rows {
        let parts = (first..first + numbers).zip(["°", "′", "″"]).flat_map(|(column, mark)| [row.cell(column), mark]);
        let joined = parts.chain(has_side.then(|| row.cell(first + numbers).trim_matches('"'))).collect();
        row.replace(first, count, &[joined]);
    }
    let last = (first + count).min(table.header.len());
    table.header.drain(first + 1..last);
    Some(())
}

/// Where links are grouped by their start, only the first of each group may name it. Returns how many did not.
fn fill_down(table: &mut Table) -> Option<usize> {
    let column = table.header.iter().take(2).position(|name| names_outright(name, Role::Source))?;
    let is_ditto = |row: &Row| DITTOS.contains(&row.cell(column));
    let named: Vec<&str> = table.rows.iter().filter(|row| !is_ditto(row)).map(|row| row.cell(column)).collect();
    let count = table.rows.len() - named.len();
    // A single blank in a long list is more likely a slip.
    if count * 5 < table.rows.len() || is_ditto(table.rows.first()?) || named.windows(2).any(|two| two[0] == two[1]) {
        return None;
    }
    let mut above = String::new();
    for row in &mut table.rows {
        if is_ditto(row) {
            row.replace(column, 1, std::slice::from_ref(&above));
        }
        row.cell(column).clone_into(&mut above);
    }
    Some(count)
}

/// Ends go by their names alone, whatever state or country stands beside them.
fn doubt_of_namesakes(table: &Table) -> Option<Doubt> {
    let columns_of = |(end, role): (usize, Role)| {
        let is_of_end = |name: &String| words_of(name).iter().any(|word| end_of(word) == Some(end));
        let region = table.header.iter().position(|name| is_region(name) && is_of_end(name))?;
        Some((table.header.iter().position(|name| !is_region(name) && fit(name, role).is_some())?, region))
    };
    let mut regions = HashMap::new();
    let ends = [Role::Source, Role::Target].into_iter().enumerate().filter_map(columns_of);
    let (name, _) = ends
        .flat_map(|(name, region)| table.rows.iter().map(move |row| (row.cell(name), row.cell(region))))
        .find(|&(name, region)| !region.is_empty() && *regions.entry(name).or_insert(region) != region)?;
    let message = format!(
        "{} has {} in more than one region, and it was taken as one town. Give each a name of its own",
        table.name(),
        quoted(name)
    );
    Some(Doubt::new(&table.name(), message))
}
