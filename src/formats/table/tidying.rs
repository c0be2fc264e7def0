//! Puts a list that was laid out for the eye into one value a cell, and one row a thing.

use super::header_units::is_unit;
use super::numbers::is_number;
use super::vocabulary::{is_geographic, names_outright};
use super::words::words_of;
use super::{Row, Table};
use crate::formats::{Role, counted};

const DITTOS: [&str; 5] = ["", "\"", "''", "〃", "ditto"];

/// For a table that has its header, if any. Returns what there is to say of it.
pub fn tidy(table: &mut Table) -> Option<String> {
    name_row_numbers(table);
    join_units(table);
    while join_degrees(table).is_some() {}
    fill_down(table).map(|count| format!("{}: {} took the start of the row above", table.name(), counted(count, "row")))
}

/// R writes no header above the numbers of the rows.
fn name_row_numbers(table: &mut Table) {
    let is_numbered =
        |(row, number): (&Row, usize)| row.width() == table.header.len() + 1 && row.cell(0).parse() == Ok(number);
    if !table.header.is_empty() && table.rows.len() > 1 && table.rows.iter().zip(1..).all(is_numbered) {
        table.header.insert(0, String::new());
    }
}

/// Where spaces part the cells, "25 miles" has become two.
fn join_units(table: &mut Table) {
    let Some(number) = table.width().checked_sub(2) else { return };
    let is_measure = |row: &Row| is_number(row.cell(number)) && is_unit(row.cell(number + 1));
    if table.header.is_empty() && table.delimiter.is_none() && table.rows.iter().all(is_measure) {
        for row in &mut table.rows {
            row.replace(number, 2, &[format!("{} {}", row.cell(number), row.cell(number + 1))]);
        }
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
