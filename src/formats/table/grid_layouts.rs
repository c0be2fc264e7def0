//! Puts other layouts of a matrix into the usual one, with its labels down the side.

use super::Row;
use super::numbers::is_number;

/// So many columns may describe the towns, before their matrix starts.
const MAX_LEADING_COLUMNS: usize = 8;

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

/// R puts `V` or `X` before a column's number, and not before a row's.
pub fn match_labels_of_r(rows: &mut [Row]) {
    let Some((header, body)) = rows.split_first_mut() else { return };
    let is_prefixed = |(row, column): (&Row, usize)| header.cell(column).strip_prefix(['V', 'X']) == Some(row.cell(0));
    if body.len() > 2 && header.width() == body.len() + 1 && body.iter().zip(1..).all(is_prefixed) {
        header.cells = [""].into_iter().chain(body.iter().map(|row| row.cell(0))).collect();
    }
}

/// A matrix may number its columns above their names.
pub fn drop_column_numbers(rows: &mut Vec<Row>) {
    if let [numbers, names, body @ ..] = rows.as_slice()
        && numbers.cell(0).is_empty()
        && numbers.width() == names.width()
        && numbers.filled().count() == body.len()
        && numbers.filled().all(is_number)
        && !names.filled().any(is_number)
    {
        rows.remove(0);
    }
}

/// Where each row describes its town before its distances, leaves the matrix and returns the description.
pub fn split_off_matrix(rows: &mut Vec<Row>) -> Option<Vec<Row>> {
    let titles = rows.iter().take_while(|row| row.filled().count() < 3).count();
    let (header, body) = rows[titles..].split_first()?;
    let leading = header.width().checked_sub(body.len()).filter(|count| (2..=MAX_LEADING_COLUMNS).contains(count))?;
    let heads_columns = |&column: &usize| {
        body.iter()
            .zip(leading..)
            .all(|(row, own)| !header.cell(own).is_empty() && row.cell(column) == header.cell(own))
    };
    let labels =
        (0..leading).find(heads_columns).filter(|&column| body.len() > 2 && !is_number(header.cell(column)))?;
    rows.drain(..titles);
    let towns = rows.iter().map(|row| Row { at: row.at, cells: row.cells.iter().take(leading).collect() }).collect();
    for row in rows {
        row.cells = [row.cell(labels)].into_iter().chain(row.cells.iter().skip(leading)).collect();
    }
    Some(towns)
}
