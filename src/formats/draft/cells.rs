//! Reads the cells of a table whose columns have their roles.

use std::collections::BTreeMap;

use serde_json::Value;

use super::assemble::List;
use super::{Degrees, Draft};
use crate::error::quoted;
use crate::formats::columns::Columns;
use crate::formats::roles::ColumnRole;
use crate::formats::roles::RESULT_PREFIX;
use crate::formats::table::numbers::{NumberStyle, evident_mark, is_negative_mark, no_value_mark, rough_number};
use crate::formats::table::positions::{degrees_in, position_in};
use crate::formats::table::units::{count_multiple, scaled};
use crate::formats::table::vocabulary::{is_geographic, is_zone};
use crate::formats::table::{Row, Table, is_blank};
use crate::formats::{Role, TableKind, counted};
use crate::network::Extra;

/// What our own exports say beside the roles, which is no data of the user's.
const OWN_COLUMNS: [&str; 4] = ["built", "flow", "share", "derived"];
/// A cell that is kept takes some hundred bytes.
const MAX_KEPT_CELLS: usize = 1_000_000;

pub struct Cells<'a> {
    table: &'a Table,
    columns: &'a Columns,
    /// Whether its ends are zones, and not nodes.
    pub names_zones: bool,
    /// Of each column that holds numbers.
    styles: BTreeMap<usize, NumberStyle>,
    /// The large number that stands for no link.
    no_length: Option<f64>,
    /// The column in which our own files name what was estimated.
    derived: Option<usize>,
    /// The columns with no role, and their names under `data`.
    rest: Vec<(usize, String)>,
    keeps_rest: bool,
}

fn number_styles(table: &Table, columns: &Columns, decimal: Option<char>) -> BTreeMap<usize, NumberStyle> {
    let numeric = || columns.iter().filter(|(role, _)| role.holds_numbers());
    let anywhere = evident_mark(numeric().flat_map(|(_, column)| table.values(column)));
    let style = |(role, column): (ColumnRole, usize)| {
        let is_degrees = role.is_axis() && is_geographic(&table.column_name(column));
        let own_mark = || table.values(column).flat_map(str::chars).find(|c| ".,".contains(*c)).filter(|_| is_degrees);
        let known = decimal.or_else(|| evident_mark(table.values(column))).or_else(own_mark).or(anywhere);
        let counts_things = matches!(role, ColumnRole::Weight | ColumnRole::Trips);
        let guess = || NumberStyle::guessed(table.values(column), table.delimiter, counts_things);
        (column, known.map_or_else(guess, NumberStyle::with_mark).in_unit(columns.unit(role)))
    };
    numeric().map(style).collect()
}

/// A single link of that length is a real one, if a town has no other.
fn no_length_mark(table: &Table, columns: &Columns) -> Option<f64> {
    let length = columns.get(Role::Length).filter(|_| !table.is_ours())?;
    let lengths: Vec<Option<f64>> = table.rows.iter().map(|row| rough_number(row.cell(length))).collect();
    let mark = no_value_mark(lengths.iter().flatten().copied())?;
    let mut marked = table.rows.iter().zip(&lengths).filter(|(_, length)| **length == Some(mark)).map(|(row, _)| row);
    let ends = || [Role::Source, Role::Target].into_iter().filter_map(|end| columns.get(end));
    let is_named_once =
        |name: &str| table.rows.iter().filter(|row| ends().any(|end| row.cell(end) == name)).count() == 1;
    let only = marked.next().filter(|_| marked.next().is_none());
    only.is_none_or(|row| !ends().any(|end| is_named_once(row.cell(end)))).then_some(mark)
}

impl<'a> Cells<'a> {
    pub fn new(List { table, columns, kind, .. }: &'a List, decimal: Option<char>) -> Self {
        let is_row_number = |column: usize| column == 0 && table.header.first().is_some_and(String::is_empty);
        let derived = table.header.iter().position(|name| name == "derived");
        let is_own = |name: &str| {
            ((table.is_ours() || derived.is_some()) && OWN_COLUMNS.contains(&name)) || name.starts_with(RESULT_PREFIX)
        };
        let rest: Vec<_> = (0..table.width())
            .filter(|&column| !columns.uses(column) && !is_row_number(column))
            .map(|column| (column, table.column_name(column)))
            .filter(|(column, name)| !is_own(name) && table.values(*column).next().is_some())
            .map(|(column, name)| (column, name.strip_prefix("data.").map_or_else(|| name.clone(), str::to_owned)))
            .collect();
        Self {
            table,
            columns,
            names_zones: *kind == TableKind::Demand
                && columns.get(Role::Source).is_some_and(|end| is_zone(&table.column_name(end))),
            styles: number_styles(table, columns, decimal),
            no_length: no_length_mark(table, columns),
            derived,
            keeps_rest: rest.len() * table.rows.len() <= MAX_KEPT_CELLS,
            rest,
        }
    }

    pub fn name_of(&self, role: impl Into<ColumnRole>) -> String {
        self.columns.get(role).map(|column| self.table.column_name(column)).unwrap_or_default()
    }

    fn text_in<'r>(&self, row: &'r Row, column: usize) -> Option<&'r str> {
        let text = if self.table.kind.is_none() { row.text(column) } else { row.cells.get(column)? };
        Some(text).filter(|text| !text.is_empty())
    }

    pub fn text<'r>(&self, row: &'r Row, role: impl Into<ColumnRole>) -> Option<&'r str> {
        self.text_in(row, self.columns.get(role)?)
    }

    fn number(&mut self, row: &Row, column: Option<usize>) -> Result<Option<f64>, String> {
        let Some((column, style)) = column.and_then(|column| Some((column, self.styles.get_mut(&column)?))) else {
            return Ok(None);
        };
        style.read(row.cell(column)).map_err(|cause| format!("{cause}, in {}", self.table.column_name(column)))
    }

    /// A number that is not negative. A mark such as -1 is a blank.
    pub fn amount(&mut self, row: &Row, role: impl Into<ColumnRole> + Copy) -> Result<Option<f64>, String> {
        match self.number(row, self.columns.get(role))?.filter(|&value| !is_negative_mark(value)) {
            Some(value) if value < 0.0 => Err(format!("{value} is negative, in {}", self.name_of(role))),
            value => {
                let multiple = self.columns.unit(role).filter(|_| role.into().is_count()).and_then(count_multiple);
                Ok(value.map(|value| scaled(value, multiple.unwrap_or(1.0))))
            }
        }
    }

    /// The same, or that of the other direction where this one is closed.
    pub fn either_way(&mut self, row: &Row, role: Role) -> Result<Option<f64>, String> {
        if !self.says_none(row, role) {
            self.amount(row, role)
        } else if self.says_none(row, ColumnRole::Reverse) {
            Ok(None)
        } else {
            self.amount(row, ColumnRole::Reverse)
        }
    }

    /// Whether the row says that there is no link, in either direction.
    pub fn is_closed(&self, row: &Row) -> bool {
        let has_reverse = self.text(row, ColumnRole::Reverse).is_some_and(|cell| !is_blank(cell));
        self.says_none(row, Role::Length) && (!has_reverse || self.says_none(row, ColumnRole::Reverse))
    }

    /// Whether the cell has a mark for "none", which a blank is not. pgRouting takes any negative number for one.
    fn says_none(&self, row: &Row, role: impl Into<ColumnRole> + Copy) -> bool {
        let is_mark = |value: f64| {
            is_negative_mark(value)
                || (value < 0.0 && self.columns.has(ColumnRole::Reverse))
                || (Some(value) == self.no_length && role.into() == ColumnRole::Length)
        };
        self.text(row, role).and_then(rough_number).is_some_and(is_mark)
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
}
