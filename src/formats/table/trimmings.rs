//! Removes what stands round a table's data: counts, units, totals and notes.

use super::header::is_header;
use super::{Row, Table, numbers, vocabulary};
use crate::formats::ReadOptions;

/// Programming exercises and OR-Library start with the numbers of nodes and links, and perhaps a parameter.
fn is_line_of_counts(first: &Row, rest: &[Row]) -> bool {
    let counts: Option<Vec<usize>> = first.filled().map(|cell| cell.parse().ok()).collect();
    let width = rest.first().map_or(0, Row::width);
    let has_so_many_nodes = |nodes: usize| {
        let ends = rest.iter().flat_map(|row| [row.cell(0), row.cell(1)]);
        ends.collect::<std::collections::HashSet<_>>().len() == nodes
    };
    match counts.as_deref() {
        Some(&[rows]) => rows == rest.len() && width > 1 && (width > 2 || rest.iter().all(|row| row.width() == 2)),
        Some(&[nodes, links]) if width > 2 => nodes > 0 && links == rest.len(),
        Some(&[nodes, links, ..]) => {
            links == rest.len()
                && links > 3
                && first.width() <= 4
                && has_so_many_nodes(nodes)
                && (nodes != links || width != first.width())
        }
        _ => false,
    }
}

/// Removes a row of counts or units at the top, and totals and notes at the foot. Returns their lines.
pub fn drop_trimmings(table: &mut Table, options: &ReadOptions) -> Vec<usize> {
    let mut skipped = Vec::new();
    if let [header, units, ..] = table.rows.as_slice()
        && units.cell(0).is_empty()
        && units.filled().count() <= header.filled().count()
        && !units.filled().any(numbers::is_number)
    {
        skipped.push(table.rows.remove(1).at);
    }
    if table.rows.split_first().is_some_and(|(first, rest)| is_line_of_counts(first, rest)) {
        skipped.push(table.rows.remove(0).at);
    }
    let is_wide = table.rows.iter().any(|row| row.filled().count() > 1);
    let is_note = |row: &Row| {
        is_wide && row.filled().count() == 1 && (row.cell(0).split(' ').count() > 2 || row.cell(0).contains(": "))
    };
    while let Some(row) = table.rows.pop_if(|row| is_note(row) || vocabulary::is_total(row.cell(0))) {
        skipped.push(row.at);
    }
    skipped.extend(drop_column_of_totals(&mut table.rows, options));
    skipped
}

/// A matrix of trips has its totals in a column too. Pandas calls both "All", and then that row's line is returned.
fn drop_column_of_totals(rows: &mut Vec<Row>, options: &ReadOptions) -> Option<usize> {
    let last = rows.iter().map(Row::width).max()?.checked_sub(1).filter(|&last| last > 3)?;
    let header = rows.iter().find(|row| row.width() > last).filter(|row| !is_header(row, options))?;
    let is_all = header.cell(last) == "All" && rows.last()?.cell(0) == "All";
    if is_all || vocabulary::is_total(header.cell(last)) {
        rows.iter_mut().for_each(|row| row.cells.truncate(last));
    }
    rows.pop_if(|_| is_all).map(|row| row.at)
}
