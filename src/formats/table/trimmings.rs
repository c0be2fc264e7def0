//! Removes what stands round a table's data: counts, units, totals and notes.

use super::header::is_header;
use super::{Row, Table, numbers, vocabulary};
use crate::formats::{ReadOptions, counted};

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

pub struct Trimmings {
    /// Their lines.
    pub skipped: Vec<usize>,
    /// Whether a column of totals was among them. Nobody adds up distances.
    pub has_totals: bool,
}

/// Removes a row of counts or units at the top, and totals and notes at the foot.
pub fn drop_trimmings(table: &mut Table, options: &ReadOptions) -> Trimmings {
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
    let has_totals = drop_column_of_totals(&mut table.rows, options);
    if has_totals && is_row_of_sums(&table.rows) {
        skipped.extend(table.rows.pop().map(|row| row.at));
    }
    Trimmings { skipped, has_totals }
}

pub fn note_of_skipped(file: &str, lines: &[usize]) -> Option<String> {
    let (first, count) = (lines.iter().min()?, counted(lines.len(), "line"));
    Some(format!("{file}: skipped {count} of titles, notes or totals, from line {first}"))
}

/// A matrix of trips has its totals in a column too, under a name for them or in any language.
fn drop_column_of_totals(rows: &mut [Row], options: &ReadOptions) -> bool {
    let Some(last) = rows.iter().map(Row::width).max().and_then(|width| width.checked_sub(1)).filter(|&last| last > 2)
    else {
        return false;
    };
    let top = rows.iter().position(|row| row.width() > last).unwrap_or_default();
    let (name, body) = (rows[top].cell(last), &rows[top + 1..]);
    let adds_up = |row: &Row| is_sum(row.cell(last), &(1..last).map(|column| row.cell(column)));
    let has_labels_in_common = || body.iter().take(50).any(|row| rows[top].filled().any(|label| label == row.cell(0)));
    let is_named = vocabulary::is_total(name) || (name == "All" && body.last().is_some_and(|row| row.cell(0) == "All"));
    let all_add_up = || body.len() > 1 && body.iter().all(adds_up);
    // In a list of towns, a plain "Total" is their population.
    let corner = rows[top].cell(0);
    let is_pivot = (corner.is_empty() || vocabulary::heads_origins(corner)) && vocabulary::role_of(name).is_none();
    let are_totals = (is_named && is_pivot && all_add_up())
        || (!is_header(&rows[top], options) && ((is_named && last > 3) || (all_add_up() && has_labels_in_common())));
    if are_totals {
        rows.iter_mut().for_each(|row| row.cells.truncate(last));
    }
    are_totals
}

fn is_row_of_sums(rows: &[Row]) -> bool {
    let Some((last, above)) = rows.split_last().filter(|(_, above)| above.len() > 2) else { return false };
    let body = || above.iter().skip_while(|row| row.width() < last.width() || row.filled().count() < 3).skip(1);
    last.cell(0) == "All"
        || (1..last.width()).all(|column| is_sum(last.cell(column), &body().map(|row| row.cell(column))))
}

/// With either mark for thousands, and room for rounding.
fn is_sum<'a>(total: &str, parts: &(impl Iterator<Item = &'a str> + Clone)) -> bool {
    let grouped = |cell: &str| numbers::rough_number(&cell.replace([',', '.'], ""));
    [&numbers::rough_number as &dyn Fn(&str) -> Option<f64>, &grouped].into_iter().any(|number| {
        let value = |cell: &str| if numbers::is_blank(cell) { Some(0.0) } else { number(cell) };
        value(total)
            .zip(parts.clone().map(value).sum::<Option<f64>>())
            .is_some_and(|(total, sum)| (total - sum).abs() <= 1e-3 * total)
    })
}
