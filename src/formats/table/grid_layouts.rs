//! Puts other layouts of a matrix into the usual one, with its labels down the side.

use super::Row;
use super::header::is_header;
use super::numbers::{is_blank, is_number};
use super::vocabulary::{are_two_ends, counts_travellers, heads_origins, is_total, role_of};
use crate::formats::{ReadOptions, Role};

/// So many columns may describe the towns, before their matrix starts.
const MAX_LEADING_COLUMNS: usize = 8;
/// A long list is taken for no cross table unless it is wide too, as a matrix has a cell for every two labels.
const MAX_LIST_ROWS: usize = 1_000;
const MAX_ROWS_PER_COLUMN: usize = 20;
pub const MAX_TITLES: usize = 5;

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

/// pandas names the columns' end in the corner, and the rows' end on a line of its own.
pub fn join_corner_of_pandas(rows: &mut Vec<Row>) {
    let is_corner = |two: &[Row]| {
        two[1].width() == 1 && two.iter().map(|row| role_of(row.cell(0))).eq([Some(Role::Target), Some(Role::Source)])
    };
    if let Some(header) = rows.windows(2).take(MAX_TITLES).position(is_corner) {
        let own = rows.remove(header + 1);
        rows[header].replace(0, 1, &[own.cell(0).to_owned()]);
    }
}

/// Beside the origins, the destinations may be headed "Trips to Leeds", or several of them just "To Leeds".
pub fn drop_words_before_destinations(rows: &mut [Row]) {
    let Some((header, body)) = rows.split_first_mut() else { return };
    let names: Vec<&str> = (1..header.width()).map(|column| header.cell(column)).collect();
    let (totals, others): (Vec<&str>, Vec<&str>) = names.iter().partition(|name| is_total(name));
    let Some(parts) = others.into_iter().map(measure_and_destination).collect::<Option<Vec<_>>>() else { return };
    let Some(&(measure, _)) = parts.first() else { return };
    let are_trips = counts_travellers(measure);
    let has_origins = heads_origins(header.cell(0)) || (are_trips && role_of(header.cell(0)) == Some(Role::Label));
    let is_figure = |cell: &str| is_number(cell) || is_blank(cell);
    let has_figures = body.iter().all(|row| !is_number(row.cell(0)) && row.filled().skip(1).all(is_figure));
    let is_even = parts.iter().all(|&(own, _)| own == measure) && names.ends_with(&totals);
    if has_origins && has_figures && is_even && (parts.len() > 1 || are_trips) {
        let corner = if are_trips { "Trips".into() } else { format!("From/To {measure}") };
        header.cells = [corner.trim()].into_iter().chain(parts.iter().map(|&(_, town)| town)).chain(totals).collect();
    }
}

/// Of "Trips to Leeds per day", but not of "Trips to work" or "To X".
fn measure_and_destination(header: &str) -> Option<(&str, &str)> {
    let to = format!(" {}", header.to_ascii_lowercase()).find(" to ")?;
    let rest = &header[to + "to ".len()..];
    let town = [" (", " per "].into_iter().find_map(|mark| rest.split_once(mark)).map_or(rest, |parts| parts.0).trim();
    let is_word = role_of(town).is_some_and(|role| town.len() > 1 || matches!(role, Role::X | Role::Y));
    (!is_word && !town.starts_with(char::is_lowercase)).then(|| (header[..to].trim(), town))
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
    // A symmetric matrix repeats its first row below the start of its diagonal.
    let starts_diagonal = |cell: &str| is_number(cell) || (is_blank(cell) && !cell.is_empty());
    let labels =
        (0..leading).find(heads_columns).filter(|&column| body.len() > 2 && !starts_diagonal(header.cell(column)))?;
    rows.drain(..titles);
    let towns = rows.iter().map(|row| Row { at: row.at, cells: row.cells.iter().take(leading).collect() }).collect();
    for row in rows {
        row.cells = [row.cell(labels)].into_iter().chain(row.cells.iter().skip(leading)).collect();
    }
    Some(towns)
}

pub struct CrossTable {
    /// A header and at least one more, with the labels first, and without totals.
    pub rows: Vec<Row>,
    /// The headers of those that were left out.
    pub text_columns: Vec<String>,
    pub has_totals: bool,
}

/// Any table with no known header. Its labels are in its first column of text, or else in its first.
pub fn cross_table_in(rows: &[Row], options: &ReadOptions) -> Option<CrossTable> {
    let has_one_destination = |row: &Row| row.width() == 2 && heads_origins(row.text(0)) && !is_number(row.cell(1));
    let first_rows = || rows.iter().take(MAX_TITLES + 1);
    let titles = first_rows().position(|row| row.width() > 2).or_else(|| first_rows().position(has_one_destination))?;
    let (header, body) = rows[titles..].split_first()?;
    // Two zones, such as "Z-1" and "Z-2", pass for the headers of two ends.
    let is_known = is_header(header, options) && !(header.width() == 3 && are_two_ends(header.cell(1), header.cell(2)));
    if is_known || body.len() > MAX_LIST_ROWS.max(MAX_ROWS_PER_COLUMN * header.width()) {
        return None;
    }
    let holds_text = |&column: &usize| {
        body.iter().any(|row| row.cell(column).chars().any(char::is_alphabetic))
            && !body.iter().any(|row| is_number(row.cell(column)))
    };
    let (texts, mut kept): (Vec<usize>, Vec<usize>) = (0..header.width()).partition(holds_text);
    let count = kept.len();
    kept.retain(|&column| !is_total(header.cell(column)));
    let has_totals = kept.len() < count;
    // Beside the labels, a column with no header numbers the rows.
    kept.retain(|&column| texts.is_empty() || !header.cell(column).is_empty());
    kept.splice(..0, texts.first().copied());
    let labels = *kept.first()?;
    let of_kept = |row: &Row| Row { at: row.at, cells: kept.iter().map(|&column| row.cell(column)).collect() };
    let rows: Vec<Row> = rows[titles..].iter().filter(|row| !is_total(row.cell(labels))).map(of_kept).collect();
    let text_columns = texts.iter().skip(1).map(|&column| header.text(column).to_owned()).collect();
    // A corner that recurs below it is a town, in a list with no header.
    let has_corner = || rows[1..].iter().all(|row| row.cell(0) != rows[0].cell(0));
    (rows.len() > 1 && has_corner()).then_some(CrossTable { rows, text_columns, has_totals })
}
