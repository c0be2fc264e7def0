//! Puts other layouts of a matrix into the usual one, with its labels down the side.

use super::Row;
use super::numbers::is_number;

/// So many columns may describe the towns, before their matrix starts.
const MOST_LEADING_COLUMNS: usize = 8;

/// A road atlas has a triangle, and each town's name at the end of its row.
pub fn bring_names_off_diagonal(rows: &mut [Row]) {
    let ends_in_name = |(at, row): (usize, &Row)| {
        row.width() == at + 1
            && !is_number(row.cell(at))
            && row.cell(at).len() > 1
            && (0..at).all(|column| is_number(row.cell(column)))
    };
    if rows.len() > 2 && rows.iter().enumerate().all(ends_in_name) {
        for (at, row) in rows.iter_mut().enumerate() {
            row.cells = [row.cell(at)].into_iter().chain(row.cells.iter().take(at)).chain(["0"]).collect();
        }
    }
}

/// Where each row describes its town before its distances, leaves the matrix and returns the description.
pub fn split_off_matrix(rows: &mut [Row]) -> Option<Vec<Row>> {
    let (header, body) = rows.split_first()?;
    let leading = header.width().checked_sub(body.len()).filter(|count| (2..=MOST_LEADING_COLUMNS).contains(count))?;
    let heads_columns = |&column: &usize| {
        body.iter()
            .zip(leading..)
            .all(|(row, own)| !header.cell(own).is_empty() && row.cell(column) == header.cell(own))
    };
    let labels =
        (0..leading).find(heads_columns).filter(|&column| body.len() > 2 && !is_number(header.cell(column)))?;
    let towns = rows.iter().map(|row| Row { at: row.at, cells: row.cells.iter().take(leading).collect() }).collect();
    for row in rows {
        row.cells = [row.cell(labels)].into_iter().chain(row.cells.iter().skip(leading)).collect();
    }
    Some(towns)
}
