//! Puts a list that was laid out for the eye into one value a cell, and one row a thing.

use std::collections::HashSet;

use super::numbers::is_number;
use super::vocabulary::{is_geographic, names_both_ends, names_outright};
use super::words::words_of;
use super::{Row, Table};
use crate::formats::{Role, counted};

/// What stands between the two ends of a link, where one cell holds both.
const DASHES: [&str; 8] = ["<->", "->", "↔", "→", " - ", "–", "—", " to "];
const DITTOS: [&str; 5] = ["", "\"", "''", "〃", "ditto"];

/// For a table that has its header, if any. Returns what there is to say of it.
pub fn tidy(table: &mut Table) -> Option<String> {
    name_row_numbers(table);
    split_pairs(table);
    while join_degrees(table).is_some() {}
    fill_down(table).map(|count| format!("{}: {} took the start of the row above", table.name(), counted(count, "row")))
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

/// Such as "101-205" or "Leeds-York", but as well "18-25" or "Saint-Malo".
fn parts_of(cell: &str) -> Option<[&str; 2]> {
    let mut parts = cell.split(['-', '–', '_']).map(str::trim);
    let ends = [parts.next()?, parts.next()?];
    Some(ends).filter(|ends| parts.next().is_none() && ends.iter().all(|end| !end.is_empty()))
}

/// Ranges of ages or years ascend, and the two parts of a code or a name have little in common. Ends do neither.
fn has_hyphenated_ends(table: &Table, column: usize) -> bool {
    let pairs: Option<Vec<[&str; 2]>> = table.rows.iter().map(|row| parts_of(row.cell(column))).collect();
    pairs.filter(|pairs| pairs.iter().all(|[a, b]| a != b)).is_some_and(|pairs| {
        let [starts, ends] = [0, 1].map(|end| pairs.iter().map(|pair| pair[end]).collect::<HashSet<_>>());
        let numbers: Option<Vec<u64>> = pairs.iter().flatten().map(|end| end.parse().ok()).collect();
        let are_ranges = numbers.is_some_and(|numbers| numbers.is_sorted());
        table.header.get(column).is_some_and(|header| names_both_ends(header))
            || (!are_ranges && starts.intersection(&ends).count() * 2 >= starts.len().min(ends.len()))
    })
}

/// Stops are named after two streets too, but those have positions.
fn split_pairs(table: &mut Table) {
    let has_other_roles = table
        .header
        .iter()
        .any(|name| name.len() > 1 && [Role::Target, Role::Y].iter().any(|&role| names_outright(name, role)));
    let column = usize::from(table.rows.iter().all(|row| is_number(row.cell(0))));
    let split = if has_hyphenated_ends(table, column) { parts_of } else { named_ends_in };
    let holds_pairs = table.rows.iter().all(|row| split(row.cell(column)).is_some());
    let has_degrees = || {
        table.rows.iter().all(|row| {
            row.filled().filter(|cell| cell.rsplit_once('.').is_some_and(|(_, places)| places.len() > 3)).count() > 1
        })
    };
    if table.rows.is_empty() || has_other_roles || !holds_pairs || has_degrees() {
        return;
    }
    for row in &mut table.rows {
        let ends = split(row.cell(column)).unwrap_or_default().map(str::to_owned);
        row.replace(column, 1, &ends);
    }
    // In a matrix of such stops, they stand along the top as well.
    if table.header.iter().skip(column + 1).any(|name| ends_in(name).is_none()) {
        table.matrix.iter_mut().for_each(|grid| grid.mark_as_possible_list());
    }
    if column < table.header.len() {
        table.header.splice(column..=column, ["from", "to"].map(str::to_owned));
    }
}

fn named_ends_in(cell: &str) -> Option<[&str; 2]> {
    ends_in(cell).filter(|ends| !is_number(ends[0]))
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
