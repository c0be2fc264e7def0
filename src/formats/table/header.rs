//! Finds a list's header, among the titles above it.

use super::header_units::is_unit;
use super::joined_ends::ends_in;
use super::numbers::{is_figure, is_number};
use super::positions::{degrees_in, end_axis_of, position_in};
use super::vocabulary::{are_two_ends, field_of, fit, heads_origins, names_both_ends, names_outright, year_in};
use super::{Row, Table, is_blank, role_of};
use crate::formats::{Field, ReadOptions, Role};

/// A dump of `GeoNames` has these columns, and no header.
const GEONAMES: &str = "id,name,ascii,other names,latitude,longitude,feature class,feature,country,other countries,admin1,admin2,\
                        admin3,admin4,population,elevation,dem,timezone,modified";

/// Whether a row without numbers names enough roles to be a header.
pub fn is_header(row: &Row, options: &ReadOptions) -> bool {
    let cells: Vec<&str> = row.filled().take(200).collect();
    let names = |role| cells.iter().any(|cell| cell.chars().count() > 1 && fit(cell, role).is_some());
    let says = |role| cells.iter().any(|cell| names_outright(cell, role));
    let asked = options
        .tables
        .values()
        .map(|table| &table.columns)
        .chain([&options.columns])
        .flat_map(|names| names.0.values());
    let is_pair = |two: &[&str]| {
        let is_about_nodes = cells.len() > 2 || fit(two[0], Role::Id).or(fit(two[0], Role::Label)).is_some();
        (2..12).contains(&two[0].len()) && are_two_ends(two[0], two[1]) && is_about_nodes
    };
    // "From/To" among mere names is the corner of a matrix.
    let is_name = |cell: &&&str| !names_both_ends(cell) && (cell.len() == 1 || role_of(cell).is_none());
    let is_corner = cells.len() > 2
        && cells.iter().any(|cell| names_both_ends(cell))
        && cells.iter().filter(is_name).count() + 1 == cells.len();
    let has_ends = (names(Role::Source) && names(Role::Target) && !is_corner)
        || cells.windows(2).any(is_pair)
        || cells.iter().filter(|cell| end_axis_of(cell).is_some()).count() >= 4;
    let has_position = (names(Role::X) && names(Role::Y)) || (says(Role::X) && says(Role::Y) && cells.len() > 2);
    let has_shapes = cells.iter().any(|cell| field_of(cell) == Some(Field::Via) && !cell.eq_ignore_ascii_case("via"));
    let says_junction = cells.iter().any(|cell| field_of(cell) == Some(Field::Junction));
    let is_node_list = (says(Role::Id) || says(Role::Label))
        && (says(Role::Weight) || says_junction || (says(Role::Id) && says(Role::Label)));
    let is_asked = asked.into_iter().any(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)));
    has_shapes || (cells.len() > 1 && (has_ends || has_position || is_node_list || is_asked))
}

/// A header of two rows, such as "Position" above "Lat" and "Lon", or "Length" above "km", becomes one.
pub fn join_header_rows(table: &mut Table, options: &ReadOptions) {
    let is_bracketed = |cell: &str| cell.starts_with('(') && is_unit(cell.trim_matches(['(', ')']));
    let is_pair = |rows: &[Row]| {
        let [upper, lower, data] = rows else { return false };
        let width = upper.width().max(lower.width());
        let is_known =
            |cell: &str| cell.len() > 1 && (role_of(cell).is_some() || is_unit(cell.trim_matches(['(', ')'])));
        let heads_number = |column: usize| is_known(lower.cell(column)) && is_number(data.cell(column));
        [upper, lower].iter().all(|row| !row.filled().any(is_number))
            && upper.filled().count() > 1
            && (lower.filled().count() > 1 || lower.cell(0).is_empty())
            && (is_header(upper, options)
                || lower.filled().any(is_bracketed)
                || (upper.filled().count() < width && (!is_header(lower, options) || lower.filled().any(is_unit)))
                || lower.filled().count() < width)
            && upper.width() <= data.width()
            && (0..width).any(heads_number)
    };
    let Some(top) = table.rows.windows(3).take(10).position(is_pair) else { return };
    let (upper, lower) = (&table.rows[top], &table.rows[top + 1]);
    // A merged cell is written only above the first of its columns.
    let end_above = |column: usize| {
        let above = (0..=column).rev().map(|column| upper.cell(column)).find(|cell| !cell.is_empty())?;
        [Role::Source, Role::Target].into_iter().any(|end| names_outright(above, end)).then_some(above)
    };
    let name = |column: usize| match (upper.cell(column), lower.cell(column)) {
        (_, own) if !own.is_empty() && end_above(column).is_some() => {
            format!("{} {own}", end_above(column).unwrap_or_default())
        }
        (only, "") | ("", only) => only.to_owned(),
        (name, unit) if is_unit(&unit.to_lowercase()) || unit.starts_with('(') => {
            format!("{name} ({})", unit.trim_matches(['(', ')']))
        }
        (_, own) if role_of(own).is_some() => own.to_owned(),
        (name, rest) => format!("{name} {rest}"),
    };
    let joined = Row { at: lower.at, cells: (0..upper.width().max(lower.width())).map(name).collect() };
    // A list of routes has no two columns of ends to be known by.
    let is_of_routes = joined.filled().any(|name| fit(name, Role::Length).is_some())
        && table.rows[top + 2].filled().any(|cell| ends_in(cell).is_some());
    if is_of_routes || is_header(&joined, options) {
        table.rows.splice(top..=top + 1, [joined]);
    }
}

/// Finds the header, and removes it and the rows round the data. Returns the lines of those.
pub fn take_header(table: &mut Table, options: &ReadOptions) -> Vec<usize> {
    let has_no_number = |row: &Row| !row.filled().any(is_number);
    // "Stop A, Stop B" is a header, unless those stops turn up again.
    let recurs = |row: &Row| {
        table
            .rows
            .iter()
            .take(100)
            .any(|other| other.cells != row.cells && other.filled().any(|cell| row.filled().any(|own| own == cell)))
    };
    let is_data = |row: &Row| row.filled().all(|cell| role_of(cell).is_none()) && recurs(row);
    let heads_years = |row: &Row| {
        let has_empty_corner = row.at == table.rows[0].at && row.cell(0).is_empty();
        (has_empty_corner || names_outright(row.cell(0), Role::Label) || heads_origins(row.cell(0)))
            && row.filled().any(is_number)
            && row.filled().all(|cell| !is_number(cell) || year_in(cell).is_some())
    };
    // With no row below it, one known word is enough.
    let is_alone = |row: &Row| {
        table.rows.len() == 1 && row.width() > 1 && row.filled().any(|cell| cell.len() > 1 && role_of(cell).is_some())
    };
    let is_known = |row: &Row| {
        (has_no_number(row) && (is_header(row, options) || is_alone(row)) && !is_data(row)) || heads_years(row)
    };
    let usual =
        table.rows.iter().rev().take(50).map(|row| row.filled().count()).filter(|&count| count > 1).min().unwrap_or(1);
    let known = table.rows.iter().take(20).position(is_known);
    // Where spaces part the cells, a short title has several.
    let is_short = |row: &Row| {
        let is_longer = |other: &Row| other.width() > row.width();
        table.delimiter.is_none()
            && has_no_number(row)
            && !recurs(row)
            && table.rows.len() > 2
            && table.rows[1..].iter().all(is_longer)
    };
    let is_title = |row: &Row| row.filled().count() < usual.max(2) || row.cell(0).ends_with(':') || is_short(row);
    let start = known.or_else(|| table.rows.iter().position(|row| !is_title(row))).unwrap_or(0);
    let mut skipped: Vec<usize> = table.rows.drain(..start).map(|row| row.at).collect();

    // "S000" is a code, and no latitude.
    let is_degrees = |cell: &str| !cell.chars().all(char::is_alphanumeric) && degrees_in(cell).is_some();
    let is_value = |cell: &str| is_figure(cell) || is_degrees(cell) || position_in(cell, "").is_some();
    let heads_numbers = |row: &Row| {
        let is_text = |column: usize| !is_blank(row.cell(column));
        !row.filled().any(is_value)
            && (0..row.width()).any(|column| {
                is_text(column) && table.rows[1..].iter().take(9).any(|below| is_value(below.cell(column)))
            })
    };
    if known.is_some() || table.rows.first().is_some_and(heads_numbers) {
        let header = table.rows[0].cells.clone();
        table.set_header(true);
        // Pasted pages repeat the header.
        skipped.extend(table.rows.extract_if(.., |row| row.cells == header).map(|row| row.at));
    } else if table
        .rows
        .iter()
        .all(|row| row.width() == 19 && row.cell(6).len() <= 1 && row.cell(18).matches(['-', '/', '.']).count() == 2)
    {
        table.header = GEONAMES.split(',').map(str::to_owned).collect();
    }
    skipped
}
