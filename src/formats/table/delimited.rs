//! Finds the matrix, or the header and the rows, in delimited text.

use super::{Row, Table, dialect, fields, grid, is_blank, layout, numbers, role_of, vocabulary};
use crate::error::Result;
use crate::formats::{Piece, ReadOptions, counted};

/// Reads delimited text as a matrix or a list.
pub fn read(file: &str, text: &str, options: &ReadOptions) -> Result<Vec<Piece>> {
    let (mut table, comments) = dialect::split(file, text)?;
    let mut pieces = Vec::new();
    if comments > 0 {
        pieces.push(Piece::Warning(format!("{file}: skipped {}", counted(comments, "comment line"))));
    }
    if let Some(fields) = fields::as_network_fields(&table)? {
        return Ok(fields);
    }
    let mut skipped = drop_trimmings(&mut table);
    let matrix = grid::as_matrix(&table, options)?;
    if matrix.is_none() {
        skipped.extend(take_header(&mut table, options));
    }
    if let Some(first) = skipped.iter().min() {
        let lines = counted(skipped.len(), "line");
        pieces.push(Piece::Warning(format!("{file}: skipped {lines} of titles, notes or totals, from line {first}")));
    }
    pieces.extend(matrix.unwrap_or_else(|| vec![Piece::Table(table)]));
    Ok(pieces)
}

/// Removes a row of counts or units at the top, and totals and notes at the foot. Returns their lines.
fn drop_trimmings(table: &mut Table) -> Vec<usize> {
    let mut skipped = Vec::new();
    if let [header, units, ..] = table.rows.as_slice()
        && units.cell(0).is_empty()
        && units.filled().count() <= header.filled().count()
        && !units.filled().any(numbers::is_number)
    {
        skipped.push(table.rows.remove(1).at);
    }
    // Programming exercises start with the numbers of nodes and links.
    if let [first, second, ..] = table.rows.as_slice()
        && (first.width(), second.width()) == (2, 3)
        && first.cell(1).parse() == Ok(table.rows.len() - 1)
        && first.cell(0).parse::<usize>().is_ok_and(|nodes| nodes > 0)
    {
        skipped.push(table.rows.remove(0).at);
    }
    let is_wide = table.rows.iter().any(|row| row.filled().count() > 1);
    let is_note = |row: &Row| is_wide && row.filled().count() == 1 && row.cell(0).split(' ').count() > 2;
    while let Some(row) = table.rows.pop_if(|row| is_note(row) || vocabulary::is_total(row.cell(0))) {
        skipped.push(row.at);
    }
    // A matrix of trips has its totals in a column too.
    if let Some(last) = table
        .rows
        .first()
        .map(|row| row.width().saturating_sub(1))
        .filter(|&last| last > 3 && vocabulary::is_total(table.rows[0].cell(last)))
    {
        table.rows.iter_mut().for_each(|row| row.cells.truncate(last));
    }
    skipped
}

/// Finds the header, and removes it and the rows round the data. Returns the lines of those.
fn take_header(table: &mut Table, options: &ReadOptions) -> Vec<usize> {
    let has_no_number = |row: &Row| !row.filled().any(numbers::is_number);
    // "Stop A, Stop B" is a header, unless those stops turn up again.
    let recurs = |row: &Row| {
        table
            .rows
            .iter()
            .take(100)
            .any(|other| other.cells != row.cells && other.filled().any(|cell| row.filled().any(|own| own == cell)))
    };
    let is_data = |row: &Row| row.filled().all(|cell| role_of(cell).is_none()) && recurs(row);
    let is_known = |row: &Row| has_no_number(row) && layout::is_header(row, options) && !is_data(row);
    let usual =
        table.rows.iter().rev().take(50).map(|row| row.filled().count()).filter(|&count| count > 1).min().unwrap_or(1);
    let known = table.rows.iter().take(20).position(is_known);
    let is_title = |row: &Row| row.filled().count() < usual.max(2) || row.cell(0).ends_with(':');
    let start = known.or_else(|| table.rows.iter().position(|row| !is_title(row))).unwrap_or(0);
    let mut skipped: Vec<usize> = table.rows.drain(..start).map(|row| row.at).collect();

    let heads_numbers = |row: &Row| {
        let is_text = |column: usize| !is_blank(row.cell(column));
        has_no_number(row)
            && (0..row.width()).any(|column| {
                is_text(column) && table.rows[1..].iter().take(9).any(|below| numbers::is_number(below.cell(column)))
            })
    };
    if known.is_some() || table.rows.first().is_some_and(heads_numbers) {
        let header = table.rows.remove(0);
        table.header = header.cells.iter().map(|cell| cell.trim().to_owned()).collect();
        // Pasted pages repeat the header.
        skipped.extend(table.rows.extract_if(.., |row| row.cells == header.cells).map(|row| row.at));
    }
    skipped
}
