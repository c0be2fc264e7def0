//! Reads the cells of a table whose columns have their roles.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Degrees, Draft};
use crate::error::quoted;
use crate::formats::fields::RESULT_PREFIX;
use crate::formats::inference::Layout;
use crate::formats::table::numbers::{NumberStyle, evident_mark, is_negative_mark, no_value_mark, rough_number};
use crate::formats::table::positions::{degrees_in, position_in};
use crate::formats::table::vocabulary::{is_geographic, is_zone};
use crate::formats::table::{Row, Table, is_blank};
use crate::formats::{Field, Role, TableKind, counted};
use crate::network::Extra;

const NUMERIC: [Role; 6] = [Role::Length, Role::Cost, Role::Trips, Role::X, Role::Y, Role::Weight];
/// What our own exports say beside the roles, which is no data of the user's.
const OWN_COLUMNS: [&str; 4] = ["built", "flow", "share", "derived"];
/// A cell that is kept takes some hundred bytes.
const MAX_KEPT_CELLS: usize = 1_000_000;

pub struct Cells<'a> {
    pub table: &'a Table,
    pub layout: &'a Layout,
    /// Whether its ends are zones, and not nodes.
    pub names_zones: bool,
    /// Of each column that holds numbers.
    styles: BTreeMap<usize, NumberStyle>,
    /// Turns its lengths into the unit of the earlier tables.
    pub length_factor: f64,
    /// The large number that stands for no link.
    no_length: Option<f64>,
    /// The column in which our own files name what was estimated.
    derived: Option<usize>,
    /// The columns with no role, and their names under `data`.
    rest: Vec<(usize, String)>,
    keeps_rest: bool,
}

impl<'a> Cells<'a> {
    pub fn new(table: &'a Table, layout: &'a Layout, decimal: Option<char>) -> Self {
        let amounts = [Field::UnbuiltLength, Field::Time, Field::UnbuiltTime, Field::Attraction];
        let lengths = amounts.iter().filter_map(|field| layout.fields.get(field).copied()).chain(layout.reverse);
        let others = lengths
            .map(|column| (Role::Length, column))
            .chain(layout.end_positions.into_iter().flatten().flatten().map(|column| (Role::X, column)));
        let columns: Vec<_> =
            NUMERIC.iter().filter_map(|role| Some((*role, *layout.columns.get(role)?))).chain(others).collect();
        let anywhere = evident_mark(columns.iter().flat_map(|&(_, column)| table.values(column)));
        let style = |&(role, column): &(Role, usize)| {
            let is_degrees = matches!(role, Role::X | Role::Y) && is_geographic(&table.column_name(column));
            let own_mark =
                || table.values(column).flat_map(str::chars).find(|c| ".,".contains(*c)).filter(|_| is_degrees);
            let known = decimal.or_else(|| evident_mark(table.values(column))).or_else(own_mark).or(anywhere);
            let guess = || {
                NumberStyle::guessed(table.values(column), table.delimiter, matches!(role, Role::Weight | Role::Trips))
            };
            (column, known.map_or_else(guess, NumberStyle::with_mark))
        };
        let length = layout.columns.get(&Role::Length).filter(|_| !table.is_ours());
        let lengths: Vec<f64> =
            length.into_iter().flat_map(|&column| table.values(column)).filter_map(rough_number).collect();

        let is_row_number = |column: usize| column == 0 && table.header.first().is_some_and(String::is_empty);
        let has_derived = table.header.iter().any(|name| name == "derived");
        let is_own = |name: &str| {
            (table.is_ours() || has_derived) && OWN_COLUMNS.contains(&name) || name.starts_with(RESULT_PREFIX)
        };
        let rest = (0..table.width()).filter(|&column| !layout.uses(column) && !is_row_number(column));
        let rest = rest
            .map(|column| (column, table.column_name(column)))
            .filter(|(column, name)| !is_own(name) && table.values(*column).next().is_some());
        let rest: Vec<_> = rest
            .map(|(column, name)| (column, name.strip_prefix("data.").map_or_else(|| name.clone(), str::to_owned)))
            .collect();
        Self {
            table,
            layout,
            names_zones: layout.kind == TableKind::Demand
                && layout.columns.get(&Role::Source).is_some_and(|&end| is_zone(&table.column_name(end))),
            styles: columns.iter().map(style).collect(),
            length_factor: 1.0,
            no_length: no_value_mark(lengths.iter().copied()),
            derived: table.header.iter().position(|name| name == "derived"),
            keeps_rest: rest.len() * table.rows.len() <= MAX_KEPT_CELLS,
            rest,
        }
    }

    pub fn text_in<'r>(&self, row: &'r Row, column: usize) -> Option<&'r str> {
        let text = if self.table.kind.is_none() { row.text(column) } else { row.cells.get(column)? };
        Some(text).filter(|text| !text.is_empty())
    }

    pub fn text<'r>(&self, row: &'r Row, role: Role) -> Option<&'r str> {
        self.text_in(row, *self.layout.columns.get(&role)?)
    }

    fn number(&mut self, row: &Row, column: Option<usize>) -> Result<Option<f64>, String> {
        let Some((column, style)) = column.and_then(|column| Some((column, self.styles.get_mut(&column)?))) else {
            return Ok(None);
        };
        style.read(row.cell(column)).map_err(|cause| format!("{cause}, in {}", self.table.column_name(column)))
    }

    pub fn amount(&mut self, row: &Row, role: Role) -> Result<Option<f64>, String> {
        self.amount_in(row, self.layout.columns.get(&role).copied())
    }

    /// A number that is not negative. A mark such as -1 is a blank.
    pub fn amount_in(&mut self, row: &Row, column: Option<usize>) -> Result<Option<f64>, String> {
        match self.number(row, column)?.filter(|&value| !is_negative_mark(value)) {
            Some(value) if value < 0.0 => {
                Err(format!("{value} is negative, in {}", self.table.column_name(column.unwrap_or_default())))
            }
            value => Ok(value),
        }
    }

    /// Whether the cell has a mark for "none", which a blank is not.
    pub fn says_none(&self, row: &Row, role: Role) -> bool {
        self.text(row, role)
            .and_then(rough_number)
            .is_some_and(|value| is_negative_mark(value) || Some(value) == self.no_length)
    }

    /// From the columns of x and y, which may be one.
    pub fn position(
        &mut self,
        row: &Row,
        columns: [Option<usize>; 2],
        draft: &mut Draft,
    ) -> Result<[Option<f64>; 2], String> {
        if let [Some(column), Some(same)] = columns
            && column == same
            && !is_blank(row.cell(column))
        {
            let name = self.table.column_name(column);
            let unknown = || format!("{} is not a position, in {name}", quoted(row.cell(column)));
            let (position, are_degrees) = position_in(row.text(column), &name).ok_or_else(unknown)?;
            draft.note_degrees(if are_degrees { Degrees::Said } else { Degrees::Likely });
            return Ok(position.map(Some));
        }
        let mut axis = |column: Option<usize>| {
            let degrees = column.and_then(|column| degrees_in(row.cell(column)));
            degrees.inspect(|_| draft.note_degrees(Degrees::Said));
            if degrees.is_some() { Ok(degrees) } else { self.number(row, column) }
        };
        Ok([axis(columns[0])?, axis(columns[1])?])
    }

    pub fn derived<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> + use<'r> {
        self.derived.map_or("", |column| row.cell(column)).split(' ')
    }

    /// The cells with no role, under `data`. One stays text unless a number or a truth is written just so.
    pub fn data(&self, row: &Row) -> Extra {
        let value = |text: &str| {
            let is_plain = |value: &Value| {
                (value.is_boolean() || value.as_f64().is_some_and(|number| number.abs() < 1e15))
                    && value.to_string().as_str() == text
            };
            (text.len() < 25)
                .then(|| serde_json::from_str(text).ok())
                .flatten()
                .filter(is_plain)
                .unwrap_or_else(|| Value::from(text))
        };
        let kept = self.rest.iter().filter(|_| self.keeps_rest);
        let data: Extra =
            kept.filter_map(|(column, name)| Some((name.clone(), value(self.text_in(row, *column)?)))).collect();
        (!data.is_empty()).then(|| ("data".to_owned(), data.into())).into_iter().collect()
    }

    pub fn about_the_rest(&self) -> String {
        let fate = if self.keeps_rest { "kept as data" } else { "left out, as too large to keep" };
        if self.rest.is_empty() {
            String::new()
        } else {
            format!("; {} {fate}", counted(self.rest.len(), "other column"))
        }
    }

    pub fn doubts(&self) -> impl Iterator<Item = String> {
        self.styles.values().filter_map(|style| style.doubt.clone())
    }

    pub fn unit_in(&self, column: usize) -> Option<String> {
        self.styles.get(&column)?.unit.clone()
    }
}
