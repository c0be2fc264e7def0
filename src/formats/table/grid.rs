//! Recognises a matrix among delimited cells: full or triangular, with or without labels.

use std::collections::HashMap;

use super::grid_layouts::{CrossTable, MAX_TITLES, cross_table_in};
use super::header::is_header;
use super::numbers::{NumberStyle, evident_mark, is_blank, is_negative_mark, is_number, rough_number};
use super::vocabulary::{heads_origins, is_pivot_blank, is_total};
use super::{Content, Row, Table, content_by_name, role_of};
use crate::error::{Error, Result, quoted};
use crate::formats::spelling::are_near_spellings;
use crate::formats::table::matrix::{DistanceMatrix, Grid, Pattern, UNEVEN};
use crate::formats::{ReadOptions, counted};

/// Where the cells of a matrix are.
struct Shape<'a> {
    labels: Vec<String>,
    /// How many of them stand above the columns, where the rows have others.
    own_columns: Option<usize>,
    rows: &'a [Row],
    /// The cells to skip at the start of each row.
    margin: usize,
    /// For each row, its node and the node of its first cell.
    places: Vec<(usize, usize)>,
}

fn is_gap(cell: &str) -> bool {
    is_blank(cell) || ["inf", "infinity", "∞", "x", "*", ".", ".."].iter().any(|gap| cell.eq_ignore_ascii_case(gap))
}

fn is_value(cell: &str) -> bool {
    is_gap(cell) || cell.parse::<f64>().is_ok() || is_number(cell)
}

fn is_nothing(cell: &str) -> bool {
    is_gap(cell)
        || cell == "-1"
        || rough_number(cell) == Some(0.0)
        || (cell.len() > 2 && cell.chars().all(|c| c == '9'))
}

pub fn as_matrix(table: &Table, has_totals: bool, options: &ReadOptions) -> Option<Grid> {
    without_last_text(&table.rows)
        .and_then(|rows| among(table, &rows, has_totals, options))
        .or_else(|| among(table, &table.rows, has_totals, options))
        .or_else(|| as_cross_table(table, has_totals, options))
}

fn among(table: &Table, rows: &[Row], has_totals: bool, options: &ReadOptions) -> Option<Grid> {
    // In a header, "x" is an axis and no gap.
    let is_title = |row: &&Row| {
        row.filled().all(|cell| !is_value(cell) || (cell.eq_ignore_ascii_case("x") && is_header(row, options)))
    };
    let titles = rows.iter().take(MAX_TITLES).take_while(is_title).count();
    // A clear header beats a guess from the shape.
    let has_header = rows[..titles].iter().any(|row| row.width() > 1 && is_header(row, options));
    let holds_trips = (has_totals || content_by_name(&table.file) == Some(Content::Trips)) && !has_header;
    let mut ranges = (0..=titles - usize::from(has_header)).map(|start| &rows[start..]).filter(|rows| rows.len() >= 2);
    let (shape, pattern) = ranges.find_map(|rows| {
        let corner = rows[0].cell(0);
        let may_be_oblong = holds_trips && (corner.is_empty() || corner.contains(['/', '\\']));
        let shaped = || Some((positional(rows).filter(|_| !has_header)?, Pattern::Shaped));
        let evident = |columns: usize| Pattern::CrossTable { columns, could_list_pairs: false, is_evident: true };
        let Some(shape) = labelled(rows, may_be_oblong, 2) else { return shaped() };
        let pattern = shape.own_columns.map_or(Pattern::Labelled, evident);
        Some((shape, pattern))
    })?;
    Some(grid_of(table, rows, &shape, pattern, has_totals, options))
}

/// Trips from some towns to others, under any corner. Only the other tables, or the user, can tell it from a list.
fn as_cross_table(table: &Table, has_totals: bool, options: &ReadOptions) -> Option<Grid> {
    let CrossTable { rows, text_columns, has_totals: had_totals } = cross_table_in(&table.rows, options)?;
    let could_list_pairs = !text_columns.is_empty() || rows[1..].iter().any(|row| is_number(row.cell(0)));
    let is_evident = had_totals && !could_list_pairs && heads_origins(rows[0].text(0));
    let pattern = Pattern::CrossTable { columns: rows[0].width().checked_sub(1)?, could_list_pairs, is_evident };
    let mut grid = grid_of(table, &rows, &labelled(&rows, true, 1)?, pattern, has_totals || had_totals, options);
    grid.notes.extend(text_columns.iter().map(|name| format!("{}: did not use {}", table.file, quoted(name))));
    Some(grid)
}

fn grid_of(
    table: &Table,
    rows: &[Row],
    shape: &Shape,
    pattern: Pattern,
    has_totals: bool,
    options: &ReadOptions,
) -> Grid {
    let mut notes = Vec::new();
    let mut cells = fill(table, shape, options, &mut notes);
    if let Ok(matrix) = &mut cells {
        let above = rows.iter().take_while(|row| row.at < shape.rows[0].at).filter(|_| shape.margin > 0);
        let corner = above.last().map(|header| caption_above(table, header).unwrap_or(header).text(0).to_owned());
        matrix.corner = corner.filter(|corner| !shape.labels.contains(corner)).unwrap_or_default();
        matrix.has_totals = has_totals;
        matrix.is_cross_table = shape.own_columns.is_some();
        if let Some(blank) = shape.labels.iter().find(|label| is_pivot_blank(label)) {
            *matrix = matrix.without(std::slice::from_ref(blank));
            notes.push(format!("{}: left out {}, which is no town", table.file, quoted(blank)));
        }
    }
    Grid { labels: shape.labels.clone(), pattern, is_symmetric: shape.is_symmetric(), cells, notes }
}

/// A pivot table says what it holds, such as "Sum of km", beside the name of its columns.
fn caption_above<'a>(table: &'a Table, header: &Row) -> Option<&'a Row> {
    let above = table.rows.iter().take_while(|row| row.at < header.at).last()?;
    (above.width() == 2 && content_by_name(above.text(0)).is_some()).then_some(above)
}

/// A last column of text holds the labels, if the first does not, and else notes.
fn without_last_text(rows: &[Row]) -> Option<Vec<Row>> {
    let (last, body) = (rows.iter().map(Row::width).max()?.checked_sub(1)?, rows.get(1..)?);
    let is_text = |row: &Row| !is_value(row.cell(last));
    if last.abs_diff(body.len()) > 2 || !body.iter().any(is_text) || body.iter().any(|row| is_number(row.cell(last))) {
        return None;
    }
    let holds_labels = body.iter().all(|row| is_text(row) && is_value(row.cell(0)));
    let moved = |row: &Row| Row {
        at: row.at,
        cells: holds_labels.then(|| row.cell(last)).into_iter().chain(row.cells.iter().take(last)).collect(),
    };
    Some(rows.iter().map(moved).collect())
}

impl Shape<'_> {
    /// Among the first few nodes. A triangle is.
    fn is_symmetric(&self) -> bool {
        let cell = |from: usize, to: usize| {
            let row = self.places.iter().position(|place| place.0 == from)?;
            rough_number(self.rows[row].cell(self.margin + to.checked_sub(self.places[row].1)?))
                .filter(|&value| value > 0.0)
        };
        let size = self.labels.len().min(10);
        (0..size).all(|a| (0..a).all(|b| cell(a, b).zip(cell(b, a)).is_none_or(|(there, back)| there == back)))
    }
}

/// Labels along the top and down the side, which say where each cell belongs. Trips may go from some towns to others.
fn labelled(rows: &[Row], may_be_oblong: bool, min_columns: usize) -> Option<Shape<'_>> {
    let (header, rows) = rows.split_first()?;
    let widest = rows.iter().map(Row::width).max()?;
    let lacks_corner = !header.cell(0).is_empty()
        && header.text(0) == rows[0].text(0)
        && (widest != header.width() || !header.filled().any(is_number));
    if (is_number(header.cell(0)) && !lacks_corner) || starts_diagonal(header, rows) {
        return None;
    }
    let mut labels: Vec<String> =
        (usize::from(!lacks_corner)..header.width()).map(|column| header.text(column).to_owned()).collect();
    let across = labels.len();
    let mut index: HashMap<String, usize> =
        labels.iter().enumerate().map(|(at, label)| (label.to_lowercase(), at)).collect();
    let shared = rows.iter().filter(|row| index.contains_key(&row.text(0).to_lowercase())).count();
    // A triangle without its diagonal lacks one label each way. So may three rows of a list, but those are full.
    let is_by_chance = shared == 1 && is_number(header.cell(1)) && rows.iter().all(|row| row.filled().count() == 3);
    let has_same_labels =
        shared > 0 && !is_by_chance && shared + 1 >= across.max(rows.len()) && rows.len() <= across + 1;
    let is_all_values = |row: &Row| !is_value(row.cell(0)) && row.filled().skip(1).all(is_value);
    let is_pivot = heads_origins(header.text(0)) && rows.iter().all(is_all_values);
    let are_names = !labels.iter().any(|label| is_number(label));
    let is_oblong = (may_be_oblong || (are_names && (is_pivot || shared > 1)))
        && !labels.iter().any(|label| (role_of(label).is_some() && label.len() > 1) || is_total(label));
    if across < min_columns || index.len() < across || !(has_same_labels || is_oblong) || widest > across + 1 {
        return None;
    }
    let shrinks = rows.windows(2).all(|two| two[0].cells.len() == two[1].cells.len() + 1);
    let mut places = Vec::new();
    let is_its_column = |(at, row): (usize, &Row)| match index.get(&row.text(0).to_lowercase()) {
        Some(&node) => node == at,
        None => shrinks || is_other_spelling(rows, at, &labels[at]),
    };
    let is_in_order = has_same_labels && rows.len() == across && rows.iter().enumerate().all(is_its_column);
    for (at, row) in rows.iter().enumerate() {
        if is_in_order {
            index.insert(row.text(0).to_lowercase(), at);
        }
        let node = *index.entry(row.text(0).to_lowercase()).or_insert_with(|| {
            labels.push(row.text(0).to_owned());
            labels.len() - 1
        });
        places.push((node, if shrinks { (across + 1).saturating_sub(row.cells.len()) } else { 0 }));
    }
    let cells = || rows.iter().flat_map(|row| row.filled().skip(1));
    let is_square = places.iter().map(|place| place.0).collect::<std::collections::HashSet<_>>().len() == rows.len();
    (is_square && cells().filter(|cell| is_value(cell)).count() * 4 > cells().count() * 3).then_some(Shape {
        labels,
        own_columns: (!has_same_labels).then_some(across),
        rows,
        margin: 1,
        places,
    })
}

/// Whether the corner is the first gap of a diagonal. The first row and column then agree because the matrix is
/// symmetric, unless they count the nodes.
fn starts_diagonal(first: &Row, rows: &[Row]) -> bool {
    let mark = first.cell(0);
    let numbers: Vec<Option<f64>> = (1..first.width()).map(|column| rough_number(first.cell(column))).collect();
    let are_counted = numbers.windows(2).all(|two| two[0].is_some() && two[0].map(|it| it + 1.0) == two[1]);
    !mark.is_empty()
        && is_gap(mark)
        && !are_counted
        && first.filled().all(is_value)
        && rows.iter().zip(1..).all(|(row, column)| row.cell(column) == mark)
}

/// Whether a row is that of the town above its column: by its name, or by having the same distances.
fn is_other_spelling(rows: &[Row], at: usize, above: &str) -> bool {
    let value = |from: usize, to: usize| rough_number(rows[from].cell(1 + to)).filter(|&value| value > 0.0);
    let is_even =
        |other: usize| value(at, other).zip(value(other, at)).is_none_or(|(a, b)| a.max(b) <= UNEVEN * a.min(b));
    are_near_spellings(rows[at].text(0), above) || (is_nothing(rows[at].cell(1 + at)) && (0..rows.len()).all(is_even))
}

/// Labels along at most one side, so that only the shape and an empty diagonal give it away.
fn positional(rows: &[Row]) -> Option<Shape<'_>> {
    let margin = usize::from(rows[1..].iter().all(|row| !is_value(row.cell(0))));
    let has_header = rows[0].filled().skip(margin).any(|cell| !is_value(cell));
    let (header, rows) = rows.split_at(usize::from(has_header));
    let count = rows.len();
    let lengths: Vec<usize> = rows.iter().map(|row| row.cells.len().saturating_sub(margin)).collect();
    let widths: Vec<usize> = rows.iter().map(|row| row.width().saturating_sub(margin)).collect();
    let diagonal_is_empty =
        |column: &dyn Fn(usize) -> usize| (0..count).all(|at| is_nothing(rows[at].cell(margin + column(at))));
    let runs = |sizes: &[usize], size: &dyn Fn(usize) -> usize| (0..count).all(|at| sizes[at] == size(at));
    let widest = *widths.iter().max()?;
    // The number of nodes, the first row's node, and whether each row starts at the diagonal or just past it.
    let (size, first, past) = if runs(&lengths, &|at| count - at) {
        if diagonal_is_empty(&|_| 0) { (count, 0, Some(0)) } else { (count + 1, 0, Some(1)) }
    } else if margin == 1 && runs(&lengths, &|at| count - at - 1) {
        (count, 0, Some(1))
    } else if widest <= count && widest + 1 >= count && diagonal_is_empty(&|at| at) {
        (count, 0, None)
    } else if margin == 0 && runs(&widths, &|at| at + 1) {
        (count + 1, 1, None)
    } else {
        return None;
    };
    let mut labels: Vec<String> = match header {
        _ if margin == 1 => rows.iter().map(|row| row.text(0).to_owned()).collect(),
        [header] => header.filled().map(str::to_owned).collect(),
        _ => Vec::new(),
    };
    let is_all_values = rows.iter().all(|row| row.cells.iter().skip(margin).all(|cell| is_value(cell.trim())));
    if size < 3 || !is_all_values || (has_header && margin == 0 && labels.len() != size) {
        return None;
    }
    labels.extend((labels.len() + 1..=size).map(|number| number.to_string()));
    let places = (0..count).map(|at| (at + first, past.map_or(0, |past| at + past))).collect();
    Some(Shape { labels, own_columns: None, rows, margin, places })
}

fn fill(table: &Table, shape: &Shape, options: &ReadOptions, notes: &mut Vec<String>) -> Result<DistanceMatrix> {
    let cells = || shape.rows.iter().flat_map(|row| row.cells.iter().skip(shape.margin)).map(str::trim);
    let guess = || NumberStyle::guessed(cells(), table.delimiter, false);
    let mut style = options.decimal.or_else(|| evident_mark(cells())).map_or_else(guess, NumberStyle::with_mark);
    let mut matrix = DistanceMatrix::new(&table.name(), shape.labels.clone())?;
    let mut marks = std::collections::BTreeSet::new();
    for (row, &(from, first)) in shape.rows.iter().zip(&shape.places) {
        for column in (shape.margin..row.width()).filter(|&column| !is_gap(row.cell(column))) {
            let fault = |cause: String| Error::new(table.place(row.at), format!("{cause}, in column {}", column + 1));
            let value = style.read(row.cell(column)).map_err(fault)?.unwrap_or_default();
            if is_negative_mark(value) {
                marks.insert(value.to_string());
                continue;
            } else if value < 0.0 {
                return Err(fault(format!("{value} is negative")));
            }
            matrix.set(from, first + column - shape.margin, value);
        }
    }
    let zeros = matrix.read_zeros_as_gaps();
    let zeros = (zeros > 0).then(|| format!("read {} off the diagonal as no link", counted(zeros, "zero")));
    let marks = marks.into_iter().map(|mark| format!("read {mark} as no link"));
    notes.extend(style.doubt.into_iter().chain(zeros).chain(marks).map(|note| format!("{}: {note}", table.file)));
    Ok(matrix)
}
