//! Turns a table's rows into the nodes, links or demand of a draft.

use std::collections::BTreeMap;

use super::numbers::{NumberStyle, evident_mark};
use super::vocabulary::{is_geographic, status_of, truth_of, unit_of};
use super::{Layout, Row, Table, is_blank, layout};
use crate::error::{Error, Result, quoted};
use crate::formats::draft::Draft;
use crate::formats::geo::shape::Shape;
use crate::formats::{Field, Role, TableKind, counted};
use crate::network::derived::Measure;
use crate::network::version::{JUNCTION, UNBUILT_LENGTH};
use crate::network::{Demand, Link, LinkStatus, Node};

const NUMERIC: [Role; 6] = [Role::Length, Role::Cost, Role::Trips, Role::X, Role::Y, Role::Weight];

struct Cells<'a> {
    table: &'a Table,
    layout: &'a Layout,
    /// Of each column that holds numbers.
    styles: BTreeMap<usize, NumberStyle>,
    /// The column in which our own files name what was estimated.
    derived: Option<usize>,
}

impl Table {
    pub fn add_to(&self, draft: &mut Draft, layout: &Layout, decimal: Option<char>) -> Result<()> {
        let mut cells = Cells::new(self, layout, decimal);
        for (index, row) in self.rows.iter().enumerate() {
            let added = if row.width() > self.header.len() && !self.header.is_empty() {
                Err(format!(
                    "it has {} cells, and the header {}. Is there a comma in a name or number?",
                    row.width(),
                    self.header.len()
                ))
            } else {
                match layout.kind {
                    TableKind::Nodes => cells.add_node(draft, row, index),
                    TableKind::Links => cells.add_link(draft, row),
                    TableKind::Demand => cells.add_demand(draft, row),
                }
            };
            added.map_err(|cause| Error::new(self.place(row.at), cause))?;
        }
        cells.report(draft);
        Ok(())
    }
}

impl<'a> Cells<'a> {
    fn new(table: &'a Table, layout: &'a Layout, decimal: Option<char>) -> Self {
        let unbuilt = layout.fields.get(&Field::UnbuiltLength).map(|&column| (Role::Length, column));
        let columns = || NUMERIC.iter().filter_map(|role| Some((*role, *layout.columns.get(role)?))).chain(unbuilt);
        let anywhere = evident_mark(columns().flat_map(|(_, column)| table.values(column)));
        let style = |(role, column): (Role, usize)| {
            let is_degrees = matches!(role, Role::X | Role::Y) && is_geographic(&table.column_name(column));
            let own_mark =
                || table.values(column).flat_map(str::chars).find(|c| ".,".contains(*c)).filter(|_| is_degrees);
            let known = decimal.or_else(|| evident_mark(table.values(column))).or_else(own_mark).or(anywhere);
            let guess = || {
                NumberStyle::guessed(table.values(column), table.delimiter, matches!(role, Role::Weight | Role::Trips))
            };
            (column, known.map_or_else(guess, NumberStyle::with_mark))
        };
        let derived = table.header.iter().position(|name| name == "derived");
        Self { table, layout, styles: columns().map(style).collect(), derived }
    }

    fn text<'r>(&self, row: &'r Row, role: Role) -> Option<&'r str> {
        let column = *self.layout.columns.get(&role)?;
        let text = if self.table.kind.is_none() { row.text(column) } else { row.cells.get(column)? };
        Some(text).filter(|text| !text.is_empty())
    }

    fn number(&mut self, row: &Row, role: Role) -> Result<Option<f64>, String> {
        self.number_in(row, self.layout.columns.get(&role).copied(), role)
    }

    fn number_in(&mut self, row: &Row, column: Option<usize>, role: Role) -> Result<Option<f64>, String> {
        let Some((column, style)) = column.and_then(|column| Some((column, self.styles.get_mut(&column)?))) else {
            return Ok(None);
        };
        let in_column = |cause: String| format!("{cause}, in {}", self.table.column_name(column));
        let cell = row.cell(column);
        let hemisphere = cell.strip_suffix(['N', 'S', 'E', 'W']).filter(|_| matches!(role, Role::X | Role::Y));
        let sign = if hemisphere.is_some() && cell.ends_with(['S', 'W']) { -1.0 } else { 1.0 };
        match style.read(hemisphere.unwrap_or(cell).trim()).map_err(in_column)?.map(|value| sign * value) {
            Some(value) if value < 0.0 && !matches!(role, Role::X | Role::Y) => {
                Err(in_column(format!("{value} is negative")))
            }
            value => Ok(value),
        }
    }

    fn add_node(&mut self, draft: &mut Draft, row: &Row, index: usize) -> Result<(), String> {
        let (id, label) = (self.text(row, Role::Id), self.text(row, Role::Label));
        if id.or(label).is_none() && self.layout.columns.contains_key(&Role::Id) {
            return Err("the node has no id".into());
        }
        let mut node = Node {
            id: id.or(label).map_or_else(|| (index + 1).to_string(), str::to_owned),
            label: label.filter(|label| id.is_some_and(|id| id != *label)).map(str::to_owned),
            x: self.number(row, Role::X)?,
            y: self.number(row, Role::Y)?,
            weight: self.number(row, Role::Weight)?,
            ..Node::default()
        };
        if let Some(&column) = self.layout.fields.get(&Field::Junction).filter(|&&column| !is_blank(row.cell(column))) {
            let unknown =
                || format!("{} is not true or false, in {}", quoted(row.cell(column)), self.table.column_name(column));
            if truth_of(row.cell(column)).ok_or_else(unknown)? {
                node.extra.insert(JUNCTION.to_owned(), true.into());
            }
        }
        draft.declare(node, id.is_some())
    }

    fn ends(&self, draft: &mut Draft, row: &Row) -> Result<[String; 2], String> {
        let mut end = |role: Role| {
            let missing =
                || format!("the cell in {} is empty", quoted(&self.table.column_name(self.layout.columns[&role])));
            draft.resolve(self.text(row, role).ok_or_else(missing)?, self.table.list.is_none())
        };
        Ok([end(Role::Source)?, end(Role::Target)?])
    }

    fn add_link(&mut self, draft: &mut Draft, row: &Row) -> Result<(), String> {
        let [source, target] = self.ends(draft, row)?;
        let unknown = |cell: &str| format!("{} is not candidate, required, existing or excluded", quoted(cell));
        let status = self
            .text(row, Role::Status)
            .filter(|cell| !is_blank(cell))
            .map(|cell| status_of(cell).ok_or_else(|| unknown(cell)));
        let mut link = Link {
            length: self.number(row, Role::Length)?,
            cost: self.number(row, Role::Cost)?,
            status: status.transpose()?.filter(|&status| status != LinkStatus::Candidate),
            auto: self.text(row, Role::Auto).is_some_and(|cell| cell.eq_ignore_ascii_case("true")).then_some(true),
            ..Link::between(source, target)
        };
        let unbuilt = self.number_in(row, self.layout.fields.get(&Field::UnbuiltLength).copied(), Role::Length)?;
        link.extra.extend(unbuilt.map(|length| (UNBUILT_LENGTH.to_owned(), length.into())));
        let derived = self.derived.map_or("", |column| row.cell(column));
        for measure in Measure::ALL.into_iter().filter(|measure| derived.split(' ').any(|name| name == measure.name()))
        {
            if let Some(value) = link.measure(measure) {
                link.set_derived(measure, value);
            }
        }
        if let Some(&column) = self.layout.fields.get(&Field::Via).filter(|&&column| !is_blank(row.cell(column))) {
            let (cell, name) = (row.cell(column), self.table.column_name(column));
            let unknown = || format!("{} is not a list of [x, y] or a LINESTRING, in {name}", quoted(cell));
            draft.give_shape(&mut link, Shape::parse(cell).ok_or_else(unknown)?);
        }
        draft.add_link(link)
    }

    fn add_demand(&mut self, draft: &mut Draft, row: &Row) -> Result<(), String> {
        let [source, target] = self.ends(draft, row)?;
        // A bare list of journeys has one a row.
        let trips = if self.layout.columns.contains_key(&Role::Trips) {
            self.number(row, Role::Trips)?.unwrap_or(0.0)
        } else {
            1.0
        };
        draft.add_demand(Demand { source, target, trips, ..Demand::default() });
        Ok(())
    }

    fn report(&self, draft: &mut Draft) {
        let (table, layout) = (self.table, self.layout);
        let name = |role: Role| layout.columns.get(&role).map(|&column| table.column_name(column));
        let roles = layout.columns.iter().map(|(role, column)| (format!("{role:?}").to_lowercase(), column));
        let fields = layout.fields.iter().map(|(&field, column)| {
            let word = match field {
                Field::UnbuiltLength => "unbuilt length",
                Field::Junction => "junction",
                Field::Via => "course",
            };
            (word.to_owned(), column)
        });
        let said = |(role, &column): (String, &usize)| format!("{} as {role}", quoted(&table.column_name(column)));
        let roles: Vec<String> = roles.chain(fields).map(said).collect();
        let how = if layout.by_content { ", judging by the cells" } else { "" };
        let unused = table.width().saturating_sub(roles.len());
        let rest = if unused > 0 { format!("; {} not used", counted(unused, "other column")) } else { String::new() };
        draft.warn(format!("{}: read as {}{how}, with {}{rest}", table.file, layout.kind.word(), roles.join(", ")));
        for doubt in self.styles.values().filter_map(|style| style.doubt.as_ref()) {
            draft.warn(format!("{}: {doubt}", table.file));
        }
        let unit =
            |role: Role| unit_of(&name(role)?).or_else(|| self.styles.get(layout.columns.get(&role)?)?.unit.clone());
        draft.note_units(unit(Role::Length), unit(Role::Cost));
        if let (Some(&x), Some(&y)) = (layout.columns.get(&Role::X), layout.columns.get(&Role::Y)) {
            let unlabelled_degrees = layout.by_content && x == y + 1 && layout::looks_like_latitude(table, y);
            if unit(Role::X).as_deref() == Some("plane") {
                draft.note_plane();
            }
            draft.says_degrees |= is_geographic(&table.column_name(y)) || unlabelled_degrees;
        }
    }
}
