//! Turns a list's rows into the nodes, links or demand of a draft.

use serde_json::Value;

use super::assemble::List;
use super::cells::Cells;
use super::measured::Measured;
use super::size::check_row_count;
use super::{Degrees, Draft};
use crate::error::{Error, Result, quoted};
use crate::formats::fields::value_in;
use crate::formats::geo::shape::Shape;
use crate::formats::mapping::{DEGREES, PLANE};
use crate::formats::roles::ColumnRole;
use crate::formats::table::units::{factor, scaled};
use crate::formats::table::vocabulary::{says_existing, status_of, truth_of};
use crate::formats::table::{Row, is_blank};
use crate::formats::{Field, Role, TableKind, counted};
use crate::network::derived::{DERIVABLE, Measure};
use crate::network::version::{ATTRACTION, JUNCTION, UNBUILT_LENGTH};
use crate::network::{Coordinates, Demand, Link, LinkStatus, Node};
use crate::streets::ROW;

impl Draft {
    pub(super) fn add_list(&mut self, list: &List, decimal: Option<char>) -> Result<()> {
        let List { table, mapping, kind, columns } = list;
        self.warnings.extend(table.notes.iter().cloned());
        let says = |unit: &str| columns.iter().any(|(role, _)| role.is_axis() && columns.unit(role) == Some(unit));
        if says(PLANE) {
            self.network.coordinates = Some(Coordinates::Plane);
        } else if says(DEGREES) || table.says_degrees {
            self.note_degrees(Degrees::Said);
        }
        let (name, rate_unit) =
            (table.name(), columns.unit(ColumnRole::CostRate).and_then(|unit| unit.split_once('/')));
        let mut rows = Rows {
            cells: Cells::new(list, decimal),
            length_factor: self.length_factor(&name, columns.unit(Role::Length)),
            cost_factor: self.cost_factor(&name, columns.unit(Role::Cost).or(rate_unit.map(|unit| unit.0))),
            measured: Measured::new(mapping, columns.unit(Role::Length)),
            has_ids: list.is_headed(Role::Id),
            closed: 0,
            list,
            draft: self,
        };
        let kept = || table.rows.iter().enumerate().filter(|(_, row)| !is_left_out(list, row));
        check_row_count(list, &rows.cells, kept().map(|(_, row)| row))?;
        let renamed_before = rows.draft.tally.renamed;
        for (index, row) in kept() {
            let added = match kind {
                _ if row.width() > table.header.len() && !table.header.is_empty() => {
                    let (cells, columns) = (row.width(), table.header.len());
                    Err(format!(
                        "it has {cells} cells, and the header {columns}. Is there a comma in a name or number?"
                    ))
                }
                TableKind::Nodes => rows.add_node(row, index),
                TableKind::Links => rows.add_link(row, index),
                TableKind::Demand => rows.add_demand(row),
            };
            added.map_err(|cause| Error::new(table.place(row.at), cause))?;
        }
        rows.finish();
        self.check_repeated_names(list, self.tally.renamed - renamed_before);
        Ok(())
    }
}

fn is_left_out(List { mapping, columns, .. }: &List, row: &Row) -> bool {
    let names = [Role::Id, Role::Label, Role::Source, Role::Target].into_iter().filter_map(|role| columns.get(role));
    !mapping.leave_out.is_empty()
        && names.map(|column| row.text(column)).any(|name| mapping.leave_out.iter().any(|other| other == name))
}

/// Each method's error is the cause.
struct Rows<'a> {
    draft: &'a mut Draft,
    list: &'a List<'a>,
    cells: Cells<'a>,
    /// Into the units of the earlier tables.
    length_factor: f64,
    cost_factor: f64,
    measured: Measured,
    /// Two towns may share a name, under whatever header, but not what is called an id.
    has_ids: bool,
    /// The rows that are a way to say that there is no link.
    closed: usize,
}

impl Rows<'_> {
    fn add_node(&mut self, row: &Row, index: usize) -> Result<(), String> {
        let Self { draft, cells, has_ids, list: List { mapping, columns, .. }, .. } = self;
        let number =
            mapping.first_number.filter(|_| !columns.has(Role::Id)).map(|first| (index + first as usize).to_string());
        let (id, label) = (cells.text(row, Role::Id).or(number.as_deref()), cells.text(row, Role::Label));
        if id.or(label).is_none() && columns.has(Role::Id) {
            return Err("the town has no id".into());
        }
        let [x, y] = cells.position(row, [Role::X, Role::Y].map(|axis| columns.get(axis)), draft)?;
        let mut node = Node {
            id: id.or(label).map_or_else(|| (index + 1).to_string(), str::to_owned),
            label: label.filter(|label| id.is_some_and(|id| id != *label)).map(str::to_owned),
            x,
            y,
            weight: cells.amount(row, Role::Weight)?,
            extra: cells.data(row),
        };
        if let Some(cell) = cells.text(row, Field::Junction).filter(|cell| !is_blank(cell)) {
            let unknown = || format!("{} is not true or false, in {}", quoted(cell), cells.name_of(Field::Junction));
            node.extra.extend(truth_of(cell).ok_or_else(unknown)?.then(|| (JUNCTION.to_owned(), true.into())));
        }
        let mut attraction = cells.amount(row, Field::Attraction)?;
        if mapping.are_destinations == Some(true) {
            let is_counted = columns.has(Field::Attraction) || columns.has(Role::Weight);
            attraction = attraction.or(node.weight.replace(0.0)).or(Some(f64::from(!is_counted)));
        }
        node.extra.extend(attraction.map(|attraction| (ATTRACTION.to_owned(), attraction.into())));
        if let Some(zone) = cells.text(row, ColumnRole::Zone).filter(|zone| !is_blank(zone)) {
            draft.note_zone(zone, &node.id);
        }
        draft.declare(node, id.is_some() && *has_ids, cells.text(row, ColumnRole::Region))
    }

    /// `None` for a line that names no ends.
    fn ends(&mut self, row: &Row, shape: Option<&Shape>) -> Result<Option<[String; 2]>, String> {
        let Self { draft, cells, list: List { table, columns, .. }, .. } = self;
        let end_positions = columns.end_positions();
        let mut end = |end: usize| -> Result<Option<String>, String> {
            let role = [Role::Source, Role::Target][end];
            let [x, y] = cells.position(row, [0, 1].map(|axis| Some(end_positions?[end][axis])), draft)?;
            let own = x.zip(y).map(<[f64; 2]>::from);
            if !columns.has(role) {
                let is_drawn = matches!(shape, Some(Shape::Lines(_))) || end_positions.is_none();
                return if is_drawn { Ok(None) } else { draft.node_at(own.ok_or("an end has no position")?).map(Some) };
            }
            let name = cells
                .text(row, role)
                .ok_or_else(|| format!("the cell in {} is empty", quoted(&cells.name_of(role))))?;
            let position = own.or_else(|| Some(shape?.ends()?[end]));
            let in_zone = cells.names_zones.then(|| draft.node_of_zone(name)).flatten();
            let id = in_zone.map_or_else(|| draft.resolve(name, table.list.is_none() || position.is_some()), Ok)?;
            if table.kind.is_none() && !table.is_ours() {
                draft.allow_other_spellings(&id);
            }
            position.inspect(|&position| draft.place(&id, position));
            (own != position).then(|| draft.note_degrees(Degrees::Likely));
            Ok(Some(id))
        };
        Ok(end(0)?.zip(end(1)?).map(<[String; 2]>::from))
    }

    fn status(&self, row: &Row) -> Result<Option<LinkStatus>, String> {
        let Some(cell) = self.cells.text(row, Role::Status).filter(|cell| !is_blank(cell)) else {
            return Ok(self.list.mapping.status);
        };
        let by_answer = || {
            let answer = truth_of(cell).filter(|_| says_existing(&self.cells.name_of(Role::Status)))?;
            Some(if answer { LinkStatus::Existing } else { LinkStatus::Candidate })
        };
        let unknown = || format!("{} is not candidate, required, existing or excluded", quoted(cell));
        status_of(cell).or_else(by_answer).ok_or_else(unknown).map(Some)
    }

    fn shape(&self, row: &Row) -> Result<Option<Shape>, String> {
        let parse = |cell: &str| {
            let unknown = || {
                format!(
                    "{} is not a list of [x, y] or a LINESTRING, in {}",
                    quoted(cell),
                    self.cells.name_of(Field::Via)
                )
            };
            Shape::parse(cell.trim()).ok_or_else(unknown)
        };
        self.cells.text(row, Field::Via).filter(|cell| !is_blank(cell.trim())).map(parse).transpose()
    }

    fn add_link(&mut self, row: &Row, index: usize) -> Result<(), String> {
        let shape = self.shape(row)?;
        let ends = self.ends(row, shape.as_ref())?;
        let is_drawn = matches!(shape, Some(Shape::Lines(_)));
        if self.cells.is_closed(row) || (ends.is_none() && !is_drawn) {
            self.closed += 1;
            return Ok(());
        }
        let (length, [source, target]) = (self.cells.either_way(row, Role::Length)?, ends.clone().unwrap_or_default());
        let mut link = Link {
            length: length.map(|length| scaled(length, self.length_factor)),
            status: self.status(row)?,
            auto: self
                .cells
                .text(row, Role::Auto)
                .is_some_and(|cell| cell.eq_ignore_ascii_case("true"))
                .then_some(true),
            extra: self.cells.data(row),
            ..Link::between(source, target)
        };
        if self.draft.numbers_rows && link.source_id().is_none() {
            link.extra.entry("data").or_insert(Value::Null)[ROW] = (index + 1).into();
        }
        let line = |draft: &Draft, link: &Link| match &shape {
            Some(Shape::Lines(parts)) => Some(parts.clone()),
            _ => draft.straight_line(link),
        };
        length.inspect(|&length| self.measured.add(length, || line(self.draft, &link)));
        let rate = self.cells.amount(row, ColumnRole::CostRate)?;
        let by_rate = rate.map(|rate| {
            self.length_for_rate(length, line(self.draft, &link).as_deref()).map(|length| scaled(rate, length))
        });
        let cost = self.cells.either_way(row, Role::Cost)?.map(Ok).or(by_rate).transpose()?;
        link.cost = cost.map(|cost| scaled(cost, self.cost_factor));
        self.add_fields(row, &mut link)?;
        let is_measured = !self.list.columns.has(Role::Length);
        match (ends, shape) {
            (None, Some(Shape::Lines(lines))) => self.draft.add_lines(link, lines, is_measured),
            (_, shape) => {
                shape.into_iter().for_each(|shape| self.draft.give_shape(&mut link, shape, is_measured));
                for name in self.cells.derived(row).filter(|name| DERIVABLE.contains(name)) {
                    link.extra.get(name).cloned().into_iter().for_each(|value| link.add_mark(name, value));
                }
                self.draft.add_link(link)?;
            }
        }
        Ok(())
    }

    /// In the unit that a cost rate is for.
    fn length_for_rate(&self, length: Option<f64>, line: Option<&[Vec<[f64; 2]>]>) -> Result<f64, String> {
        let (columns, coordinates) =
            (&self.list.columns, self.draft.coordinates().or(self.draft.host_coordinates).unwrap_or_default());
        let on_map = || {
            Some((
                line?.iter().map(|part| coordinates.length(part)).sum(),
                (coordinates == Coordinates::Lonlat).then_some("km"),
            ))
        };
        let given = length.map(|length| (length, columns.unit(Role::Length)));
        let (length, unit) = given
            .or_else(on_map)
            .ok_or_else(|| format!("it has no length for the rate in {}", self.cells.name_of(ColumnRole::CostRate)))?;
        let per = columns.unit(ColumnRole::CostRate).and_then(|unit| unit.rsplit('/').next());
        Ok(length * unit.zip(per).and_then(|(unit, per)| factor(unit, per)).unwrap_or(1.0))
    }

    /// Those of versions 2 and 3, and the marks of what was estimated.
    fn add_fields(&mut self, row: &Row, link: &mut Link) -> Result<(), String> {
        let (cells, columns) = (&mut self.cells, &self.list.columns);
        let into = |role: Field, unit: Option<&str>| factor(columns.unit(role)?, unit?);
        let unbuilt_factor = into(Field::UnbuiltLength, self.draft.network.length_unit()).unwrap_or(self.length_factor);
        let unbuilt = cells.amount(row, Field::UnbuiltLength)?;
        link.extra.extend(unbuilt.map(|length| (UNBUILT_LENGTH.to_owned(), scaled(length, unbuilt_factor).into())));
        for field in [Field::Kind, Field::Time, Field::UnbuiltTime, Field::LinkLabel, Field::Plans] {
            let value = match field {
                Field::Plans => cells.text(row, field).map(value_in),
                Field::Time | Field::UnbuiltTime => {
                    cells.amount(row, field)?.map(|time| scaled(time, into(field, Some("min")).unwrap_or(1.0)).into())
                }
                _ => cells.text(row, field).map(Value::from),
            };
            link.extra.extend(value.map(|value| (field.name().to_owned(), value)));
        }
        for measure in Measure::ALL.into_iter().filter(|measure| cells.derived(row).any(|name| name == measure.name()))
        {
            link.measure(measure).inspect(|&value| link.set_derived(measure, value));
        }
        Ok(())
    }

    fn add_demand(&mut self, row: &Row) -> Result<(), String> {
        let [source, target] = self.ends(row, None)?.ok_or("the row names no ends")?;
        // A bare list of journeys has one a row.
        let trips =
            if self.list.columns.has(Role::Trips) { self.cells.amount(row, Role::Trips)?.unwrap_or(0.0) } else { 1.0 };
        self.draft.add_demand(Demand { source, target, trips, extra: self.cells.data(row) });
        Ok(())
    }

    fn finish(self) {
        let Self { draft, list: List { table, kind, columns, .. }, cells, measured, closed, .. } = self;
        let said =
            |(role, column): (ColumnRole, usize)| format!("{} as {}", quoted(&table.column_name(column)), role.word());
        let roles = columns.iter().map(said).collect::<Vec<_>>().join(", ");
        let reading = format!("read as {}, with {roles}{}", kind.in_plain_words(), cells.about_the_rest());
        let closed = (closed > 0)
            .then(|| format!("left out {} whose length or shape says that there is no link", counted(closed, "row")));
        draft.warnings.extend(
            [reading].into_iter().chain(cells.doubts()).chain(closed).map(|note| format!("{}: {note}", table.title())),
        );
        draft.measured.extend((!table.is_ours()).then_some(measured));
    }
}
