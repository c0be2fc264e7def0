//! Turns a table's rows into the nodes, links or demand of a draft.

use serde_json::Value;

use super::cells::Cells;
use super::{Degrees, Draft};
use crate::error::{Error, Result, quoted};
use crate::formats::fields::value_in;
use crate::formats::geo::shape::Shape;
use crate::formats::inference::Layout;
use crate::formats::table::units::{factor, scaled};
use crate::formats::table::vocabulary::{is_geographic, says_existing, status_of, truth_of, unit_of};
use crate::formats::table::{Row, Table, is_blank};
use crate::formats::{Field, Role, TableKind, counted};
use crate::network::derived::{DERIVABLE, Measure};
use crate::network::version::{ATTRACTION, JUNCTION, UNBUILT_LENGTH};
use crate::network::{Demand, Link, LinkStatus, Node};

impl Table {
    /// `status` is for the links that have none of their own.
    pub fn add_to(
        &self,
        draft: &mut Draft,
        layout: &Layout,
        decimal: Option<char>,
        status: Option<LinkStatus>,
    ) -> Result<()> {
        let mut cells = Cells::new(self, layout, decimal);
        says_degrees(self, layout).then(|| draft.note_degrees(Degrees::Said));
        let unit = layout.columns.get(&Role::Length).and_then(|&length| unit_of(&self.column_name(length)));
        let units = unit.zip(draft.length_unit().map(str::to_owned));
        if let Some((factor, (own, known))) = units.as_ref().and_then(|(own, known)| factor(own, known)).zip(units) {
            cells.length_factor = factor;
            (factor != 1.0).then(|| draft.warn(format!("{}: turned its lengths from {own} into {known}", self.name())));
        }
        let mut closed = 0;
        for (index, row) in self.rows.iter().enumerate() {
            let added = if row.width() > self.header.len() && !self.header.is_empty() {
                let (cells, columns) = (row.width(), self.header.len());
                Err(format!("it has {cells} cells, and the header {columns}. Is there a comma in a name or number?"))
            } else {
                match layout.kind {
                    TableKind::Nodes => add_node(&mut cells, draft, row, index),
                    TableKind::Links => {
                        add_link(&mut cells, draft, row, status).map(|is_open| closed += usize::from(!is_open))
                    }
                    TableKind::Demand => add_demand(&mut cells, draft, row),
                }
            };
            added.map_err(|cause| Error::new(self.place(row.at), cause))?;
        }
        report(&cells, draft, closed);
        Ok(())
    }
}

fn says_degrees(table: &Table, layout: &Layout) -> bool {
    let latitude = layout.columns.get(&Role::Y).copied().or(layout.end_positions.map(|ends| ends[0][1]));
    table.says_degrees
        || layout.bare_degrees.is_some()
        || latitude.is_some_and(|column| is_geographic(&table.column_name(column)))
}

fn add_node(cells: &mut Cells, draft: &mut Draft, row: &Row, index: usize) -> Result<(), String> {
    let (layout, id, label) = (cells.layout, cells.text(row, Role::Id), cells.text(row, Role::Label));
    if id.or(label).is_none() && layout.columns.contains_key(&Role::Id) {
        return Err("the town has no id".into());
    }
    let [x, y] = cells.position(row, [Role::X, Role::Y].map(|axis| layout.columns.get(&axis).copied()), draft)?;
    let mut node = Node {
        id: id.or(label).map_or_else(|| (index + 1).to_string(), str::to_owned),
        label: label.filter(|label| id.is_some_and(|id| id != *label)).map(str::to_owned),
        x,
        y,
        weight: cells.amount(row, Role::Weight)?,
        extra: cells.data(row),
    };
    if let Some(&column) = layout.fields.get(&Field::Junction).filter(|&&column| !is_blank(row.cell(column))) {
        let unknown =
            || format!("{} is not true or false, in {}", quoted(row.cell(column)), cells.table.column_name(column));
        if truth_of(row.cell(column)).ok_or_else(unknown)? {
            node.extra.insert(JUNCTION.to_owned(), true.into());
        }
    }
    let attraction = cells.amount_in(row, layout.fields.get(&Field::Attraction).copied())?;
    node.extra.extend(attraction.map(|attraction| (ATTRACTION.to_owned(), attraction.into())));
    if let Some(zone) = layout.zone.map(|zone| row.text(zone)).filter(|zone| !is_blank(zone)) {
        draft.note_zone(zone, &node.id);
    }
    draft.declare(node, id.is_some() && !layout.by_content)
}

/// `None` for a line that names no ends.
fn ends(cells: &mut Cells, draft: &mut Draft, row: &Row, shape: Option<&Shape>) -> Result<Option<[String; 2]>, String> {
    let (table, layout) = (cells.table, cells.layout);
    let mut end = |end: usize| -> Result<Option<String>, String> {
        let role = [Role::Source, Role::Target][end];
        let [x, y] = cells.position(row, [0, 1].map(|axis| Some(layout.end_positions?[end][axis])), draft)?;
        let own = x.zip(y).map(<[f64; 2]>::from);
        let Some(&column) = layout.columns.get(&role) else {
            let is_drawn = matches!(shape, Some(Shape::Lines(_))) || layout.end_positions.is_none();
            let missing = || "an end has no position".to_owned();
            return if is_drawn { Ok(None) } else { draft.node_at(own.ok_or_else(missing)?).map(Some) };
        };
        let name = cells
            .text(row, role)
            .ok_or_else(|| format!("the cell in {} is empty", quoted(&table.column_name(column))))?;
        let position = own.or_else(|| Some(shape?.ends()?[end]));
        let in_zone = cells.names_zones.then(|| draft.node_of_zone(name)).flatten();
        let id = in_zone.map_or_else(|| draft.resolve(name, table.list.is_none() || position.is_some()), Ok)?;
        position.inspect(|&position| draft.place(&id, position));
        (own != position).then(|| draft.note_degrees(Degrees::Likely));
        Ok(Some(id))
    };
    Ok(end(0)?.zip(end(1)?).map(<[String; 2]>::from))
}

fn status_in(cells: &Cells, row: &Row) -> Result<Option<LinkStatus>, String> {
    let Some(cell) = cells.text(row, Role::Status).filter(|cell| !is_blank(cell)) else { return Ok(None) };
    let by_answer = || {
        let answer =
            truth_of(cell).filter(|_| says_existing(&cells.table.column_name(cells.layout.columns[&Role::Status])))?;
        Some(if answer { LinkStatus::Existing } else { LinkStatus::Candidate })
    };
    let unknown = || format!("{} is not candidate, required, existing or excluded", quoted(cell));
    status_of(cell).or_else(by_answer).ok_or_else(unknown).map(Some)
}

/// Returns whether the row is a link, and not a way to say that there is none.
fn add_link(cells: &mut Cells, draft: &mut Draft, row: &Row, status: Option<LinkStatus>) -> Result<bool, String> {
    let layout = cells.layout;
    let shape = layout.fields.get(&Field::Via).filter(|&&column| !is_blank(row.cell(column))).map(|&column| {
        let (cell, name) = (row.cell(column), cells.table.column_name(column));
        Shape::parse(cell).ok_or_else(|| format!("{} is not a list of [x, y] or a LINESTRING, in {name}", quoted(cell)))
    });
    let shape = shape.transpose()?;
    let ends = ends(cells, draft, row, shape.as_ref())?;
    let mut length = cells.amount(row, Role::Length)?;
    if cells.says_none(row, Role::Length) {
        length = cells.amount_in(row, layout.reverse)?;
        if length.is_none() {
            return Ok(false);
        }
    }
    let [source, target] = ends.clone().unwrap_or_default();
    let mut link = Link {
        length: length.map(|length| scaled(length, cells.length_factor)),
        cost: cells.amount(row, Role::Cost)?,
        status: status_in(cells, row)?
            .or(status)
            .filter(|&status| status != LinkStatus::Candidate || draft.has_kinds()),
        auto: cells.text(row, Role::Auto).is_some_and(|cell| cell.eq_ignore_ascii_case("true")).then_some(true),
        extra: cells.data(row),
        ..Link::between(source, target)
    };
    let unbuilt = cells.amount_in(row, layout.fields.get(&Field::UnbuiltLength).copied())?;
    link.extra.extend(unbuilt.map(|length| (UNBUILT_LENGTH.to_owned(), scaled(length, cells.length_factor).into())));
    add_version_3(cells, row, &mut link)?;
    for measure in Measure::ALL.into_iter().filter(|measure| cells.derived(row).any(|name| name == measure.name())) {
        link.measure(measure).inspect(|&value| link.set_derived(measure, value));
    }
    let is_measured = !layout.columns.contains_key(&Role::Length);
    match (ends, shape) {
        (None, Some(Shape::Lines(lines))) => draft.add_lines(link, lines, is_measured),
        (None, _) => return Ok(false),
        (Some(_), shape) => {
            shape.into_iter().for_each(|shape| draft.give_shape(&mut link, shape, is_measured));
            for name in cells.derived(row).filter(|name| DERIVABLE.contains(name)) {
                link.extra.get(name).cloned().into_iter().for_each(|value| link.add_mark(name, value));
            }
            draft.add_link(link)?;
        }
    }
    Ok(true)
}

fn add_version_3(cells: &mut Cells, row: &Row, link: &mut Link) -> Result<(), String> {
    for (&field, &column) in &cells.layout.fields {
        let value = match field {
            Field::Kind | Field::LinkLabel => cells.text_in(row, column).map(Value::from),
            Field::Plans => cells.text_in(row, column).map(value_in),
            Field::Time | Field::UnbuiltTime => {
                let in_minutes = unit_of(&cells.table.column_name(column)).and_then(|unit| factor(&unit, "min"));
                cells.amount_in(row, Some(column))?.map(|time| scaled(time, in_minutes.unwrap_or(1.0)).into())
            }
            _ => None,
        };
        link.extra.extend(value.map(|value| (field.name().to_owned(), value)));
    }
    Ok(())
}

fn add_demand(cells: &mut Cells, draft: &mut Draft, row: &Row) -> Result<(), String> {
    let [source, target] = ends(cells, draft, row, None)?.ok_or("the row names no ends")?;
    // A bare list of journeys has one a row.
    let trips = if cells.layout.columns.contains_key(&Role::Trips) {
        cells.amount(row, Role::Trips)?.unwrap_or(0.0)
    } else {
        1.0
    };
    draft.add_demand(Demand { source, target, trips, extra: cells.data(row) });
    Ok(())
}

fn report(cells: &Cells, draft: &mut Draft, closed: usize) {
    let (table, layout) = (cells.table, cells.layout);
    let word = |role: Role| match role {
        Role::Weight => "population".to_owned(),
        _ => format!("{role:?}").to_lowercase(),
    };
    let fields = layout.fields.iter().map(|(&field, column)| {
        let word = match field {
            Field::UnbuiltLength => "unbuilt length",
            Field::Junction => "junction",
            Field::Via => "course",
            Field::UnbuiltTime => "time today",
            other => other.name(),
        };
        (word.to_owned(), column)
    });
    let positions =
        layout.end_positions.iter().flatten().flatten().zip(["source x", "source y", "target x", "target y"]);
    let roles = layout.columns.iter().map(|(&role, column)| (word(role), column)).chain(fields);
    let said = |(role, &column): (String, &usize)| format!("{} as {role}", quoted(&table.column_name(column)));
    let roles: Vec<String> = roles.chain(positions.map(|(column, word)| (word.to_owned(), column))).map(said).collect();
    let how = if layout.by_content { ", judging by the cells" } else { "" };
    let reading =
        format!("read as {}{how}, with {}{}", layout.kind.in_plain_words(), roles.join(", "), cells.about_the_rest());
    let closed = (closed > 0)
        .then(|| format!("left out {} whose length or shape says that there is no link", counted(closed, "row")));
    for note in [reading].into_iter().chain(layout.notes.iter().cloned()).chain(cells.doubts()).chain(closed) {
        draft.warn(format!("{}: {note}", if table.kind.is_some() { table.file.clone() } else { table.name() }));
    }
    let unit = |role: Role| {
        let column = *layout.columns.get(&role)?;
        unit_of(&table.column_name(column)).or_else(|| cells.unit_in(column))
    };
    draft.note_units(unit(Role::Length), unit(Role::Cost));
    if unit(Role::X).as_deref() == Some("plane") {
        draft.note_plane();
    }
}
